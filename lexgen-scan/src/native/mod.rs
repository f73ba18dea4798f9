//! The kernel that is written with the target's own instructions. A scanner that must be all safe Rust
//! does without this module.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use self::neon::Neon as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use self::sse2::Sse2 as Native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
pub use super::vector::Safe as Native;
