//! Measures lexgen beside logos, and prints Markdown tables.

mod agree;
mod lexers;
mod race;
mod sections;

fn main() -> std::process::ExitCode {
    if cfg!(debug_assertions) {
        eprintln!("This is a debug build. Without `--release`, only the times of `debug` mean anything.");
    }
    let run = || harness::main(&[harness::sections::ALL, sections::ALL].concat());
    // Unoptimized, logos takes a frame for each byte of some tokens.
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(run);
    thread.expect("there is room for a stack").join().unwrap_or(std::process::ExitCode::FAILURE)
}
