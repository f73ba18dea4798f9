//! Using a trait of a user's type if it has it.
//!
//! A macro cannot see types, but the choice of a method can. Where the bound on a method of `Best` does not hold,
//! a call finds the method of the same name through `Deref`.

use super::super::prelude::*;

/// A value, with the methods that need a trait.
pub struct Best<'a, T>(Fallback<'a, T>);

/// A value, with the methods that do without.
pub struct Fallback<'a, T>(&'a T);

/// `value`, with the best method of each name that its type allows.
#[inline(always)]
pub fn best<T>(value: &T) -> Best<'_, T> {
    Best(Fallback(value))
}

impl<'a, T> Deref for Best<'a, T> {
    type Target = Fallback<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &Fallback<'a, T> {
        &self.0
    }
}

impl<T: Clone> Best<'_, T> {
    /// A clone.
    pub fn cloned(&self) -> Option<T> {
        Some((self.0).0.clone())
    }
}

impl<T: Copy> Best<'_, T> {
    /// A copy.
    #[inline(always)]
    pub fn copied(&self) -> Option<T> {
        Some(*(self.0).0)
    }
}

impl<T: fmt::Display> Best<'_, T> {
    /// Writes it by `Display`.
    pub fn show(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        core::write!(out, "{}", (self.0).0)
    }
}

impl<'a, T: core::error::Error + 'static> Best<'a, T> {
    /// It as an error.
    pub fn as_error(&self) -> Option<&'a (dyn core::error::Error + 'static)> {
        Some((self.0).0)
    }
}

impl<'a, T> Fallback<'a, T> {
    /// It has no clone.
    pub fn cloned(&self) -> Option<T> {
        None
    }

    /// It has no copy.
    #[inline(always)]
    pub fn copied(&self) -> Option<T> {
        None
    }

    /// It is no error.
    pub fn as_error(&self) -> Option<&'a (dyn core::error::Error + 'static)> {
        None
    }
}

impl<T: fmt::Debug> Fallback<'_, T> {
    /// Writes it by `Debug`.
    pub fn show(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        core::write!(out, "{:?}", self.0)
    }
}
