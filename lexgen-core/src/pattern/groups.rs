//! The named groups of a pattern, which must be within the limit on size.

use std::collections::HashSet;

use super::{Node, Pattern};

impl Pattern {
    /// The names of its groups, each once, as they first open.
    pub(crate) fn group_names(&self) -> Vec<&str> {
        let (mut names, mut seen, mut stack) = (Vec::new(), HashSet::new(), vec![self]);
        while let Some(pattern) = stack.pop() {
            if let Node::Capture(name, _) = pattern.node()
                && seen.insert(&**name)
            {
                names.push(&**name);
            }
            stack.extend(pattern.children().iter().rev().filter(|child| child.facts().has_capture));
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
            Node::Alternation(choices) => {
                let mut groups = choices.first().map(Self::sure_groups).unwrap_or_default();
                for one in choices.iter().skip(1).map(Self::sure_groups) {
                    groups.retain(|name| one.contains(name));
                }
                groups
            }
            Node::Repeat(repeat) if repeat.min == 0 => HashSet::new(),
            _ => self.children().iter().flat_map(Self::sure_groups).collect(),
        }
    }
}
