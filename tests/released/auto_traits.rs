//! The auto traits of every public type. Each has at least those that it had in any release.

use std::io::Empty;
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen_core as core;

use crate::*;

/// Compiles only if each type has the bounds.
macro_rules! have {
    ($bound:ident $(+ $more:ident)*: $($ty:ty),* $(,)?) => {
        const _: fn() = || {
            fn check<T: $bound $(+ $more)*>() {}
            $(check::<$ty>();)*
        };
    };
}

#[derive(logos::Logos)]
enum Derived {
    #[token("a")]
    A,
}

// The generated types, with `std` and without.
have! { Send + Sync + Unpin + UnwindSafe + RefUnwindSafe:
    Token<'_>, TokenKind, TokenMode, TokenError, TokenErrorKind, TokenPosition, TokenUnit, TokenSimd,
    TokenPiece<TokenKind>, TokenBatch<TokenKind, u8>, TokenList, TokenChange,
    Bare, BareKind, BareMode, BareError, BareErrorKind, BarePosition, BareUnit, BareSimd, BarePiece<BareKind>,
}
have! { Send + Sync + Unpin: TokenStreamError }
have! { Send + Sync + Unpin + UnwindSafe + RefUnwindSafe: TokenCheckpoint<'_>, BareCheckpoint<'_> }
have! { Send + Unpin + UnwindSafe: TokenStream }
have! { Send + Unpin:
    TokenLexer<'_>, TokenSpanned<'_>, TokenTriples<'_>, TokenLossless<'_>, TokenChunk<'_>, TokenReader<Empty>,
    BareLexer<'_>, BareSpanned<'_>, BareTriples<'_>, BareLossless<'_>,
}

// The library.
have! { Send + Sync + Unpin + UnwindSafe + RefUnwindSafe:
    core::Builder, core::Change, core::Engine, core::Figures, core::Imported, core::LexError, core::LexErrorKind,
    core::Lexer, core::Limit, core::Piece<&str>, core::Pieces<'_>, core::Position, core::Report, core::Rule,
    core::RuleId, core::Simd, core::Source, core::Token<'_, '_>, core::TokenList, core::Unit,
    core::build::Generated,
    core::dfa::Dfa, core::dfa::MinimalDfa, core::dfa::StateId, core::dfa::Transitions,
    core::explain::Explain<'_>, core::explain::Explanation, core::explain::Format, core::explain::Stage,
    core::nfa::Nfa, core::nfa::StateId, core::nfa::TooLarge,
    core::pattern::Pattern, core::pattern::PatternError,
}
have! { Send + Sync + Unpin: core::Error, core::StreamError, core::explain::ExplainError }
have! { Send + Unpin + UnwindSafe: core::Stream<'_>, core::Tokens<'_, '_> }
have! { Send + Unpin: core::Chunk<'_, '_>, core::Reader<'_, Empty> }

// lexgen-logos.
have! { Send + Sync + Unpin + UnwindSafe + RefUnwindSafe:
    logos::Lexer<'_, Derived>, logos::SpannedIter<'_, Derived>, logos::Skip, logos::Filter<u8>,
    logos::FilterResult<u8, u8>, logos::Span,
}

/// Auto traits show through `impl Iterator`.
#[test]
fn iterators_without_a_name_keep_theirs() {
    fn count_sent(items: impl Iterator + Send + Unpin) -> usize {
        items.count()
    }
    fn count_safe(items: impl Iterator + Send + Unpin + UnwindSafe) -> usize {
        items.count()
    }
    fn count_shared(items: impl Iterator + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe) -> usize {
        items.count()
    }
    let lexer = core::Lexer::parse(r#""a" => A;"#).unwrap();
    assert_eq!([count_safe(lexer.find("a")), count_safe(lexer.find_bytes(b"a"))], [1, 1]);
    assert_eq!(count_shared(lexer.kinds()), 1);

    assert_eq!(count_shared(Token::lexer("#").next().unwrap().unwrap_err().possible()), 1);
    assert_eq!(count_shared(TokenList::new("a").iter()), 1);
    assert_eq!(count_sent(Token::stream().tokens().spanned()), 0);
}
