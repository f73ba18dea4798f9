//! The named groups of a pattern, which must be within the limit on size.

use std::collections::HashSet;

use super::{Node, Pattern};

impl Pattern {
    /// The names of its groups, each once, as they first open.
    pub(crate) fn group_names(&self) -> Vec<&str> {
        let (mut names, mut seen, mut stack) = (Vec::new(), HashSet::new(), vec![self]);
        while let Some(pattern) = stack.pop() {
            match pattern.node() {
                _ if !pattern.facts().has_capture => {}
                Node::Capture(name, inner) => {
                    if seen.insert(&**name) {
                        names.push(&**name);
                    }
                    stack.push(inner);
                }
                Node::Concat(parts) | Node::Alternation(parts) => stack.extend(parts.iter().rev()),
                Node::Repeat(repeat) if repeat.max == Some(0) => {}
                Node::Repeat(repeat) => stack.push(&repeat.body),
                Node::Group(inner) | Node::NonEmpty(inner) | Node::Ordered(inner) => stack.push(inner),
                Node::Empty | Node::Symbol(_) | Node::Look(_) => {}
            }
        }
        names
    }

    /// The groups that take part in every match.
    pub(crate) fn sure_groups(&self) -> HashSet<&str> {
        match self.node() {
            _ if !self.facts().has_capture => HashSet::new(),
            Node::Capture(name, inner) => {
                let mut groups = inner.sure_groups();
                groups.insert(name);
                groups
            }
            Node::Concat(parts) => parts.iter().flat_map(Self::sure_groups).collect(),
            Node::Alternation(choices) => {
                let mut groups = choices.first().map(Self::sure_groups).unwrap_or_default();
                for one in choices.iter().skip(1).map(Self::sure_groups) {
                    groups.retain(|name| one.contains(name));
                }
                groups
            }
            Node::Repeat(repeat) if repeat.min > 0 => repeat.body.sure_groups(),
            Node::Group(inner) | Node::NonEmpty(inner) | Node::Ordered(inner) => inner.sure_groups(),
            Node::Empty | Node::Symbol(_) | Node::Look(_) | Node::Repeat(_) => HashSet::new(),
        }
    }
}
