use super::*;

#[test]
fn renders_the_sample() {
    assert_eq!(render(SAMPLE, VARIABLES).unwrap(), "Hello, DEAR READER! You owe $5 for the \"tea\".\n");
}

#[test]
fn a_closer_is_text_outside_its_own_mode() {
    assert_eq!(render(r#"} ${ "}\"" item } \${item}"#, VARIABLES).unwrap(), r#"} }"tea ${item}"#);
}

#[test]
fn nests_deeply() {
    let template = format!("{}${{item}}{}", "${\"".repeat(100), "\"}".repeat(100));
    assert_eq!(render(&template, VARIABLES).unwrap(), "tea");
}

#[test]
fn points_at_the_innermost_opener() {
    assert_eq!(render(r#"a ${ "b ${item} "#, VARIABLES).unwrap_err().span, 5..6);
    assert_eq!(render(r#"a ${ "b" "#, VARIABLES).unwrap_err().span, 2..4);
}

#[test]
fn points_at_unknown_names() {
    assert_eq!(render("${x}", VARIABLES), Err(Fault::new("unknown variable `x`", 2..3)));
    assert_eq!(render("${item|x}", VARIABLES), Err(Fault::new("unknown filter `x`", 6..8)));
}
