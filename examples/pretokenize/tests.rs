use super::*;

#[test]
fn splits_the_sample() {
    assert_eq!(split(SAMPLE).join("|"), "They|'ll| pay| |123|45| €|  | for| naïve| code|:\n|   | f|(x|)\n");
}

#[test]
fn the_pieces_are_the_whole_text() {
    let text = "\u{FEFF}你好，世界。\u{3000}\u{3000}🦀 \r\n\0  ";
    assert_eq!(split(text).concat(), text);
}
