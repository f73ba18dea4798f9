//! Many tokens at once, as slices.

/// Declares the batch, or gives it and the lexer their methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_batch {
    (types $vis:vis, $Batch:ident) => {
        /// The kinds and spans of some tokens in a row, and the error that came after them, if one did.
        $vis struct $Batch<K, E> {
            pub(in super::super) kinds: std::vec::Vec<K>,
            pub(in super::super) starts: std::vec::Vec<usize>,
            pub(in super::super) ends: std::vec::Vec<usize>,
            pub(in super::super) error: Option<<__AnyRules as engine::front::language::Items<'static>>::Error>,
            pub(in super::super) action_error: PhantomData<E>,
        }
    };

    (impls [$($a:lifetime)?] $Batch:ident) => {
        impl<K, E> $Batch<K, E> {
            /// The kind of each token.
            pub fn kinds(&self) -> &[K] {
                &self.kinds
            }

            /// Where each token starts.
            pub fn starts(&self) -> &[usize] {
                &self.starts
            }

            /// Where each token ends.
            pub fn ends(&self) -> &[usize] {
                &self.ends
            }

            /// The error that ended the batch.
            pub fn error(&self) -> Option<&__Error> {
                self.error.as_ref()
            }
        }

        impl<K: fmt::Debug, E> fmt::Debug for $Batch<K, E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut batch = f.debug_struct("Batch");
                batch.field("kinds", &self.kinds).field("starts", &self.starts).field("ends", &self.ends);
                batch.field("error", &self.error).finish()
            }
        }

        impl<'s $(, $a)?> __Lexer<'s $(, $a)?> {
            /// The next tokens, up to an error, or `None` at the end. Actions run, and payloads are dropped.
            #[inline]
            pub fn next_batch(&mut self) -> Option<&$Batch<__Kind, __ActionError>> {
                let (mut kinds, mut starts, mut ends) = match self.__scan.batch().take() {
                    Some(batch) => (batch.kinds, batch.starts, batch.ends),
                    None => Default::default(),
                };
                kinds.clear();
                // The two lists of offsets are filled in place, which spares each token two checks of room.
                starts.resize(engine::front::scan::BATCH, 0);
                ends.resize(engine::front::scan::BATCH, 0);
                let error = engine::front::scan::Scan::<__Rules<'s $(, $a)?>>::fill_batch(self, &mut starts, &mut ends, |kind| kinds.push(kind));
                starts.truncate(kinds.len());
                ends.truncate(kinds.len());
                let batch = &*self.__scan.batch().insert($Batch { kinds, starts, ends, error, action_error: PhantomData });
                (!batch.kinds.is_empty() || batch.error.is_some()).then_some(batch)
            }
        }
    };
}
