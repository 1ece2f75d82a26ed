//! Spells a pattern as a `Case` for `stream!`.

use inline_regex_compiler::analyse::shape::{Length, needs_backtracker};
use inline_regex_compiler::parse::{Budget, Dialect, parse_within};
use inline_regex_compiler::tree::{Around, Direction, Kind};

/// An assertion at the end of a look-ahead reads one more character.
const ASSERTION_BYTES: usize = 4;

/// Empty if no stream takes the pattern.
pub fn case(pattern: &str, bytes: bool) -> String {
    let (dialect, variant, module) = match bytes {
        true => (Dialect::Bytes, "BytesStream", "bytes::"),
        false => (Dialect::Text, "TextStream", ""),
    };
    let parsed = parse_within(pattern, dialect, &mut Budget::default());
    let Some(parsed) = parsed.ok().filter(|parsed| !needs_backtracker(&parsed.node)) else {
        return String::new();
    };
    let mut lag = 0;
    parsed.node.walk(&mut |node| {
        if let Kind::Around(body, Around { direction: Direction::Forward, .. })
        | Kind::Atomic(body) = &node.kind
        {
            lag += Length::of(body).max.expect("it is bounded") + ASSERTION_BYTES;
        }
    });
    format!(
        "Case::{variant}(crate::streams::Streamed {{ \
         pattern: {pattern:?}, lag: {lag}, new: || inline_regex::{module}stream!({pattern:?}) }}),\n"
    )
}
