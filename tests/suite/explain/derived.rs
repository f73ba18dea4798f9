//! The regex that is derived from a table, against regex-automata.

use std::collections::{BTreeSet, HashSet};

use lexgen_core::explain::Explain;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use super::{Random, items, json};

struct Table {
    symbols: Vec<char>,
    /// For each state, its targets on ε and then on each symbol.
    moves: Vec<Vec<Vec<usize>>>,
    accepts: Vec<bool>,
}

impl Table {
    fn random(random: &mut Random, pool: &[char]) -> Self {
        let symbols: BTreeSet<char> = (0..=random.below(4)).map(|_| random.pick(pool)).collect();
        let (states, rarity) = (1 + random.below(7), 1 + random.below(3));
        let mut cell = |column| {
            let bound = states * rarity * if column == 0 { 2 } else { 1 };
            (0..states).filter(|_| random.below(bound + 1) == 0).collect()
        };
        let moves = (0..states).map(|_| (0..=symbols.len()).map(&mut cell).collect()).collect();
        let accepts = (0..states).map(|_| random.below(5) < 2).collect();
        Self { symbols: symbols.into_iter().collect(), moves, accepts }
    }

    fn text(&self) -> String {
        let heading =
            |&c: &char| if c.is_control() { format!(r" \x{:02X}", u32::from(c)) } else { format!(" '{c}'") };
        let mut text = format!("state ε{}\n", self.symbols.iter().map(heading).collect::<String>());
        for (state, row) in self.moves.iter().enumerate() {
            text += &format!(
                "{}{}q{state}",
                if state == 0 { "->" } else { "" },
                if self.accepts[state] { "*" } else { "" }
            );
            for cell in row {
                text +=
                    &format!(" {{{}}}", cell.iter().map(|to| format!("q{to}")).collect::<Vec<_>>().join(","));
            }
            text += "\n";
        }
        text
    }

    fn closure(&self, mut stack: Vec<usize>) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        while let Some(state) = stack.pop() {
            if found.insert(state) {
                stack.extend(&self.moves[state][0]);
            }
        }
        found
    }

    /// Walks the table and the regex's DFA together through every pair of states that they reach.
    fn assert_equivalent(&self, regex: &str, pool: &[char]) {
        let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let dfa =
            dense::Builder::new().configure(config).build(regex).unwrap_or_else(|e| panic!("{regex}: {e:?}"));
        let first = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
        let (mut stack, mut seen) = (vec![(self.closure(vec![0]), first)], HashSet::new());
        while let Some((set, state)) = stack.pop() {
            if !seen.insert((set.clone(), state)) {
                continue;
            }
            let accepts = set.iter().any(|&member| self.accepts[member]);
            assert_eq!(
                dfa.is_match_state(dfa.next_eoi_state(state)),
                accepts,
                "{regex} for\n{}",
                self.text()
            );
            for &c in pool {
                let column = self.symbols.iter().position(|&symbol| symbol == c);
                let targets = set.iter().filter_map(|&member| Some(self.moves[member][column? + 1].clone()));
                let next = c.to_string().bytes().fold(state, |state, byte| dfa.next_state(state, byte));
                stack.push((self.closure(targets.flatten().collect()), next));
            }
        }
    }
}

fn check_random_tables(seed: u64, pool: &[char]) {
    let mut random = Random(seed);
    let count = if std::env::var_os("LEXGEN_LONG").is_some() { 20_000 } else { lexgen_oracle::cases(300) };
    for _ in 0..count {
        let table = Table::random(&mut random, pool);
        let found = json(&Explain::table(&table.text()));
        table.assert_equivalent(found["regex"].as_str().unwrap(), pool);
        let merged: Vec<_> =
            items(&found["min"]["states"]).iter().map(|state| state["merged"].clone()).collect();
        assert_eq!(items(items(&found["min"]["rounds"]).last().unwrap()), merged);
    }
}

#[test]
fn it_has_the_language_of_the_table() {
    check_random_tables(1, &['a', 'b', 'c']);
}

#[test]
fn whatever_the_symbols_are() {
    let pool: Vec<char> = "\\.+*?()|[]{}^$#&-~ ,;'\"<ε\n\t\0\u{85}\u{301}\u{202E}😀".chars().collect();
    check_random_tables(2, &pool);
}

#[test]
fn it_is_tidy() {
    for (table, regex) in [
        ("state a\n->p -", r"[^\s\S]"),
        ("state a\n->*p -", "()"),
        ("state a\n->p q\n*q q", "a+"),
        ("state a\n->*p q\n*q -", "a?"),
        ("state a b\n->p q -\nq - r\n*r q -", "(ab)+"),
        ("state a b c d\n->*p p p p p", "[a-d]*"),
        ("state a b\n->p {p,q} p\nq - r\nr - s\n*s - -", "(a|b)*abb"),
        ("state ε a\n->p q p\n*q p q", "a*"),
        ("state 0-9 .\n->p q -\n*q q r\nr s -\n*s s -", r"[0-9]+(\.[0-9]+)?"),
        ("state letter digit\n->p q -\n*q q q", "(letter)(letter|digit)*"),
    ] {
        assert_eq!(json(&Explain::table(table))["regex"], regex, "{table}");
    }
}

#[test]
fn a_long_chain_is_a_count() {
    let rows: String = (1..1999).map(|state| format!("{state} {}\n", state + 1)).collect();
    assert_eq!(json(&Explain::table(&format!("state a\n->0 1\n{rows}*1999 -")))["regex"], "a{1999}");
}
