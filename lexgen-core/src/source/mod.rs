//! The text of a rule set, however it was saved.

extern crate proc_macro;

mod lexers;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lexers::Lexers;
pub(crate) use lexers::Several;
use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostics, Place, Report};
#[cfg(feature = "text")]
use crate::logos::file::File as RustFile;
use crate::spec::{self, Spec};
use crate::utf16::{self, ByteOrder, Content};
use crate::{Error, Limit};

/// syn recurses on the Rust in an action, and this is room for the most that the limits allow. It must serve
/// unoptimized code, which a build script is in every profile.
const STACK_SIZE: usize = 256 << 20;

/// The text of a rule set, with a name for diagnostics to use.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    container: Container,
    /// Which lexer to take from a Rust file.
    chosen: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Container {
    Rules,
    Rust,
}

impl Source {
    /// Rules in the language of a `.lexgen` file.
    pub fn new(name: &str, rules: &str) -> Self {
        // The compiler does the same to a source file, so a pattern means the same in a file as in `lexer!`.
        let text = rules.strip_prefix('\u{FEFF}').unwrap_or(rules).replace("\r\n", "\n");
        // Where `\r` alone ends each line, the first comment would otherwise take all the rest.
        Self::verbatim(name, if text.contains('\n') { text } else { text.replace('\r', "\n") })
    }

    pub(crate) fn verbatim(name: &str, text: String) -> Self {
        Self { name: name.into(), text, container: Container::Rules, chosen: None }
    }

    /// The name without its directories, whichever system it comes from.
    pub(crate) fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The name that [`with_enum`](Self::with_enum) was given.
    pub(crate) fn chosen(&self) -> Option<&str> {
        self.chosen.as_deref()
    }

    pub(crate) fn report(&self, diagnostics: Diagnostics) -> Report {
        Report::new(&self.name, &self.text, diagnostics)
    }

    /// Reads a `.lexgen` file, or a `.rs` file that holds `lexer!` calls or enums that derive
    /// `Logos`, in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is in another encoding.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let text =
            read_text(path, Limit::RulesSize).map_err(|error| Error::Read { path: path.into(), error })?;
        let container = if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) {
            Container::Rust
        } else {
            Container::Rules
        };
        Ok(Self { container, ..Self::new(&path.to_string_lossy(), &text) })
    }

    /// Takes the lexer of this name from a Rust file: a `lexer!` call, which goes by its token type, or an
    /// enum that derives `Logos`. Otherwise the first call is taken, or else the first enum, but no scanner
    /// is generated from one of several calls.
    #[cfg(feature = "text")]
    #[must_use]
    pub fn with_enum(self, name: &str) -> Self {
        Self { container: Container::Rust, chosen: Some(name.into()), ..self }
    }

    /// The names that [`with_enum`](Self::with_enum) chooses from: those of the `lexer!` calls of a Rust
    /// file, then those of its enums that derive `Logos`. Lexers that share a name are `Name`, `Name:2` and
    /// so on, with the enums counted first. There are none if the rules are those of the file's only call.
    #[cfg(feature = "text")]
    pub fn enums(&self) -> Vec<String> {
        self.ask(
            |lexers| if lexers.has_one_call() && self.chosen.is_none() { Vec::new() } else { lexers.names() },
        )
    }

    /// Whether the rules are those of an enum that derives `Logos`, as [`Imported`](crate::Imported) needs.
    #[cfg(feature = "text")]
    pub fn derives_logos(&self) -> bool {
        self.ask(|lexers| lexers.is_derived(self.chosen.as_deref()))
    }

    /// The names of the lexers, if there are several and none is chosen.
    #[cfg(feature = "explain")]
    pub(crate) fn open_choice(&self) -> Option<Vec<String>> {
        self.chosen.is_none().then(|| self.enums()).filter(|names| names.len() > 1)
    }

    /// The answer for the lexers of a Rust file, and the default for any other text.
    #[cfg(feature = "text")]
    fn ask<T: Default + Send>(&self, question: impl Fn(&Lexers) -> T + Sync) -> T {
        if self.container == Container::Rules {
            return T::default();
        }
        let answer =
            self.on_own_thread(|diagnostics| Some(question(&Lexers::search(self.tokens(diagnostics)?))));
        answer.map(|(answer, _)| answer).unwrap_or_default()
    }

    fn tokens(&self, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
        let report = |(bytes, problem)| diagnostics.report(&Place::of_bytes(bytes), problem);
        spec::tokens_of(&self.text).map_err(report).ok()
    }

    /// Runs `then` on the Rust file, its text and the name of the chosen enum.
    #[cfg(feature = "text")]
    pub(crate) fn with_file<T: Send>(
        &self,
        then: fn(&RustFile, &str, Option<&str>, &mut Diagnostics) -> Option<T>,
    ) -> Result<(T, Report), Error> {
        self.on_own_thread(|diagnostics| {
            let file = RustFile::search(self.tokens(diagnostics)?);
            then(&file, &self.text, self.chosen.as_deref(), diagnostics)
        })
    }

    /// [`compile_with`](Self::compile_with), for the first of several `lexer!` calls.
    #[cfg(feature = "text")]
    pub(crate) fn compile<T: Send>(
        &self,
        then: impl Fn(&Spec, &mut Diagnostics) -> Option<T> + Sync,
    ) -> Result<(T, Report), Error> {
        self.compile_with(Several::TakeFirst, then)
    }

    /// Parses the rules and runs `then`, which returns `None` only after it reports an error.
    pub(crate) fn compile_with<T: Send>(
        &self,
        several: Several,
        then: impl Fn(&Spec, &mut Diagnostics) -> Option<T> + Sync,
    ) -> Result<(T, Report), Error> {
        self.on_own_thread(|diagnostics| {
            let spec = match self.container {
                Container::Rules => spec::parse_text(&self.text, diagnostics),
                Container::Rust => Lexers::search(self.tokens(diagnostics)?).spec(
                    self.chosen.as_deref(),
                    several,
                    diagnostics,
                ),
            };
            then(&spec?, diagnostics)
        })
    }

    fn on_own_thread<T: Send>(
        &self,
        job: impl Fn(&mut Diagnostics) -> Option<T> + Sync,
    ) -> Result<(T, Report), Error> {
        let work = || {
            let mut diagnostics = Diagnostics::default();
            (job(&mut diagnostics), diagnostics)
        };
        let _own_tokens = OwnTokens::in_a_macro();
        // Besides its large stack, the thread has another use: proc-macro2 keeps a copy of each text that it parses
        // until the thread ends.
        let (result, diagnostics) = std::thread::scope(|scope| {
            match std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work) {
                Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                Err(_) => work(),
            }
        });
        self.conclude(result, diagnostics)
    }

    pub(crate) fn conclude<T>(
        &self,
        result: Option<T>,
        diagnostics: Diagnostics,
    ) -> Result<(T, Report), Error> {
        let result = result.filter(|_| !diagnostics.has_errors());
        let report = self.report(diagnostics);
        match result {
            Some(result) => Ok((result, report)),
            None => Err(Error::Rules(Box::new(report))),
        }
    }
}

/// Keeps proc-macro2 from using the compiler's tokens while rules are parsed in someone's macro.
///
/// proc-macro2 makes that choice once for all threads, but the compiler's tokens have no offsets, and work only on
/// the macro's own thread.
struct OwnTokens;

impl OwnTokens {
    fn in_a_macro() -> Option<Self> {
        proc_macro::is_available().then(|| {
            proc_macro2::fallback::force();
            Self
        })
    }
}

impl Drop for OwnTokens {
    fn drop(&mut self) {
        proc_macro2::fallback::unforce();
    }
}

/// Reads a small text file: UTF-8, or UTF-16 with a byte-order mark or ASCII at its start.
pub(crate) fn read_text(path: &Path, limit: Limit) -> io::Result<String> {
    // UTF-16 may take two bytes for each that it decodes to.
    let most = 2 * limit.value() + 2;
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > most {
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, format!("it passes {limit}")));
    }
    let invalid = |message: String| io::Error::new(io::ErrorKind::InvalidData, message);
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(invalid("it is UTF-32; save it as UTF-8".into()));
    }
    let (encoding, decoded) = match utf16::detect(&bytes, Content::Rules) {
        Some(order @ ByteOrder::Little) => ("UTF-16LE", from_utf16(&bytes, order)),
        Some(order @ ByteOrder::Big) => ("UTF-16BE", from_utf16(&bytes, order)),
        None => ("UTF-8", from_utf8(&bytes)),
    };
    let without_mark = |text: String| text.strip_prefix('\u{FEFF}').map(String::from).unwrap_or(text);
    decoded.map(without_mark).map_err(|valid| {
        let text = without_mark(valid).replace("\r\n", "\n").replace('\r', "\n");
        let (line, column) =
            (1 + text.matches('\n').count(), 1 + text.chars().rev().take_while(|&c| c != '\n').count());
        invalid(format!("line {line}, column {column} is not valid {encoding}; save the file as UTF-8"))
    })
}

/// The text, or as the error the part of it before the first fault.
fn from_utf8(bytes: &[u8]) -> Result<String, String> {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if valid.len() == bytes.len() { Ok(valid.into()) } else { Err(valid.into()) }
}

/// As `from_utf8`, for UTF-16.
fn from_utf16(bytes: &[u8], order: ByteOrder) -> Result<String, String> {
    let valid: String = char::decode_utf16(order.units(bytes)).map_while(Result::ok).collect();
    if 2 * valid.encode_utf16().count() == bytes.len() { Ok(valid) } else { Err(valid) }
}
