//! The capture groups of a pattern.

use std::ops::Range;

use regex_syntax::ast::{Ast, GroupKind};
use regex_syntax::hir::{Capture, Hir, HirKind};

use super::{Parsed, place, walk};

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
        let mut groups = Vec::new();
        walk(&self.ast, &mut |ast| {
            let Ast::Group(group) = ast else { return };
            let name = match &group.kind {
                GroupKind::CaptureIndex(_) => None,
                GroupKind::CaptureName { name, .. } => Some(name.name.as_str()),
                GroupKind::NonCapturing(_) => return,
            };
            groups.push(Group { name, place: place(&group.span), optional: true });
        });
        walk_captures(&self.hir, false, &mut |capture, optional| {
            groups[capture.index as usize - 1].optional = optional;
        });
        groups
    }

    /// The name of each group that has slots, from group 0, as `regex` reports them: a group that
    /// is repeated zero times loses its name, and its slots too unless a later group follows.
    pub fn slot_names(&self) -> Vec<Option<&str>> {
        let mut names = vec![None];
        walk_captures(&self.hir, false, &mut |capture, _| {
            names.resize(capture.index as usize, None);
            names.push(capture.name.as_deref());
        });
        names
    }

    /// How many groups take part in a match, group 0 included, if that is always the same.
    pub fn static_captures_len(&self) -> Option<usize> {
        self.hir.properties().static_explicit_captures_len().map(|explicit| explicit + 1)
    }
}

/// Calls `visit` on each group in order, with whether a match can go around it.
fn walk_captures<'a>(hir: &'a Hir, optional: bool, visit: &mut dyn FnMut(&'a Capture, bool)) {
    let avoidable = match hir.kind() {
        HirKind::Capture(capture) => {
            visit(capture, optional);
            false
        }
        HirKind::Repetition(repetition) => repetition.min == 0,
        kind => matches!(kind, HirKind::Alternation(_)),
    };
    for sub in hir.kind().subs() {
        walk_captures(sub, optional || avoidable, visit);
    }
}

#[cfg(test)]
mod tests {
    use crate::parse::parse;

    #[test]
    fn a_group_is_optional_when_a_match_can_go_around_it() {
        for (pattern, expected) in [
            ("(a)(b)?", [false, true]),
            ("(a|(b))", [false, true]),
            ("(a)|(a)", [true, true]),
            ("(a?)(b)+", [false, false]),
            ("((a)*){2}", [false, true]),
            ("(a){0}(b){1,}", [true, false]),
            ("(^)*(){3}", [true, false]),
        ] {
            let parsed = parse(pattern, true).unwrap();
            let optional: Vec<_> = parsed.groups().iter().map(|group| group.optional).collect();
            assert_eq!(optional, expected, "{pattern}");
        }
    }
}
