//! The inside of a generated scanner's errors.

use super::super::driver::fault::{Attempt, Names, Structure, possible_names};
use super::super::host::Host;
use super::super::prelude::*;
use super::super::storage::Storage;
use super::constant::Constant;

/// A fault in the input, for the machine `M`. `K` is the user's type for the kinds of faults.
pub struct Error<M: Host, K>(Cause<M::Storage, K>);

enum Cause<S: Storage, K> {
    /// The commonest error takes no allocation. It covers the first symbol of its attempt.
    NoMatch {
        start: usize,
        len: u8,
        reach: usize,
        attempt: Attempt,
        state: u32,
    },
    Other(S::Boxed<Details<K>>),
}

/// Stands for the state of an attempt that read nothing. No state has this number.
const NO_STATE: u32 = 0;

#[derive(Clone, PartialEq)]
struct Details<K> {
    kind: K,
    span: Range<usize>,
    structure: Option<Structure>,
}

impl<M: Constant, K> Error<M, K> {
    /// An error of `kind`.
    #[cold]
    pub fn new(kind: K, span: Range<usize>) -> Self {
        Self::of_structure(kind, None, span)
    }

    pub(super) fn of_structure(kind: K, structure: Option<Structure>, span: Range<usize>) -> Self {
        Error(Cause::Other(Details { kind, span, structure }.into()))
    }

    /// The error with this `span`, whose `attempt` read to `reach` and was then in `state`.
    #[inline(always)]
    pub(super) fn no_match(attempt: Attempt, span: Range<usize>, reach: usize, state: Option<u32>) -> Self {
        Error(Cause::NoMatch {
            start: span.start,
            len: (span.end - span.start) as u8,
            reach,
            attempt,
            state: state.unwrap_or(NO_STATE),
        })
    }

    /// The bytes of the input that it covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        match self.0 {
            Cause::NoMatch { start, len, .. } => start..start + len as usize,
            Cause::Other(ref details) => details.span.clone(),
        }
    }

    /// Its kind, unless no rule matches.
    #[inline]
    pub fn kind(&self) -> Option<&K> {
        if let Cause::Other(details) = &self.0 { Some(&details.kind) } else { None }
    }

    /// The same, by value.
    pub fn into_kind(self) -> Option<K> {
        if let Cause::Other(details) = self.0 { Some(M::Storage::unbox(details).kind) } else { None }
    }

    /// Where no rule matches: the offset that the attempt read to. Otherwise the end of the span.
    #[inline]
    pub fn reach(&self) -> usize {
        if let Cause::NoMatch { reach, .. } = self.0 { reach } else { self.span().end }
    }

    /// Where no rule matches: the rules that were still possible.
    pub fn possible(&self) -> Names<'static> {
        possible_names(self.possible_list())
    }

    fn possible_list(&self) -> &'static str {
        match self.0 {
            Cause::NoMatch { state, .. } if state != NO_STATE => M::TABLES.dfa.possible(state),
            _ => "",
        }
    }

    /// Words it, if the user's kind holds no words of its own.
    pub fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::NoMatch { attempt, .. } => attempt.describe(f, self.possible_list()),
            Cause::Other(details) => match details.structure {
                Some(fault) => {
                    let mode = if let Structure::UnclosedMode(mode) = fault { mode } else { 0 };
                    fault.describe(f, M::TABLES.rules.mode_name(mode), M::Storage::MODE_DEPTH)
                }
                None => f.write_str("an emitted token or a reported error could not be kept"),
            },
        }
    }

    /// Writes it for `Debug`, with the user's `kind`.
    pub fn debug(&self, kind: &dyn fmt::Debug, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", kind).field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<M: Host, K: Clone> Clone for Error<M, K> {
    fn clone(&self) -> Self {
        Error(match self.0 {
            Cause::NoMatch { start, len, reach, attempt, state } => {
                Cause::NoMatch { start, len, reach, attempt, state }
            }
            Cause::Other(ref details) => Cause::Other((**details).clone().into()),
        })
    }
}

impl<M: Constant, K: PartialEq> PartialEq for Error<M, K> {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Cause::Other(one), Cause::Other(other)) => **one == **other,
            (Cause::NoMatch { attempt, .. }, Cause::NoMatch { attempt: theirs, .. }) => {
                (self.span(), self.reach(), attempt.found, self.possible_list())
                    == (other.span(), other.reach(), theirs.found, other.possible_list())
            }
            _ => false,
        }
    }
}

/// The text of an error, for the machine `M`.
pub type Message<M> = <<M as Host>::Storage as Storage>::Message;

/// The message for the text of a token that does not parse as `variant`. `cause` writes why.
#[cold]
pub fn parse_message<M: Host>(
    variant: &str,
    cause: &dyn Fn(&mut dyn fmt::Write) -> fmt::Result,
) -> Message<M> {
    let mut message = Message::<M>::default();
    // A message that is cut short is still the best there is.
    let _ = fmt::Write::write_fmt(&mut message, core::format_args!("invalid {}: ", variant))
        .and_then(|()| cause(&mut message));
    message
}

/// What `?` converts into where the rules name no error type. It must not be `Display` itself.
pub struct AnyError<M: Host>(pub Message<M>);

impl<M: Host, E: fmt::Display> From<E> for AnyError<M> {
    #[cold]
    fn from(error: E) -> Self {
        let mut message = Message::<M>::default();
        let _ = fmt::Write::write_fmt(&mut message, core::format_args!("{}", error));
        AnyError(message)
    }
}
