//! A recursive-descent parser with one token of look-ahead.
//!
//! This file is compiled twice, beside logos's `Token` and beside lexgen's.

use super::tree::{Node, Operator, SyntaxError, Tree};
use super::*;

type Parsed<T = ()> = Result<T, SyntaxError>;

/// Parses a list of functions.
#[inline(never)]
pub fn parse(text: &str) -> Parsed<Tree<'_>> {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        token: None,
        offset: 0,
        tree: Vec::with_capacity(text.len() / 4),
    };
    parser.advance()?;
    while parser.token.is_some() {
        parser.function()?;
    }
    Ok(parser.tree)
}

struct Parser<'s> {
    lexer: Lexer<'s>,
    token: Option<Token<'s>>,
    offset: usize,
    tree: Tree<'s>,
}

/// Takes the next token if it is the given one.
macro_rules! eat {
    ($parser:ident, $kind:ident) => {
        matches!($parser.token, Some(Token::$kind)) && {
            $parser.advance()?;
            true
        }
    };
}

macro_rules! expect {
    ($parser:ident, $kind:ident) => {
        if !eat!($parser, $kind) {
            return Err(SyntaxError($parser.offset));
        }
    };
}

/// Parses items between commas up to a closing token, and counts them.
macro_rules! list {
    ($parser:ident, $close:ident, $item:expr) => {{
        let mut count = 0;
        while !eat!($parser, $close) {
            if count > 0 {
                expect!($parser, Comma);
            }
            $item;
            count += 1;
        }
        count
    }};
}

impl<'s> Parser<'s> {
    fn advance(&mut self) -> Parsed {
        self.token = match self.lexer.next() {
            Some(Ok(token)) => Some(token),
            Some(Err(_)) => return Err(SyntaxError(self.lexer.span().start)),
            None => {
                (self.token, self.offset) = (None, self.lexer.source().len());
                return Ok(());
            }
        };
        self.offset = self.lexer.span().start;
        Ok(())
    }

    fn push(&mut self, node: Node<'s>) {
        self.tree.push((node, self.offset));
    }

    fn name(&mut self) -> Parsed<&'s str> {
        let Some(Token::Ident(name)) = self.token else {
            return Err(SyntaxError(self.offset));
        };
        self.advance()?;
        Ok(name)
    }

    fn function(&mut self) -> Parsed {
        expect!(self, Fn);
        let name = self.name()?;
        expect!(self, OpenParen);
        let parameters = list!(self, CloseParen, {
            let parameter = self.name()?;
            self.push(Node::Name(parameter))
        });
        self.block()?;
        self.push(Node::Function { name, parameters });
        Ok(())
    }

    fn block(&mut self) -> Parsed {
        expect!(self, OpenBrace);
        let mut statements = 0;
        while !eat!(self, CloseBrace) {
            let statement = self.statement()?;
            self.push(statement);
            statements += 1;
        }
        self.push(Node::Block { statements });
        Ok(())
    }

    fn statement(&mut self) -> Parsed<Node<'s>> {
        if eat!(self, If) {
            self.expression(0)?;
            self.block()?;
            let has_else = eat!(self, Else);
            if has_else {
                self.block()?;
            }
            return Ok(Node::If { has_else });
        }
        if eat!(self, While) {
            self.expression(0)?;
            self.block()?;
            return Ok(Node::While);
        }
        let node = if eat!(self, Let) {
            let name = self.name()?;
            expect!(self, Assign);
            self.expression(0)?;
            Node::Let(name)
        } else if eat!(self, Return) {
            self.expression(0)?;
            Node::Return
        } else {
            self.expression(0)?;
            if eat!(self, Assign) {
                self.expression(0)?;
                Node::Assign
            } else {
                Node::Discard
            }
        };
        expect!(self, Semi);
        Ok(node)
    }

    /// Parses operands joined by operators that bind tighter than `floor`.
    fn expression(&mut self, floor: u8) -> Parsed {
        self.operand()?;
        while let Some((operator, power)) = self.operator().filter(|(_, power)| *power > floor) {
            self.advance()?;
            self.expression(power)?;
            self.push(Node::Binary(operator));
        }
        Ok(())
    }

    fn operator(&self) -> Option<(Operator, u8)> {
        Some(match self.token? {
            Token::OrOr => (Operator::Or, 1),
            Token::AndAnd => (Operator::And, 2),
            Token::EqEq => (Operator::Equal, 3),
            Token::Ne => (Operator::Unequal, 3),
            Token::Lt => (Operator::Less, 3),
            Token::Le => (Operator::AtMost, 3),
            Token::Gt => (Operator::Greater, 3),
            Token::Ge => (Operator::AtLeast, 3),
            Token::Plus => (Operator::Add, 4),
            Token::Minus => (Operator::Subtract, 4),
            Token::Star => (Operator::Multiply, 5),
            Token::Slash => (Operator::Divide, 5),
            _ => return None,
        })
    }

    fn operand(&mut self) -> Parsed {
        let (first, offset) = (self.token, self.offset);
        self.advance()?;
        match first {
            Some(Token::Ident(name)) => self.push(Node::Name(name)),
            Some(Token::Int(value)) => self.push(Node::Int(value)),
            Some(Token::Float(value)) => self.push(Node::Float(value)),
            Some(Token::Str(text)) => self.push(Node::Str(text)),
            Some(Token::True) => self.push(Node::Bool(true)),
            Some(Token::False) => self.push(Node::Bool(false)),
            Some(Token::Bang) => {
                self.operand()?;
                self.push(Node::Not);
            }
            Some(Token::Minus) => {
                self.operand()?;
                self.push(Node::Negate);
            }
            Some(Token::OpenParen) => {
                self.expression(0)?;
                expect!(self, CloseParen);
            }
            Some(Token::OpenBracket) => {
                let items = list!(self, CloseBracket, self.expression(0)?);
                self.push(Node::List { items });
            }
            _ => return Err(SyntaxError(offset)),
        }
        self.suffixes()
    }

    fn suffixes(&mut self) -> Parsed {
        loop {
            let node = if eat!(self, OpenParen) {
                let arguments = list!(self, CloseParen, self.expression(0)?);
                Node::Call { arguments }
            } else if eat!(self, Dot) {
                Node::Field(self.name()?)
            } else if eat!(self, OpenBracket) {
                self.expression(0)?;
                expect!(self, CloseBracket);
                Node::Index
            } else {
                return Ok(());
            };
            self.push(node);
        }
    }
}
