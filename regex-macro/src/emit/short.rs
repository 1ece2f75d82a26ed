//! Writes `is_match` for short texts: each node moves the set of `live` positions through masks.

use super::classes::Classes;
use super::syntax::put;
use crate::plan::short::Short;
use crate::tree::{ByteSet, Count, Look, Node, WordTest};

/// A function that answers `None` for a text that it cannot take.
pub fn write(short: &Short, classes: &mut Classes) -> String {
    let mut masks = Masks(Vec::new());
    let moves = masks.moves(&short.node);
    let (mut out, blocks) = (String::new(), short.blocks);
    put!(out, "#[inline] fn is_short_match(text: &[u8], pos: usize) -> Option<bool> {{");
    if short.reads_tail {
        put!(out, "let dropped = text.len().saturating_sub({});", 16 * blocks);
        put!(out, "let (text, pos) = (&text[dropped..], pos.saturating_sub(dropped));");
    }
    put!(out, "let short = Short::<{blocks}>::load(text)?;");
    if short.needs_ascii {
        put!(out, "if !short.is_ascii() {{ return None; }}");
    }
    for (index, &set) in masks.0.iter().enumerate() {
        put!(out, "let mask_{index} = short.members::<{}>();", classes.name_of_bytes(set));
    }
    put!(
        out,
        "let (end, live) = (short.end(), u64::MAX << pos);\n{moves}Some(live & (end | (end - 1)) != 0) }}"
    );
    out
}

struct Masks(Vec<ByteSet>);

impl Masks {
    fn name(&mut self, set: ByteSet) -> String {
        if !self.0.contains(&set) {
            self.0.push(set);
        }
        format!("mask_{}", self.0.iter().take_while(|&&known| known != set).count())
    }

    /// Statements that rebind `live`.
    fn moves(&mut self, node: &Node) -> String {
        match node {
            Node::Unit(class) => format!("let live = (live & {}) << 1;\n", self.name(class.bytes)),
            Node::Look(look) => format!("let live = live & {};\n", self.positions(*look)),
            Node::Concat(_) | Node::Group(..) => {
                node.children().iter().map(|part| self.moves(part)).collect()
            }
            Node::Alternation(branches) => {
                let branches: Vec<String> = branches
                    .iter()
                    .map(|branch| format!("{{ {} live }}", self.moves(branch)))
                    .collect();
                format!("let live = {};\n", branches.join(" | "))
            }
            Node::Repeat(body, count) => self.repeat(body, *count),
        }
    }

    fn repeat(&mut self, body: &Node, Count { min, max, .. }: Count) -> String {
        let (mut out, round) = (String::new(), self.moves(body));
        let mask = if let Node::Unit(class) = body { Some(self.name(class.bytes)) } else { None };
        let rounds = |times: usize, join: &str| {
            format!(
                "let mut live = live; for _ in 0..{times} {{ live {join} {{ {round} live }}; }}\n"
            )
        };
        match &mask {
            _ if min == 0 => {}
            Some(mask) => put!(out, "let live = pass::<{min}>(live, {mask});"),
            None => out += &rounds(min, "="),
        }
        match (max, &mask) {
            (Some(max), _) if max == min => {}
            (Some(max), _) => out += &rounds(max - min, "|="),
            (None, Some(mask)) => put!(out, "let live = pass_any(live, {mask});"),
            (None, None) => put!(
                out,
                "let (mut live, mut new) = (live, live);
                while new != 0 {{ new = {{ let live = new; {round} live }} & !live & (end | (end - 1)); live |= new; }}"
            ),
        }
        out
    }

    /// The positions where `look` holds.
    fn positions(&mut self, look: Look) -> String {
        match look {
            Look::TextStart => "1".into(),
            Look::TextEnd => "end".into(),
            Look::LineStart => format!("({} << 1 | 1)", self.name(ByteSet::of(b'\n'))),
            Look::LineEnd => format!("({} | end)", self.name(ByteSet::of(b'\n'))),
            Look::CrlfLineStart | Look::CrlfLineEnd => {
                unreachable!("the plan leaves these to the loops")
            }
            Look::Word { test, .. } => {
                let word = self.name(ByteSet::WORD);
                let (before, after) = (format!("({word} << 1)"), format!("({word} & (end - 1))"));
                match test {
                    WordTest::Boundary => format!("({before} ^ {after})"),
                    WordTest::NotBoundary => format!("!({before} ^ {after})"),
                    WordTest::Start => format!("!{before} & {after}"),
                    WordTest::End => format!("{before} & !{after}"),
                    WordTest::StartHalf => format!("!{before}"),
                    WordTest::EndHalf => format!("!{after}"),
                }
            }
        }
    }
}
