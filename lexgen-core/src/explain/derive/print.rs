//! A term as a regex in regex-syntax's dialect, with no more parentheses than it needs.

use std::collections::HashMap;

use super::terms::{Term, TermId, Terms, Times};
use crate::Limit;
use crate::explain::spelling::Spelling;

/// How tightly a piece of a regex holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

/// From this length up, `aaaaa` is written `a{5}`.
const COUNTED_RUN: usize = 5;

pub(super) fn print(terms: &Terms, root: TermId, spelling: &Spelling) -> Result<String, Limit> {
    let mut printer = Printer { terms, spelling, classes: HashMap::new(), text: String::new() };
    printer.term(root, Binding::Choice)?;
    Ok(printer.text)
}

struct Printer<'a> {
    terms: &'a Terms,
    spelling: &'a Spelling,
    classes: HashMap<TermId, (String, Binding)>,
    text: String,
}

impl Printer<'_> {
    fn term(&mut self, id: TermId, needed: Binding) -> Result<(), Limit> {
        let term = self.terms.term(id);
        let (leaf, binding) = match term {
            Term::Epsilon => ("()".into(), Binding::Atom),
            Term::Symbols(class) => {
                self.classes.entry(id).or_insert_with(|| symbols(&class.ranges, self.spelling)).clone()
            }
            // In parentheses beside its neighbours, so that one can see where the word ends.
            Term::Word(word) => (word.clone(), Binding::Choice),
            Term::Choice(_) => (String::new(), Binding::Choice),
            Term::Sequence(_) | Term::Repeat(..) => (String::new(), Binding::Sequence),
        };
        self.text.push_str(if binding < needed { "(" } else { "" });
        self.text.push_str(&leaf);
        match term {
            Term::Choice(choices) => {
                for (index, &choice) in choices.iter().enumerate() {
                    self.text.push_str(if index == 0 { "" } else { "|" });
                    self.term(choice, Binding::Choice)?;
                }
            }
            Term::Sequence(factors) => factors.chunk_by(TermId::eq).try_for_each(|run| self.run(run))?,
            Term::Repeat(body, times) => {
                self.term(*body, Binding::Atom)?;
                self.text.push(match times {
                    Times::Star => '*',
                    Times::Plus => '+',
                    Times::Option => '?',
                });
            }
            Term::Epsilon | Term::Symbols(_) | Term::Word(_) => {}
        }
        self.text.push_str(if binding < needed { ")" } else { "" });
        if self.text.len() > Limit::DerivedRegex.value() { Err(Limit::DerivedRegex) } else { Ok(()) }
    }

    fn run(&mut self, run: &[TermId]) -> Result<(), Limit> {
        if run.len() < COUNTED_RUN {
            return run.iter().try_for_each(|&factor| self.term(factor, Binding::Sequence));
        }
        self.term(run[0], Binding::Atom)?;
        self.text.push_str(&format!("{{{}}}", run.len()));
        Ok(())
    }
}

/// Two symbols are `a|b`, as in the textbook. More are a class.
fn symbols(ranges: &[(u32, u32)], spelling: &Spelling) -> (String, Binding) {
    match ranges.iter().flat_map(|&(start, end)| start..=end).take(3).collect::<Vec<_>>()[..] {
        [a, b] => (format!("{}|{}", spelling.regex(&[(a, a)]), spelling.regex(&[(b, b)])), Binding::Choice),
        _ => (spelling.regex(ranges), Binding::Atom),
    }
}
