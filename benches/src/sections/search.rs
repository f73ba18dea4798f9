//! `find` beside the `regex` crate.

use std::ops::Range;

use harness::Run;
use harness::error::{Error, Result};
use harness::inputs::found;
use harness::table::{Table, count, median, ratio, speed};
use lexgen_core::Lexer;

use crate::race::{ROUNDS, seconds};

const NOTE: &str = "\
Speed as a multiple of that of the `regex` crate's `find_iter`, on the source of SQLite, Lua and syn as one text.";

/// In each, the leftmost-first match is also the longest.
const REGEXES: [(&str, &str); 12] = [
    ("A literal", "sqlite3_mutex_enter"),
    ("A common literal", "return"),
    ("An alternation", "TODO|FIXME|XXX|HACK"),
    ("A caseless word", "(?i)overflow"),
    ("A literal at the start", r"SQLITE_[A-Z_]+"),
    ("A literal inside", r"[a-z]+_mutex_[a-z]+"),
    ("A literal at the end", r"\w+_MAX"),
    ("A line up to a literal", ".*TODO"),
    ("A rare class", "[0-9]{4,}"),
    ("Classes", "[A-Z][a-z]+[A-Z][a-z]+"),
    ("Long words", r"\w{20,}"),
    ("Every word", r"\w+"),
];

type Spans<'f> = &'f dyn Fn(&mut dyn FnMut(Range<usize>));

pub fn measure(run: &Run) -> Result<Vec<Table>> {
    let mut table = Table::new("Search", NOTE, &["Search", "Matches", "regex MB/s", "lexgen MB/s", "Ratio"]);
    let text: String =
        [found::sqlite()?, found::lua()?, found::syn()?].iter().flat_map(|c| c.texts()).collect();
    for (name, regex) in REGEXES.iter().filter(|(name, _)| run.wants(name)) {
        let peer = regex::Regex::new(regex).map_err(Error::rules)?;
        let lexer = Lexer::builder().regex("Match", regex).build().map_err(Error::rules)?;
        let peer: Spans = &|take| peer.find_iter(&text).for_each(|found| take(found.range()));
        let ours: Spans = &|take| lexer.find(&text).for_each(|found| take(found.span()));
        let name = format!("{name}: `{}`", regex.replace('|', r"\|"));
        race(run, &mut table, &name, text.len(), [peer, ours])?;
    }
    table.add_means(&["Ratio"]);
    Ok(vec![table])
}

/// Checks that the peer and lexgen agree, and adds their row.
fn race(run: &Run, table: &mut Table, name: &str, bytes: usize, contestants: [Spans; 2]) -> Result<()> {
    let [expected, found] = contestants.map(|search| {
        let mut spans = Vec::new();
        search(&mut |span| spans.push(span));
        spans
    });
    if expected != found {
        let same = expected.iter().zip(&found).take_while(|(one, other)| one == other).count();
        let [expected, found] = [expected, found].map(|spans| spans.get(same).cloned());
        let difference = format!("regex finds {expected:?}, not {found:?}");
        return Err(Error::Disagreement { contestant: "lexgen".into(), file: name.into(), difference });
    }
    let time = |search: Spans| {
        let mut sum = 0;
        seconds(|| {
            search(&mut |span| sum ^= span.start + span.end);
            sum
        })
    };
    let rounds: Vec<[f64; 2]> = (0..run.rounds(ROUNDS)).map(|_| contestants.map(time)).collect();
    let [peer, ours] = [0, 1].map(|index| median(rounds.iter().map(|round| round[index])));
    table.row(name, [count(found.len()), speed(bytes, peer), speed(bytes, ours), ratio(peer / ours)]);
    Ok(())
}
