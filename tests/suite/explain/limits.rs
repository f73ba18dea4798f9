//! What is too large to show is summarised, and what is too large to build is refused.

use lexgen_core::Limit;
use lexgen_core::explain::{Explain, Format, Stage};

use super::{Random, render};

#[track_caller]
fn assert_passes(explain: &Explain<'_>, format: Format, limit: Limit) {
    let error = explain.render(format).map(drop).unwrap_err();
    assert_eq!(error.limit(), Some(limit), "{error}");
    assert!(error.to_string().contains(&limit.to_string()), "{error}");
}

#[test]
fn a_large_automaton_is_summarised_with_a_way_to_narrow_it() {
    let explain = Explain::regex("[ab]*a[ab]{11}");
    for format in [Format::Text, Format::Dot, Format::Mermaid, Format::Html] {
        let text = render(&explain, format);
        assert!(
            text.contains("4096 states") && text.contains("too large") && text.contains("narrow"),
            "{format:?}"
        );
    }
}

#[test]
fn a_tangle_of_long_edges_is_not_laid_out() {
    let rows: String = (0..90).map(|state| format!("{state} {} 0\n", (state + 1) % 90)).collect();
    let page = render(&Explain::table(&format!("state a b\n->*{rows}")).stage(Stage::Min), Format::Html);
    assert!(page.contains("too large to draw here") && !page.contains("<svg"));
}

#[test]
fn the_nfa_can_be_shown_when_the_dfa_cannot_be_built() {
    let explain = Explain::regex("[ab]*a[ab]{30}");
    assert_passes(&explain, Format::Text, Limit::DfaStates(Limit::DEFAULT_MAX_STATES));
    assert!(render(&explain.stage(Stage::Nfa), Format::Text).contains("The NFA has 35 states"));
}

#[test]
fn a_table_has_limits() {
    let rows: String = (0..2000).map(|state| format!("q{state} -\n")).collect();
    let symbols: String = (0..257).map(|symbol| format!(" s{symbol}")).collect();
    for (table, limit) in [
        (" ".repeat((1 << 20) + 1), Limit::TableSize),
        (format!("state a\n->p -\n{rows}"), Limit::TableStates),
        (format!("state{symbols}\n->p{}", " -".repeat(257)), Limit::TableSymbols),
        (format!("state{}\n->p\tp{}", "\ta".repeat(100_000), "\nq".repeat(1000)), Limit::TableSymbols),
        (format!("state a\n->{} -", "p".repeat(101)), Limit::TableName),
    ] {
        assert_passes(&Explain::table(&table), Format::Text, limit);
    }
}

#[test]
fn a_derived_regex_has_a_limit_that_a_stage_avoids() {
    let mut random = Random(5);
    let row = |state| format!("{state} {} {} {}\n", (state + 1) % 80, random.below(80), random.below(80));
    let table = format!("state a b c\n->*{}", (0..80).map(row).collect::<String>());
    assert_passes(&Explain::table(&table), Format::Json, Limit::DerivedRegex);
    assert!(render(&Explain::table(&table).stage(Stage::Min), Format::Text).contains("minimal DFA 80"));
}

#[test]
fn a_derived_regex_nests_no_deeper_than_regex_syntax_allows() {
    let rows: String = (1..150).map(|state| format!("{state} {} {}\n", state + 1, state - 1)).collect();
    assert_passes(
        &Explain::table(&format!("state a b\n->*0 1 -\n{rows}150 - 149")),
        Format::Text,
        Limit::RegexNesting,
    );
}

#[test]
#[ignore = "slow: `.ci/run slow-tests` runs it"]
fn a_trace_and_json_have_limits() {
    assert_passes(&Explain::regex("a*").input(&"a".repeat(100_001)), Format::Text, Limit::TraceSteps);
    assert_passes(&Explain::regex("(a?){2500}"), Format::Json, Limit::JsonSize);
}

#[test]
fn a_bad_regex_or_input_is_placed() {
    let message = |explain: Explain<'_>| explain.render(Format::Text).unwrap_err().to_string();
    assert_eq!(message(Explain::regex("é(b")), "invalid regex: unclosed group, at character 2 (`(`)");
    assert_eq!(message(Explain::regex("a").input(b"a\xFF")), "the input is not valid UTF-8 at byte 1");
}

#[test]
fn mermaid_is_given_no_more_than_it_takes() {
    let edges = |regex| render(&Explain::regex(regex), Format::Mermaid).matches("-->").count();
    assert_eq!((edges("a{1,249}b"), edges("a{1,250}b"), edges("a{1,251}b")), (499, 500, 0));
    assert!(render(&Explain::regex("a{1,250}b"), Format::Mermaid).contains("start → A"));
    let wordy = render(&Explain::regex(r"[!#%&(*,.:<>@\[\]_{}]{1,250}[\\;=?^`|~$')+/]"), Format::Mermaid);
    assert!(wordy.len() < 1000 && wordy.contains("too large for Mermaid"), "{}", wordy.len());
}

#[test]
fn of_a_large_automaton_the_states_that_the_input_visits_are_drawn() {
    let explain = Explain::regex("[ab]*a[ab]{8}").stage(Stage::Dfa).input("ab");
    let dot = render(&explain, Format::Dot);
    let nodes = dot.lines().filter(|line| line.contains(" [label") && !line.contains("->"));
    let (neighbours, visited): (Vec<_>, Vec<_>) = nodes.partition(|line| line.contains("dashed"));
    assert_eq!((visited.len(), neighbours.len(), dot.matches("->").count()), (3, 4, 7), "{dot}");
    for format in [Format::Dot, Format::Mermaid, Format::Html] {
        assert!(
            render(&explain, format).contains("These are the states that the input visits"),
            "{format:?}"
        );
    }
    let long = render(&Explain::regex("a{400}").input(&"a".repeat(400)), Format::Dot);
    assert!(long.contains("as far as there is room"));
}
