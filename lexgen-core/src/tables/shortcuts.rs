//! The part of the tables that serves one token at a time, for a scanner that keeps the DFA in a form of
//! its own. The rest takes far longer to build.

use super::{fuse, layout, loops, pieces};
use crate::Limit;
use crate::dfa::MinimalDfa;
use crate::grammar::Grammar;
use crate::scan::{Loop, Pieces};

pub(crate) struct Shortcuts {
    /// The state of a head tells only whether it is `Head::UNKNOWN`.
    pub pieces: Pieces,
    /// The distinct loops, the likeliest first.
    pub loops: Vec<Loop>,
    /// For each state of the DFA, its place in `loops`.
    pub loop_of_state: Vec<Option<u8>>,
}

impl Shortcuts {
    pub(crate) fn of(grammar: &Grammar, dfa: &MinimalDfa, max_states: usize) -> Result<Self, Limit> {
        let fused = fuse::fuse(grammar, dfa, max_states, true)?;
        let found = loops::Loops::of(&fused);
        let mut loop_of_state = vec![None; dfa.states().len()];
        for (node, &index) in fused.nodes.iter().zip(&found.index_of).filter(|(_, index)| index.is_some()) {
            loop_of_state[node.state.index()] = index;
        }
        let pieces = pieces::pieces(&fused, &layout::Layout::of(&fused, &found).state_of);
        Ok(Self { pieces, loops: found.distinct, loop_of_state })
    }
}
