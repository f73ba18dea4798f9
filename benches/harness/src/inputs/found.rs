//! Real files, from crates.io packages and from this system.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{Corpus, File};
use crate::cargo;
use crate::error::{At, Error, Result};

/// The files with one of these extensions under a folder of a package, which is given as `name@version`.
pub fn files_in(package: &str, folder: &str, extensions: &[&str]) -> Result<Corpus> {
    collect(&cargo::package(package)?.join(folder), extensions, &[])
}

/// Lua's C source.
pub fn lua() -> Result<Corpus> {
    files_in("lua-src@551.1.1", "lua-5.4.9", &["c", "h"])
}

/// SQLite's C source, nearly all of it in one file.
pub fn sqlite() -> Result<Corpus> {
    files_in("libsqlite3-sys@0.41.0", "sqlite3", &["c", "h"])
}

/// English: the comments of SQLite's header, which are its manual, without their stars.
pub fn sqlite_manual() -> Result<Corpus> {
    let comments = |header: &str| {
        let lines = header.split_inclusive('\n').filter_map(|line| line.strip_prefix("**"));
        lines.map(|line| line.trim_start_matches(' ')).collect()
    };
    Ok(sqlite()?.filter(|file| file.name == "sqlite3.h").map(comments))
}

/// syn's Rust source.
pub fn syn() -> Result<Corpus> {
    files_in("syn@3.0.10", "src", &["rs"])
}

/// Deno's web APIs: modern JavaScript, as it is written.
pub fn deno() -> Result<Corpus> {
    files_in("deno_web@0.170.0", "", &["js"])
}

/// The scripts of mdBook's theme, nearly all of them minified.
pub fn mdbook() -> Result<Corpus> {
    files_in("mdbook@0.4.40", "src/theme", &["js"])
}

/// The standard library of the `python3` on `PATH`, without its tests.
pub fn python() -> Result<Option<Corpus>> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let dir = match cargo::output(Command::new("python3").args(["-c", script])) {
        Err(error) if error.is_not_found() => return Ok(None),
        printed => printed?,
    };
    let left_out = ["test", "tests", "idle_test", "site-packages", "dist-packages"];
    collect(Path::new(dir.trim()), &["py"], &left_out).map(Some)
}

/// The files of `$LEXGEN_DATA/json`, if the variable is set.
pub fn json() -> Result<Option<Corpus>> {
    let data = std::env::var_os("LEXGEN_DATA").filter(|dir| !dir.is_empty());
    data.map(|dir| collect(&Path::new(&dir).join("json"), &["json"], &[])).transpose()
}

fn collect(root: &Path, extensions: &[&str], left_out: &[&str]) -> Result<Corpus> {
    let (mut files, mut dirs) = (Vec::new(), vec![root.to_owned()]);
    while let Some(dir) = dirs.pop() {
        for entry in fs::read_dir(&dir).at(&dir)? {
            let path = entry.at(&dir)?.path();
            if path.is_dir() {
                if !left_out.iter().any(|name| path.ends_with(name)) {
                    dirs.push(path);
                }
            } else if path.extension().is_some_and(|found| extensions.iter().any(|&e| found == e)) {
                let name = path.strip_prefix(root).unwrap_or(&path).display().to_string();
                files.push(File::new(name, fs::read_to_string(&path).at(&path)?));
            }
        }
    }
    if files.is_empty() {
        return Err(Error::Missing {
            what: format!("{} files", extensions.join(" or ")),
            path: root.to_owned(),
        });
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(Corpus { files })
}
