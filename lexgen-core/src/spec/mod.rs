//! The rule language, parsed with syn.
//!
//! A [`Spec`] has two halves. The [`RuleSet`] is plain data, and is all that the automata need. The
//! [`Rust`] half keeps the user's own tokens for the emitter.

mod action;
mod attribute;
mod example;
mod expand;
#[cfg(feature = "build")]
mod file;
#[cfg(feature = "build")]
mod foreign;
mod fragment;
mod header;
mod hints;
mod parser;
mod rule;
mod rule_set;
mod size;
mod tokens;
mod variant;

use proc_macro2::{Delimiter, Ident, Span, TokenStream};

pub(crate) use action::Action;
pub(crate) use attribute::MOST_STATES;
#[cfg(feature = "build")]
pub(crate) use file::{parse_text, tokens_of};
#[cfg(feature = "build")]
pub(crate) use foreign::foreign_tool;
pub(crate) use fragment::open_fragments;
pub(crate) use parser::parse;
pub(crate) use rule_set::*;
pub(crate) use tokens::{after_angles, flatten, is_group, is_punct, is_word, lifetimes, trees};
#[cfg(feature = "text")]
pub(crate) use {rule::OUTCOME_WORDS, variant::METHODS};

pub(crate) struct Spec {
    pub rule_set: RuleSet,
    pub rust: Rust,
    /// The spans that each `Place` refers to.
    pub spans: Vec<Span>,
}

#[derive(Default)]
pub(crate) struct Rust {
    pub header: Option<Header>,
    /// The lifetime of the text, if the token type has one.
    pub lifetime: Option<Ident>,
    /// The other lifetime of the state, if it has one that is not the text's.
    pub borrow: Option<Ident>,
    /// Each `use` item, without the keyword and the semicolon.
    pub uses: Vec<TokenStream>,
    /// The segments of the path in `#![engine(...)]`, or none. Only a generated file heeds it.
    pub engine: Vec<Ident>,
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
    /// The Rust of each variant and each action, under the same index as in the rule set.
    pub variants: Vec<RustVariant>,
    pub actions: Vec<Action>,
}

impl Rust {
    pub(crate) fn is_extern(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.is_extern)
    }
}

pub(crate) struct Header {
    /// The inside of each `#[...]`.
    pub attributes: Vec<TokenStream>,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Whether the user has defined the enum.
    pub is_extern: bool,
}

pub(crate) struct RustVariant {
    pub attributes: Vec<TokenStream>,
    pub name: Ident,
    /// What holds the fields, unless it is a unit variant.
    pub brackets: Option<Delimiter>,
    pub fields: Vec<RustField>,
    pub discriminant: Option<TokenStream>,
}

pub(crate) struct RustField {
    pub attributes: Vec<TokenStream>,
    pub name: Option<Ident>,
    pub ty: TokenStream,
}
