use super::*;

#[test]
fn scans_the_sample() {
    let expected =
        "0x00000002  gif-89a\n0x0000000a  pdf-1.7\n0x00000013  png\n0x0000001b  wav\n0x00000027  java-17\n";
    assert_eq!(scan(SAMPLE).unwrap(), expected);
}

/// Tries every signature at every offset.
fn search_slowly<'s>(signatures: &[Signature<'s>], bytes: &[u8]) -> Vec<(&'s str, usize)> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < bytes.len() {
        let fits = |(_, pattern): &&Signature| {
            pattern.len() <= bytes.len() - at
                && pattern.iter().zip(&bytes[at..]).all(|(wanted, byte)| wanted.is_none_or(|b| b == *byte))
        };
        // Of equals `max_by_key` takes the last, and a lexer the first.
        let longest = signatures.iter().rev().filter(fits).max_by_key(|(_, pattern)| pattern.len());
        found.extend(longest.map(|(name, _)| (*name, at)));
        at += longest.map_or(1, |(_, pattern)| pattern.len());
    }
    found
}

#[test]
fn finds_what_a_slow_search_finds() {
    let signatures = parse(SIGNATURES).unwrap();
    assert!(signatures.len() > 250, "only {} signatures", signatures.len());
    // Each signature cut short and then whole, with noise between and for its wildcards.
    let mut noise = (0u32..).map(|n| n.wrapping_mul(0x9E37_79B9).to_be_bytes()[0]);
    let mut bytes = Vec::new();
    for (_, pattern) in &signatures {
        let planted = [&[None; 8], &pattern[..pattern.len() - 1], &[None; 16], pattern].concat();
        bytes.extend(planted.into_iter().filter_map(|byte| byte.or_else(|| noise.next())));
    }
    let lexer = compile(&signatures).unwrap();
    let found: Vec<_> = lexer.find_bytes(&bytes).map(|hit| (hit.kind(), hit.span().start)).collect();
    assert_eq!(found, search_slowly(&signatures, &bytes));
    for (name, _) in &signatures {
        assert!(found.iter().any(|(kind, _)| kind == name), "{name} was not found");
    }
}

#[test]
fn a_bad_list_is_refused_with_the_place() {
    assert!(parse("a: 01\nb: 0G").unwrap_err().to_string().starts_with("2:4: "));
    assert_eq!(parse("01").unwrap_err().to_string(), "1:1: expected a name");
}
