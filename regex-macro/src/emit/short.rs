//! Writes `is_match` for short texts: each node moves the set of `live` positions through masks.

use super::classes::Classes;
use super::syntax::{list, put};
use crate::plan::short::{BeyondAscii, Short, class_for, optional_passes};
use crate::tree::{Class, Count, Look, Node, WordTest};

/// A function that answers `None` for a text that it cannot take.
pub fn write(short: &Short, classes: &mut Classes) -> String {
    let Short { least, most, blocks, .. } = *short;
    let mut out =
        String::from("#[inline] fn is_short_match(text: &[u8], pos: usize) -> Option<bool> {");
    if least > 0 {
        put!(out, "if text.len() < {least} {{ return Some(false); }}");
    }
    if short.reads_tail {
        put!(out, "let dropped = text.len().saturating_sub({most});");
        put!(out, "let (text, pos) = (&text[dropped..], pos.saturating_sub(dropped));");
    }
    let named = short
        .classes
        .iter()
        .enumerate()
        .map(|(index, class)| (format!("mask_{index}"), classes.name(class)));
    let masks: Vec<(String, String)> = named.collect();
    let wide =
        (short.beyond_ascii != BeyondAscii::Ignore).then(|| ("wide".into(), "NotAscii".into()));
    let each_mask = |write: fn(&str, &str) -> String| {
        masks.iter().chain(&wide).map(|(mask, class)| write(mask, class)).collect::<String>()
    };

    put!(out, "let short = Short::<{blocks}>::load(text, {least}, {most})?;");
    out += &each_mask(|mask, class| format!("let mut {mask} = short.members::<{class}>();"));
    if most > 16 * blocks {
        put!(
            out,
            "let mut read = {}; while read < text.len() {{ let short = Short::more(text, read); {} read += 16; }}",
            16 * blocks,
            each_mask(|mask, class| format!("{mask} |= short.members::<{class}>();"))
        );
    }
    put!(out, "let mut end = 1_u64 << text.len();");
    match short.beyond_ascii {
        BeyondAscii::Ignore => {}
        BeyondAscii::Decline => put!(out, "if wide != 0 {{ return None; }}"),
        BeyondAscii::Narrow => {
            let tests = list(masks.iter().map(|(_, class)| format!("{class}::has_wide(c)")));
            let masks = list(masks.iter().map(|(mask, _)| mask));
            put!(
                out,
                "if wide != 0 {{ ([{masks}], end) = narrow(text, wide, [{masks}], #[inline(always)] |c| [{tests}])?; }}"
            );
        }
    }
    let moves = Masks(&short.classes).moves(&short.node);
    put!(out, "let live = u64::MAX << pos;\n{moves}Some(live & (end | (end - 1)) != 0) }}");
    out
}

struct Masks<'a>(&'a [Class]);

impl Masks<'_> {
    fn name(&self, class: &Class) -> String {
        format!("mask_{}", self.0.iter().take_while(|&known| known != class).count())
    }

    /// Statements that rebind `live`.
    fn moves(&self, node: &Node) -> String {
        match node {
            Node::Unit(class) => format!("let live = (live & {}) << 1;\n", self.name(class)),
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

    fn repeat(&self, body: &Node, count @ Count { min, max, .. }: Count) -> String {
        let mut out = String::new();
        if let Node::Unit(class) = body {
            let mask = self.name(class);
            if min > 0 {
                put!(out, "let live = pass(live, {mask}, {min});");
            }
            match optional_passes(count) {
                Some(passes) => passes
                    .iter()
                    .for_each(|n| put!(out, "let live = live | pass(live, {mask}, {n});")),
                None => put!(out, "let live = pass_any(live, {mask});"),
            }
            return out;
        }
        // One copy of the body serves the required rounds and the optional ones.
        let round = self.moves(body);
        match max {
            Some(max) => put!(
                out,
                "let (mut live, mut done) = (live, 0);
                for round in 0..{max} {{ if round >= {min} {{ done |= live; }} live = {{ {round} live }}; }}
                let live = live | done;"
            ),
            None => put!(
                out,
                "let (mut live, mut done, mut required) = (live, 0, {min}_usize);
                while live != 0 {{
                    if required == 0 {{ done |= live; }} else {{ required -= 1; }}
                    live = {{ {round} live }} & !done & (end | (end - 1));
                }}
                let live = done;"
            ),
        }
        out
    }

    /// The positions where `look` holds.
    fn positions(&self, look: Look) -> String {
        let mask = class_for(look).map(|class| self.name(&class)).unwrap_or_default();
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
