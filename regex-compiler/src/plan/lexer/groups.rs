//! Finds the groups that follow from a token's range, so that its rule need not be matched again.

use crate::analyse::shape::Length;
use crate::tree::{Kind, Node};

/// How many bytes of every match come before a group, and after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Margins {
    pub before: usize,
    pub after: usize,
}

/// The margins of the group with this number, if they never vary.
pub fn margins(node: &Node, group: usize) -> Option<Margins> {
    match &node.kind {
        Kind::Group(_, number) if *number == group => Some(Margins { before: 0, after: 0 }),
        Kind::Group(body, _) => margins(body, group),
        Kind::Concat(parts) => parts.iter().enumerate().find_map(|(index, part)| {
            let Margins { before, after } = margins(part, group)?;
            Some(Margins {
                before: fixed_length(&parts[..index])? + before,
                after: after + fixed_length(&parts[index + 1..])?,
            })
        }),
        _ => None,
    }
}

fn fixed_length(parts: &[Node]) -> Option<usize> {
    let length = parts.iter().map(Length::of).fold(Length::ZERO, Length::then);
    length.is_fixed().then_some(length.min)
}
