//! The tokens of a text that is being edited.

/// Declares the list and its iterator, or gives them their methods. With `change`, it declares what an edit gives.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_list {
    (change $vis:vis, $Change:ident) => {
        /// The pieces that an edit changed. Those before them are as they were, and those after them have only moved.
        /// Both ranges start at the same index.
        #[derive(Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis struct $Change {
            /// The indexes, in the old list, of the pieces that are gone.
            pub removed: Range<usize>,
            /// The indexes, in the new list, of the pieces that stand in their place.
            pub inserted: Range<usize>,
        }

        impl fmt::Debug for $Change {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Change").field("removed", &self.removed).field("inserted", &self.inserted).finish()
            }
        }
    };

    (types $vis:vis, [$($a:lifetime)?] $List:ident $ListIter:ident $ListExt:ident $Change:ident $Piece:ident) => {
        /// The pieces that `lossless` gives for a text, kept up to date as it is edited. It does not hold the text.
        ///
        /// It keeps copies of your state. If the state owns memory and keeps taking new values, as a set of all names
        /// does, the copies are kept far apart, and an edit scans much more of the text.
        $vis struct $List<$($a)?>(pub(in super::super) engine::edit::typed::List<__Rules<'static $(, $a)?>, Std>);

        /// An iterator over the pieces of a list and their spans.
        $vis struct $ListIter<'l $(, $a: 'l)?>(pub(in super::super) engine::edit::typed::Iter<'l, __Rules<'static $(, $a)?>, Std>);

        /// Further methods of the list. `text` is its text as it is now, and is an `S`. `L` is the lexer, and `E` its error.
        $vis trait $ListExt<'s, S: ?Sized, L, E> {
            /// The errors of the text in order, reported ones too. Only the parts that hold some are scanned again.
            ///
            /// # Panics
            ///
            /// If `text` does not have the list's length.
            fn errors(&self, text: &'s S) -> std::vec::IntoIter<E>;

            /// A lexer that stands before the piece `index`, with its modes and its state.
            ///
            /// # Panics
            ///
            /// If `text` does not have the list's length, or `index` is more than the number of pieces.
            fn lexer_at(&self, text: &'s S, index: usize) -> L;
        }
    };

    (impls [$($a:lifetime)?] $List:ident $ListIter:ident $ListExt:ident $Change:ident $Piece:ident) => {
        impl<$($a)?> $List<$($a)?>
        where
            for<'any> __State<'static $(, $a)?>: Clone + PartialEq,
            for<'any> __Kind: Copy + PartialEq,
        {
            /// The list for `text`.
            #[inline]
            pub fn new(text: &__Source) -> Self
            where
                for<'any> __State<'static $(, $a)?>: Default,
            {
                Self::with_state(text, Default::default())
            }

            /// The list for `text`, whose actions start with `state`.
            #[inline]
            pub fn with_state(text: &__Source, state: __State<'static $(, $a)?>) -> Self {
                Self(engine::edit::list::PieceList::new(Self::__scan(text, state), text.len()))
            }

            /// Follows an edit that put `len` bytes in place of the bytes `old`, and so made `text`.
            ///
            /// # Panics
            ///
            /// If the edit is out of bounds, starts or ends inside a character, or does not account for the length of
            /// `text`. The list then stays as it was, and so it does if an action panics.
            #[inline]
            #[track_caller]
            pub fn edit(&mut self, text: &__Source, old: Range<usize>, len: usize) -> $Change {
                let change = self.0.edit(text.as_ref(), old, len, Self::__scan(text, self.0.first_state()));
                $Change { removed: change.removed, inserted: change.inserted }
            }

            #[inline]
            fn __scan<'s>(
                text: &'s __Source,
                state: __State<'s $(, $a)?>,
            ) -> engine::front::lossless::Lossless<'s, __Rules<'s $(, $a)?>> {
                engine::front::lossless::Lossless::new(__Lexer { state, __scan: engine::front::scan::Scan::new(text) })
            }
        }

        impl<'s $(, $a)?> $ListExt<'s, __Source, __Lexer<'s $(, $a)?>, __Error> for $List<$($a)?>
        where
            for<'any> __State<'static $(, $a)?>: Clone + PartialEq,
            for<'any> __Kind: Copy + PartialEq,
        {
            #[inline]
            #[track_caller]
            fn errors(&self, text: &'s __Source) -> std::vec::IntoIter<__Error> {
                let mut errors = std::vec::Vec::new();
                self.0.errors(Self::__scan(text, self.0.first_state()), text.len(), |error| errors.push(error));
                errors.into_iter()
            }

            #[inline]
            #[track_caller]
            fn lexer_at(&self, text: &'s __Source, index: usize) -> __Lexer<'s $(, $a)?> {
                self.0.scan_at(Self::__scan(text, self.0.first_state()), text.len(), index).into_lexer()
            }
        }

        impl<$($a)?> $List<$($a)?>
        where
            for<'any> __Kind: Copy,
        {
            /// How many pieces there are.
            #[inline]
            pub fn len(&self) -> usize {
                self.0.len()
            }

            /// Whether there are none.
            #[inline]
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The piece at `index`, and its span.
            #[inline]
            pub fn get(&self, index: usize) -> Option<($Piece<__Kind>, Range<usize>)> {
                self.0.iter().nth(index).map($Piece::__of)
            }

            /// The pieces and their spans. `skip` takes no longer for a far one.
            #[inline]
            pub fn iter(&self) -> $ListIter<'_ $(, $a)?> {
                $ListIter(self.0.iter())
            }

            /// The index of the piece that holds the byte `offset`, or `None` from the end of the text on.
            #[inline]
            pub fn index_at(&self, offset: usize) -> Option<usize> {
                self.0.index_at(offset)
            }
        }

        impl<'l $(, $a)?> IntoIterator for &'l $List<$($a)?>
        where
            for<'any> __Kind: Copy,
        {
            type Item = ($Piece<__ShownKind>, Range<usize>);
            type IntoIter = $ListIter<'l $(, $a)?>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        impl<$($a)?> Iterator for $ListIter<'_ $(, $a)?>
        where
            for<'any> __Kind: Copy,
        {
            type Item = ($Piece<__ShownKind>, Range<usize>);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next().map($Piece::__of)
            }

            #[inline]
            fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
                self.0.nth(skipped).map($Piece::__of)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($a)?> DoubleEndedIterator for $ListIter<'_ $(, $a)?>
        where
            for<'any> __Kind: Copy,
        {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next_back().map($Piece::__of)
            }
        }

        impl<$($a)?> ExactSizeIterator for $ListIter<'_ $(, $a)?> where for<'any> __Kind: Copy {}

        impl<$($a)?> Clone for $ListIter<'_ $(, $a)?> {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<$($a)?> Clone for $List<$($a)?>
        where
            for<'any> __Kind: Copy,
        {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<$($a)?> fmt::Debug for $List<$($a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("List").field("len", &self.0.len()).finish_non_exhaustive()
            }
        }

        impl<$($a)?> fmt::Debug for $ListIter<'_ $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Iter").field("len", &self.0.remaining()).finish_non_exhaustive()
            }
        }
    };
}
