//! The published lexers, and where files of their languages are.
//!
//! A crate is here because it uses logos and some package has files for it, whatever lexgen's speed on them.

use crate::error::Result;
use crate::inputs::found::files_in;
use crate::inputs::{Corpus, File};

pub struct Language {
    /// The name of its module, on every side.
    pub lexer: &'static str,
    pub title: &'static str,
    /// The package that has the rules, as `name@version`.
    pub package: &'static str,
    /// The file there, and the enum in it.
    pub file: &'static str,
    pub name: &'static str,
    pub corpus: fn() -> Result<Corpus>,
}

const BEANCOUNT: &str = "beancount-parser-lima@0.16.3";
pub const CYNIC: &str = "cynic-parser@0.11.2";
const DATABEND: &str = "databend-common-ast@0.2.5";
const DEDUKTI: &str = "dedukti-parse@0.3.1";
const LELWEL: &str = "lelwel@0.10.4";
pub const NICKEL: &str = "nickel-lang-parser@0.4.0";
pub const PROTOX: &str = "protox-parse@0.10.0";
const STARLARK: &str = "starlark_syntax@0.14.2";
pub const WAC: &str = "wac-parser@0.12.0";
const WAVE: &str = "wasm-wave@0.264.0";

pub const LANGUAGES: [Language; 14] = [
    Language {
        lexer: "beancount",
        title: "Beancount",
        package: BEANCOUNT,
        file: "src/lexer.rs",
        name: "Token",
        corpus: || files_in(BEANCOUNT, "", &["beancount"]),
    },
    Language {
        lexer: "dedukti",
        title: "Dedukti",
        package: DEDUKTI,
        file: "src/lex.rs",
        name: "Token",
        corpus: dedukti,
    },
    Language {
        lexer: "graphql",
        title: "GraphQL",
        package: CYNIC,
        file: "src/lexer/tokens.rs",
        name: "Token",
        corpus: graphql_queries,
    },
    Language {
        lexer: "lelwel",
        title: "Grammars",
        package: LELWEL,
        file: "src/frontend/lexer.rs",
        name: "Token",
        corpus: || files_in(LELWEL, "", &["llw"]),
    },
    Language {
        lexer: "nickel",
        title: "Nickel",
        package: NICKEL,
        file: "src/lexer.rs",
        name: "NormalToken",
        corpus: nickel,
    },
    Language {
        lexer: "protobuf",
        title: "Protobuf",
        package: PROTOX,
        file: "src/lex/mod.rs",
        name: "Token",
        corpus: protobuf,
    },
    Language {
        lexer: "textproto",
        title: "Protobuf text",
        package: "prost-reflect@0.16.5",
        file: "src/dynamic/text_format/parse/lex.rs",
        name: "Token",
        corpus: || files_in(BEANCOUNT, "", &["txtpb"]),
    },
    Language {
        lexer: "sparql",
        title: "SPARQL",
        package: "ll-sparql-parser@3.7.0",
        file: "src/syntax_kind/generated.rs",
        name: "SyntaxKind",
        corpus: || files_in("qlue-ls@3.13.0", "tests", &["rq", "sparql"]),
    },
    Language {
        lexer: "sql",
        title: "SQL",
        package: DATABEND,
        file: "src/parser/token.rs",
        name: "TokenKind",
        corpus: sql,
    },
    Language {
        lexer: "starlark",
        title: "Starlark",
        package: STARLARK,
        file: "src/lexer.rs",
        name: "Token",
        corpus: || files_in(STARLARK, "", &["star"]),
    },
    Language { lexer: "wac", title: "WAC", package: WAC, file: "src/lexer.rs", name: "Token", corpus: wac },
    Language {
        lexer: "wave",
        title: "WAVE",
        package: WAVE,
        file: "src/lex.rs",
        name: "Token",
        corpus: || files_in(WAVE, "", &["waves"]),
    },
    Language {
        lexer: "wgsl",
        title: "WGSL",
        package: "wgsl-parse@0.4.0",
        file: "src/lexer.rs",
        name: "Token",
        corpus: || files_in("bevy_pbr@0.20.1", "src", &["wesl"]),
    },
    Language {
        lexer: "yara",
        title: "YARA",
        package: "yara-x-parser@1.25.0",
        file: "src/tokenizer/mod.rs",
        name: "NormalToken",
        corpus: || files_in("yara-x@1.25.0", "src/compiler", &["in"]),
    },
];

/// Regexes that tie with a literal on logos 0.16, by their variant, each with the priority that it has on the
/// older logos of its crate.
pub const OLD_PRIORITIES: [(&str, u32); 1] = [("LiteralAtString", 3)];

/// The package's other files are made up: one token, repeated for megabytes.
fn dedukti() -> Result<Corpus> {
    Ok(files_in(DEDUKTI, "", &["dk"])?.filter(|file| file.name == "puretms.dk"))
}

pub fn graphql_queries() -> Result<Corpus> {
    files_in(CYNIC, "", &["graphql"])
}

/// The schemas of real services, GitHub's among them, which cynic-parser keeps as snapshots.
pub fn graphql_schemas() -> Result<Corpus> {
    let snapshots = files_in(CYNIC, "", &["snap"])?.filter(|file| file.name.contains("actual_schemas"));
    Ok(snapshots.map(|text| text.split_once("\n---\n").map_or(text, |(_header, schema)| schema).to_owned()))
}

pub fn nickel() -> Result<Corpus> {
    files_in("nickel-lang-core@0.19.0", "", &["ncl"])
}

/// Google's own definitions, which are mostly comments.
pub fn protobuf() -> Result<Corpus> {
    files_in("protobuf-parse@3.7.2", "", &["proto"])
}

/// The statements that the parser's tests hold between their other lines, each as a file.
pub fn sql() -> Result<Corpus> {
    let tests = files_in(DATABEND, "tests/it/testdata", &["txt"])?;
    let tests = tests.filter(|file| ["query.txt", "script.txt", "stmt.txt"].contains(&file.name.as_str()));
    let cases = tests.texts().flat_map(|text| text.split("---------- Input ----------\n"));
    let statements = cases.filter_map(|case| Some(case.split_once("---------- Output")?.0));
    Ok(Corpus { files: statements.map(|text| File::new("a statement", text.to_owned())).collect() })
}

pub fn wac() -> Result<Corpus> {
    files_in(WAC, "", &["wac"])
}
