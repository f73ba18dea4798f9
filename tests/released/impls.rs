//! A user's inherent impls, and impls of foreign traits, on every generated type.

use std::error::Error;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::ops::{Add, Deref, Index};
use std::str::FromStr;
use std::{fmt, io};

use crate::*;

/// A trait of the user's. Two types that were really one could not both have it.
trait Named {
    const NAME: &'static str;
}

struct Wrapped(&'static str);

/// Gives each type the same impls, and checks that each finds its own.
macro_rules! own_types {
    ($($ty:ty,)*) => {
        $(
            impl $ty {
                const OWN: &'static str = stringify!($ty);
            }

            impl Named for $ty {
                const NAME: &'static str = stringify!($ty);
            }

            impl From<$ty> for Wrapped {
                fn from(_: $ty) -> Self {
                    Wrapped(stringify!($ty))
                }
            }

            // The orphan rule allows this only for a type of this crate.
            impl From<$ty> for fmt::Error {
                fn from(_: $ty) -> Self {
                    fmt::Error
                }
            }

            // Names that a wrapper might want for its own helpers.
            #[allow(dead_code, clippy::wrong_self_convention)]
            impl $ty {
                fn inner(&self) {}
                fn inner_mut(&mut self) {}
                fn into_inner(self) {}
                fn raw(&self) {}
                fn from_raw() {}
                fn engine(&self) {}
                fn from_engine() {}
                fn wrap() {}
                fn convert() {}
                fn text(&self) {}
                fn message(&self) {}
                fn report(&self) {}
            }
        )*

        #[test]
        fn every_type_of_every_lexer_is_the_users_own() {
            $(assert_eq!([<$ty>::OWN, <$ty as Named>::NAME], [stringify!($ty); 2]);)*
        }
    };
}

own_types! {
    Token<'_>, Twin, Bare,
    TokenKind, TwinKind, BareKind,
    TokenMode, TwinMode, BareMode,
    TokenLexer<'_>, TwinLexer<'_>, BareLexer<'_>,
    TokenError, TwinError, BareError,
    TokenErrorKind, TwinErrorKind, BareErrorKind,
    TokenErrorKind<u8>, TwinErrorKind<u8>, BareErrorKind<u8>,
    TokenPosition, TwinPosition, BarePosition,
    TokenUnit, TwinUnit, BareUnit,
    TokenSimd, TwinSimd, BareSimd,
    TokenPiece<u8>, TwinPiece<u8>, BarePiece<u8>,
    TokenCheckpoint<'_>, TwinCheckpoint<'_>, BareCheckpoint<'_>,
    TokenSpanned<'_>, TwinSpanned<'_>, BareSpanned<'_>,
    TokenTriples<'_>, TwinTriples<'_>, BareTriples<'_>,
    TokenLossless<'_>, TwinLossless<'_>, BareLossless<'_>,
    TokenBatch<u8, u8>, TwinBatch<u8, u8>,
    TokenStream, TwinStream,
    TokenChunk<'_>, TwinChunk<'_>,
    TokenReader<io::Empty>, TwinReader<io::Empty>,
    TokenStreamError, TwinStreamError,
    TokenList, TwinList,
    TokenChange, TwinChange,
}

#[test]
fn the_errors_of_two_lexers_stay_apart() {
    let token = || Token::lexer("?").next().unwrap().unwrap_err();
    let twin = || Twin::lexer("?").next().unwrap().unwrap_err();
    let bare = Bare::lexer("?").next().unwrap().unwrap_err();
    let names = [Wrapped::from(token()).0, Wrapped::from(twin()).0, Wrapped::from(bare).0];
    assert_eq!(names, ["TokenError", "TwinError", "BareError"]);

    let boxed: [Box<dyn Error + Send + Sync>; 2] = [token().into(), twin().into()];
    assert_eq!(boxed.map(|error| error.is::<TokenError>()), [true, false]);
}

// What a parser commonly adds.
impl<'s> TokenLexer<'s> {
    fn eat(&mut self, kind: TokenKind) -> Option<&'s str> {
        (self.peek()?.as_ref().ok()?.kind() == kind).then(|| self.advance())
    }

    fn advance(&mut self) -> &'s str {
        self.next();
        self.slice()
    }

    fn expect(&mut self, kind: TokenKind) -> Result<&'s str, usize> {
        self.eat(kind).ok_or_else(|| self.line())
    }

    fn line(&self) -> usize {
        self.position().line
    }

    fn offset(&self) -> usize {
        self.span().end
    }

    fn is_at_end(&self) -> bool {
        self.remainder().is_empty()
    }

    fn into_state(self) -> Vec<usize> {
        self.state
    }
}

#[test]
fn a_parser_adds_methods_to_the_lexer() {
    let mut lex = Token::lexer("ab\n7");
    assert_eq!(lex.expect(TokenKind::Word), Ok("ab"));
    assert_eq!(lex.expect(TokenKind::Word), Err(1));
    assert_eq!(lex.eat(TokenKind::Number), Some("7"));
    assert_eq!((lex.line(), lex.offset(), lex.is_at_end()), (2, 4, true));
    assert_eq!(lex.into_state(), [2]);

    // They are found through the adapters too.
    assert_eq!(Token::lexer("a").spanned().advance(), "a");
    assert_eq!(Token::lexer("a").triples().advance(), "a");
    assert_eq!(Token::lexer("a").lossless().advance(), "a");
    let mut stream = Token::stream();
    stream.feed("a b").unwrap();
    assert_eq!(stream.tokens().advance(), "a");
}

impl<K> TokenPiece<K> {
    fn token(self) -> Option<K> {
        if let Self::Token(kind) = self { Some(kind) } else { None }
    }
}

impl<E> TokenErrorKind<E> {
    fn is_no_match(&self) -> bool {
        matches!(self, Self::NoMatch)
    }
}

impl<K, E> TokenBatch<K, E> {
    fn len(&self) -> usize {
        self.kinds().len()
    }
}

impl<R: io::Read> TokenReader<R> {
    fn words(&self) -> usize {
        self.stream().state().len()
    }
}

#[test]
fn an_impl_may_be_generic() {
    assert_eq!(Token::lexer("a").lossless().next().unwrap().0.token(), Some(TokenKind::Word));
    assert!(Token::lexer("?").next().unwrap().unwrap_err().kind().is_no_match());
    assert_eq!(Token::lexer("a 1 b").next_batch().unwrap().len(), 3);
    let mut reader = Token::stream().read_from(&b"a 1 b"[..]);
    while let Some(chunk) = reader.read_chunk().unwrap() {
        chunk.for_each(drop);
    }
    assert_eq!(reader.words(), 2);
}

/// Implements `Display` for types that a release left without it.
macro_rules! displayed {
    ($($ty:ty,)*) => {$(
        impl fmt::Display for $ty {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(out, "<{self:?}>")
            }
        }
    )*};
}

displayed! {
    Token<'_>, TokenMode, TokenLexer<'_>, TokenErrorKind, TokenUnit, TokenSimd, TokenPiece<TokenKind>,
    TokenCheckpoint<'_>, TokenSpanned<'_>, TokenTriples<'_>, TokenLossless<'_>, TokenBatch<u8, u8>, TokenStream,
    TokenChunk<'_>, TokenReader<io::Empty>, TokenList, TokenChange,
}

/// Users' snapshots hold these.
#[test]
fn debug_output_is_as_released() {
    let mut lex = Token::lexer("?");
    let error = lex.next().unwrap().unwrap_err();
    assert_eq!(format!("{error:?}"), "Error { kind: NoMatch, span: 0..1, .. }");
    assert_eq!(format!("{0:?} {0}", lex.position()), "Position { line: 1, column: 1 } 1:1");
    assert_eq!(lex.to_string(), "<Lexer { span: 0..1, .. }>");
    assert_eq!(format!("{} {}", error.kind(), lex.mode()), "<NoMatch> <Initial>");
    assert_eq!(format!("{} {}", TokenUnit::Utf16, TokenSimd::Avx2), "<Utf16> <Avx2>");
    assert_eq!(TokenPiece::Token(TokenKind::Word).to_string(), "<Token(Word)>");
    let change = TokenList::new("").edit("a", 0..0, 1);
    assert_eq!(change.to_string(), "<Change { removed: 0..0, inserted: 0..1 }>");
}

impl From<TokenError> for io::Error {
    fn from(error: TokenError) -> Self {
        Self::other(error)
    }
}

impl From<TokenPosition> for (usize, usize) {
    fn from(position: TokenPosition) -> Self {
        (position.line, position.column)
    }
}

impl Default for TokenPosition {
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl Add<usize> for TokenPosition {
    type Output = Self;

    fn add(self, columns: usize) -> Self {
        Self { column: self.column + columns, ..self }
    }
}

impl Hash for TokenError {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.span().hash(state);
    }
}

impl Error for TokenErrorKind {}

impl FromStr for TokenUnit {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        (name == "utf-16").then_some(Self::Utf16).ok_or(())
    }
}

#[test]
fn plain_types_take_foreign_traits() {
    let mut lex = Token::lexer("?");
    let error = lex.next().unwrap().unwrap_err();
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&error), hasher.hash_one(0..1usize));
    assert!((error.kind() as &dyn Error).source().is_none());
    assert_eq!(io::Error::from(error).to_string(), "unexpected character '?'");
    assert_eq!(lex.position_in("utf-16".parse().unwrap()), TokenPosition::default());
    assert_eq!(<(usize, usize)>::from(lex.position() + 2), (1, 3));
}

impl<'s> From<&'s str> for TwinLexer<'s> {
    fn from(text: &'s str) -> Self {
        Twin::lexer(text)
    }
}

impl Default for TwinLexer<'_> {
    fn default() -> Self {
        "".into()
    }
}

impl Deref for TwinLexer<'_> {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.state
    }
}

impl AsRef<str> for TwinLexer<'_> {
    fn as_ref(&self) -> &str {
        self.remainder()
    }
}

impl PartialEq for TwinLexer<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.span() == other.span()
    }
}

impl std::iter::FusedIterator for TwinLexer<'_> {}
impl std::iter::FusedIterator for TwinSpanned<'_> {}

impl Default for TwinStream {
    fn default() -> Self {
        Twin::stream()
    }
}

impl io::Write for TwinStream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.feed(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.finish().map_err(io::Error::other)
    }
}

impl Index<usize> for TwinList {
    type Output = str;

    fn index(&self, index: usize) -> &str {
        match self.get(index) {
            Some((TwinPiece::Token(kind), _)) => kind.literal().unwrap(),
            _ => "?",
        }
    }
}

#[test]
fn scanners_take_foreign_traits() {
    let mut lex = TwinLexer::from("ab");
    assert!(lex == TwinLexer::default());
    lex.next();
    lex.state.push(5);
    assert_eq!((lex.first(), lex.as_ref()), (Some(&5), "b"));

    let mut stream = TwinStream::default();
    io::copy(&mut &b"ab"[..], &mut stream).and_then(|_| io::Write::flush(&mut stream)).unwrap();
    assert_eq!(stream.tokens().collect::<Vec<_>>(), [Ok(Twin::A), Ok(Twin::B)]);
    assert_eq!(&TwinList::new("ab")[1], "b");
}

impl TokenLiteral for Wrapped {
    fn literal(&self) -> Option<&'static str> {
        Some(self.0)
    }
}

impl TwinLiteral for Wrapped {
    fn literal(&self) -> Option<&'static str> {
        None
    }
}

#[test]
fn each_lexer_has_its_own_trait_for_literals() {
    let both: [&dyn TokenLiteral; 2] = [&TokenKind::Open, &Wrapped("own")];
    assert_eq!(both.map(TokenLiteral::literal), [Some("("), Some("own")]);
    assert_eq!(TwinLiteral::literal(&Wrapped("own")), None);
}
