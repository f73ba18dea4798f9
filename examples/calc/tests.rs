use super::*;

#[test]
fn calculates_the_sample() {
    assert_eq!(calculate(include_str!("../sample.calc")).unwrap(), "19.6349375\n");
}

#[test]
fn follows_precedence_and_associativity() {
    let text = "1 + 2 * 3; 8 - 2 - 1; 8 / 2 / 2; 2^3^2; -2^2; 2^-1; let letter = 1e2; -letter + 1;";
    assert_eq!(calculate(text).unwrap(), "7\n5\n2\n512\n-4\n0.5\n-99\n");
}

#[test]
fn points_at_faults() {
    assert_eq!(calculate("1 + x;"), Err(Fault::new("unknown name", 4..5)));
    assert_eq!(calculate("let 1"), Err(Fault::new("expected a name", 4..5)));
    assert_eq!(calculate("(1 "), Err(Fault::new("expected an operator or `)`", 3..3)));
    assert_eq!(calculate("1 × 2;").unwrap_err().span, 2..4);
    assert_eq!(calculate(&"(".repeat(100_000)).unwrap_err().message, "the expression is nested too deeply");
}
