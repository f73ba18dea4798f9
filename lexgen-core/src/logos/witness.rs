//! A text that shows what a warning or an error claims.

use std::collections::HashMap;
use std::hash::Hash;

use crate::diagnostic::quoted;

/// A shortest text from `start` to a goal, in quotes. Of several, it takes the most readable.
pub(super) fn shortest<S: Copy + Eq + Hash>(
    start: S,
    step: impl Fn(S, u8) -> Option<S>,
    is_goal: impl Fn(S) -> bool,
) -> Option<String> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    let rank = |byte: &u8| {
        [byte.is_ascii_lowercase(), byte.is_ascii_alphanumeric(), byte.is_ascii_graphic(), *byte == b' ']
    };
    bytes.sort_by_key(|byte| rank(byte).iter().take_while(|is| !**is).count());
    let mut ways = HashMap::new();
    ways.insert(start, None);
    let (mut queue, mut done) = (vec![start], 0);
    let mut goal = None;
    while goal.is_none() {
        let state = *queue.get(done)?;
        done += 1;
        for &byte in &bytes {
            let Some(next) = step(state, byte).filter(|next| !ways.contains_key(next)) else { continue };
            ways.insert(next, Some((state, byte)));
            queue.push(next);
            goal = goal.or(is_goal(next).then_some(next));
        }
    }
    let way = std::iter::successors(ways[&goal?], |(before, _)| ways[before]);
    let mut text: Vec<u8> = way.map(|(_, byte)| byte).collect();
    text.reverse();
    Some(quoted(&text))
}
