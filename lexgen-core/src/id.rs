//! Typed indexes.

macro_rules! id {
    ($(#[$doc:meta])* $vis:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(pub(crate) u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits keep every id within 32 bits"))
            }

            /// The number of this id, counted from 0.
            $vis fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A rule, by its place in the rule set. Of two rules that match the same text, the lower wins.
    pub RuleId
}

id! {
    /// A mode, by its first mention. `Initial` is 0.
    pub(crate) ModeId
}
