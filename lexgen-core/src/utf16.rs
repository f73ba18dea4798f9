//! Whether some bytes are UTF-16.

/// How much of the start of a file is looked at.
pub const SAMPLE: usize = 1024;

/// What a file holds, which decides how much it takes to call it UTF-16.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// Rules or a table. These never hold a NUL, so one in the first two bytes is enough.
    Rules,
    /// Text to scan, which may hold any byte.
    Input,
}

/// The order of the two bytes of a unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ByteOrder {
    /// The low byte comes first.
    Little,
    /// The high byte comes first.
    Big,
}

impl ByteOrder {
    /// The whole units of `bytes`.
    pub fn units(self, bytes: &[u8]) -> impl ExactSizeIterator<Item = u16> + Clone {
        let unit = if self == Self::Little { u16::from_le_bytes } else { u16::from_be_bytes };
        bytes.as_chunks().0.iter().map(move |&pair| unit(pair))
    }
}

/// The byte order of a file that starts with `head`, if it is UTF-16 with a mark or without.
pub fn detect(head: &[u8], content: Content) -> Option<ByteOrder> {
    match (head, content) {
        ([0xFF, 0xFE, ..], _) | ([1..=0xFF, 0, ..], Content::Rules) => Some(ByteOrder::Little),
        ([0xFE, 0xFF, ..], _) | ([0, 1..=0xFF, ..], Content::Rules) => Some(ByteOrder::Big),
        (_, Content::Rules) => None,
        (_, Content::Input) => {
            [ByteOrder::Little, ByteOrder::Big].into_iter().find(|&order| reads_as_text(head, order))
        }
    }
}

/// Whether `unit` is a control character that text does not hold.
pub fn is_control(unit: u16) -> bool {
    matches!(unit, 0..=8 | 0x0E..=0x19 | 0x1C..=0x1F)
}

/// Whether `head`, in this byte order, looks like text: no control characters, and mostly ASCII or
/// letters from the alphabets that follow it. Their high bytes would be controls in UTF-8.
fn reads_as_text(head: &[u8], order: ByteOrder) -> bool {
    let head = &head[..head.len().min(SAMPLE)];
    let units = order.units(head);
    let below = |bound| units.clone().filter(|&unit| unit < bound).count();
    // Bytes that are valid UTF-8 need stronger evidence to count as UTF-16.
    let is_utf8 = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
    let tenths = if is_utf8 { 9 } else { 5 };
    below(0x80) >= 3 && 10 * below(0x900) >= tenths * units.len() && !units.clone().any(is_control)
}
