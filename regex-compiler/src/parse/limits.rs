//! The limits on a pattern's size, past which compiling it would stall the build.

use crate::report::Fault;
use crate::tree::{Kind, Node};

/// Bytes of pattern.
const LENGTH: usize = 1 << 20;
/// Depth of groups, repetitions, sequences and classes. The same as `regex`'s.
pub const NESTING: u32 = 250;
/// Characters, classes, assertions, groups and branches, with counts multiplied out. `regex` stops
/// at about a third of this.
const EXPANDED_SIZE: u64 = 1_000_000;
/// Mentions of large Unicode classes, each of which takes kilobytes once translated.
const LARGE_CLASSES: usize = 20_000;

/// How much of each limit the patterns of one macro call have used.
#[derive(Default)]
pub struct Budget {
    length: usize,
    expanded_size: u64,
    large_classes: usize,
}

impl Budget {
    pub(super) fn spend_length(&mut self, pattern: &str) -> Result<(), Fault> {
        self.length += pattern.len();
        require(
            self.length <= LENGTH,
            "pattern too long: the limit is 1 MiB",
            "split it into several patterns",
        )
    }

    pub(super) fn spend_classes(&mut self, large: usize) -> Result<(), Fault> {
        self.large_classes += large;
        require(
            self.large_classes <= LARGE_CLASSES,
            r"pattern too large: the limit is 20,000 large Unicode classes such as `\w` and `\pL`",
            r"use a count, as in `\w{8}`, or ASCII classes, as in `(?-u:\w)`",
        )
    }

    pub(super) fn spend_size(&mut self, node: &Node) -> Result<(), Fault> {
        self.expanded_size = self.expanded_size.saturating_add(expanded_size(node));
        require(
            self.expanded_size <= EXPANDED_SIZE,
            "pattern too large: the limit is 1,000,000 elements with its counts multiplied out",
            "use smaller counts, or use `+` and check the length of the match",
        )
    }
}

pub(super) fn too_deep() -> Fault {
    let help = "groups, repetitions, alternations, sequences and classes each count as a level";
    exceeded("pattern nested too deeply: the limit is 250 levels", help)
}

fn require(within: bool, cause: &str, help: &str) -> Result<(), Fault> {
    if within { Ok(()) } else { Err(exceeded(cause, help)) }
}

fn exceeded(cause: &str, help: &str) -> Fault {
    Fault { cause: cause.to_owned(), place: None, help: Some(help.to_owned()) }
}

fn expanded_size(node: &Node) -> u64 {
    let inside = match &node.kind {
        Kind::Unit(_) => return 1,
        _ => node.children().iter().map(expanded_size).fold(0, u64::saturating_add),
    };
    match &node.kind {
        Kind::Concat(_) => inside.max(1),
        Kind::Repeat(_, count) => {
            inside.saturating_mul(count.max.unwrap_or(count.min).max(1) as u64)
        }
        Kind::Alternation(branches) => inside.saturating_add(branches.len() as u64),
        _ => inside.saturating_add(1),
    }
}
