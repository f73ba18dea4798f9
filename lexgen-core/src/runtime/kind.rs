//! What the run-time lexer knows of one kind of token.

use std::fmt;

use crate::capture_tables::CaptureTables;
use crate::spec::Payload;

pub(super) type Check = fn(&str) -> Result<(), String>;

pub(super) struct Kind {
    pub name: Box<str>,
    /// Parses the text as the payload would be parsed, where the type is known here.
    pub check: Option<Check>,
    /// The named groups of its rule, and a check for each group that fills a field.
    pub captures: Option<Box<CaptureTables>>,
    pub field_checks: Vec<(usize, Check)>,
    pub literal: Option<Box<str>>,
}

impl Kind {
    pub(super) fn new(name: &str, payload: &Payload) -> Self {
        fn parses<T: std::str::FromStr<Err: fmt::Display>>(text: &str) -> Result<(), String> {
            text.parse::<T>().map(drop).map_err(|error| error.to_string())
        }
        macro_rules! check_of {
            ($ty:expr, $($primitive:ident)*) => {
                match $ty {
                    $(stringify!($primitive) => Some(parses::<$primitive> as Check),)*
                    _ => None,
                }
            };
        }
        let check = match payload {
            Payload::Str => Some(parses::<String> as Check),
            Payload::Other(ty) => {
                check_of!(ty.as_str(), i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char String)
            }
            Payload::None | Payload::Bytes | Payload::Fields(_) | Payload::Tuple => None,
        };
        Self { name: name.into(), check, captures: None, field_checks: Vec::new(), literal: None }
    }

    /// The same kind, for a rule with named groups, which may fill the fields of `payload`.
    pub(super) fn with_groups(self, captures: &CaptureTables, payload: &Payload) -> Self {
        let fields = if let Payload::Fields(fields) = payload { &fields[..] } else { &[] };
        let checks = fields.iter().filter_map(|field| {
            Some((captures.view().index(&field.name.text)?, Self::new("", &field.payload).check?))
        });
        Self { captures: Some(Box::new(captures.clone())), field_checks: checks.collect(), ..self }
    }
}
