//! The errors of a scanner.

/// Declares the kinds of errors and their messages, or gives `TokenError` its methods. Also declares the error of a
/// stream, which the run-time lexer shares.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_errors {
    (types $vis:vis, $ErrorKind:ident $Message:ident $ErrorExt:ident) => {
        /// What kind of fault an error is.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        $vis enum $ErrorKind<E = $Message> {
            /// No rule matches here.
            NoMatch,
            /// The text of a token does not parse as its payload.
            Parse($Message),
            /// An action failed, or reported this.
            Action(E),
            /// A `pop` found the mode stack empty.
            EmptyStack,
            /// A `push` passed the limit of the mode depth.
            TooDeep,
            /// The input ends in a pushed mode. The span is the opener's.
            UnclosedMode,
            /// The input ends after a `more`.
            UnfinishedToken,
            /// An emitted token or a reported error could not be kept: a `no_std` queue was full, or a token borrowed
            /// from a chunk of a stream that was dropped before the token was taken.
            LostToken,
        }

        /// The text of an error. It derefs to `str`.
        #[derive(Clone, Default)]
        $vis struct $Message(pub(in super::super) engine::front::error::Message<Compiled>);

        impl Deref for $Message {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl PartialEq for $Message {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                **self == **other
            }
        }

        impl Eq for $Message {}

        impl fmt::Write for $Message {
            #[inline]
            fn write_str(&mut self, text: &str) -> fmt::Result {
                fmt::Write::write_str(&mut self.0, text)
            }
        }

        impl fmt::Display for $Message {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self)
            }
        }

        impl fmt::Debug for $Message {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&**self, f)
            }
        }

        /// Further methods of the error.
        $vis trait $ErrorExt<E> {
            /// Its kind, with your own error, by value.
            fn into_kind(self) -> $ErrorKind<E>;
        }
    };

    (impls $ErrorKind:ident $Message:ident $ErrorExt:ident) => {
        impl __Error {
            /// The bytes of the input that the error covers.
            #[inline]
            pub fn span(&self) -> Range<usize> {
                self.__error.span()
            }

            /// What kind of fault it is.
            #[inline]
            pub fn kind(&self) -> &$ErrorKind<__ActionError> {
                self.__error.kind().unwrap_or(&$ErrorKind::NoMatch)
            }

            /// Where no rule matches: the offset that the attempt read to. Otherwise the end of the span.
            #[inline]
            pub fn reach(&self) -> usize {
                self.__error.reach()
            }

            /// Where no rule matches: the rules that were still possible at `reach`, by variant or pattern.
            #[inline]
            pub fn possible(&self) -> impl Iterator<Item = &'static str> + use<> {
                self.__error.possible()
            }
        }

        impl $ErrorExt<__ActionError> for __Error {
            #[inline]
            fn into_kind(self) -> $ErrorKind<__ActionError> {
                self.__error.into_kind().unwrap_or($ErrorKind::NoMatch)
            }
        }

        impl Clone for __Error
        where
            for<'any> __ActionError: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                Self { __error: self.__error.clone() }
            }
        }

        impl PartialEq for __Error
        where
            for<'any> __ActionError: PartialEq,
        {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.__error == other.__error
            }
        }

        impl Eq for __Error where for<'any> __ActionError: Eq {}

        impl fmt::Debug for __Error {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.__error.debug(self.kind(), f)
            }
        }

        impl fmt::Display for __Error {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.kind() {
                    $ErrorKind::Parse(message) => f.write_str(message),
                    $ErrorKind::Action(error) => engine::front::probe::best(error).show(f),
                    _ => self.__error.describe(f),
                }
            }
        }

        impl core::error::Error for __Error {
            #[inline]
            fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
                let $ErrorKind::Action(error) = self.kind() else { return None };
                engine::front::probe::best(error).as_error()
            }
        }
    };

    (stream $vis:vis, $inner:vis, $StreamError:ident) => {
        /// Why a stream cannot go on. The tokens that were certain before `offset` can still be taken.
        #[derive(Debug)]
        #[non_exhaustive]
        $vis enum $StreamError {
            /// The reader failed, or the input has more bytes than a `usize` can count.
            Io {
                /// The bytes that were read before.
                offset: usize,
                /// What the reader said.
                error: std::io::Error,
            },
            /// The input is not UTF-8, and the rules are not for bytes.
            InvalidUtf8 {
                /// The first byte that is not part of a character.
                offset: usize,
            },
            /// A token, with what must be read past it, is longer than the stream's limit.
            TooLong {
                /// Where the token starts.
                offset: usize,
                /// The limit, in bytes.
                limit: usize,
            },
        }

        impl $StreamError {
            /// Where in the input the fault lies.
            #[inline]
            pub fn offset(&self) -> usize {
                let (Self::Io { offset, .. } | Self::InvalidUtf8 { offset } | Self::TooLong { offset, .. }) = *self;
                offset
            }

            #[inline]
            $inner fn __refused(refusal: engine::stream::buffer::Refusal) -> Self {
                match refusal {
                    engine::stream::buffer::Refusal::InvalidUtf8 { offset } => Self::InvalidUtf8 { offset },
                    engine::stream::buffer::Refusal::TooLong { offset, limit } => Self::TooLong { offset, limit },
                    engine::stream::buffer::Refusal::TooFar { offset } => {
                        Self::Io { offset, error: std::io::ErrorKind::FileTooLarge.into() }
                    }
                }
            }

            #[inline]
            $inner fn __failed(failure: engine::stream::pump::Failure<std::io::Error>) -> Self {
                match failure {
                    engine::stream::pump::Failure::Read(offset, error) => Self::Io { offset, error },
                    engine::stream::pump::Failure::Refused(refusal) => Self::__refused(refusal),
                }
            }
        }

        impl fmt::Display for $StreamError {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::Io { offset, error } => std::write!(f, "cannot read past byte {}: {}", offset, error),
                    Self::InvalidUtf8 { offset } => std::write!(f, "invalid UTF-8 at byte {}", offset),
                    Self::TooLong { offset, limit } => {
                        std::write!(f, "the token at byte {} passes the stream's limit of {} bytes", offset, limit)
                    }
                }
            }
        }

        impl std::error::Error for $StreamError {}
    };

    (reader $vis:vis $Io:ident) => {
        $vis struct $Io<R>($vis R);

        impl<R: std::io::Read> engine::stream::pump::Read for $Io<R> {
            type Error = std::io::Error;

            fn read(&mut self, chunk: &mut [u8]) -> std::io::Result<usize> {
                self.0.read(chunk)
            }

            fn retry(error: &std::io::Error) -> engine::stream::pump::Retry {
                match error.kind() {
                    std::io::ErrorKind::Interrupted => engine::stream::pump::Retry::Now,
                    std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut => engine::stream::pump::Retry::Later,
                    _ => engine::stream::pump::Retry::Never,
                }
            }
        }
    };
}
