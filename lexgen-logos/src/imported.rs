//! Running a callback from an action of `lexer!`, as the output of `lexgen import` does.

use core::mem::take;

use crate::callback::Verdict;
use crate::{Lexer, Logos, Source, Span};

/// Runs a callback in an action of `lexer!`. `lexgen import` writes these calls.
///
/// The callback gets a [`Lexer`] with the span of `lex`, and with `lex.state` as its extras. Those
/// must be `Default`. The token of `lex` then ends where the callback has left its own.
///
/// | Form | Gives |
/// |---|---|
/// | `callback!(lex, Token, f)` | `Result<Payload, Error>`, for a callback that never skips |
/// | `callback!(lex, Token, f => variant)` | `Result<Option<Token>, Error>`; `variant` makes a token of the payload |
/// | `callback!(lex, Token, f => skip)` | The same, for a callback of `#[logos(skip(...))]` |
///
/// The error of `None` or `false` is the default one. A last argument `else g` has `g` make it.
#[macro_export]
macro_rules! callback {
    ($lex:ident, $token:ty, $callback:expr => skip) => {
        $crate::callback!(@lend $lex, $token, lexer => {
            let returned = $crate::__private::call(lexer, $callback);
            let verdict = $crate::__private::SkipReturned::verdict(returned);
            $crate::__private::token(verdict, lexer, $crate::callback!(@error))
        })
    };
    ($lex:ident, $token:ty, $callback:expr => $variant:expr $(, else $error:expr)?) => {
        $crate::callback!(@lend $lex, $token, lexer => {
            let returned = $crate::__private::call(lexer, $callback);
            let verdict = $crate::__private::Returned::verdict(returned, $variant);
            $crate::__private::token(verdict, lexer, $crate::callback!(@error $($error)?))
        })
    };
    ($lex:ident, $token:ty, $callback:expr $(, else $error:expr)?) => {
        $crate::callback!(@lend $lex, $token, lexer => {
            let returned = $crate::__private::call(lexer, $callback);
            $crate::__private::payload(returned, lexer, $crate::callback!(@error $($error)?))
        })
    };
    (@error) => { |_| ::core::default::Default::default() };
    (@error $error:expr) => { |lexer| ::core::convert::Into::into($crate::__private::call(lexer, $error)) };
    (@lend $lex:ident, $token:ty, $lexer:ident => $body:block) => {{
        // logos has these in scope round each callback.
        use $crate::{Logos, internal::LexerInternal};
        let (source, span) = ($lex.source(), $lex.span());
        let before = span.end - span.start;
        let (result, len) = $crate::__private::lend::<$token, _>(source, span, &mut $lex.state, |$lexer| $body);
        if len < before { $lex.truncate(len) } else { $lex.bump(len - before) }
        result
    }};
}

/// Runs `work` on a lexer whose token is `span`. Also returns how long that has left the token.
pub fn lend<'s, T: Logos<'s, Extras: Default>, R>(
    source: &'s T::Source,
    span: Span,
    extras: &mut T::Extras,
    work: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> (R, usize) {
    assert!(source.slice(span.clone()).is_some(), "the span is no part of the source");
    let mut lexer = Lexer::with_extras(source, take(extras));
    (lexer.cursor.start, lexer.cursor.end) = (span.start, span.end);
    let result = work(&mut lexer);
    *extras = lexer.extras;
    (result, lexer.cursor.end.saturating_sub(span.start))
}

/// The value of a free action.
pub fn token<'s, T: Logos<'s>>(
    verdict: Verdict<'s, T>,
    lexer: &mut Lexer<'s, T>,
    no_match: impl FnOnce(&mut Lexer<'s, T>) -> T::Error,
) -> Result<Option<T>, T::Error> {
    match verdict {
        Verdict::Token(token) => Ok(Some(token)),
        Verdict::Skip => Ok(None),
        Verdict::Error(error) => Err(error),
        Verdict::NoMatch => Err(no_match(lexer)),
    }
}

/// The value of an action that names its variant.
pub fn payload<'s, T: Logos<'s>, P>(
    returned: impl Payload<P, T::Error>,
    lexer: &mut Lexer<'s, T>,
    no_match: impl FnOnce(&mut Lexer<'s, T>) -> T::Error,
) -> Result<P, T::Error> {
    returned.payload().unwrap_or_else(|| Err(no_match(lexer)))
}

/// The result of a callback that gives a payload `P` or an error `E`.
#[diagnostic::on_unimplemented(
    message = "a rule that names its variant needs a callback that gives `{P}`, and not `{Self}`",
    note = "where it skips or chooses the token, write `pattern => |lex| callback!(lex, Token, f => Token::Variant)?;`"
)]
pub trait Payload<P, E> {
    /// `None` stands for the error of text that no pattern matches.
    fn payload(self) -> Option<Result<P, E>>;
}

impl<P, E> Payload<P, E> for P {
    fn payload(self) -> Option<Result<P, E>> {
        Some(Ok(self))
    }
}

impl<P, E> Payload<P, E> for Option<P> {
    fn payload(self) -> Option<Result<P, E>> {
        self.map(Ok)
    }
}

impl<P, E, Own: Into<E>> Payload<P, E> for Result<P, Own> {
    fn payload(self) -> Option<Result<P, E>> {
        Some(self.map_err(Into::into))
    }
}

impl<E> Payload<(), E> for bool {
    fn payload(self) -> Option<Result<(), E>> {
        self.then_some(Ok(()))
    }
}
