//! What the `regex` crate captures in a whole token, by regex-automata.

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input};

use crate::item::Groups;
use crate::matcher::{Meter, dialect};
use crate::simulation::Simulation;

pub(crate) enum Capturer {
    /// One regex for a token that ends the text, and one for a token that one more byte follows. No
    /// assertion of these sees further than that.
    Plain([PikeVM; 2]),
    Simulated(Simulation),
}

impl Capturer {
    /// `None` if `regex` has no named group.
    pub(crate) fn new(regex: &str, is_bytes: bool) -> Option<Self> {
        let build = |rest: &str| {
            let mut builder = PikeVM::builder();
            builder.syntax(dialect(is_bytes)).thompson(thompson::Config::new().utf8(false));
            builder.build(&format!(r"(?:{regex}){rest}\z")).expect("the scanner's matcher has taken it")
        };
        let has_groups = ["(?<", "(?P<"].iter().any(|opener| regex.contains(opener));
        has_groups.then(|| match Simulation::is_needed(regex, is_bytes) {
            true => Self::Simulated(Simulation::new(regex, is_bytes)),
            false => Self::Plain(["", "(?s-u:.)"].map(build)),
        })
    }

    /// The groups of the match `start..end` of `text`, which stands at `offset` in the input.
    pub(crate) fn groups(&self, text: &[u8], start: usize, end: usize, offset: usize) -> Groups {
        let vm = match self {
            Self::Plain(vms) => &vms[usize::from(end < text.len())],
            Self::Simulated(simulation) => {
                let all =
                    simulation.matches(&text[..text.len().min(end + 4)], start, false, &mut Meter::default());
                let groups =
                    simulation.groups(all.iter().find(|found| found.end == end).expect("the rule matched"));
                return groups
                    .map(|(name, start, end)| (name.into(), (offset + start, offset + end)))
                    .collect();
            }
        };
        let (mut cache, mut found) = (vm.create_cache(), vm.create_captures());
        let seen = &text[..text.len().min(end + 1)];
        vm.search(&mut cache, &Input::new(seen).range(start..).anchored(Anchored::Yes), &mut found);
        assert!(found.is_match(), "the rule matched");
        let names = found.group_info().all_names().filter_map(|(_, _, name)| name);
        let group = |name: &str| {
            found.get_group_by_name(name).map(|span| (name.into(), (offset + span.start, offset + span.end)))
        };
        names.filter_map(group).collect()
    }
}
