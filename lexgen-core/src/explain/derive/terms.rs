//! Regexes under construction, tidied as they are made.
//!
//! Equal terms share one id, so comparing two is cheap and a term that doubles costs no memory.

use std::collections::HashMap;

use crate::Limit;
use crate::explain::spelling::Spelling;
use crate::id::id;
use crate::pattern::{Class, Unit};

/// The operands that may be visited in all. Tidying is not linear, and this keeps it quick.
const MAX_WORK: usize = 4_000_000;

id! {
    pub(super) TermId
}

pub(super) const EPSILON: TermId = TermId(0);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Epsilon,
    Symbols(Class),
    /// A symbol that is a word, as a regex.
    Word(String),
    /// Two or more, none of them ε or a sequence.
    Sequence(Vec<TermId>),
    /// Two or more, none of them ε, an option or a choice.
    Choice(Vec<TermId>),
    Repeat(TermId, Times),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Times {
    Star,
    Plus,
    Option,
}

struct Entry {
    term: Term,
    /// The symbols in it, which its text is at least as long as, but for counted runs.
    size: usize,
    depth: usize,
    matches_empty: bool,
}

pub(super) struct Terms {
    entries: Vec<Entry>,
    ids: HashMap<Term, TermId>,
    work: usize,
}

type Made = Result<TermId, Limit>;

impl Terms {
    pub(super) fn new() -> Self {
        let epsilon = Entry { term: Term::Epsilon, size: 0, depth: 0, matches_empty: true };
        Self { entries: vec![epsilon], ids: HashMap::new(), work: 0 }
    }

    pub(super) fn term(&self, id: TermId) -> &Term {
        &self.entries[id.index()].term
    }

    pub(super) fn size(&self, id: TermId) -> usize {
        self.entries[id.index()].size
    }

    pub(super) fn symbols(&mut self, ranges: &[(u32, u32)], spelling: &Spelling) -> Made {
        match spelling.word(ranges) {
            Some(word) => {
                let letter = |c: char| spelling.regex(&[(c.into(), c.into())]);
                self.add(Term::Word(word.chars().map(letter).collect()))
            }
            None => self.add(Term::Symbols(Class::new(Unit::Char, ranges.to_vec()))),
        }
    }

    /// `x x*` and `x* x` are `x+`; `x* x*` and `x? x*` are `x*`.
    pub(super) fn sequence(&mut self, parts: &[TermId]) -> Made {
        let mut factors: Vec<TermId> = Vec::new();
        for factor in parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            factors.push(factor);
            while self.absorb(&mut factors)? {}
        }
        match factors[..] {
            [] => Ok(EPSILON),
            [only] => Ok(only),
            _ => self.add(Term::Sequence(factors)),
        }
    }

    /// Merges the last of `factors` with what precedes it, if it can.
    fn absorb(&mut self, factors: &mut Vec<TermId>) -> Result<bool, Limit> {
        let [.., previous, last] = factors[..] else { return Ok(false) };
        let (merged, body, times) = match (self.repeat_of(previous), self.repeat_of(last)) {
            ((a, Some(Times::Star)), (b, times)) | ((a, times), (b, Some(Times::Star))) if a == b => {
                (2, a, if matches!(times, None | Some(Times::Plus)) { Times::Plus } else { Times::Star })
            }
            _ => {
                let Some(round) = self.whole_round(factors) else { return Ok(false) };
                (round.len() + 1, self.sequence(&round)?, Times::Plus)
            }
        };
        factors.truncate(factors.len() - merged);
        factors.push(self.repeat(body, times)?);
        Ok(true)
    }

    /// `xy`, if `factors` end in `x(yx)*y`, which is `(xy)+`. Either part may be empty.
    fn whole_round(&self, factors: &[TermId]) -> Option<Vec<TermId>> {
        const LONGEST_TAIL: usize = 6;
        factors.iter().enumerate().rev().take(LONGEST_TAIL + 1).find_map(|(at, &factor)| {
            let Term::Repeat(body, Times::Star) = self.term(factor) else { return None };
            let Term::Sequence(round) = self.term(*body) else { return None };
            let (before, tail) = (&factors[..at], &factors[at + 1..]);
            let head = round.strip_prefix(tail).filter(|head| before.ends_with(head))?;
            Some([head, tail].concat())
        })
    }

    /// `x|x` is `x`, `x|ε` is `x?`, `xy|xz` is `x(y|z)`, `yx|zx` is `(y|z)x`, and `a|b` is a class.
    pub(super) fn choice(&mut self, left: TermId, right: TermId) -> Made {
        let (mut choices, mut is_optional) = self.choices(left);
        let (more, is_also_optional) = self.choices(right);
        is_optional |= is_also_optional;
        for mut new in more {
            let mut place = choices.len();
            for (at, &old) in choices.iter().enumerate() {
                if let Some(merged) = self.merge(old, new)? {
                    (place, new) = (at, merged);
                    break;
                }
            }
            let (merged, has_epsilon) = self.choices(new);
            is_optional |= has_epsilon;
            choices.splice(place..choices.len().min(place + 1), merged);
        }
        let choice = match choices[..] {
            [] => return Ok(EPSILON),
            [only] => only,
            _ => self.add(Term::Choice(choices))?,
        };
        if is_optional { self.repeat(choice, Times::Option) } else { Ok(choice) }
    }

    /// One term for either of two choices, if there is a shorter one than their list.
    fn merge(&mut self, old: TermId, new: TermId) -> Result<Option<TermId>, Limit> {
        if let (Term::Symbols(a), Term::Symbols(b)) = (self.term(old), self.term(new)) {
            let both = Class::new(Unit::Char, [&a.ranges[..], &b.ranges[..]].concat());
            return self.add(Term::Symbols(both)).map(Some);
        }
        match (self.repeat_of(old), self.repeat_of(new)) {
            _ if old == new => return Ok(Some(old)),
            ((a, x), (b, y)) if a == b => {
                let times = if [x, y].contains(&Some(Times::Star)) { Times::Star } else { Times::Plus };
                return self.repeat(a, times).map(Some);
            }
            _ => {}
        }
        let (a, b) = (self.factors(old), self.factors(new));
        self.spend(a.len() + b.len())?;
        let prefix = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
        let suffix =
            a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
        if prefix + suffix == 0 {
            return Ok(None);
        }
        let left = self.sequence(&a[prefix..a.len() - suffix])?;
        let right = self.sequence(&b[prefix..b.len() - suffix])?;
        let middle = self.choice(left, right)?;
        self.sequence(&[&a[..prefix], &[middle], &a[a.len() - suffix..]].concat()).map(Some)
    }

    /// A repeat of a repeat is one repeat, and `(x*|y)*` and `(x*y*)*` are `(x|y)*`.
    pub(super) fn repeat(&mut self, body: TermId, times: Times) -> Made {
        let matches_empty = self.entries[body.index()].matches_empty;
        let operands = match (self.term(body), times) {
            (Term::Epsilon, _) => return Ok(EPSILON),
            (_, Times::Option) if matches_empty => return Ok(body),
            (_, Times::Plus) if matches_empty => return self.repeat(body, Times::Star),
            (Term::Repeat(..), Times::Plus) => return Ok(body),
            (&Term::Repeat(inner, _), _) => return self.repeat(inner, Times::Star),
            (Term::Choice(choices), Times::Star) => choices.clone(),
            (Term::Sequence(factors), Times::Star) if matches_empty => factors.clone(),
            _ => Vec::new(),
        };
        let mut bare = operands.iter().map(|&operand| self.repeat_of(operand).0).collect::<Vec<_>>();
        if bare == operands {
            return self.add(Term::Repeat(body, times));
        }
        let first = bare.remove(0);
        let body = bare.into_iter().try_fold(first, |all, next| self.choice(all, next))?;
        self.repeat(body, Times::Star)
    }

    fn repeat_of(&self, id: TermId) -> (TermId, Option<Times>) {
        match *self.term(id) {
            Term::Repeat(body, times) => (body, Some(times)),
            _ => (id, None),
        }
    }

    fn factors(&self, id: TermId) -> Vec<TermId> {
        match self.term(id) {
            Term::Epsilon => Vec::new(),
            Term::Sequence(factors) => factors.clone(),
            _ => vec![id],
        }
    }

    /// The choices in `id` other than ε, and whether ε is one.
    fn choices(&self, id: TermId) -> (Vec<TermId>, bool) {
        match self.term(id) {
            Term::Epsilon => (Vec::new(), true),
            Term::Repeat(body, Times::Option) => (self.choices(*body).0, true),
            Term::Choice(choices) => (choices.clone(), false),
            _ => (vec![id], false),
        }
    }

    fn add(&mut self, term: Term) -> Made {
        self.spend(match &term {
            Term::Sequence(operands) | Term::Choice(operands) => operands.len(),
            Term::Symbols(class) => class.ranges.len(),
            _ => 1,
        })?;
        if let Some(&id) = self.ids.get(&term) {
            return Ok(id);
        }
        let entries = |ids: &[TermId]| ids.iter().map(|id| &self.entries[id.index()]).collect::<Vec<_>>();
        let (operands, matches_empty) = match &term {
            Term::Sequence(ids) => (entries(ids), entries(ids).iter().all(|entry| entry.matches_empty)),
            Term::Choice(ids) => (entries(ids), entries(ids).iter().any(|entry| entry.matches_empty)),
            Term::Repeat(body, times) => (entries(&[*body]), *times != Times::Plus),
            _ => (Vec::new(), false),
        };
        let size = operands.iter().map(|entry| entry.size).sum::<usize>().max(1);
        let depth = operands.iter().map(|entry| entry.depth + 1).max().unwrap_or(0);
        if size > Limit::DerivedRegex.value() {
            return Err(Limit::DerivedRegex);
        } else if depth > Limit::RegexNesting.value() {
            return Err(Limit::RegexNesting);
        }
        let id = TermId::new(self.entries.len());
        self.ids.insert(term.clone(), id);
        self.entries.push(Entry { term, size, depth, matches_empty });
        Ok(id)
    }

    pub(super) fn spend(&mut self, operands: usize) -> Result<(), Limit> {
        // A look-up costs as much as several operands.
        self.work += operands + 8;
        if self.work > MAX_WORK { Err(Limit::DerivedRegex) } else { Ok(()) }
    }
}
