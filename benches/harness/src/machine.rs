//! The hardware and the tools behind the figures.

use std::fs;
use std::process::Command;

use crate::cargo;

/// The version of logos that every section measures. `peers/Cargo.toml` asks for the same.
pub const LOGOS: &str = "0.16.2";

/// One line: processor, vector level, system, compiler and logos.
pub fn describe() -> String {
    let processor = processor().unwrap_or_else(|| "Unknown processor".to_owned());
    let rustc = cargo::output(Command::new("rustc").arg("-V")).unwrap_or_default();
    format!(
        "{processor}, {}, {} {}; rustc {}; logos {LOGOS}",
        vectors(),
        std::env::consts::ARCH,
        std::env::consts::OS,
        rustc.split_whitespace().nth(1).unwrap_or("unknown"),
    )
}

fn processor() -> Option<String> {
    let Ok(info) = fs::read_to_string("/proc/cpuinfo") else {
        let mut sysctl = Command::new("sysctl");
        let name = cargo::output(sysctl.args(["-n", "machdep.cpu.brand_string"])).ok()?;
        return Some(name.trim().to_owned());
    };
    let field = |name: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        Some(fields.find(|(key, _)| key.trim() == name)?.1.trim())
    };
    // A virtual machine often hides the model's name, but not its numbers.
    let (name, family, model) = (field("model name")?, field("cpu family")?, field("model")?);
    Some(format!("{name} (family {family}, model {model})"))
}

fn vectors() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512vbmi2") {
        return "AVX-512";
    } else if is_x86_feature_detected!("avx2") {
        return "AVX2";
    }
    "no AVX2"
}
