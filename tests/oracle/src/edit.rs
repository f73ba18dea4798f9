//! Random edits, and what a token list must say after them.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_core::{__private, Engine, Lexer, Piece, TokenList};

use crate::{Case, Dice};

type Located<P> = (P, Range<usize>);

/// The bytes `old` give way to `new`.
#[derive(Debug)]
pub struct Edit {
    /// What goes.
    pub old: Range<usize>,
    /// What comes.
    pub new: Vec<u8>,
}

impl Edit {
    /// An edit of `text` that inserts a part of `donor`. With `is_text`, it cuts no character in two.
    pub fn random(dice: &mut Dice<'_>, text: &[u8], donor: &[u8], is_text: bool) -> Self {
        let mut part = |of: &[u8]| {
            let start = match dice.below(8) {
                0 => dice.below(of.len().min(4) + 1),
                1 => of.len() - dice.below(of.len().min(4) + 1),
                _ => dice.below(of.len() + 1),
            };
            let len = *dice.pick(&[0, 0, 0, 1, 1, 1, 2, 3, 5, 20, of.len() / 4]);
            let boundary = |at: usize| (at..of.len()).find(|&at| !is_text || of[at] & 0xC0 != 0x80);
            boundary(start).unwrap_or(of.len())..boundary(start + len).unwrap_or(of.len())
        };
        Self { old: part(text), new: donor[part(donor)].to_vec() }
    }

    /// Makes it, and returns the edit that undoes it.
    pub fn apply(&self, text: &mut Vec<u8>) -> Self {
        let new = text.splice(self.old.clone(), self.new.iter().copied()).collect();
        Self { old: self.old.start..self.old.start + self.new.len(), new }
    }

    /// The fewest pieces that must go from `old` and come from `new`: all from the first to the last
    /// that differ, or that the edit touched.
    pub fn change<P: PartialEq>(
        &self,
        old: &[(P, Range<usize>)],
        new: &[(P, Range<usize>)],
    ) -> [Range<usize>; 2] {
        let is_none = self.old.is_empty() && self.new.is_empty();
        let before =
            old.iter().zip(new).take_while(|(old, new)| old == new && old.1.end <= self.old.start).count();
        let moved = |at: usize| at - self.old.len() + self.new.len();
        let has_moved = |(old, new): &(&Located<P>, &Located<P>)| {
            is_none
                || old.0 == new.0
                    && old.1.start >= self.old.end
                    && (moved(old.1.start)..moved(old.1.end)) == new.1
        };
        let after = old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(has_moved).count();
        [before..old.len() - after, before..new.len() - after]
    }

    /// Panics unless `found` is `fresh`, and `change` is the least that leads there from `old`.
    #[track_caller]
    pub fn check<P: PartialEq + Debug>(
        &self,
        [old, fresh, found]: [&[(P, Range<usize>)]; 3],
        change: [Range<usize>; 2],
        describe: impl Fn() -> String,
    ) {
        let same = fresh.iter().zip(found).take_while(|(fresh, found)| fresh == found).count();
        assert_eq!(found.get(same), fresh.get(same), "piece {same} after {self:?}\n{}", describe());
        assert_eq!(change, self.change(old, fresh), "the change of {self:?}\n{}", describe());
    }
}

impl Case {
    /// Edits an input of about `len` bytes `count` times, and holds a list of `lexer` to a fresh scan.
    /// With `has_lowest_thresholds`, the list has tiny leaves.
    pub fn check_edits(
        &self,
        dice: &mut Dice<'_>,
        lexer: &Lexer,
        (len, count): (usize, usize),
        has_lowest_thresholds: bool,
    ) {
        let (mut text, donor) = (self.input(dice, len), self.input(dice, len.min(400)));
        let (is_text, engine) = (!self.rules.is_bytes, lexer.engine());
        let reference = lexer.with_engine(Engine::Dfa).unwrap_or_else(|_| lexer.clone());
        let as_text = |bytes| String::from_utf8(bytes).expect("the input for text rules is UTF-8");
        __private::set_lowest_thresholds(has_lowest_thresholds);
        let mut list = if is_text {
            TokenList::new(lexer, &as_text(text.clone()))
        } else {
            TokenList::new_bytes(lexer, &text)
        };
        let (mut old, mut undo) = (pieces(&reference, &text), None);
        for _ in 0..count {
            let edit = undo
                .take()
                .filter(|_| dice.one_in(3))
                .unwrap_or_else(|| Edit::random(dice, &text, &donor, is_text));
            undo = Some(edit.apply(&mut text));
            let change = match is_text {
                true => list.edit(&as_text(text.clone()), edit.old.clone(), edit.new.len()),
                false => list.edit_bytes(&text, edit.old.clone(), edit.new.len()),
            };
            let (fresh, found) = (pieces(&reference, &text), Vec::from_iter(list.iter()));
            let describe = || format!("on {engine:?}, to \"{}\"\n{}", text.escape_ascii(), self.rules);
            edit.check([&old, &fresh, &found], [change.removed, change.inserted], describe);
            let (index, offset) = (dice.below(fresh.len() + 2), dice.below(text.len() + 2));
            assert_eq!((list.len(), list.get(index).as_ref()), (fresh.len(), fresh.get(index)));
            assert_eq!(list.index_at(offset), fresh.iter().position(|piece| piece.1.contains(&offset)));
            let (mut ends, mut expected) = (list.iter(), fresh.iter().cloned());
            for skipped in [0, index / 4, 0, 1] {
                assert_eq!(ends.nth(skipped), expected.nth(skipped));
                assert_eq!(ends.nth_back(skipped), expected.nth_back(skipped));
            }
            old = fresh;
        }
        __private::set_lowest_thresholds(false);
    }
}

fn pieces<'l>(lexer: &'l Lexer, text: &[u8]) -> Vec<(Piece<&'l str>, Range<usize>)> {
    let items = lexer.tokenize_bytes(text).expect("the input for text rules is UTF-8").lossless();
    let pieces = items.map(|item| match item {
        Ok(token) if token.kind() == "skip" => (Piece::Skipped, token.span()),
        Ok(token) => (Piece::Token(token.kind()), token.span()),
        Err(error) => (Piece::Error, error.span()),
    });
    pieces.collect()
}
