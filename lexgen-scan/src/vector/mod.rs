//! What differs by processor. `narrow` tests sixteen bytes, and needs no detection. `wide` has the
//! kernels of the lanes, where the target has any.

#[cfg_attr(
    all(not(feature = "forbid-unsafe"), target_arch = "x86_64", target_feature = "sse2"),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        not(feature = "forbid-unsafe"),
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
pub(crate) mod narrow;
#[cfg(test)]
#[path = "narrow.rs"]
#[allow(dead_code)]
mod portable;
#[cfg(feature = "driver")]
pub(crate) mod simd;
#[cfg(test)]
mod tests;

/// Declares modules that only a target with such vectors has.
macro_rules! kernels {
    ($condition:meta: $($module:item)*) => {
        $(#[cfg(all(feature = "driver", not(feature = "forbid-unsafe"), $condition))] $module)*
    };
}

kernels! { all(target_arch = "x86_64", target_feature = "sse2"):
    mod avx2;
    mod avx512_extract;
    mod avx512_squeeze;
    pub(crate) mod found;
    mod load;
    mod quotes;
    mod shuffle;
    mod spaces;
    #[path = "x86.rs"]
    pub(crate) mod wide;
}

kernels! { all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"):
    pub(crate) mod found;
    mod quotes;
    mod shuffle;
    mod spaces;
    #[path = "neon_wide.rs"]
    pub(crate) mod wide;
}
