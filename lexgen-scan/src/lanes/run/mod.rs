//! The lanes themselves, for a target that has kernels for them. Each file uses only those below it.
//!
//! | File | Job |
//! |---|---|
//! | `pace` | When the lanes run |
//! | `list` | The tokens of a block |
//! | `block`, `trace`, `walk` | The state after each byte of a block |
//! | `x86`, `neon` | The choice among the kernels, which are the other files |

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512_extract;
#[cfg(target_arch = "x86_64")]
mod avx512_squeeze;
mod block;
mod found;
mod list;
#[cfg(target_arch = "x86_64")]
mod load;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(super) mod pace;
mod quotes;
mod shuffle;
mod spaces;
mod trace;
mod walk;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "aarch64")]
use self::neon as wide;
#[cfg(target_arch = "x86_64")]
use self::x86 as wide;
