//! Tells each back-reference what its group can hold, so that it has lengths and first characters
//! like any other node.

use std::rc::Rc;

use crate::analyse::rewrite::map_children;
use crate::analyse::shape::{Length, referenced_groups, size};
use crate::collect::CollectVec;
use crate::tree::{Class, Count, Kind, Node, Span};
use crate::unicode;

/// Groups that refer to other groups could double at each step. Past these, only an [`outline`] is kept.
const MOST_NODES: usize = 64;
const MOST_CHARS: usize = 1 << 16;

/// `pattern` with the `like` of its back-references set.
pub fn resolved(pattern: &Node) -> Node {
    let groups = referenced_groups(pattern);
    let mut texts = GroupTexts { likes: vec![None; groups.len()], groups };
    texts.learn(pattern);
    texts.resolve(pattern)
}

struct GroupTexts {
    /// Those that are referred to, ascending.
    groups: Vec<usize>,
    likes: Vec<Option<Rc<Node>>>,
}

impl GroupTexts {
    /// Inside a group, a reference to one that has not closed yet stands for any text.
    fn learn(&mut self, node: &Node) {
        node.children().iter().for_each(|child| self.learn(child));
        let Kind::Group(body, group) = &node.kind else { return };
        if let Ok(index) = self.groups.binary_search(group) {
            let like = plain(&self.resolve(body));
            let Length { min, max } = Length::in_units(&like);
            let is_small = size(&like) <= MOST_NODES && max.unwrap_or(min) <= MOST_CHARS;
            self.likes[index] = Some(Rc::new(if is_small { like } else { outline(&like) }));
        }
    }

    fn resolve(&self, node: &Node) -> Node {
        let Kind::BackReference { group, caseless, .. } = node.kind else {
            return map_children(node, &|child| self.resolve(child));
        };
        let like = self.groups.binary_search(&group).ok().and_then(|at| self.likes[at].clone());
        let like = like.map(|like| if caseless { Rc::new(in_any_case(&like)) } else { like });
        Node::new(Kind::BackReference { group, caseless, like }, node.span)
    }
}

/// Matches every text that `node` can, with nothing but classes, sequences, branches and repeats.
pub fn plain(node: &Node) -> Node {
    match &node.kind {
        Kind::Look(_) | Kind::Around(..) => Node::EMPTY,
        Kind::Group(body, _) | Kind::Atomic(body) => plain(body),
        Kind::BackReference { like: Some(like), .. } => (**like).clone(),
        Kind::BackReference { like: None, .. } => any_text(),
        _ => map_children(node, &plain),
    }
}

/// One greedy run that matches every text that a [`plain`] node can.
pub fn outline(node: &Node) -> Node {
    let mut classes = Vec::new();
    node.walk(&mut |node| {
        if let Kind::Unit(class) = &node.kind {
            classes.push(class);
        }
    });
    let class = Class::union(&classes).unwrap_or_else(any_char);
    let Length { min, max } = Length::in_units(node);
    let max = max.filter(|&max| max <= MOST_CHARS);
    Node::repeat(unit(class), Count { min: min.min(MOST_CHARS), max, greedy: true })
}

/// `(?s:.*)`.
pub fn any_text() -> Node {
    Node::repeat(unit(any_char()), Count { min: 0, max: None, greedy: true })
}

fn any_char() -> Class {
    Class::of_ranges(&[[0, char::MAX.into()]])
}

fn unit(class: Class) -> Node {
    Node::new(Kind::Unit(class), Span::NONE)
}

fn in_any_case(node: &Node) -> Node {
    let Kind::Unit(class) = &node.kind else { return map_children(node, &in_any_case) };
    let has = |c: char| match u8::try_from(c) {
        Ok(byte) if byte.is_ascii() => class.bytes.contains(byte),
        _ => class.wide.as_ref().is_some_and(|wide| wide.contains(c.into())),
    };
    let met = unicode::case_sets().iter().filter(|cases| cases.iter().any(|&c| has(c)));
    let others = met.flatten().filter(|&&c| !has(c)).map(|&c| Class::of_char(c)).collect_vec();
    unit(Class::union(&others.iter().chain([class]).collect_vec()).unwrap_or_else(any_char))
}
