//! The logic by which both sides tell a regex from a division in JavaScript. It is that of `examples/javascript`.

#[allow(missing_docs)]
#[path = "../../../examples/javascript/context.rs"]
mod context;

pub use context::{Context, Expected};

/// Whether `skipped` text ends a line.
#[inline]
pub fn has_line_break(skipped: &str) -> bool {
    skipped.contains(['\n', '\r', '\u{2028}', '\u{2029}'])
}

/// What the grammar expects after the token `$previous`, an `Option<$Kind>`, and the text `$skipped`.
#[macro_export]
macro_rules! expected {
    ($Kind:ident, $previous:expr, $skipped:expr, $context:expr) => {{
        use $Kind::*;
        use $crate::javascript::{Expected, has_line_break};
        match $previous.unwrap_or(OpenBrace) {
            Name | PrivateName | Number | BigInt | String | Template | TemplateTail | Regex => {
                Expected::Operator
            }
            This | Super | Null | True | False | CloseBracket => Expected::Operator,
            CloseParen | CloseBrace | Colon | Increment | Decrement | Await | Of => $context.next,
            If | For | While | With => Expected::Head,
            Semicolon if $context.is_in_head() => Expected::Operand,
            Semicolon | OpenBrace | Else | Do | Try | Catch | Finally => Expected::Statement,
            Break | Continue | Debugger => Expected::Statement,
            Return | Yield if has_line_break($skipped) => Expected::Statement,
            _ => Expected::Operand,
        }
    }};
}
