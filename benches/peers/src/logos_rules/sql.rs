//! The twin of `rules/sql.lexgen`.

use logos::Logos;

use crate::{Scanner, scanner};

/// Scans SQL. Only a release build has the keywords.
pub static SCANNER: Option<Scanner> =
    if cfg!(has_sql_keywords) { Some(scanner!(Token::lexer)) } else { None };

include!(concat!(env!("OUT_DIR"), "/sql.rs"));
