// @generated from ini.lexgen by lexgen 0.1.0. Do not edit: change the rules, and generate it again with
//
//     lexgen generate ini.lexgen -o <this file>

/// A token.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
pub enum Token<'s> {
    Section(&'s str),
    Key(&'s str),
    Value(&'s str),
}

/// A token without its payload.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
pub enum TokenKind {
    /// The kind of `Section`.
    Section,
    /// The kind of `Key`.
    Key,
    /// The kind of `Value`.
    Value,
}

/// A mode of the scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
pub enum TokenMode {
    /// The mode `Initial`.
    Initial,
}

/// An iterator over the tokens of a text.
#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
#[allow(private_interfaces)]
pub struct TokenLexer<'s> {
    /// Your state, which the actions share.
    pub state: (),
    __scan: __lexgen_Token::Scan<'s, __lexgen_Token::Rules<()>>,
}

/// A fault in the input, with its `span()` and `kind()`.
#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
pub struct TokenError {
    __error: __lexgen_Token::ErrorOf<'static, __lexgen_Token::scope::__AnyRules>,
}

#[cfg_attr(any(), rustfmt::skip)]
#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
#[allow(unused_imports)]
pub use self::__lexgen_Token::names::*;

#[cfg_attr(any(), rustfmt::skip)]
#[allow(warnings, unreachable_code, unused_braces)]
#[allow(unused_parens, dead_code, private_interfaces)]
#[allow(single_use_lifetimes, unreachable_pub, unused_lifetimes)]
#[allow(unused_qualifications, clippy::all, clippy::pedantic)]
#[allow(clippy::nursery, clippy::restriction)]
const _: () = {
    impl<'s> __lexgen_Token::Language<'s> for __lexgen_Token::Rules<()> {
        #[inline]
        fn act(
            __outcome: __lexgen_Token::core::primitive::u16,
            __lexer: &mut TokenLexer<'s>,
        ) -> __lexgen_Token::core::result::Result<
            __lexgen_Token::core::option::Option<Token<'s>>,
            __lexgen_Token::ErrorKind<__lexgen_Token::Message>,
        > {
            match __outcome {
                1 => {
                    let __value = __lexgen_Token::run(
                            __lexer,
                            |
                                lex,
                            | -> __lexgen_Token::core::result::Result<
                                &'s str,
                                __lexgen_Token::AnyError,
                            > {
                                let __given = __lexgen_Token::core::option::Option::Some(
                                    // r"\[[^\]\r\n]+\]"                   => Section(&'s str) = |lex| ...;
                                    lex.slice()[1..lex.slice().len() - 1].trim(),
                                );
                                #[deny(deprecated)]
                                let __value: &'s str = __Given::<&'s str, _>(__given, [])
                                    .__value();
                                __lexgen_Token::core::result::Result::Ok(__value)
                            },
                        )
                        .map_err(|__error| __lexgen_Token::ErrorKind::Action(
                            __lexgen_Token::message(__error),
                        ))?;
                    __lexgen_Token::core::result::Result::Ok(
                        __lexgen_Token::core::option::Option::Some(
                            Token::Section(__value),
                        ),
                    )
                }
                2 => {
                    let __value = __lexgen_Token::run(
                            __lexer,
                            |
                                lex,
                            | -> __lexgen_Token::core::result::Result<
                                &'s str,
                                __lexgen_Token::AnyError,
                            > {
                                let __given = __lexgen_Token::core::option::Option::Some(
                                    // r"=[^\r\n]*"                        => Value(&'s str) = |lex| ...;
                                    lex.slice()[1..].trim(),
                                );
                                #[deny(deprecated)]
                                let __value: &'s str = __Given::<&'s str, _>(__given, [])
                                    .__value();
                                __lexgen_Token::core::result::Result::Ok(__value)
                            },
                        )
                        .map_err(|__error| __lexgen_Token::ErrorKind::Action(
                            __lexgen_Token::message(__error),
                        ))?;
                    __lexgen_Token::core::result::Result::Ok(
                        __lexgen_Token::core::option::Option::Some(Token::Value(__value)),
                    )
                }
                _ => __lexgen_Token::core::unreachable!(),
            }
        }
        #[inline(always)]
        fn simple(
            __outcome: __lexgen_Token::core::primitive::u16,
            __text: impl __lexgen_Token::core::ops::FnOnce(
            ) -> &'s __lexgen_Token::core::primitive::str,
        ) -> Token<'s> {
            match __outcome {
                0 => Token::Key(__text()),
                _ => __lexgen_Token::core::unreachable!(),
            }
        }
        #[inline(always)]
        fn into_kind(__token: Token<'s>) -> TokenKind {
            (&__token).kind()
        }
        #[inline]
        fn kind_of(
            __token: &Token<'s>,
        ) -> __lexgen_Token::core::option::Option<TokenKind> {
            __lexgen_Token::core::option::Option::Some(__token.kind())
        }
        #[inline]
        fn skipped_kind(__index: __lexgen_Token::core::primitive::usize) -> TokenKind {
            match __index {
                _ => __lexgen_Token::core::unreachable!(),
            }
        }
        type Machine = __lexgen_Token::Compiled;
        type Source = __lexgen_Token::core::primitive::str;
        type Token = Token<'s>;
        type Kind = TokenKind;
        type State = ();
        type Lexer = TokenLexer<'s>;
        type ErrorKind = __lexgen_Token::ErrorKind<__lexgen_Token::Message>;
        const UNITS: __lexgen_Token::core::primitive::u16 = 0;
        const SIMPLE: __lexgen_Token::core::primitive::u16 = 1;
        const NOTES_READING: __lexgen_Token::core::primitive::bool = false;
        const LOOKS_BEHIND: __lexgen_Token::core::primitive::bool = false;
    }
    impl<'s> Token<'s> {
        /// A lexer for `text`.
        #[inline]
        pub fn lexer(text: &'s __lexgen_Token::core::primitive::str) -> TokenLexer<'s>
        where
            for<'__any> (): __lexgen_Token::core::default::Default,
        {
            TokenLexer {
                state: __lexgen_Token::core::default::Default::default(),
                __scan: __lexgen_Token::Scan::new(text),
            }
        }
        /// A lexer for `text`, whose actions start with `state`.
        #[inline]
        pub fn lexer_with(
            text: &'s __lexgen_Token::core::primitive::str,
            state: (),
        ) -> TokenLexer<'s> {
            TokenLexer {
                state,
                __scan: __lexgen_Token::Scan::new(text),
            }
        }
        /// The token without its payload.
        #[inline]
        pub fn kind(&self) -> TokenKind {
            match *self {
                Token::Section { .. } => TokenKind::Section,
                Token::Key { .. } => TokenKind::Key,
                Token::Value { .. } => TokenKind::Value,
            }
        }
    }
    impl __lexgen_Token::core::fmt::Display for TokenKind {
        fn fmt(
            &self,
            __out: &mut __lexgen_Token::core::fmt::Formatter<'_>,
        ) -> __lexgen_Token::core::fmt::Result {
            __out
                .pad(
                    __lexgen_Token::KIND_NAMES[*self
                        as __lexgen_Token::core::primitive::usize],
                )
        }
    }
    impl __lexgen_Token::core::fmt::Debug for TokenKind {
        fn fmt(
            &self,
            __out: &mut __lexgen_Token::core::fmt::Formatter<'_>,
        ) -> __lexgen_Token::core::fmt::Result {
            __lexgen_Token::core::fmt::Display::fmt(self, __out)
        }
    }
    impl __lexgen_Token::names::TokenLiteral for TokenKind {
        #[inline]
        fn literal(
            &self,
        ) -> __lexgen_Token::core::option::Option<
            &'static __lexgen_Token::core::primitive::str,
        > {
            __lexgen_Token::text_at(
                &["", "", ""],
                *self as __lexgen_Token::core::primitive::usize,
            )
        }
    }
    impl __lexgen_Token::names::TokenKindExt for TokenKind {
        const ALL: &'static [Self] = &[
            TokenKind::Section,
            TokenKind::Key,
            TokenKind::Value,
        ];
    }
    struct __Given<T, V>(__lexgen_Token::core::option::Option<V>, [T; 0]);
    impl<T> __Given<T, T> {
        #[inline(always)]
        fn __value(self) -> T {
            self.0.unwrap()
        }
    }
    trait __GivesBool<V> {
        #[deprecated(
            note = "unlike in logos, an action gives no `bool`; to fail, write `if !ok { return Err(\"why\"); }`, and to choose between a token and none, write a free action: `=> |lex| ok.then_some(Token::Name)`"
        )]
        fn __value(self) -> V;
    }
    impl<T> __GivesBool<__lexgen_Token::core::primitive::bool>
    for __Given<T, __lexgen_Token::core::primitive::bool> {
        fn __value(self) -> __lexgen_Token::core::primitive::bool {
            self.0.unwrap()
        }
    }
    trait __GivesOption<V> {
        #[deprecated(
            note = "unlike in logos, an action gives the payload itself, and no `Option` of it; to fail, end it in `.ok_or(\"why\")?`, or write `?` in place of `.ok()`"
        )]
        fn __value(self) -> V;
    }
    impl<T, V> __GivesOption<__lexgen_Token::core::option::Option<V>>
    for __Given<T, __lexgen_Token::core::option::Option<V>> {
        fn __value(self) -> __lexgen_Token::core::option::Option<V> {
            self.0.unwrap()
        }
    }
    trait __GivesResult<V> {
        #[deprecated(
            note = "unlike in logos, an action gives the payload itself, and no `Result` of it; to fail, end it in `?`"
        )]
        fn __value(self) -> V;
    }
    impl<T, V, E> __GivesResult<__lexgen_Token::core::result::Result<V, E>>
    for __Given<T, __lexgen_Token::core::result::Result<V, E>> {
        fn __value(self) -> __lexgen_Token::core::result::Result<V, E> {
            self.0.unwrap()
        }
    }
    trait __GivesOther<V> {
        fn __value(&mut self) -> V;
    }
    impl<T, V> __GivesOther<V> for __Given<T, V> {
        #[inline(always)]
        fn __value(&mut self) -> V {
            self.0.take().unwrap()
        }
    }
};

#[cfg_attr(any(), rustfmt::skip)]
#[allow(warnings, dead_code, edition_2024_expr_fragment_specifier, if_let_rescope)]
#[allow(non_snake_case, private_bounds, private_interfaces, single_use_lifetimes)]
#[allow(tail_expr_drop_order, unnameable_types, unreachable_pub, unused_extern_crates)]
#[allow(unused_imports, unused_lifetimes, unused_qualifications, unused_results)]
#[allow(variant_size_differences)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
mod __lexgen_Token {
    // The tables.
    mod tables {
        use super::engine::table::names::*;

        const VALUE: Tables<'static> = Tables {
            rules: Rules {
                is_text: true,
                is_logos: false,
                eof: &[None],
                mode_names: "Initial\0",
                specials: &[Special { effect: Effect::None, context: Context::Split(1), ..Special::plain(Code(0)) }],
                sees_characters: false,
                longest_unless: 0,
                switches: &[],
                fallback: None,
                first_reading_ahead: 3,
                acyclic_len: 14,
            },
            dfa: Dfa {
                columns: &COLUMNS.0,
                cells: CELLS.items::<2>(),
                width: 17,
                own_stops: 3,
                first_retraction: 7,
                first_row: 7,
                first_plain: 127,
                loops: &LOOPS,
                packed: Packed {
                    offsets: OFFSETS.items::<4>(),
                    rows: &ROWS.0,
                },
                starts: &STARTS,
                behind: Kinds { count: 1, of_byte: &[], characters: &[] },
                ahead: Kinds { count: 1, of_byte: &[], characters: &[] },
                records: RECORDS.items::<11>(),
                candidates: &[],
                possible: "\0r\"[ \\t\\r\\n]+\" | r\"[;#][^\\r\\n]*\"\nSection\nKey\nValue\n\0Key\n\0Section\n\0",
            },
            pieces: Pieces {
                words: None,
                blanks: Some(ByteSet::of([(9, 10), (32, 32), (13, 13), (9, 10)])),
                modes: &[ModePieces { heads: 0, keywords: 0 }],
                heads: HEADS.items::<4>().as_chunks().0,
                keywords: Keywords {
                    keys: &[],
                    tails: &[],
                    codes: &[],
                    displacements: &[],
                    multiplier: 0x0,
                    folds_case: false,
                },
            },
        };

        // Optimized code needs the tables as a constant. Behind a static, a change to them compiles no function again.
        pub(super) const TABLES: &Tables<'static> = {
            static IN_MEMORY: Tables<'static> = VALUE;
            if core::cfg!(debug_assertions) { &IN_MEMORY } else { &VALUE }
        };

        pub(super) const CAPTURES: &[Captures<'static>] = &[];

        static HEADS: Aligned<1024> = Aligned(*b"\
            \0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\x01\0\x07\
            \0\x01\0\x07\0\0\0\xe3\0\0\0\xe3\0\x01\0\x07\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\
            \xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\
            \xe3\0\0\0\xe3\0\0\0\xe3\0\x01\0\x07\0\0\0\xe3\0\0\0\xe3\0\0\0\x1b\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0/\0\0\0/\0\0\0\xe3\0\0\0/\0\0\0/\0\0\0\
            /\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0\xe3\0\0\0\x1b\0\0\0\xe3\0\0\0C\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\
            \0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\
            \0\0\x93\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0/\0\0\0\xe3\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\
            \0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0\
            /\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0/\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\x03\
            \0\xcf\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\
            \0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0\0\0\xe3\0");
        static OFFSETS: Aligned<104> = Aligned(*b"\
            \0\0\0\0\x0c\0\0\0\x18\0\0\0$\0\0\00\0\0\0<\0\0\0H\0\0\0T\0\0\0\x0c\0\0\0\x18\0\0\0$\0\0\00\0\0\0<\0\
            \0\0H\0\0\0`\0\0\0l\0\0\0x\0\0\0\x84\0\0\0\x90\0\0\0\x9c\0\0\0\xa8\0\0\0\xb4\0\0\0\xbb\0\0\0\xd1\0\0\
            \0\xf1\0\0\0\xf8\0\0\0");
        static ROWS: Aligned<255> = Aligned(*b"\
            \x01\x0e\0\0\0\0\0\x80\xbf$\xff\xff\x01\x0e\0\0\0\0\0\xa0\xbf\xff\xff\xff\x01\x0e\0\0\0\0\0\x80\xbf\xfe\
            \xff\xff\x01\x0e\0\0\0\0\0\x80\x9f\xfd\xff\xff\x01\x0e\0\0\0\0\0\x90\xbf\xfe\xff\xff\x01\x0e\0\0\0\0\
            \0\x80\xbf\xfd\xff\xff\x01\x0e\0\0\0\0\0\x80\x8f\xfc\xff\xff\x01\x0e\0\0\0\0\0\x80\xbfE\xff\xff\x01\x06\
            \0\0\0\0\0\x80\xbff\xff\xff\x01\x06\0\0\0\0\0\xa0\xbf\xff\xff\xff\x01\x06\0\0\0\0\0\x80\xbf\xfe\xff\xff\
            \x01\x06\0\0\0\0\0\x80\x9f\xfd\xff\xff\x01\x06\0\0\0\0\0\x90\xbf\xfe\xff\xff\x01\x06\0\0\0\0\0\x80\xbf\
            \xfd\xff\xff\x01\x06\0\0\0\0\0\x80\x8f\xfc\xff\xff\0\x0e\0\0\x02\0\0\x03\x0e\0\0\0\0\0\x09\x09\0\0\0\
            \x20\x20\0\0\0==\x02\0\0\x05\0\0\0\0\0\0-.\0\0\009\0\0\0AZ\0\0\0__\0\0\0az\0\0\0\0\x10\0\0\0\0\0\0\x12\
            \0\0\0\0\0");
        static COLUMNS: Aligned<256> = Aligned(*b"\
            \0\0\0\0\0\0\0\0\0\x01\x02\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\x03\0\0\0\0\0\0\0\0\0\
            \x04\x04\0\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\0\x03\0\x05\0\0\0\x04\x04\x04\x04\x04\x04\x04\x04\
            \x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x06\0\x07\0\x04\0\x04\x04\x04\
            \x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\0\0\0\0\
            \0\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\
            \x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\
            \x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x08\x09\x09\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\
            \x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0a\x0b\x0c\x0c\x0c\
            \x0c\x0c\x0c\x0c\x0c\x0c\x0c\x0c\x0c\x0d\x0c\x0c\x0e\x0f\x0f\x0f\x10\x09\x09\x09\x09\x09\x09\x09\x09\
            \x09\x09\x09");
        static CELLS: Aligned<494> = Aligned(*b"\
            \0\0\x01\0\x02\0\x01\xf6\x03\xf6\0\x80\x02\xf6\x04\0\x07\0\x07\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\
            \x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\0\0\x01\0\x1b\0\x1b\0\x04\0\x1b\0\x1b\0\x1b\0\
            \x1b\0\x1b\0\x04\0\x04\0\xf7\0\xf8\0\xf9\0\xfa\0\xfb\0\xfc\0\xfd\0\x04\0\0\0\x02\0\x03\0W\0\x03\0\x03\
            \0/\0\xa7\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x01\0\x03\0C\0C\0\
            \x02\0C\0C\0C\0C\0C\0\x02\0\x02\0\xfe\0\xff\0\0\x01\x01\x01\x02\x01\x03\x01\x04\x01\x02\0\x02\0\x02\0\
            \x03\0W\0\x03\0\x03\0\x03\0\xa7\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\
            \0\x01\0\0\0k\0k\0\x03\0k\0k\0k\0k\0\xbb\0\x03\0\x03\0\x05\x01\x06\x01\x07\x01\x08\x01\x09\x01\x0a\x01\
            \x0b\x01\x03\0\x03\0\x04\0\x03\0\x07\0\x07\0\x1b\0/\0C\0\x93\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\
            \0\x03\0\x03\0\x03\0\x03\0\x04\0\0\0k\0k\0\x03\0k\0k\0k\0k\0\x03\0\x03\0\x03\0\x05\x01\x06\x01\x07\x01\
            \x08\x01\x09\x01\x0a\x01\x0b\x01\x03\0\x03\0\0\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\
            \0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\0\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\
            \0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x06\0\0\0\x03\0\x03\0\x03\
            \0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\0\0\0\0\
            \x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\0\x06\
            \0\x06\0\0\0\0\0");
        static LOOPS: [Loop; 5] = [
            Loop { bytes: ByteSet::of([(32, 32), (9, 9), (32, 32), (32, 32)]), detour: 0 },
            Loop { bytes: ByteSet::of([(9, 10), (32, 32), (13, 13), (9, 10)]), detour: 0 },
            Loop { bytes: ByteSet::of([(14, 9), (11, 12), (14, 9), (14, 9)]), detour: 0 },
            Loop { bytes: ByteSet::of([(65, 90), (97, 122), (48, 57), (95, 95)]), detour: 0 },
            Loop { bytes: ByteSet::of([(14, 92), (94, 9), (11, 12), (14, 92)]), detour: 0 },
        ];
        static STARTS: [u32; 3] = [127, 268, 269];
        static RECORDS: Aligned<110> = Aligned(*b"\
            \x03\xf6\0\0\0\0\0\0\0\0\0\x02\xf6\0\0\0\0\04\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\x02\xf6\0\0\0\0\09\0\0\0\
            \x02\xf6\0\0\0\0\0\x01\0\0\0\0\x80\x01\0\0\0\0\0\0\0\0\x01\0\x01\0\0\0\0\0\0\0\0\x02\xf6\0\0\0\0\0\0\
            \0\0\0\x03\xf6\x01\0\0\0\0\0\0\0\0\x02\xf6\x01\0\0\0\0\0\0\0\0");
    }

    // The engine.
    pub(super) use ::lexgen_scan as engine;

    // What ties the tables to the engine.
    engine::__lexgen_version!("0.1.0+2");

    pub(super) use self::names::{TokenErrorKind as ErrorKind, TokenMessage as Message};
    pub(super) use self::engine::front::language::{ErrorOf, Language, Shows, run, text_at};
    pub(super) use self::engine::front::probe::best;
    pub(super) use self::engine::front::scan::Scan;
    pub(super) use self::engine::prelude::core;
    use self::engine::prelude::*;

    /// Stands for the rules in the engine's types. `B` names the lifetimes of a state that has one of its own.
    pub(super) struct Rules<B>(PhantomData<B>);

    #[derive(Clone, Copy)]
    pub(super) struct Compiled;

    pub(super) type AnyError = engine::front::error::AnyError<Compiled>;

    #[inline]
    pub(super) fn message(error: AnyError) -> Message {
        Message { 0: error.0 }
    }

    #[inline]
    pub(super) fn parse_error<E>(variant: &str, cause: &dyn Fn(&mut dyn fmt::Write) -> fmt::Result) -> ErrorKind<E> {
        ErrorKind::Parse(Message { 0: engine::front::error::parse_message::<Compiled>(variant, cause) })
    }

    impl engine::machine::ConstantTables for Compiled {
        const TABLES: &'static engine::table::Tables<'static> = tables::TABLES;
    }

    impl engine::front::constant::Constant for Compiled {
        const MACHINE: Self = Compiled;
        const CAPTURES: &'static [engine::table::captures::Captures<'static>] = tables::CAPTURES;
    }

    engine::__lexgen_heap!(engine, pub(super) Std);

    impl engine::host::Host for Compiled {
        type Storage = Std;
        type Kernel = engine::vector::Safe;
        const IS_OPTIMIZED: bool = !self::core::cfg!(debug_assertions);
    }

    impl engine::driver::scanner::Driven for Compiled {
        type Ahead = ();
        type Frames = [engine::driver::scanner::PackedFrame; 0];
        type Matched = [engine::driver::matched::Matched; 0];
        const HAS_CONTEXTS: bool = true;
    }

    pub(super) mod names {
        use super::engine;
        use super::scope::*;

        engine::__lexgen_errors!(types pub, TokenErrorKind TokenMessage TokenErrorExt);
        engine::__lexgen_lexer!(types pub, [] TokenPosition TokenUnit TokenSimd TokenPiece TokenCheckpoint
            TokenSpanned TokenTriples TokenLossless TokenLiteral TokenKindExt TokenLexerExt TokenErrorKind,
            reports [fmt::Display]);
        engine::__lexgen_trace!(absent pub, TokenUntraced);
        pub use self::TokenLiteral as _;
        pub use self::TokenKindExt as _;
        pub use self::TokenLexerExt as _;
        pub use self::TokenErrorExt as _;
    }

    pub(super) mod scope {
        pub(in super::super) use super::engine::front::bindings::*;
        pub(in super::super) use super::engine::prelude::*;
        pub(in super::super) use super::{Compiled, engine};

        pub(in super::super) type __Rules<'s> = super::Rules<()>;
        pub(in super::super) type __AnyRules = super::Rules<()>;
    }

    pub(super) static KIND_NAMES: &[&str] = &["Section", "Key", "Value"];
}

// The methods of the types above.
#[cfg_attr(any(), rustfmt::skip)]
#[allow(
    warnings,
    dead_code,
    edition_2024_expr_fragment_specifier,
    if_let_rescope,
    non_snake_case,
    private_bounds,
    private_interfaces,
    single_use_lifetimes,
    tail_expr_drop_order,
    unnameable_types,
    unreachable_pub,
    unused_extern_crates,
    unused_imports,
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    variant_size_differences
)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
const _: () = {
    type __Token<'s> = Token<'s>;
    type __ShownToken<'s> = __Token<'s>;
    type __Kind = TokenKind;
    type __ShownKind = __Kind;
    type __Mode = TokenMode;
    type __Lexer<'s> = TokenLexer<'s>;
    type __State<'s> = ();
    type __Error = TokenError;
    type __ActionError = __lexgen_Token::Message;
    type __Source = __lexgen_Token::core::primitive::str;
    type __Batch = ();
    const __MODES: &[TokenMode] = &[TokenMode::Initial];
    const _: () = {
        use self::__lexgen_Token::{names::*, scope::*};
        #[inline]
        fn __action_error(__error: impl fmt::Display) -> __ActionError {
            __lexgen_Token::message(From::from(__error))
        }
        __lexgen_Token::engine::__lexgen_facade!(impls[] TokenErrorKind);
        __lexgen_Token::engine::__lexgen_errors!(
            impls TokenErrorKind TokenMessage TokenErrorExt
        );
        __lexgen_Token::engine::__lexgen_lexer!(
            impls[] TokenPosition TokenUnit TokenSimd TokenPiece TokenCheckpoint
            TokenSpanned TokenTriples TokenLossless TokenLiteral TokenKindExt
            TokenLexerExt TokenErrorKind, reports[fmt::Display]
        );
        __lexgen_Token::engine::__lexgen_lexer!(
            adapter[] TokenSpanned "Spanned" TokenPosition, [0], | _, __lexer | __lexer
        );
        __lexgen_Token::engine::__lexgen_lexer!(
            adapter[] TokenTriples "Triples" TokenPosition, [0], | _, __lexer | __lexer
        );
        __lexgen_Token::engine::__lexgen_lexer!(
            adapter[] TokenLossless "Lossless" TokenPosition, [0.lexer], | __this,
            __lexer | __this.0.copy(__lexer)
        );
        __lexgen_Token::engine::__lexgen_trace!(absent_from[] TokenUntraced);
    };
};
