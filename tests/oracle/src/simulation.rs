//! Look-around and Unicode word boundaries, which the automata of regex-automata lack.
//!
//! Each look-around is replaced by an empty group, and regex-automata compiles what is left. A Pike simulation of
//! that NFA then passes such a group only where the look-around holds.

use regex_automata::nfa::thompson::{self, NFA, State};
use regex_automata::util::primitives::{PatternID, StateID};

use crate::matcher::{Meter, dialect};

pub(crate) struct Simulation {
    nfa: NFA,
    arounds: Vec<Around>,
}

struct Around {
    is_behind: bool,
    is_negated: bool,
    inside: Simulation,
}

/// A match: its end, and the start and the end of each group.
#[derive(Clone)]
pub(crate) struct Found {
    pub end: usize,
    slots: Vec<Option<usize>>,
}

const OPENERS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];
const MARKER: &str = "look_around_";

impl Simulation {
    /// The inside of a look-around must have its flags to itself, and no parenthesis that is a character.
    pub(crate) fn new(regex: &str, is_bytes: bool) -> Self {
        let (mut plain, mut arounds) = (regex.to_owned(), Vec::new());
        while let Some((start, opener)) = OPENERS.iter().filter_map(|&o| Some((plain.find(o)?, o))).min() {
            let mut depth = 0;
            let closes = |c: char| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0
            };
            let end = start + plain[start..].find(closes).expect("a look-around is closed");
            let inside = Self::new(&plain[start + opener.len()..end], is_bytes);
            plain.replace_range(start..=end, &format!("(?<{MARKER}{}>)", arounds.len()));
            arounds.push(Around {
                is_behind: opener.contains('<'),
                is_negated: opener.ends_with('!'),
                inside,
            });
        }
        let mut compiler = NFA::compiler();
        compiler.syntax(dialect(is_bytes)).configure(thompson::Config::new().utf8(false));
        Self { nfa: compiler.build(&plain).unwrap_or_else(|error| panic!("{regex}: {error:?}")), arounds }
    }

    /// Whether only a simulation can match `regex`.
    pub(crate) fn is_needed(regex: &str, is_bytes: bool) -> bool {
        OPENERS.iter().any(|opener| regex.contains(opener))
            || Self::new(regex, is_bytes).nfa.look_set_any().contains_word_unicode()
    }

    /// The matches from `start`, each the preferred one of its length, the longest last. If `is_ordered`, a match
    /// ends the paths that are less preferred.
    pub(crate) fn matches(
        &self,
        text: &[u8],
        start: usize,
        is_ordered: bool,
        meter: &mut Meter,
    ) -> Vec<Found> {
        let mut seeds = vec![(self.nfa.start_anchored(), vec![None; self.nfa.group_info().slot_len()])];
        let (mut found, mut at) = (Vec::new(), start);
        let (mut stack, mut is_seen) = (Vec::new(), vec![false; self.nfa.states().len()]);
        loop {
            stack.extend(seeds.drain(..).rev());
            is_seen.fill(false);
            while let Some((id, mut slots)) = stack.pop() {
                if std::mem::replace(&mut is_seen[id.as_usize()], true) {
                    continue;
                }
                let mut read = |next: Option<StateID>| seeds.extend(next.map(|next| (next, slots.clone())));
                match self.nfa.state(id) {
                    State::ByteRange { trans } => read(trans.matches(text, at).then_some(trans.next)),
                    State::Sparse(moves) => read(moves.matches(text, at)),
                    State::Dense(moves) => read(moves.matches(text, at)),
                    State::Look { look, next } => {
                        // regex-automata would look past a stray continuation byte, to the character before it.
                        let from = last_character(text, at).unwrap_or(at.saturating_sub(1));
                        let holds = self.nfa.look_matcher().matches(*look, &text[from..], at - from);
                        stack.extend(holds.then_some((*next, slots)));
                    }
                    State::Union { alternates } => {
                        stack.extend(alternates.iter().rev().map(|&next| (next, slots.clone())))
                    }
                    State::BinaryUnion { alt1, alt2 } => {
                        stack.extend([(*alt2, slots.clone()), (*alt1, slots)])
                    }
                    State::Capture { next, group_index, slot, .. } => {
                        slots[slot.as_usize()] = Some(at);
                        let holds =
                            self.around(group_index.as_usize()).is_none_or(|around| around.holds(text, at));
                        stack.extend(holds.then_some((*next, slots)));
                    }
                    State::Fail => {}
                    State::Match { .. } => {
                        found.push(Found { end: at, slots });
                        stack.retain(|_| !is_ordered);
                    }
                }
            }
            if seeds.is_empty() {
                // A step costs several of a DFA's.
                meter.work += 4 * (at - start);
                meter.reach = meter.reach.max(at);
                return found;
            }
            at += 1;
        }
    }

    /// The named groups that took part in `found`, with their spans.
    pub(crate) fn groups<'a>(&'a self, found: &'a Found) -> impl Iterator<Item = (&'a str, usize, usize)> {
        self.nfa.group_info().all_names().filter_map(|(_, index, name)| {
            let name = name.filter(|name| !name.starts_with(MARKER))?;
            Some((name, found.slots[2 * index]?, found.slots[2 * index + 1]?))
        })
    }

    fn around(&self, group: usize) -> Option<&Around> {
        let number = self.nfa.group_info().to_name(PatternID::ZERO, group)?.strip_prefix(MARKER)?;
        Some(&self.arounds[number.parse::<usize>().expect("a marker ends in its number")])
    }
}

impl Around {
    fn holds(&self, text: &[u8], at: usize) -> bool {
        let from = |start: usize| self.inside.matches(text, start, false, &mut Meter::default());
        let matches = match self.is_behind {
            true => (at.saturating_sub(4)..=at).any(|start| from(start).iter().any(|found| found.end == at)),
            false => !from(at).is_empty(),
        };
        matches != self.is_negated
    }
}

/// Where the character that ends before `at` starts, if that is valid UTF-8.
fn last_character(text: &[u8], at: usize) -> Option<usize> {
    (at.saturating_sub(4)..at).rfind(|&start| str::from_utf8(&text[start..at]).is_ok())
}
