//! Runs the sections that build programs of their own, without compiling the scanners of the others.

fn main() -> std::process::ExitCode {
    lexgen_bench_harness::main(lexgen_bench_harness::sections::ALL)
}
