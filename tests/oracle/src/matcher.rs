//! What one rule matches at one place, by regex-automata.

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::simulation::Simulation;
use crate::{Context, Regex};

/// The bytes that the oracle has read, and the furthest of them.
#[derive(Default)]
pub(crate) struct Meter {
    pub work: usize,
    pub reach: usize,
}

enum Automaton {
    Dfa(Box<DFA>, Box<Cache>),
    Simulated(Simulation, MatchKind),
}

pub(crate) fn dialect(is_bytes: bool) -> syntax::Config {
    syntax::Config::new().utf8(false).unicode(!is_bytes).multi_line(true)
}

impl Automaton {
    fn new(regex: &str, is_bytes: bool, kind: MatchKind) -> Self {
        if Simulation::is_needed(regex, is_bytes) {
            return Self::Simulated(Simulation::new(regex, is_bytes), kind);
        }
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(kind).cache_capacity(64 << 20))
            .syntax(dialect(is_bytes))
            .thompson(thompson::Config::new().utf8(false))
            .build(regex)
            .unwrap_or_else(|error| panic!("{regex}: {error:?}"));
        let cache = dfa.create_cache();
        Self::Dfa(Box::new(dfa), Box::new(cache))
    }

    /// The ends of the matches from `start`, the best last.
    fn ends(&mut self, text: &[u8], start: usize, meter: &mut Meter) -> Vec<usize> {
        const NEVER_GIVES_UP: &str = "the lazy DFA may clear its cache any number of times";
        let (dfa, cache) = match self {
            Self::Dfa(dfa, cache) => (dfa, cache),
            Self::Simulated(simulation, kind) => {
                let found = simulation.matches(text, start, *kind == MatchKind::LeftmostFirst, meter);
                return found.iter().map(|found| found.end).collect();
            }
        };
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = dfa.start_state_forward(cache, &input).expect(NEVER_GIVES_UP);
        let (mut ends, mut at) = (Vec::new(), start);
        loop {
            // A match shows one byte late.
            state = match text.get(at) {
                Some(&byte) => dfa.next_state(cache, state, byte),
                None => dfa.next_eoi_state(cache, state),
            }
            .expect(NEVER_GIVES_UP);
            if state.is_match() {
                ends.push(at);
            }
            if state.is_dead() || at == text.len() {
                break;
            }
            at += 1;
        }
        meter.work += at - start;
        meter.reach = meter.reach.max(at);
        ends
    }
}

pub(crate) struct Matcher(Form);

enum Form {
    Plain(Automaton),
    Before { whole: Automaton, head: Automaton, tail: Automaton },
    NotBefore { head: Automaton, class: Automaton },
}

impl Matcher {
    pub(crate) fn new(head: &Regex, context: &Context, is_bytes: bool) -> Self {
        let all = |regex: &Regex| Automaton::new(&regex.meaning, is_bytes, MatchKind::All);
        let best = |regex: &str, is_lazy| {
            Automaton::new(regex, is_bytes, if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All })
        };
        Self(match context {
            Context::None => Form::Plain(best(&head.meaning, head.is_lazy)),
            Context::Before(tail) => Form::Before {
                whole: best(&format!("({})({})", head.meaning, tail.meaning), head.is_lazy || tail.is_lazy),
                head: all(head),
                tail: all(tail),
            },
            Context::NotBefore(class) if head.is_lazy => {
                Form::Plain(best(&format!("({})(?!{})", head.meaning, class.meaning), true))
            }
            Context::NotBefore(class) => Form::NotBefore { head: all(head), class: all(class) },
        })
    }

    /// The end that competes with other rules.
    pub(crate) fn end(&mut self, text: &[u8], start: usize, meter: &mut Meter) -> Option<usize> {
        match &mut self.0 {
            Form::Plain(whole) | Form::Before { whole, .. } => whole.ends(text, start, meter).pop(),
            Form::NotBefore { head, class } => head
                .ends(text, start, meter)
                .into_iter()
                .rfind(|&end| class.ends(text, end, meter).is_empty()),
        }
    }

    /// Where the token ends in the match `start..end`.
    pub(crate) fn token_end(&mut self, text: &[u8], start: usize, end: usize, meter: &mut Meter) -> usize {
        let Form::Before { head, tail, .. } = &mut self.0 else { return end };
        let cuts = head.ends(text, start, meter);
        let cut = cuts.into_iter().rfind(|&cut| cut <= end && tail.ends(text, cut, meter).contains(&end));
        cut.expect("the whole matched")
    }
}
