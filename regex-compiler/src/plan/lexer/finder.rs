//! The search by which `find_iter` passes over text that starts no token.

use super::{LexerPlan, branches, class_of_run, first_chars};
use crate::analyse::rewrite::{Side, map_children, trimmed};
use crate::analyse::shape::needs_backtracker;
use crate::collect::CollectVec;
use crate::plan::{Entries, Plan};
use crate::tree::{Around, Class, Direction, Kind, Node, Span};

/// One search for all the rules, whose match starts no later than the next token. It never takes
/// the heap, since a lexer that does not use it must build without one.
pub fn plan(lexer: &LexerPlan) -> Plan {
    let exact = starts(lexer);
    let search = |node: &Node| Plan::new(node, true, Entries::Captures);
    let loosenings: [fn(&Node) -> Node; 2] = [without_backtracking, first_char];
    let mut plan = search(&exact);
    for loosened in loosenings {
        if plan.heap_use().is_some() {
            plan = search(&loosened(&exact));
        }
    }
    plan
}

/// Matches where a rule does. Keywords add nothing to the patterns that read them, and blanks hide
/// no token.
fn starts(lexer: &LexerPlan) -> Node {
    let mut starts = Vec::new();
    for pattern in &lexer.patterns {
        let blanks = lexer.blanks.as_ref().filter(|_| lexer.ignored == Some(pattern.rule));
        let is_kept = |branch: &&Node| blanks.is_none() || class_of_run(branch) != blanks;
        starts.extend(
            branches(&pattern.node)
                .iter()
                .filter(is_kept)
                .map(|branch| trimmed(branch, Side::Tail)),
        );
    }
    for literal in &lexer.literals {
        let extends =
            |other: &str| literal.text.len() > other.len() && literal.text.starts_with(other);
        if !lexer.literals.iter().any(|other| extends(&other.text)) {
            starts.push(Node::concat(
                literal.text.chars().map(Class::of_char).map(unit).collect_vec(),
            ));
        }
    }
    if starts.is_empty() { unit(Class::of_ranges(&[])) } else { Node::alternation(starts) }
}

/// Matches wherever `starts` does, with nothing that needs the backtracker.
fn without_backtracking(starts: &Node) -> Node {
    fn loose(node: &Node) -> Node {
        match &node.kind {
            Kind::Around(..) if needs_backtracker(node) => Node::EMPTY,
            Kind::Around(..) => node.clone(),
            Kind::Atomic(body) => loose(body),
            _ => map_children(node, &loose),
        }
    }
    let branch = |branch: &Node| {
        let mut parts = branch.parts().to_vec();
        // Only the start matters, so a look-ahead at the end can as well be matched.
        if let Some(Kind::Around(body, Around { direction: Direction::Forward, negated: false })) =
            branch.parts().last().map(|last| &last.kind)
        {
            parts.pop();
            parts.push((**body).clone());
        }
        loose(&Node::concat(parts))
    };
    Node::alternation(branches(starts).iter().map(branch).collect_vec())
}

/// Matches wherever `starts` does, however large that is.
fn first_char(starts: &Node) -> Node {
    let bytes = first_chars(starts).first_bytes();
    let mut ranges: Vec<[u32; 2]> =
        bytes.iter().filter(u8::is_ascii).map(|byte| [byte.into(); 2]).collect_vec();
    if bytes.iter().any(|byte| !byte.is_ascii()) {
        ranges.push([0x80, char::MAX.into()]);
    }
    unit(Class::of_ranges(&ranges))
}

fn unit(class: Class) -> Node {
    Node::new(Kind::Unit(class), Span::NONE)
}
