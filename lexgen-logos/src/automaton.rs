//! The tables of an enum, and the surroundings in which the engine runs them.

use core::marker::PhantomData;

use lexgen_scan::host::Host;
use lexgen_scan::machine::{ConstantTables, HasTables};
use lexgen_scan::table::Tables;

/// Declares the trait, which is unsafe just where unsafe code relies on it.
macro_rules! automaton {
    ($($unsafe:tt)?) => {
        /// The tables of an enum. As constants, they let the compiler drop the steps that it has no use for.
        ///
        /// # Safety
        ///
        /// If the rules are for text, each match in UTF-8 ends between characters.
        pub $($unsafe)? trait Automaton {
            /// They have one mode, and no rule with a context, an effect or a look behind.
            const TABLES: &'static Tables<'static>;
            /// Whether a fall-back can be of any length, so that dead ends must be remembered.
            const HAS_DEAD_ENDS: bool;
        }
    };
}

#[cfg(feature = "forbid_unsafe")]
automaton!();
#[cfg(not(feature = "forbid_unsafe"))]
automaton!(unsafe);

/// Takes the derive's `unsafe impl Automaton`, and drops the `unsafe`. The derive cannot do that itself: a program
/// and its build script share it, and may differ in their features.
#[cfg(feature = "forbid_unsafe")]
#[doc(hidden)]
#[macro_export]
macro_rules! __promise {
    (unsafe $($implementation:tt)*) => { $($implementation)* };
}

/// Takes the derive's `unsafe impl Automaton`, and leaves it as it is.
#[cfg(not(feature = "forbid_unsafe"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __promise {
    ($($implementation:tt)*) => { $($implementation)* };
}

/// Whether this build is likely to be optimized.
pub(crate) const IS_OPTIMIZED: bool = !cfg!(debug_assertions);

#[cfg(feature = "std")]
mod heap {
    use lexgen_scan as engine;

    engine::__lexgen_heap!(engine, pub(crate) Storage);
}

#[cfg(feature = "std")]
pub(crate) use heap::Storage;
#[cfg(not(feature = "std"))]
pub(crate) type Storage = lexgen_scan::storage::inline::Inline<16, 0, 0>;

#[cfg(not(feature = "forbid_unsafe"))]
type Kernel = lexgen_scan::native::Native;
#[cfg(feature = "forbid_unsafe")]
type Kernel = lexgen_scan::vector::Safe;

/// The machine of the fast path. It has no size, so its tables are constants.
pub(crate) struct Constant<A>(pub PhantomData<A>);

impl<A> Host for Constant<A> {
    type Storage = Storage;
    type Kernel = Kernel;
    const IS_OPTIMIZED: bool = IS_OPTIMIZED;
}

impl<A: Automaton> ConstantTables for Constant<A> {
    const TABLES: &'static Tables<'static> = A::TABLES;
}

/// The machine of the slow path, one copy of which serves all enums.
#[derive(Clone, Copy)]
pub(crate) struct Shared(pub &'static Tables<'static>);

impl Host for Shared {
    type Storage = Storage;
    type Kernel = Kernel;
    const IS_OPTIMIZED: bool = IS_OPTIMIZED;
}

impl HasTables for Shared {
    #[inline(always)]
    fn all_tables(&self) -> &Tables<'_> {
        self.0
    }
}
