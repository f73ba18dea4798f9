//! Where a `lexer!` call can stand. `compiles` has the places that need a crate of their own.

use lexgen_macro::lexer;

#[test]
fn in_a_function_with_a_state_that_borrows() {
    struct Names<'s>(&'s mut Vec<String>);

    lexer! {
        use std::rc::Rc;

        #[derive(Debug, PartialEq)]
        enum Token;
        type State = Names<'s>;

        r"[a-z]+" => Name(Rc<str>) = |lex| {
            let name = lex.slice();
            lex.state.0.push(name.into());
            Rc::from(name)
        };
    }

    let mut names = Vec::new();
    assert_eq!(Token::lexer_with("ab", Names(&mut names)).next(), Some(Ok(Token::Name("ab".into()))));
    assert_eq!(names, ["ab"]);
}

macro_rules! language {
    ($(#[$meta:meta])* $vis:vis $name:ident<$s:lifetime>, $state:ty, $text:ty, $action:expr, $sum:expr,
     $($(#[$setting:meta])* $pattern:literal => $variant:ident),*) => {
        lexer! {
            $(#[$meta])*
            $vis enum $name<$s>;
            type State = $state;

            $($(#[$setting])* $pattern => $variant;)*
            r"'\w+" => Text($text);
            r"[0-9]+" => Number(u8) = $action;
            "*" => Twice(u8) = |_| $sum * 2;
        }
    };
}

language!(
    #[derive(Debug, PartialEq)]
    Made<'a>, u8, &'a str, |lex| lex.slice().parse::<u8>()? + lex.state, 1 + 2,
    #[ignore_case] "if" => If,
    /// A plus.
    r"\+" => Plus
);

#[test]
fn in_macro_rules_with_every_kind_of_fragment() {
    let items: Vec<_> = Made::lexer_with("IF+4*'a", 1).collect();
    assert_eq!(items, [Made::If, Made::Plus, Made::Number(5), Made::Twice(6), Made::Text("'a")].map(Ok));
}
