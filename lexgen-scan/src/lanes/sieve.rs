//! The patterns that tell what a squeeze may leave out of a walk.

/// Patterns of three bytes. There is a table of 128 bytes for each of the three, and a pattern ends at
/// a byte if its bit is set in all of them. The last entry stands for all that is not ASCII too.
///
/// A *body* is the inside of a comment or a string: a state that loops on nearly every byte.
pub struct Sieve;

impl Sieve {
    /// A space that makes no difference, from any state.
    pub const SPARE_SPACE: u8 = 1;
    /// The third of three bytes that every body loops on, and that neither open nor close one.
    pub const PLAIN: u8 = 2;
    /// An opener whose body is guessed to reach to the next `STOP`.
    pub const SHORT_OPENER: u8 = 4;
    /// A byte that some body does not loop on.
    pub const STOP: u8 = 8;
    /// An opener whose body is guessed to reach to the next `CLOSER`.
    pub const OPENER: u8 = 16;
    /// The end of a block comment.
    pub const CLOSER: u8 = 32;
    /// Marks that open a body and close it, as triple quotes do.
    pub const QUOTES: [u8; 2] = [64, 128];

    /// The byte that a walk takes in place of a run of plain bytes in what seems to be a body.
    pub const GAP: u8 = 0xFF;
}
