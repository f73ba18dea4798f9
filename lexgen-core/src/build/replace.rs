//! Replacing a file in one step, so that a failure leaves the old one.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The name of a file that is being written is this and 16 digits.
const TEMPORARY_PREFIX: &str = ".lexgen-";

/// What a path names, once its symbolic links are followed.
enum Target {
    /// The file need not exist.
    File(PathBuf),
    /// A file that some process has open, as in `/dev/fd/1`. Its opener chose what becomes of the old
    /// contents, and a shell's `>>` keeps them.
    Descriptor { path: PathBuf, is_ours: bool },
}

pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match follow(path)? {
        Target::File(path) => replace_file(&path, bytes),
        // A file that is opened anew has an offset of its own, and the next writer would write over it.
        Target::Descriptor { path, is_ours: true } if path.ends_with("1") => {
            io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
        }
        Target::Descriptor { path, is_ours: true } if path.ends_with("2") => io::stderr().write_all(bytes),
        Target::Descriptor { path, .. } => File::options().append(true).open(path)?.write_all(bytes),
    }
}

fn follow(path: &Path) -> io::Result<Target> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        let is_of_ours = |name: &str| fs::canonicalize(name).is_ok_and(|ours| ours == folder);
        let is_ours =
            is_of_ours("/dev/fd") || is_of_ours("/proc/self/fd") || is_of_ours("/proc/thread-self/fd");
        if is_ours || (folder.starts_with("/proc") && folder.ends_with("fd")) {
            return Ok(Target::Descriptor { path, is_ours });
        } else if !path.is_symlink() {
            return Ok(Target::File(path));
        }
        path = folder.join(fs::read_link(&path)?);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe cannot be replaced, and has nothing to lose.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.len() == bytes.len() as u64 && fs::read(path).is_ok_and(|old| old == bytes) => {
            return Ok(());
        }
        // A rename asks only the folder for permission, and the file's own must count too.
        Some(old) if old.permissions().readonly() => {
            let message = "it is read-only; make it writable, or remove it";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, message));
        }
        Some(_) => drop(File::options().write(true).open(path)?),
        None => {}
    }
    #[cfg(all(unix, feature = "text"))]
    let deferral = super::signals::Deferral::begin();
    let (temporary, mut file) = create_temporary(folder_of(path))?;
    let written = file
        .write_all(bytes)
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    #[cfg(all(unix, feature = "text"))]
    let written = if deferral.is_interrupted() { Err(io::ErrorKind::Interrupted.into()) } else { written };
    written.and_then(|()| fs::rename(&temporary, path)).inspect_err(|_| _ = fs::remove_file(&temporary))
}

/// A new file in `folder`. The crate tempfile would add seven crates to every build script.
fn create_temporary(folder: &Path) -> io::Result<(PathBuf, File)> {
    // Each `RandomState` has keys of its own, so no other writer has or can foresee the name.
    let path =
        folder.join(format!("{TEMPORARY_PREFIX}{:016x}", RandomState::new().hash_one(std::process::id())));
    File::create_new(&path).map(|file| (path, file))
}

/// Removes the temporary files in a folder that no one else writes to. One that stays does no harm, so it is no error.
pub(super) fn remove_temporaries(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let digits = name.to_str().and_then(|name| name.strip_prefix(TEMPORARY_PREFIX));
        if digits.is_some_and(|digits| digits.len() == 16 && u64::from_str_radix(digits, 16).is_ok()) {
            _ = fs::remove_file(entry.path());
        }
    }
}
