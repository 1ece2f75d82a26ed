//! Writes `is_match` for short texts. With masks, each node moves the set of `live` positions on.

use super::classes::Classes;
use super::syntax::{braces, put};
use crate::collect::CollectVec;
use crate::plan::short::{Masks, optional_passes, set_for};
use crate::tree::{ByteSet, Count, Kind, Look, Node, WordTest};

/// A function that answers `None` for a text that it cannot take.
pub fn write(masks: &Masks, classes: &mut Classes) -> String {
    let body = with_masks(masks, classes);
    format!(
        "#[inline]\n{}\n",
        braces("fn shortcut(text: &[u8], pos: usize) -> Option<bool>", &body)
    )
}

fn with_masks(masks: &Masks, classes: &mut Classes) -> String {
    let Masks { least, most, blocks, .. } = *masks;
    let mut out = String::new();
    if least > 0 {
        put!(out, "if text.len() < {least} {{ return Some(false); }}");
    }
    if masks.reads_tail {
        put!(out, "let dropped = text.len().saturating_sub({most});");
        put!(out, "let (text, pos) = (&text[dropped..], pos.saturating_sub(dropped));");
    }
    let mut read = |source: String, binding: &str, operator: &str| {
        let mut out = format!("let short = {source};\n");
        if masks.needs_ascii {
            put!(out, "if !short.is_ascii() {{ return None; }}");
        }
        for (index, &set) in masks.sets.iter().enumerate() {
            put!(
                out,
                "{binding}mask_{index} {operator} short.members::<{}>();",
                classes.name_of_bytes(set)
            );
        }
        out
    };
    out += &read(format!("Short::<{blocks}>::load(text, {least}, {most})?"), "let mut ", "=");
    if most > 16 * blocks {
        let more = read("Short::more(text, read)".into(), "", "|=");
        put!(out, "let mut read = {};", 16 * blocks);
        put!(out, "{}", braces("while read < text.len()", &(more + "read += 16;")));
    }
    put!(out, "let (end, live) = (1_u64 << text.len(), u64::MAX << pos);");
    out + &Moves(&masks.sets).moves(&masks.node) + "Some(live & (end | (end - 1)) != 0)"
}

/// The sets that have masks.
struct Moves<'a>(&'a [ByteSet]);

impl Moves<'_> {
    fn name(&self, set: ByteSet) -> String {
        format!("mask_{}", self.0.iter().take_while(|&&known| known != set).count())
    }

    /// An expression for the positions after `node`.
    fn block(&self, node: &Node) -> String {
        braces("", &(self.moves(node) + "live"))
    }

    /// Statements that rebind `live`.
    fn moves(&self, node: &Node) -> String {
        match &node.kind {
            Kind::Unit(class) => format!("let live = (live & {}) << 1;\n", self.name(class.bytes)),
            Kind::Look(look) => format!("let live = live & {};\n", self.positions(*look)),
            Kind::Concat(_) | Kind::Group(..) => {
                node.children().iter().map(|part| self.moves(part)).collect()
            }
            Kind::Alternation(branches) => {
                let branches = branches.iter().map(|branch| self.block(branch)).collect_vec();
                format!("let live = {};\n", branches.join(" | "))
            }
            Kind::Around(body, around) => {
                let (ends, test) = (self.block(body), if around.negated { "==" } else { "!=" });
                format!(
                    "let ends = {ends};\nlet live = live & u64::from(ends & (end | (end - 1)) {test} 0);\n"
                )
            }
            Kind::Atomic(_) | Kind::BackReference { .. } => {
                unreachable!("the plan leaves these to the loops")
            }
            Kind::Repeat(body, count) => self.repeat(body, *count),
        }
    }

    fn repeat(&self, body: &Node, count @ Count { min, max, .. }: Count) -> String {
        let mut out = String::new();
        if let Kind::Unit(class) = &body.kind {
            let mask = self.name(class.bytes);
            if min > 0 {
                put!(out, "let live = pass(live, {mask}, {min});");
            }
            match optional_passes(count) {
                Some(passes) => {
                    for n in passes {
                        put!(out, "let live = live | pass(live, {mask}, {n});");
                    }
                }
                None => put!(out, "let live = pass_any(live, {mask});"),
            }
            return out;
        }
        // One copy of the body serves the required rounds and the optional ones.
        let round = self.block(body);
        put!(out, "let (mut live, mut done) = (live, 0);");
        match max {
            Some(max) => {
                let body = format!("if round >= {min} {{ done |= live; }}\nlive = {round};");
                put!(out, "{}", braces(&format!("for round in 0..{max}"), &body));
                put!(out, "let live = live | done;");
            }
            None => {
                let mut body = String::new();
                put!(body, "if required == 0 {{ done |= live; }} else {{ required -= 1; }}");
                put!(body, "live = {round} & !done & (end | (end - 1));");
                put!(out, "let mut required = {min}_usize;");
                put!(out, "{}", braces("while live != 0", &body));
                put!(out, "let live = done;");
            }
        }
        out
    }

    /// The positions where `look` holds.
    fn positions(&self, look: Look) -> String {
        let mask = set_for(look).map(|set| self.name(set)).unwrap_or_default();
        match look {
            Look::TextStart => "1".into(),
            Look::TextEnd => "end".into(),
            Look::LineStart => format!("({mask} << 1 | 1)"),
            Look::LineEnd => format!("({mask} | end)"),
            Look::CrlfLineStart | Look::CrlfLineEnd => {
                unreachable!("the plan leaves these to the loops")
            }
            Look::Word { test, .. } => {
                let (before, after) = (format!("({mask} << 1)"), format!("({mask} & (end - 1))"));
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
