//! As much of the syntax as it takes to tell a regex from a division, and a template's `}` from a block's.
//!
//! The token before a `/` mostly settles what it is. After `)`, `}` and a few others, that depends on what came
//! earlier: compare `if (a) /b/.test(c)` with `f(a) / b`. Their actions leave the answer in [`Context::next`].

/// What the grammar expects at some place in the text.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub enum Expected {
    /// `/` starts a regex, and `{` a block.
    #[default]
    Statement,
    /// `/` starts a regex, and `{` an object.
    Operand,
    /// `/` divides, and a template is tagged.
    Operator,
    /// The `(` of `if`, `for`, `while` or `with`.
    Head,
}

/// A construct whose end has not come yet.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Open {
    /// The parentheses of `if`, `for`, `while` or `with`.
    Head,
    /// Any other parentheses.
    Group,
    /// A block, or the body of a declaration or of an arrow function.
    Block,
    Object,
    /// A function or class in an expression, up to its body.
    Signature,
    /// The body that follows a `Signature`.
    Body,
    /// From `?` to `:`.
    Conditional,
    /// From `${` to `}`.
    Substitution {
        is_tagged: bool,
    },
}

/// The lexer's state.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Context {
    /// The innermost is last.
    open: Vec<Open>,
    /// What follows the latest of the tokens whose kind does not tell.
    pub next: Expected,
}

impl Context {
    pub fn is_in_head(&self) -> bool {
        self.open.last() == Some(&Open::Head)
    }

    pub fn open_paren(&mut self, here: Expected) {
        self.open.push(if here == Expected::Head { Open::Head } else { Open::Group });
    }

    pub fn close_paren(&mut self) {
        self.drop_unfinished();
        let closed = self.open.pop_if(|open| matches!(open, Open::Head | Open::Group));
        self.next = if closed == Some(Open::Head) { Expected::Statement } else { Expected::Operator };
    }

    pub fn open_signature(&mut self) {
        self.open.push(Open::Signature);
    }

    pub fn open_brace(&mut self, here: Expected) {
        let brace = if here == Expected::Operand {
            Open::Object
        } else {
            self.open.pop_if(|open| *open == Open::Signature).map_or(Open::Block, |_| Open::Body)
        };
        self.open.push(brace);
    }

    /// Closes the innermost brace, and whatever was left open inside it. If that brace is a template's `${`, it
    /// stays open for [`Self::close_substitution`], and the result is false.
    pub fn close_brace(&mut self) -> bool {
        self.next = loop {
            match self.open.pop() {
                Some(substitution @ Open::Substitution { .. }) => {
                    self.open.push(substitution);
                    return false;
                }
                Some(Open::Object | Open::Body) => break Expected::Operator,
                Some(Open::Block) | None => break Expected::Statement,
                Some(_) => {}
            }
        };
        true
    }

    pub fn open_substitution(&mut self, is_tagged: bool) {
        self.open.push(Open::Substitution { is_tagged });
    }

    /// Returns whether its template is tagged.
    pub fn close_substitution(&mut self) -> bool {
        self.open.pop() == Some(Open::Substitution { is_tagged: true })
    }

    pub fn open_conditional(&mut self) {
        self.open.push(Open::Conditional);
    }

    /// A colon ends a conditional's first branch, a key or a label.
    pub fn colon(&mut self) {
        // In `{ a: 1, class: 2 }` the keyword was a key.
        self.open.pop_if(|open| *open == Open::Signature);
        let ends_branch = self.open.pop_if(|open| *open == Open::Conditional).is_some();
        let ends_label = !ends_branch && matches!(self.open.last(), None | Some(Open::Block | Open::Body));
        self.next = if ends_label { Expected::Statement } else { Expected::Operand };
    }

    /// Forgets a `?` with no `:`, and a function with no body, so that such a fault ends with its parentheses.
    fn drop_unfinished(&mut self) {
        while self.open.pop_if(|open| matches!(open, Open::Conditional | Open::Signature)).is_some() {}
    }
}
