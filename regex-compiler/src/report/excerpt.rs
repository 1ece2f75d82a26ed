//! Draws the part of a pattern around a fault, with carets under it.

use std::ops::Range;

use crate::unicode::{self, class};

/// How many characters are shown on each side of the start of the fault.
const REACH: usize = 40;
/// How many lines are shown above and below the one with the fault.
const CONTEXT_LINES: usize = 2;
const INDENT: &str = "    ";

pub fn underline(pattern: &str, place: &Range<usize>) -> String {
    let start = pattern[..place.start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = pattern[start..].find('\n').map_or(pattern.len(), |newline| start + newline);
    let font = Font::new();

    let lead = font.show(&tail(&pattern[start..place.start], REACH));
    let rest = font.show(&head(&pattern[place.start..end], REACH));
    let marked = font.show(&head(&pattern[place.start..place.end.min(end)], REACH));
    let carets = " ".repeat(font.width(&lead)) + &"^".repeat(font.width(&marked).max(1));

    let mut rows = font.context(&mut pattern[..start].lines().rev());
    rows.reverse();
    rows.extend([lead + &rest, carets]);
    rows.extend(font.context(&mut pattern[end..].lines().skip(1)));
    for row in &mut rows {
        *row = format!("{INDENT}{row}").trim_end().to_owned();
    }
    rows.join("\n")
}

fn head(text: &str, count: usize) -> String {
    match text.char_indices().nth(count) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

fn tail(text: &str, count: usize) -> String {
    match text.char_indices().nth_back(count) {
        Some((at, last_cut)) => format!("...{}", &text[at + last_cut.len_utf8()..]),
        None => text.to_owned(),
    }
}

/// How a terminal draws characters.
struct Font {
    unprintable: Vec<unicode::Range>,
    combining: Vec<unicode::Range>,
    wide: Vec<unicode::Range>,
}

impl Font {
    fn new() -> Self {
        Self {
            unprintable: class(r"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]"),
            combining: class(r"[\p{Mn}\p{Me}\u1160-\u11FF]"),
            wide: class(concat!(
                r"[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF",
                r"\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}",
                r"--\p{Regional_Indicator}]",
            )),
        }
    }

    /// `text` with what has no definite width spelt out.
    fn show(&self, text: &str) -> String {
        let mut shown = String::new();
        for c in text.chars() {
            match c {
                '\t' => shown.push_str(INDENT),
                _ if contains(&self.unprintable, c) => shown.extend(c.escape_default()),
                _ => shown.push(c),
            }
        }
        shown
    }

    fn width(&self, shown: &str) -> usize {
        let spacing = shown.chars().filter(|&c| !contains(&self.combining, c));
        spacing.map(|c| 1 + usize::from(contains(&self.wide, c))).sum()
    }

    /// The nearest few of `lines`, then a mark if there are more.
    fn context(&self, lines: &mut dyn Iterator<Item = &str>) -> Vec<String> {
        let mut rows = Vec::new();
        for line in lines {
            if rows.len() == CONTEXT_LINES {
                rows.push("...".to_owned());
                break;
            }
            rows.push(self.show(&head(line, 2 * REACH)));
        }
        rows
    }
}

fn contains(class: &[unicode::Range], c: char) -> bool {
    class.iter().any(|&[low, high]| (low..=high).contains(&c.into()))
}
