//! The syntax tree of the scripting language.
//!
//! Nodes stand in one vector in postfix order, each after its children. A tree of boxes would
//! measure the allocator more than the lexer.

/// A node, and the offset at which the parser stood when the node was complete.
pub type Tree<'s> = Vec<(Node<'s>, usize)>;

/// The offset of a lexical error, or of a token that does not fit.
#[derive(Debug, PartialEq)]
pub struct SyntaxError(pub usize);

/// A node. A count tells how many children come before it, where that varies.
#[derive(Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Node<'s> {
    Function { name: &'s str, parameters: u32 },
    Block { statements: u32 },
    Let(&'s str),
    If { has_else: bool },
    While,
    Return,
    Assign,
    Discard,
    Binary(Operator),
    Not,
    Negate,
    Call { arguments: u32 },
    Index,
    Field(&'s str),
    List { items: u32 },
    Name(&'s str),
    Int(i64),
    Float(f64),
    Str(&'s str),
    Bool(bool),
}

/// A binary operator.
#[derive(Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
}
