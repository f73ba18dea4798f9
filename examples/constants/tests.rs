use super::PALETTE;
use super::generate::generate;

#[test]
fn the_constants_have_the_values_of_the_data_file() {
    assert_eq!(PALETTE, [0x000000, 0xff8c00, 0x87ceeb, 0xffffff]);
}

#[test]
fn bad_data_fails_the_build_with_its_place() {
    let fault = |data| generate(data).unwrap_err().to_string();
    assert!(fault("red #ff0000\nblue #0000ffa").starts_with("colors.txt:2:6: "));
    assert_eq!(fault("red\nblue #0000ff"), "colors.txt:2:1: expected a color");
    assert_eq!(fault("#0000ff"), "colors.txt:1:1: expected a name");
    assert_eq!(fault("red"), "colors.txt: RED has no color");
}
