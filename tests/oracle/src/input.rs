//! Random inputs that a rule set has much to say about.

use crate::tree::{BROKEN_UTF8, MARK, NOISE};
use crate::{Case, Dice};

impl Case {
    /// An input of about `len` bytes, which is UTF-8 if the rules are for text.
    ///
    /// It is made of matches, matches cut short, noise, and stretches that repeat. How much of each
    /// differs from one input to the next, so that some keep the fast path going and some upset it.
    pub fn input(&self, dice: &mut Dice<'_>, len: usize) -> Vec<u8> {
        let calm = *dice.pick(&[4, 12, 60, 250]);
        let indent = *dice.pick(&[0, 0, 0, 8, 40]);
        let favourites: Vec<_> = (0..1 + dice.below(8)).map(|_| dice.pick(&self.shapes)).collect();
        let mut out = if dice.one_in(6) { MARK.to_vec() } else { Vec::new() };
        while out.len() < len {
            let start = out.len();
            let rounds = if dice.one_in(calm) { *dice.pick(&[20, 70, len / 4]) } else { 3 };
            dice.pick(&favourites).sample(dice, rounds, &mut out);
            match dice.below(calm + 2) {
                0 => dice.pick(&self.shapes).sample(dice, 3, &mut out),
                1 if self.rules.is_bytes && dice.one_in(2) => out.extend(*dice.pick(BROKEN_UTF8)),
                1 | 2 => out.extend(*dice.pick(NOISE)),
                3 => {
                    let end = start + dice.below(out.len() - start + 1);
                    self.cut(&mut out, end);
                    let stump = out[start..out.len()].to_vec();
                    if dice.one_in(3) && stump.len() < 12 {
                        out.extend(stump.repeat(dice.below(60)));
                    }
                }
                _ => {}
            }
            // Runs of spaces have a path of their own.
            out.resize(out.len() + if indent > 0 { dice.below(indent) } else { 0 }, b' ');
        }
        self.cut(&mut out, len);
        out
    }

    fn cut(&self, input: &mut Vec<u8>, mut len: usize) {
        while !self.rules.is_bytes && input.get(len).is_some_and(|byte| byte & 0xC0 == 0x80) {
            len += 1;
        }
        input.truncate(len);
    }
}
