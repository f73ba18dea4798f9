//! The rule sets that are compiled and weighed, in a form that can be spelled for a derive or for `lexer!`.

use crate::inputs::sql;

const ASCII_NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
const XID_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
const BLANKS: &str = r"[ \t\r\n]+";
const NUMBER: &str = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
const STRING: &str = r#""([^"\\\n]|\\.)*""#;

/// A lexer with no callbacks.
#[derive(Clone)]
pub struct RuleSet {
    pub skipped: &'static [&'static str],
    /// Keywords and punctuation. They win over the regexes.
    pub literals: Vec<String>,
    pub ignores_case: bool,
    pub regexes: &'static [&'static str],
}

impl RuleSet {
    fn new(skipped: &'static [&'static str], literals: &str, regexes: &'static [&'static str]) -> Self {
        Self {
            skipped,
            literals: literals.split(' ').map(String::from).collect(),
            ignores_case: false,
            regexes,
        }
    }

    /// The first `count` keywords of SQL, and an ASCII name.
    pub fn keywords(count: usize) -> Self {
        let literals = sql::KEYWORDS.split_whitespace().take(count).map(String::from).collect();
        Self { skipped: &[BLANKS], literals, ignores_case: false, regexes: &[ASCII_NAME] }
    }

    /// The same, with a name of Unicode's identifier characters.
    pub fn keywords_and_xid(count: usize) -> Self {
        Self { regexes: &[XID_NAME], ..Self::keywords(count) }
    }

    /// The lexers that one crate for a small language may have: for its programs, the insides of their strings
    /// and their templates, and for its data, settings and versions.
    pub fn six_small() -> Vec<Self> {
        vec![
            Self::new(
                &[BLANKS, r"//[^\n]*", r"/\*[^*]*\*+([^/*][^*]*\*+)*/"],
                "fn let if else while for in return break continue match import true false null \
                 ( ) [ ] { } , ; : . .. = == != < <= > >= + - * / % ! && || -> =>",
                &[ASCII_NAME, NUMBER, STRING, "0x[0-9A-Fa-f]+"],
            ),
            Self::new(
                &[],
                "\" ${",
                &[r#"[^"\\$]+"#, r#"\\[nrt0"\\$]"#, r"\\x[0-9A-Fa-f]{2}", r"\\u\{[0-9A-Fa-f]{1,6}\}"],
            ),
            Self::new(
                &[BLANKS],
                "{{ }} {% %} if else endif for in endfor not . | ( ) ==",
                &[ASCII_NAME, "[0-9]+", STRING],
            ),
            Self::new(&[BLANKS], "true false null [ ] { } , : -", &[NUMBER, STRING]),
            Self::new(
                &[r"[ \t]+", r"#[^\n]*"],
                "true false [ ] [[ ]] { } = , .",
                &[
                    r"\r?\n",
                    "[A-Za-z_][A-Za-z0-9_-]*",
                    NUMBER,
                    STRING,
                    r"'[^'\n]*'",
                    "[0-9]{4}-[0-9]{2}-[0-9]{2}",
                ],
            ),
            Self::new(
                &[" +"],
                "^ ~ = < <= > >= * , . ||",
                &["0|[1-9][0-9]*", "-[0-9A-Za-z.-]+", r"\+[0-9A-Za-z.-]+"],
            ),
        ]
    }

    /// A call of `lexer!` that makes `Token`.
    pub fn for_macro(&self) -> String {
        let mut out =
            "lexgen_macro::lexer! {\n#[derive(Debug, Clone, PartialEq)]\npub enum Token;\n".to_owned();
        let case = if self.ignores_case { "#[ignore_case] " } else { "" };
        out.extend(self.skipped.iter().map(|regex| format!("r##\"{regex}\"## => skip;\n")));
        out.extend(
            self.literals.iter().enumerate().map(|(index, text)| format!("{case}{text:?} => L{index};\n")),
        );
        out.extend(
            self.regexes.iter().enumerate().map(|(index, regex)| format!("r##\"{regex}\"## => R{index};\n")),
        );
        out + "}\n"
    }

    /// The enum `Token`, which derives `Logos`.
    pub fn for_derive(&self) -> String {
        let mut out = "#[derive(logos::Logos, Debug, Clone, PartialEq)]\n".to_owned();
        let case = if self.ignores_case { ", ignore(case)" } else { "" };
        out.extend(
            self.skipped.iter().map(|regex| format!("#[logos(skip({regex:?}, allow_greedy = true))]\n")),
        );
        out += "pub enum Token {\n";
        out.extend(
            self.literals
                .iter()
                .enumerate()
                .map(|(index, text)| format!("#[token({text:?}, priority = 99{case})] L{index},\n")),
        );
        out.extend(
            self.regexes.iter().enumerate().map(|(index, regex)| format!("#[regex({regex:?})] R{index},\n")),
        );
        out + "}\n"
    }
}
