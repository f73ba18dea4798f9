//! Many tokens at a time: trace a block of input with no branches, then pick the tokens out with vectors.

pub mod sieve;
pub mod tables;

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
mod run;

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
pub use self::run::pace::Lanes;

/// This target has no kernels for the lanes.
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub type Lanes<H> = <H as tables::Processor>::Nothing;
