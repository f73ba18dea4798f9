//! Rule sets of many keywords and a name, spelled for lexgen and for logos.

use std::collections::BTreeSet;

use super::sql;
use super::words::pick;

#[derive(Clone, Copy, PartialEq)]
pub enum Names {
    Ascii,
    Xid,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    Ignored,
}

#[derive(Clone, Copy, PartialEq)]
pub struct KeywordRules {
    pub count: usize,
    pub case: Case,
    pub names: Names,
}

impl KeywordRules {
    pub fn for_lexgen(self) -> String {
        let attribute = if self.case == Case::Ignored { "#[ignore_case] " } else { "" };
        let mut rules = "r\"[ \\t\\r\\n]+\" => skip;\n".to_owned();
        for (index, word) in self.words().iter().enumerate() {
            rules += &format!("{attribute}{word:?} => K{index};\n");
        }
        rules + &format!("r\"{}\" => Ident;\n", self.name_pattern())
    }

    pub fn for_logos(self) -> String {
        let option = if self.case == Case::Ignored { ", priority = 9, ignore(case)" } else { "" };
        let mut rules = "#[derive(logos::Logos, Debug, Clone, PartialEq)]\n\
                         #[logos(skip r\"[ \\t\\r\\n]+\")]\npub enum Token {\n"
            .to_owned();
        for (index, word) in self.words().iter().enumerate() {
            rules += &format!("#[token({word:?}{option})] K{index},\n");
        }
        rules + &format!("#[regex(r\"{}\")] Ident,\n}}\n", self.name_pattern())
    }

    fn name_pattern(self) -> &'static str {
        match self.names {
            Names::Ascii => "[A-Za-z_][A-Za-z0-9_]*",
            Names::Xid => r"[\p{XID_Start}_]\p{XID_Continue}*",
        }
    }

    /// SQL's keywords, and past 500 seeded splices of two of them, which have a like length.
    fn words(self) -> Vec<String> {
        let real: Vec<&str> = sql::KEYWORDS.split_whitespace().collect();
        let mut rng = fastrand::Rng::with_seed(1975);
        let splices = std::iter::repeat_with(|| {
            let (head, tail) = (pick(&mut rng, &real), pick(&mut rng, &real));
            format!("{}{}", &head[..head.len() / 2], &tail[tail.len() / 2..])
        });
        let mut seen = BTreeSet::new();
        let all = real.iter().map(|&word| word.to_owned()).chain(splices);
        all.filter(|word| seen.insert(word.clone())).take(self.count).collect()
    }
}
