// The build script that does what `lexgen import` does, for each file of `enums/`.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=enums");
    let out = PathBuf::from(env::var("OUT_DIR").unwrap());
    for file in fs::read_dir("enums").unwrap().map(Result::unwrap) {
        let imported = lexgen_core::Source::read(file.path()).and_then(|source| lexgen_core::Imported::new(&source));
        let imported = imported.unwrap_or_else(|error| panic!("{error}"));
        fs::write(out.join(file.file_name()), format!("lexgen_macro::lexer! {{\n{}}}\n", imported.rules())).unwrap();
    }
}
