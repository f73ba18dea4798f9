//! A rule set as data, which prints as the text of a `.lexgen` file.

use std::fmt;

/// One pattern in two spellings.
#[derive(Clone, Debug)]
pub struct Regex {
    /// For lexgen, with its quotes.
    pub written: String,
    /// For regex-automata, with definitions put in and case options applied.
    pub meaning: String,
    /// Whether it takes its first match: it holds a lazy repeat, or is under `#[perl]`.
    pub is_lazy: bool,
    /// Whether it holds an assertion.
    pub has_look: bool,
}

impl Regex {
    /// A regex that both read alike. Only `*?` and `+?` are known to be lazy.
    pub fn new(regex: &str) -> Self {
        Self {
            written: format!("r##\"{regex}\"##"),
            meaning: regex.into(),
            is_lazy: regex.contains("*?") || regex.contains("+?"),
            has_look: regex.replace("[^", "").contains(['^', '$'])
                || [r"\b", "(?=", "(?!", "(?<=", "(?<!"].iter().any(|look| regex.contains(look)),
        }
    }
}

/// What must, or must not, follow a token.
#[derive(Clone, Debug)]
pub enum Context {
    /// Anything may.
    None,
    /// `p / q`
    Before(Regex),
    /// `p / !q`
    NotBefore(Regex),
}

/// The left of `=>`.
#[derive(Clone, Debug)]
pub enum Trigger {
    /// A pattern.
    Pattern(Regex, Context),
    /// `_`
    Fallback,
    /// `_+`
    Run,
    /// `""`
    Empty,
    /// `eof`
    Eof,
}

/// The right of `=>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The variant `K0`, `K1` and so on.
    Token(usize),
    /// `skip`
    Skip,
    /// `more`
    More,
}

/// A change of mode. Mode 0 is `Initial`, and the others are `M1`, `M2` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Effect {
    None,
    Push(usize),
    Pop,
    Switch(usize),
}

/// One rule.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Rule {
    pub attribute: &'static str,
    /// None for `mode *`.
    pub modes: Vec<usize>,
    pub trigger: Trigger,
    /// Further choices, after `|`, of a pattern that has no context.
    pub or: Vec<Regex>,
    /// Whether `| eof` follows them.
    pub or_eof: bool,
    pub outcome: Outcome,
    pub effect: Effect,
}

impl Rule {
    /// A rule of the first mode, with no effect.
    pub fn new(trigger: Trigger, outcome: Outcome) -> Self {
        Self {
            attribute: "",
            modes: vec![0],
            trigger,
            or: Vec::new(),
            or_eof: false,
            outcome,
            effect: Effect::None,
        }
    }

    /// A rule for `regex`, in which ` / ` and ` / !` start a context.
    pub fn regex(regex: &str, outcome: Outcome) -> Self {
        let (head, context) = match (regex.split_once(" / !"), regex.split_once(" / ")) {
            (Some((head, class)), _) => (head, Context::NotBefore(Regex::new(class))),
            (_, Some((head, tail))) => (head, Context::Before(Regex::new(tail))),
            _ => (regex, Context::None),
        };
        Self::new(Trigger::Pattern(Regex::new(head), context), outcome)
    }

    /// The same rule in `mode` alone.
    pub fn in_mode(self, mode: usize) -> Self {
        Self { modes: vec![mode], ..self }
    }

    /// The same rule with `effect`.
    pub fn then(self, effect: Effect) -> Self {
        Self { effect, ..self }
    }
}

/// A whole rule set.
#[derive(Clone, Debug, Default)]
pub struct RuleSet {
    /// Whether it has `#![bytes]`.
    pub is_bytes: bool,
    /// Further options, then definitions, as lexgen reads them.
    pub preamble: String,
    /// The rules, the earliest first.
    pub rules: Vec<Rule>,
    /// Each mode that inherits, with the earlier mode that it inherits from.
    pub heirs: Vec<(usize, usize)>,
}

impl RuleSet {
    /// A rule set for text.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        Self { rules: rules.into_iter().collect(), ..Self::default() }
    }

    /// The rules of `mode` by their places, in order of priority.
    pub fn of_mode(&self, mode: usize) -> Vec<usize> {
        let all = || (0..self.rules.len()).map(|index| (index, &self.rules[index].modes));
        let Some(&(_, parent)) = self.heirs.iter().find(|&&(heir, _)| heir == mode) else {
            return all()
                .filter(|(_, modes)| modes.is_empty() || modes.contains(&mode))
                .map(|(index, _)| index)
                .collect();
        };
        // A rule for every mode that follows the heir's own has its place among the inherited ones.
        let last = all().rfind(|(_, modes)| modes.contains(&mode)).map_or(0, |(index, _)| index);
        let own = all().filter(|&(index, modes)| modes.contains(&mode) || (modes.is_empty() && index < last));
        own.map(|(index, _)| index).chain(self.of_mode(parent)).collect()
    }

    /// A rule set with a kind for each of `regexes`, as [`Rule::regex`] reads them.
    pub fn of(regexes: &[impl AsRef<str>]) -> Self {
        Self::new((0..).zip(regexes).map(|(kind, regex)| Rule::regex(regex.as_ref(), Outcome::Token(kind))))
    }
}

fn mode_name(mode: usize) -> String {
    if mode == 0 { "Initial".into() } else { format!("M{mode}") }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.attribute)?;
        match &self.trigger {
            Trigger::Pattern(head, Context::None) => f.write_str(&head.written),
            Trigger::Pattern(head, Context::Before(tail)) => write!(f, "{} / {}", head.written, tail.written),
            Trigger::Pattern(head, Context::NotBefore(class)) => {
                write!(f, "{} / !{}", head.written, class.written)
            }
            Trigger::Fallback => f.write_str("_"),
            Trigger::Run => f.write_str("_+"),
            Trigger::Empty => f.write_str("\"\""),
            Trigger::Eof => f.write_str("eof"),
        }?;
        self.or.iter().try_for_each(|choice| write!(f, " | {}", choice.written))?;
        f.write_str(if self.or_eof { " | eof" } else { "" })?;
        match self.outcome {
            Outcome::Token(kind) => write!(f, " => K{kind}"),
            Outcome::Skip => f.write_str(" => skip"),
            Outcome::More => f.write_str(" => more"),
        }?;
        match self.effect {
            Effect::None => f.write_str(";"),
            Effect::Push(mode) => write!(f, ", push({});", mode_name(mode)),
            Effect::Pop => f.write_str(", pop;"),
            Effect::Switch(mode) => write!(f, ", switch({});", mode_name(mode)),
        }
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "#![allow(unreachable_rule, unused_definition, unused_mode, regex_like_literal)]")?;
        if self.is_bytes {
            writeln!(f, "#![bytes]")?;
        }
        f.write_str(&self.preamble)?;
        for &(heir, parent) in &self.heirs {
            writeln!(f, "mode {}: {} {{}}", mode_name(heir), mode_name(parent))?;
        }
        self.rules.iter().try_for_each(|rule| match &rule.modes[..] {
            [] => writeln!(f, "mode * {{ {rule} }}"),
            [0] => writeln!(f, "{rule}"),
            modes => {
                let names: Vec<String> = modes.iter().map(|&mode| mode_name(mode)).collect();
                writeln!(f, "mode {} {{ {rule} }}", names.join(", "))
            }
        })
    }
}
