//! The symbols that the matches of a pattern start with. The pattern must be within the limit on size.

use super::{Class, Node, Pattern, Unit};

impl Pattern {
    /// Adds at least the symbols, in the unit of the `input`, that a match can start with.
    pub(crate) fn first_symbols(&self, input: Unit, found: &mut Vec<Class>) {
        match self.node() {
            Node::Symbol(class) if class.unit == input || class.is_ascii() => found.push(class.clone()),
            Node::Symbol(class) => {
                let ranges = [class.within(0, 0x7F), Class::any(input).within(0x80, u32::MAX)];
                found.push(Class::new(input, ranges.concat()));
            }
            Node::Concat(parts) => {
                let optional = parts.iter().take_while(|part| part.matches_empty()).count();
                parts.iter().take(optional + 1).for_each(|part| part.first_symbols(input, found));
            }
            _ => self.children().iter().for_each(|child| child.first_symbols(input, found)),
        }
    }

    /// Adds only symbols that are a match by themselves, whatever stands round them.
    pub(crate) fn sure_symbols(&self, input: Unit, found: &mut Vec<Class>) {
        match self.node() {
            Node::Symbol(class) if class.unit == input || class.is_ascii() => found.push(class.clone()),
            Node::Concat(parts) => {
                let mut needed = parts.iter().filter(|part| !part.facts().is_empty_everywhere);
                if let (Some(only), None) = (needed.next(), needed.next()) {
                    only.sure_symbols(input, found);
                }
            }
            Node::Repeat(repeat) if repeat.min > 1 => {}
            _ => self.children().iter().for_each(|child| child.sure_symbols(input, found)),
        }
    }
}
