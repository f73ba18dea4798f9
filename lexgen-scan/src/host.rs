//! What the engine asks of the code that calls it, and cannot choose for itself.
//!
//! These are choices of one scanner, and not cargo features, so scanners that differ in them can stand in
//! one program.

use super::prelude::*;
use super::storage::Storage;
use super::vector::Kernel;

/// The surroundings of a scanner.
pub trait Host {
    /// Where it keeps what has no fixed size.
    type Storage: Storage;
    /// How it tests sixteen bytes.
    type Kernel: Kernel;
    /// Whether its code is optimized. Unoptimized, vectors gain nothing and are slow to compile.
    const IS_OPTIMIZED: bool;

    /// The sizes at which it changes its method.
    #[inline(always)]
    fn thresholds() -> &'static Thresholds {
        &Thresholds::USUAL
    }

    /// Is told of the work that is done on the input, for a test of linear time.
    #[inline(always)]
    fn count_steps(_steps: usize) {}
}

/// Whether vectors pay for the host `H`.
pub struct Vectors<H>(H);

impl<H: Host> Vectors<H> {
    /// They do in optimized code, on a target that has some.
    pub const PAY: bool = H::IS_OPTIMIZED
        && core::cfg!(any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128"));
}

/// The sizes at which the engine changes its method. They never change a token.
pub struct Thresholds {
    /// The bytes that a scanner must take without a move from outside before it starts a block of lanes.
    pub lanes_earned_after: usize,
    /// The least input that is worth a block.
    pub least_block: usize,
    /// The same for a scanner's first block, which allocates and finds the fused table outside the cache.
    pub least_first_block: usize,
    /// The largest share of a block, in percent, that a squeeze may be expected to leave; or `None` for the
    /// share that pays on this processor.
    pub squeezed_share: Option<usize>,
    /// Inputs up to this length skip the memory of dead ends: rescanning them costs less than allocating it.
    pub short_input: usize,
    /// The steps of backtracking that a search for groups may take for each byte, before it simulates the NFA.
    pub backtracking: usize,
    /// A leaf of a token list is full with this many pieces.
    pub leaf_pieces: usize,
    /// A leaf of a token list is also full with this many bytes.
    pub leaf_bytes: usize,
}

impl Thresholds {
    /// Those that measure best.
    pub const USUAL: Thresholds = Thresholds {
        lanes_earned_after: 1024,
        least_block: 512,
        least_first_block: 8192,
        squeezed_share: None,
        short_input: 128,
        backtracking: 4,
        leaf_pieces: 128,
        leaf_bytes: 2048,
    };

    /// Those with which a short text reaches every method, as a test needs.
    pub const LOWEST: Thresholds = Thresholds {
        lanes_earned_after: 0,
        least_block: 64,
        least_first_block: 256,
        squeezed_share: Some(100),
        short_input: 0,
        backtracking: 0,
        leaf_pieces: 4,
        leaf_bytes: 16,
    };
}
