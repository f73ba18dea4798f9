//! Constants that the build script has made from `colors.txt`. See `generate.rs`.

#[cfg(test)]
mod generate;
#[cfg(test)]
mod tests;

include!(concat!(env!("OUT_DIR"), "/colors.rs"));

const PALETTE: [u32; 4] = [BLACK, DARK_ORANGE, SKY_BLUE, WHITE];

fn main() {
    println!("{PALETTE:06x?}");
}
