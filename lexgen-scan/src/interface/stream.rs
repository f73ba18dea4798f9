//! Input that comes a chunk at a time, pushed by the caller or pulled from a reader.

/// Declares the types of a stream, or gives them their methods. With `owned`, for tokens that borrow nothing, it makes
/// the reader an iterator.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_stream {
    (types $vis:vis, [$($a:lifetime)?] $Stream:ident $Chunk:ident $Reader:ident $StreamError:ident $Position:ident) => {
        /// A scanner that is fed its input in chunks.
        $vis struct $Stream<$($a)?>(pub(in super::super) engine::stream::typed::Stream<__Rules<'static $(, $a)?>, Std>);

        /// An iterator over the tokens of a stream that are certain so far. It derefs to the lexer.
        $vis struct $Chunk<'s $(, $a)?>(
            pub(in super::super) engine::stream::typed::Chunk<'s, __Rules<'s $(, $a)?>, __Rules<'static $(, $a)?>>,
        );

        /// A scanner that reads its input. If tokens borrow nothing, it is also an iterator over items and their spans,
        /// which takes a chunk at a time: use that or `read_chunk`, not both.
        $vis struct $Reader<$($a,)? R> {
            pub(in super::super) stream: $Stream<$($a)?>,
            pub(in super::super) pump: engine::stream::pump::Pump<Io<R>, Std>,
            pub(in super::super) ready:
                std::collections::VecDeque<(engine::front::language::Item<'static, __Rules<'static $(, $a)?>>, Range<usize>)>,
        }
    };

    (impls [$($a:lifetime)?] $Stream:ident $Chunk:ident $Reader:ident $StreamError:ident $Position:ident) => {
        impl<$($a)?> $Stream<$($a)?> {
            /// Sets how long a token may be, with what must be read past it. The default is 256 MiB.
            #[inline]
            #[must_use]
            pub fn with_limit(mut self, bytes: usize) -> Self {
                engine::stream::pump::Fed::buffer(&mut self.0).limit = bytes;
                self
            }

            /// Sets how much `remainder()` holds at least, short of the end of the input, in an action that may read it.
            /// The token of such an action waits for that much. The default is 1 MiB.
            #[inline]
            #[must_use]
            pub fn with_look_ahead(mut self, bytes: usize) -> Self {
                self.0.set_look_ahead(bytes);
                self
            }

            /// Adds to the input. The chunk may end anywhere, inside a character too.
            ///
            /// # Errors
            ///
            /// If text is not UTF-8, or the token at hand has passed the limit. The stream then takes no more.
            ///
            /// # Panics
            ///
            /// After `finish`.
            pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), $StreamError> {
                engine::stream::pump::Fed::feed(&mut self.0, chunk.as_ref()).map_err($StreamError::__refused)
            }

            /// Ends the input, which settles the last tokens.
            ///
            /// # Errors
            ///
            /// If text ends inside a character, or `feed` has failed.
            #[inline]
            pub fn finish(&mut self) -> Result<(), $StreamError> {
                engine::stream::pump::Fed::buffer(&mut self.0).finish().map_err($StreamError::__refused)
            }

            /// Whether the stream needs more input, or `finish`, once `tokens` gives no more. After an error that ends
            /// the input, it does not.
            #[inline]
            pub fn needs_input(&self) -> bool {
                self.0.needs_input()
            }

            /// The line and column that the valid input has come to: that of an error in its encoding.
            #[inline]
            pub fn end_position(&self) -> $Position {
                let position = self.0.end_position();
                $Position { line: position.line, column: position.column }
            }

            /// Your state, as the actions have left it.
            #[inline]
            pub fn state(&self) -> &__State<'static $(, $a)?> {
                self.0.state()
            }

            /// The tokens that are certain, whatever input may follow.
            #[inline]
            pub fn tokens(&mut self) -> $Chunk<'_ $(, $a)?> {
                $Chunk(self.0.tokens())
            }

            /// Takes the rest of the input from `reader`, which needs no buffer of its own.
            pub fn read_from<R: std::io::Read>(self, reader: R) -> $Reader<$($a,)? R> {
                $Reader { stream: self, pump: engine::stream::pump::Pump::new(Io(reader)), ready: Default::default() }
            }
        }

        impl<'s $(, $a)?> $Chunk<'s $(, $a)?> {
            /// The line and column where the current token starts.
            // Through `Deref` alone, `Iterator::position` would be found first.
            #[inline]
            pub fn position(&mut self) -> $Position {
                self.0.lexer_mut().position()
            }

            /// Pairs each item with its span.
            #[inline]
            pub fn spanned(mut self) -> impl Iterator<Item = (Result<__Token<'s>, __Error>, Range<usize>)> + use<'s $(, $a)?> {
                core::iter::from_fn(move || Some((Iterator::next(&mut self)?, self.0.lexer().span())))
            }
        }

        impl<'s $(, $a)?> Iterator for $Chunk<'s $(, $a)?> {
            type Item = Result<__ShownToken<'s>, __Error>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next_item()
            }
        }

        impl<'s $(, $a)?> Deref for $Chunk<'s $(, $a)?> {
            type Target = __Lexer<'s $(, $a)?>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                self.0.lexer()
            }
        }

        impl<'s $(, $a)?> DerefMut for $Chunk<'s $(, $a)?> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                self.0.lexer_mut()
            }
        }

        impl<$($a,)? R: std::io::Read> $Reader<$($a,)? R> {
            /// Reads once, and gives the tokens that are then certain, or `None` after the end. After a chunk that was
            /// left midway, it gives the rest of that one and does not read.
            ///
            /// # Errors
            ///
            /// If the reader fails, text is not UTF-8, or a token passes the limit. That ends the input, unless the
            /// reader said `WouldBlock` or `TimedOut`.
            pub fn read_chunk(&mut self) -> Result<Option<$Chunk<'_ $(, $a)?>>, $StreamError> {
                Ok(self.__fill()?.then(move || self.stream.tokens()))
            }

            /// The stream that is being fed, for its `state` and `end_position`.
            pub fn stream(&self) -> &$Stream<$($a)?> {
                &self.stream
            }

            fn __fill(&mut self) -> Result<bool, $StreamError> {
                Ok(self.stream.0.is_midway() || self.pump.fill(&mut self.stream.0).map_err($StreamError::__failed)?)
            }
        }

        impl<$($a)?> fmt::Debug for $Stream<$($a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.debug(f)
            }
        }

        impl<'s $(, $a)?> fmt::Debug for $Chunk<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.lexer().__scan.debug("Chunk", f)
            }
        }

        impl<$($a,)? R> fmt::Debug for $Reader<$($a,)? R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Reader").field("stream", &self.stream).finish_non_exhaustive()
            }
        }
    };

    (owned [$($a:lifetime)?] $Stream:ident $Chunk:ident $Reader:ident $StreamError:ident $Position:ident) => {
        impl<$($a,)? R: std::io::Read> Iterator for $Reader<$($a,)? R> {
            type Item = Result<(Result<__ShownToken<'static>, __Error>, Range<usize>), $StreamError>;

            fn next(&mut self) -> Option<Self::Item> {
                while self.ready.is_empty() {
                    match self.__fill() {
                        Ok(true) => {}
                        Ok(false) => return None,
                        Err(error) => return Some(Err(error)),
                    }
                    // Each item is put in its place at once, so that none is lost if a later action panics.
                    let ready = &mut self.ready;
                    self.stream.tokens().spanned().for_each(|item| ready.push_back(item));
                }
                self.ready.pop_front().map(Ok)
            }
        }
    };
}
