//! The tables with no fast path, which the tests hold the fast paths to.

use super::Tokens;
use crate::scan::driver::scanner::Purpose;

/// Makes `tokens` come from the textbook loop alone, as for `find` if `is_search`.
pub fn textbook<'l, 's>(mut tokens: Tokens<'l, 's>, is_search: bool) -> Tokens<'l, 's> {
    tokens.scan.scanner.machine.tables = None;
    tokens.scan.scanner.machine.searchable = None;
    tokens.with_purpose(if is_search { Purpose::Search } else { Purpose::Tokens })
}
