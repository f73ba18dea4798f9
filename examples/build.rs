//! The build steps of three examples.

#[path = "constants/generate.rs"]
mod constants;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?;

    // `calc`: a scanner from a rules file.
    lexgen_core::build::generate("calc.lexgen")?;

    // `constants`: Rust from a data file.
    println!("cargo::rerun-if-changed=constants/colors.txt");
    let colors = constants::generate(&fs::read_to_string("constants/colors.txt")?)?;
    fs::write(Path::new(&out_dir).join("colors.rs"), colors)?;

    // `lalrpop`: its parser.
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("lalrpop")
        .set_out_dir(out_dir)
        .process()
}
