//! Seeded SQL, with keywords in upper, lower and title case.

use fastrand::Rng;

use super::words::{Words, integer, pick, several};
use super::{Corpus, GENERATED_BYTES};

/// The 500 keywords of the SQL rules.
pub const KEYWORDS: &str = include_str!("../../../rules/sql-keywords.txt");

/// Statements. A word with a `#` before it is a hole, to be filled at random.
const STATEMENTS: &[&str] = &[
    "select #outputs \n from #name \n where #filter ;",
    "select #outputs \n from #name \n where #filter \n order by #column desc \n limit #integer ;",
    "select distinct #outputs \n from #name as #word \n left outer join #name on #column = #column \n where #filter ;",
    "select #columns , count ( * ) , sum ( #column ) \n from #name \n inner join #name on #column = #column \n group by #columns \n having max ( #column ) > #integer ;",
    "with #name as ( \n select #outputs \n from #name \n ) \n select #column , rank ( ) over ( partition by #column order by #column ) \n from #name ;",
    "insert into #name ( #columns ) \n values ( #values ) , \n ( #values ) ;",
    "update #name \n set #name = #value , #name = #value \n where #filter \n returning #columns ;",
    "delete from #name where #filter ;",
    "create table if not exists #name ( \n id bigint primary key , \n #definitions \n ) ;",
    "create unique index #name on #name ( #columns ) ;",
    // Not valid SQL, but it brings in the rare keywords.
    "alter #keyword #name #keyword #keyword ;",
];

/// About 2 MB of statements.
pub fn corpus() -> Corpus {
    let (words, keywords) = (Words::english(), Words::new(KEYWORDS));
    Corpus::generate("SQL", GENERATED_BYTES, |rng, text| {
        if rng.u8(..5) == 0 {
            *text += &format!("-- {}\n", words.phrase(rng, 10));
        }
        let case = pick(rng, &[Case::Upper, Case::Upper, Case::Upper, Case::Lower, Case::Lower, Case::Title]);
        let writer = Writer { words: &words, keywords: &keywords, case };
        *text += &writer.one_of(rng, STATEMENTS);
        *text += "\n\n";
    })
}

#[derive(Clone, Copy)]
enum Case {
    Upper,
    Lower,
    Title,
}

struct Writer<'w> {
    words: &'w Words,
    keywords: &'w Words,
    case: Case,
}

impl Writer<'_> {
    fn one_of(&self, rng: &mut Rng, shapes: &[&str]) -> String {
        let mut text = String::new();
        for part in pick(rng, shapes).split(' ') {
            let tight = text.is_empty() || text.ends_with(['(', '\n']) || "),;\n".contains(part);
            text += if tight { "" } else { " " };
            text += &match part.strip_prefix('#') {
                Some(hole) => self.fill(rng, hole),
                None => self.in_case(part),
            };
        }
        text
    }

    fn fill(&self, rng: &mut Rng, hole: &str) -> String {
        let list = |rng: &mut Rng, most, between, shapes: &[&str]| {
            several(rng, most, between, |rng| self.one_of(rng, shapes))
        };
        match hole {
            "word" => self.words.word(rng).to_owned(),
            "name" => self.words.name(rng),
            "keyword" => self.in_case(self.keywords.word(rng)),
            "integer" => integer(rng).to_string(),
            "column" if rng.bool() => self.words.name(rng),
            "column" => format!("{}.{}", self.words.word(rng), self.words.name(rng)),
            "value" => match rng.u8(..8) {
                0..3 => integer(rng).to_string(),
                3..5 => format!("'{}'", self.words.phrase(rng, 4)),
                5 => format!("{}.{:02}", integer(rng), rng.u8(..100)),
                6 => format!("${}", rng.u8(1..9)),
                _ => self.one_of(rng, &["null", "true", "false", "current_timestamp"]),
            },
            "columns" => list(rng, 4, ", ", &["#column"]),
            "values" => list(rng, 6, ", ", &["#value"]),
            "outputs" => list(
                rng,
                5,
                ",\n       ",
                &[
                    "#column",
                    "#column",
                    "#column as #name",
                    "coalesce ( #column , #value )",
                    "cast ( #column * #integer as numeric )",
                    "case when #column is null then #value else #value end",
                ],
            ),
            "filter" => list(
                rng,
                3,
                &self.in_case("\n  and "),
                &[
                    "#column = #value",
                    "#column >= #value",
                    "#column is not null",
                    "#column in ( #values )",
                    "#column between #integer and #integer",
                    "( #column != #value or #column < #value )",
                ],
            ),
            "definitions" => list(
                rng,
                8,
                ",\n",
                &[
                    "#name integer not null",
                    "#name varchar ( #integer ) default #value",
                    "#name timestamp with time zone",
                    "#name bigint references #name on delete cascade",
                ],
            ),
            _ => unreachable!("no hole is called {hole}"),
        }
    }

    fn in_case(&self, word: &str) -> String {
        match self.case {
            Case::Upper => word.to_uppercase(),
            Case::Lower => word.to_owned(),
            Case::Title => word[..1].to_uppercase() + &word[1..],
        }
    }
}
