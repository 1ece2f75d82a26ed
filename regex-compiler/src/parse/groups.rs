//! The capture groups of a pattern.

use std::ops::Range;

use super::{Parsed, fault};
use crate::collect::CollectVec;
use crate::report::Fault;
use crate::tree::{Around, Count, Kind, Node};

/// A capture group as it was written.
pub struct Group<'a> {
    pub name: Option<&'a str>,
    pub place: Range<usize>,
    /// Whether a match can leave it out.
    pub optional: bool,
}

impl Parsed {
    /// The groups in order, from group 1. One that is repeated zero times is optional.
    pub fn groups(&self) -> Vec<Group<'_>> {
        let written = self.groups.iter().map(|(name, place)| Group {
            name: name.as_deref(),
            place: place.clone(),
            optional: true,
        });
        let mut groups = written.collect_vec();
        walk_groups(&self.node, false, &mut |index, optional| {
            groups[index - 1].optional = optional
        });
        groups
    }

    /// The name of each group that has slots, from group 0. In a pattern that `regex` accepts, they
    /// are as it reports them: a group that is repeated zero times loses its name, and its slots
    /// too unless a later group follows.
    pub fn slot_names(&self) -> Vec<Option<&str>> {
        let mut names = vec![None];
        if self.extended {
            names.extend(self.groups.iter().map(|(name, _)| name.as_deref()));
        } else {
            walk_groups(&self.node, false, &mut |index, _| {
                names.resize(index, None);
                names.push(self.groups[index - 1].0.as_deref());
            });
        }
        names
    }

    /// How many groups take part in a match, group 0 included, if that is always the same.
    pub fn static_captures_len(&self) -> Option<usize> {
        groups_set(&self.node).map(|explicit| explicit + 1)
    }
}

/// Calls `visit` with the number of each group in order, and whether a match can leave it unset.
fn walk_groups(node: &Node, optional: bool, visit: &mut dyn FnMut(usize, bool)) {
    let avoidable = match node.kind {
        Kind::Unit(_) => return,
        Kind::Group(_, index) => {
            visit(index, optional);
            false
        }
        Kind::Repeat(_, count) => count.min == 0,
        Kind::Around(_, around) => around.negated,
        Kind::Alternation(_) => true,
        _ => false,
    };
    for child in node.children() {
        walk_groups(child, optional || avoidable, visit);
    }
}

fn groups_set(node: &Node) -> Option<usize> {
    match &node.kind {
        Kind::Unit(_) | Kind::Around(_, Around { negated: true, .. }) => Some(0),
        Kind::Group(body, _) => Some(groups_set(body)? + 1),
        Kind::Repeat(body, Count { min: 0, .. }) => groups_set(body).filter(|&set| set == 0),
        Kind::Alternation(branches) => {
            branches.iter().map(groups_set).reduce(|a, b| a.filter(|_| a == b))?
        }
        _ => node.children().iter().map(groups_set).sum(),
    }
}

/// Refuses a group in a repeated positive look-around that can read without bound: each round
/// could have to read to the end of the text to set it.
pub fn require_linear(node: &Node, mut repeated: bool) -> Result<(), Fault> {
    let is_group = |node: &Node| matches!(node.kind, Kind::Group(..));
    match &node.kind {
        Kind::Repeat(_, count) => repeated |= count.max != Some(1),
        Kind::Around(_, Around { negated: true, .. }) => return Ok(()),
        Kind::Around(body, _) if repeated && is_unbounded(body) && body.contains(is_group) => {
            let cause = "a group in a repeated look-around of unbounded length cannot be captured \
                in linear time";
            let help = "write `(?:...)` if the group is not needed, give the look-around a bound \
                such as `{1,20}`, or use `inline_regex::fancy::regex!`";
            return Err(fault(cause, node.span.range(), help));
        }
        _ => {}
    }
    node.children().iter().try_for_each(|child| require_linear(child, repeated))
}

fn is_unbounded(node: &Node) -> bool {
    match node.kind {
        Kind::Around(..) => false,
        Kind::Repeat(_, Count { max: None, .. }) => true,
        _ => node.children().iter().any(is_unbounded),
    }
}
