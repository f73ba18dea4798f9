//! The trace of a scanner with `#![trace]`.

/// Declares the types of a trace, or gives them their methods. With `absent`, it makes `trace()` an error that names
/// the option.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_trace {
    (types $vis:vis, [$($a:lifetime)?] $Trace:ident $Step:ident) => {
        /// An iterator over every match, skipped and gathered ones too, with the real actions running.
        $vis struct $Trace<'s $(, $a)?>(pub(in super::super) <__Rules<'s $(, $a)?> as engine::front::language::Language<'s>>::Lexer);

        /// One match of a trace, or one place where there is none. It displays as one line with the rule's own text.
        $vis struct $Step<'s $(, $a)?>(pub(in super::super) engine::front::trace::Traced<'s, __Rules<'s $(, $a)?>>);
    };

    (impls [$($a:lifetime)?] $Trace:ident $Step:ident) => {
        impl<'s $(, $a)?> __Lexer<'s $(, $a)?> {
            /// Gives a step for every match after the current token.
            #[inline]
            pub fn trace(mut self) -> $Trace<'s $(, $a)?> {
                engine::front::trace::Traced::<__Rules<'s $(, $a)?>>::begin(&mut self);
                $Trace(self)
            }
        }

        impl<'s $(, $a)?> Iterator for $Trace<'s $(, $a)?> {
            type Item = $Step<'s $(, $a)?>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                engine::front::trace::Traced::next(&mut self.0, TRACED_RULES).map($Step)
            }
        }

        impl<'s $(, $a)?> $Step<'s $(, $a)?> {
            /// The number of the rule that matched, from 0 as the rules are written, or `None` where none did.
            #[inline]
            pub fn rule(&self) -> Option<usize> {
                self.0.rule.map(|rule| rule.number)
            }

            /// The mode that it matched in.
            #[inline]
            pub fn mode(&self) -> __Mode {
                __MODES[usize::from(self.0.mode)]
            }

            /// The span of the match after its action, without what `more` gathered before it.
            #[inline]
            pub fn span(&self) -> Range<usize> {
                self.0.span.clone()
            }

            /// The first error that the step led to.
            #[inline]
            pub fn error(&self) -> Option<&__Error> {
                self.0.error.as_ref()
            }
        }

        impl<'s $(, $a)?> fmt::Display for $Step<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.describe(f)
            }
        }

        impl<'s $(, $a)?> fmt::Debug for $Step<'s $(, $a)?> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.describe(f)
            }
        }
    };

    (absent $vis:vis, $Untraced:ident) => {
        #[doc(hidden)]
        $vis trait $Untraced {
            // A receiver of this type is tried last, so a user's own `trace` wins.
            // The bound makes a call an error, and the deprecation adds the words to it.
            #[deprecated(note = "`trace()` needs the option `#![trace]` among the rules of this lexer")]
            fn trace(&mut self) -> core::iter::Empty<()>
            where
                Self: engine::front::trace::HasTraceOption,
            {
                core::iter::empty()
            }
        }
    };

    (absent_from [$($a:lifetime)?] $Untraced:ident) => {
        #[doc(hidden)]
        impl<'s $(, $a)?> $Untraced for __Lexer<'s $(, $a)?> {}
    };
}
