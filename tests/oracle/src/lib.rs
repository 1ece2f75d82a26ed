//! What a pattern means, for tests: the compiler's parser and a naive matcher over its tree.

pub mod naive;

use inline_regex_compiler::parse;
pub use inline_regex_compiler::parse::Dialect;
use inline_regex_compiler::tree::{Around, Count, Direction, Kind, Look, Node, Span};
pub use naive::{Attempt, Groups, TooHard};

/// The tree of a pattern for `regex!`, or else for `fancy::regex!`.
pub fn tree_of(pattern: &str) -> Node {
    let parse = |dialect| parse::parse_within(pattern, dialect, &mut parse::Budget::default());
    parse(Dialect::Text).or_else(|_| parse(Dialect::Fancy)).unwrap().node
}

/// A pattern that the macros accept.
pub struct Oracle {
    node: Node,
    utf8: bool,
    groups: usize,
}

impl Oracle {
    pub fn new(pattern: &str, dialect: Dialect) -> Option<Self> {
        let parsed = parse::parse_within(pattern, dialect, &mut parse::Budget::default()).ok()?;
        let groups = parsed.slot_names().len();
        Some(Self { node: parsed.node, utf8: dialect != Dialect::Bytes, groups })
    }

    /// The groups of the first match that starts at or after `from`.
    pub fn search(&self, text: &[u8], from: usize) -> Result<Option<Groups>, TooHard> {
        let mut found = naive::search(&self.node, text, from, self.utf8)?;
        found.iter_mut().for_each(|groups| groups.resize(self.groups, None));
        Ok(found)
    }

    pub fn attempt(&self, text: &[u8], start: usize) -> Result<Attempt, TooHard> {
        naive::attempt(&self.node, text, start)
    }

    pub fn is_full_match(&self, text: &[u8]) -> Result<bool, TooHard> {
        let end = Node::new(Kind::Look(Look::TextEnd), Span::NONE);
        Ok(naive::match_at(&Node::concat(vec![self.node.clone(), end]), text, 0)?.is_some())
    }

    /// Whether it keeps clear of what engines disagree on: a loop whose body can match nothing, a
    /// look-behind of varying length whose direction shows, and a repeated group that is one lazy repeat.
    pub fn is_portable(&self) -> bool {
        let is_open = |node: &Node| match &node.kind {
            Kind::Repeat(body, Count { max, .. }) => {
                let is_lazy =
                    |node: &Node| matches!(node.kind, Kind::Repeat(_, Count { greedy: false, .. }));
                let is_lazy_group = matches!(&body.kind, Kind::Group(inner, _) if is_lazy(inner));
                *max != Some(1) && (naive::lengths(body).0 == 0 || is_lazy_group)
            }
            Kind::Around(body, Around { direction: Direction::Backward, .. }) => {
                let (min, max) = naive::lengths(body);
                let shows_direction = |node: &Node| {
                    matches!(
                        node.kind,
                        Kind::Group(..) | Kind::Atomic(_) | Kind::BackReference { .. }
                    )
                };
                max != Some(min) && body.contains(shows_direction)
            }
            _ => false,
        };
        !self.node.contains(is_open)
    }

    /// Whether a back-reference may meet a case of another length in bytes, as `k` does the Kelvin
    /// sign. `fancy-regex` misses those.
    pub fn may_fold_across_widths(&self, text: &str) -> bool {
        let has_other_width = |c: char| {
            c.to_lowercase().chain(c.to_uppercase()).any(|case| case.len_utf8() != c.len_utf8())
        };
        let is_caseless_reference =
            |node: &Node| matches!(node.kind, Kind::BackReference { caseless: true, .. });
        self.node.contains(is_caseless_reference) && text.chars().any(has_other_width)
    }
}
