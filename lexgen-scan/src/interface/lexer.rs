//! The lexer of a scanner, its adapters, and the small types that their methods take and give.
//!
//! A debug build does not inline the larger methods. Each would add all its variables to the frame of its caller,
//! which may be a parser that recurses.

/// Declares those types, or gives them and `TokenLexer` their methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_lexer {
    (
        types $vis:vis, [$($a:lifetime)?] $Position:ident $Unit:ident $Simd:ident $Piece:ident $Checkpoint:ident
        $Spanned:ident $Triples:ident $Lossless:ident $Literal:ident $KindExt:ident $LexerExt:ident
        $ErrorKind:ident, reports [$($Reported:tt)*]
    ) => {
        /// A place in the input. `\n`, `\r` and `\r\n` each end a line.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $Position {
            /// The line, from 1.
            pub line: usize,
            /// The column, from 1, in characters, or in bytes if the input is bytes, unless a unit was asked for.
            pub column: usize,
        }

        impl fmt::Debug for $Position {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&engine::driver::position::Position { line: self.line, column: self.column }, f)
            }
        }

        impl fmt::Display for $Position {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&engine::driver::position::Position { line: self.line, column: self.column }, f)
            }
        }

        /// What a column counts.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $vis enum $Unit {
            /// Characters, or bytes if the input is bytes.
            Char,
            /// Units of UTF-16, as the Language Server Protocol does by default.
            Utf16,
            /// Bytes.
            Utf8,
        }

        /// A level of vector instructions. The scanner takes the highest that the processor has, and the tokens are
        /// the same at each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        $vis enum $Simd {
            /// No vector instructions.
            Portable,
            /// AVX2 on x86-64, and NEON on aarch64.
            Avx2,
            /// AVX-512 with BW, VBMI and VBMI2, and GFNI, on x86-64.
            Avx512,
        }

        /// What a part of the text is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $vis enum $Piece<K> {
            /// A token of this kind, or text that was skipped as this kind.
            Token(K),
            /// A match that gave no token.
            Skipped,
            /// An error.
            Error,
        }

        impl<K> $Piece<K> {
            #[inline(always)]
            pub(in super::super) fn __of((piece, span): (engine::driver::piece::Piece<K>, Range<usize>)) -> (Self, Range<usize>) {
                match piece {
                    engine::driver::piece::Piece::Token(kind) => (Self::Token(kind), span),
                    engine::driver::piece::Piece::Skipped => (Self::Skipped, span),
                    engine::driver::piece::Piece::Error => (Self::Error, span),
                }
            }
        }

        /// A place in the text to come back to, with the modes and your state as they were there.
        $vis struct $Checkpoint<'s $(, $a)?>(pub(in super::super) engine::front::checkpoint::Checkpoint<'s, __Rules<'s $(, $a)?>>);

        /// An iterator over items and their spans. It derefs to the lexer.
        $vis struct $Spanned<'s $(, $a)?>(pub(in super::super) <__Rules<'s $(, $a)?> as engine::front::language::Language<'s>>::Lexer);

        /// An iterator over `Ok((start, token, end))` and errors, as lalrpop takes. It derefs to the lexer.
        $vis struct $Triples<'s $(, $a)?>(pub(in super::super) <__Rules<'s $(, $a)?> as engine::front::language::Language<'s>>::Lexer);

        /// An iterator over pieces whose spans cover the text, each byte once. It derefs to the lexer.
        $vis struct $Lossless<'s $(, $a)?>(pub(in super::super) engine::front::lossless::Lossless<'s, __Rules<'s $(, $a)?>>);

        /// Gives `literal` to the kinds of tokens.
        $vis trait $Literal {
            /// The text of each token of this kind, if that is always one literal.
            fn literal(&self) -> Option<&'static str>;
        }

        /// Further items of the kinds of tokens.
        $vis trait $KindExt: Sized + 'static {
            /// Every kind, in order.
            const ALL: &'static [Self];
        }

        /// Further methods of the lexer, whose tokens have the kinds `K` and whose text is an `S`. Actions fail with `E`.
        $vis trait $LexerExt<'s, K, S: ?Sized, E> {
            /// In an action: gives an error with the span `range`, and still gives the token. The errors come before
            /// the token, in the order of the calls. `error` converts as with `?`.
            ///
            /// # Panics
            ///
            /// If `range` is no part of the text, or starts or ends inside a character.
            fn report(&mut self, range: Range<usize>, error: impl $($Reported)*);

            /// The span of the current token's last match, without what `more` gathered before it.
            fn matched(&self) -> Range<usize>;

            /// The kind of the token before this one. Errors and skipped text do not count.
            fn previous(&self) -> Option<K>
            where
                K: Copy;

            /// The text between the token before this one, or the start of the text, and this one.
            fn skipped(&self) -> &'s S;

            /// The line and column where the current token starts, for a lexer behind a shared reference.
            fn position(&self) -> $Position;
        }
    };

    (
        impls [$($a:lifetime)?] $Position:ident $Unit:ident $Simd:ident $Piece:ident $Checkpoint:ident
        $Spanned:ident $Triples:ident $Lossless:ident $Literal:ident $KindExt:ident $LexerExt:ident
        $ErrorKind:ident, reports [$($Reported:tt)*]
    ) => {
        impl<'s $(, $a)?> __Lexer<'s $(, $a)?> {
            /// The bytes of the input that the current token covers.
            #[inline(always)]
            pub fn span(&self) -> Range<usize> {
                self.__scan.span()
            }

            /// The text of the current token.
            #[inline(always)]
            pub fn slice(&self) -> &'s __Source {
                self.__scan.slice()
            }

            /// The text of the named group `name` in the current token. `None` if its rule has no such group, or the
            /// group took no part in the match.
            #[inline]
            pub fn group(&self, name: &str) -> Option<&'s __Source> {
                self.__scan.group(name)
            }

            /// The text after the current token.
            #[inline]
            pub fn remainder(&self) -> &'s __Source {
                self.__scan.remainder()
            }

            /// The whole text. In a stream, the part of it that is at hand.
            #[inline]
            pub fn source(&self) -> &'s __Source {
                self.__scan.source()
            }

            /// The line and column where the current token starts.
            // With `&self`, a call on the `&mut` that an action has would find `Iterator::position` first.
            #[inline]
            pub fn position(&mut self) -> $Position {
                self.position_in($Unit::Char)
            }

            /// The line of the current token's start, and its column in `unit`.
            #[inline]
            pub fn position_in(&self, unit: $Unit) -> $Position {
                let position = self.__scan.position_in(match unit {
                    $Unit::Char => engine::driver::position::Unit::Char,
                    $Unit::Utf16 => engine::driver::position::Unit::Utf16,
                    $Unit::Utf8 => engine::driver::position::Unit::Utf8,
                });
                $Position { line: position.line, column: position.column }
            }

            /// Adds the next `len` bytes to the current token.
            ///
            /// # Panics
            ///
            /// If the token would then end past the text, or inside a character.
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            pub fn bump(&mut self, len: usize) {
                self.__scan.bump(len);
            }

            /// Keeps the first `len` bytes of the current token. The rest is scanned again.
            ///
            /// # Panics
            ///
            /// If `len` is more than the token has, or ends inside a character, or if the same text has been given
            /// back so often that the scanner is clearly in a loop.
            #[inline]
            #[track_caller]
            pub fn truncate(&mut self, len: usize) {
                self.__scan.truncate(len);
            }

            /// Queues `token` to come after the current one, with the same span.
            #[inline]
            pub fn emit(&mut self, token: __Token<'s>) {
                self.__scan.emit(token);
            }

            /// Enters `mode`, and remembers the current one. Past the limit of the mode depth, the next item is an error.
            #[inline]
            pub fn push(&mut self, mode: __Mode) {
                self.__scan.change_mode(engine::table::rules::Effect::Push(mode as u8));
            }

            /// Returns to the mode before the latest push. If there is none, the next item is an error.
            #[inline]
            pub fn pop(&mut self) {
                self.__scan.change_mode(engine::table::rules::Effect::Pop);
            }

            /// Replaces the current mode.
            #[inline]
            pub fn switch(&mut self, mode: __Mode) {
                self.__scan.change_mode(engine::table::rules::Effect::Switch(mode as u8));
            }

            /// The mode that the next token is matched in.
            #[inline]
            pub fn mode(&self) -> __Mode {
                __MODES[usize::from(self.__scan.mode())]
            }

            /// Uses no vector instructions above `simd`.
            #[inline]
            pub fn limit_simd(&mut self, simd: $Simd) {
                self.__scan.limit_simd(match simd {
                    $Simd::Portable => engine::vector::Simd::Portable,
                    $Simd::Avx2 => engine::vector::Simd::Avx2,
                    $Simd::Avx512 => engine::vector::Simd::Avx512,
                });
            }

            /// The item that `next` will give. The current token stays the current token.
            ///
            /// Its action runs now, and not again. But `bump`, `truncate`, `emit`, `report` or a change of mode drops
            /// the item, so that the text is scanned anew.
            #[inline]
            pub fn peek(&mut self) -> Option<&Result<__Token<'s>, __Error>> {
                engine::front::scan::Scan::<__Rules<'s $(, $a)?>>::peek(self)
            }

            /// The place after the current token.
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn checkpoint(&self) -> $Checkpoint<'s $(, $a)?>
            where
                for<'any> __State<'s $(, $a)?>: Clone,
            {
                self.__scan.checkpoint(Clone::clone(&self.state), $Checkpoint)
            }

            /// Goes back, or forward, to `checkpoint`.
            ///
            /// # Panics
            ///
            /// If the checkpoint is of another text.
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            pub fn rewind(&mut self, mut checkpoint: $Checkpoint<'s $(, $a)?>) {
                self.__scan.rewind(&mut checkpoint.0);
                self.state = checkpoint.0.state;
            }

            /// Pairs each item with its span.
            #[inline]
            pub fn spanned(self) -> $Spanned<'s $(, $a)?> {
                $Spanned(self)
            }

            /// Gives each token as `(start, token, end)`.
            #[inline]
            pub fn triples(self) -> $Triples<'s $(, $a)?> {
                $Triples(self)
            }

            /// Gives the kind and span of every byte: tokens, skipped text and errors. An emitted token, and an error
            /// about text that has been given, have an empty span. A reported error is no piece.
            #[inline]
            pub fn lossless(self) -> $Lossless<'s $(, $a)?> {
                $Lossless(engine::front::lossless::Lossless::new(self))
            }
        }

        impl<'s $(, $a)?> $LexerExt<'s, __Kind, __Source, __ActionError> for __Lexer<'s $(, $a)?> {
            #[inline]
            #[track_caller]
            fn report(&mut self, range: Range<usize>, error: impl $($Reported)*) {
                self.__scan.report(range, $ErrorKind::Action(__action_error(error)));
            }

            #[inline]
            fn matched(&self) -> Range<usize> {
                self.__scan.matched()
            }

            #[inline]
            fn previous(&self) -> Option<__Kind> {
                self.__scan.previous()
            }

            #[inline]
            fn skipped(&self) -> &'s __Source {
                self.__scan.skipped()
            }

            #[inline]
            fn position(&self) -> $Position {
                self.position_in($Unit::Char)
            }
        }

        impl<'s $(, $a)?> Iterator for __Lexer<'s $(, $a)?> {
            type Item = Result<__ShownToken<'s>, __Error>;

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                engine::front::scan::Scan::<__Rules<'s $(, $a)?>>::next_item_by_pointer(self)
            }
        }

        impl<'s $(, $a)?> Iterator for $Spanned<'s $(, $a)?> {
            type Item = (Result<__ShownToken<'s>, __Error>, Range<usize>);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some((Iterator::next(&mut self.0)?, self.0.span()))
            }
        }

        impl<'s $(, $a)?> Iterator for $Triples<'s $(, $a)?> {
            type Item = Result<(usize, __ShownToken<'s>, usize), __Error>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some(Iterator::next(&mut self.0)?.map(|token| (self.0.span().start, token, self.0.span().end)))
            }
        }

        impl<'s $(, $a)?> Iterator for $Lossless<'s $(, $a)?> {
            type Item = ($Piece<__ShownKind>, Range<usize>);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next(drop).map($Piece::__of)
            }
        }

        impl<'s $(, $a)?> Clone for __Lexer<'s $(, $a)?>
        where
            for<'any> __State<'s $(, $a)?>: Clone,
        {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn clone(&self) -> Self {
                self.__scan.copy(Clone::clone(&self.state))
            }
        }

        impl<'s $(, $a)?> fmt::Debug for __Lexer<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.__scan.debug("Lexer", f)
            }
        }

        impl<'s $(, $a)?> Clone for $Checkpoint<'s $(, $a)?>
        where
            for<'any> __State<'s $(, $a)?>: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s $(, $a)?> fmt::Debug for $Checkpoint<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.debug(f)
            }
        }
    };

    // An adapter whose lexer is `self.$field`, and which `$copy` makes again from `$this` and a clone `$lexer`.
    (adapter [$($a:lifetime)?] $Adapter:ident $name:literal $Position:ident, [$($field:tt)*], |$this:pat_param, $lexer:ident| $copy:expr) => {
        impl<'s $(, $a)?> $Adapter<'s $(, $a)?> {
            /// The line and column where the current token starts.
            // Through `Deref` alone, `Iterator::position` would be found first.
            #[inline]
            pub fn position(&mut self) -> $Position {
                self.$($field)*.position()
            }
        }

        impl<'s $(, $a)?> Deref for $Adapter<'s $(, $a)?> {
            type Target = __Lexer<'s $(, $a)?>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.$($field)*
            }
        }

        impl<'s $(, $a)?> DerefMut for $Adapter<'s $(, $a)?> {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.$($field)*
            }
        }

        impl<'s $(, $a)?> Clone for $Adapter<'s $(, $a)?>
        where
            for<'any> __State<'s $(, $a)?>: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                let ($this, $lexer) = (self, Clone::clone(&self.$($field)*));
                Self($copy)
            }
        }

        impl<'s $(, $a)?> fmt::Debug for $Adapter<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple($name).field(&self.$($field)*).finish()
            }
        }
    };
}
