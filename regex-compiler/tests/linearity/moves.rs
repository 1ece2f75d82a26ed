//! Reads the text with classes that are data, as the runtime does with classes that are types.

use std::sync::LazyLock;

use inline_regex_automaton::COMMON_CHARS;
use inline_regex_runtime::{CharTable, prelude};

use inline_regex_compiler::tree::{ByteSet, Class, Direction, Look, Wide, WordTest};
use inline_regex_compiler::unicode;

pub static WORD: LazyLock<CharTable> = LazyLock::new(|| char_table(&Wide::word()));

pub fn char_table(wide: &Wide) -> CharTable {
    let mut common = [0; COMMON_CHARS as usize / 8];
    for c in (0..COMMON_CHARS).filter(|&c| wide.contains(c)) {
        common[c as usize / 8] |= 1 << (c % 8);
    }
    let edges = wide.ranges().iter().flat_map(|&[low, high]| [low, high + 1]);
    let edges = Vec::from_iter(edges.flat_map(u32::to_le_bytes)).leak();
    CharTable { common: Box::leak(Box::new(common)), pages: &[], bitmaps: &[], edges }
}

pub fn cases() -> prelude::Cases {
    static RUNS: LazyLock<Vec<u8>> =
        LazyLock::new(|| unicode::case_runs().into_iter().flat_map(u32::to_le_bytes).collect());
    prelude::Cases(&RUNS)
}

pub fn holds(look: Look, text: &[u8], pos: usize) -> bool {
    match look {
        Look::TextStart => pos == 0,
        Look::TextEnd => pos == text.len(),
        Look::LineStart => prelude::at_line_start(text, pos),
        Look::LineEnd => prelude::at_line_end(text, pos),
        Look::CrlfLineStart => prelude::at_crlf_line_start(text, pos),
        Look::CrlfLineEnd => prelude::at_crlf_line_end(text, pos),
        Look::Word { test, unicode } => {
            let holds = match test {
                WordTest::Boundary => prelude::at_word_boundary,
                WordTest::NotBoundary => prelude::off_word_boundary,
                WordTest::Start => prelude::at_word_start,
                WordTest::End => prelude::at_word_end,
                WordTest::StartHalf => prelude::not_after_word,
                WordTest::EndHalf => prelude::not_before_word,
            };
            holds(text, pos, unicode.then_some(&WORD))
        }
    }
}

/// The position beyond one byte from each set.
pub fn bytes(sets: &[ByteSet], direction: Direction, text: &[u8], pos: usize) -> Option<usize> {
    let (bytes, end) = beside(text, pos, sets.len(), direction)?;
    sets.iter().zip(bytes).all(|(set, &byte)| set.contains(byte)).then_some(end)
}

/// The position beyond one member.
pub fn member(class: &Class, direction: Direction, text: &[u8], pos: usize) -> Option<usize> {
    let (nearest, end) = beside(text, pos, 1, direction)?;
    if class.bytes.contains(nearest[0]) {
        return Some(end);
    }
    let wide = class.wide.as_ref().filter(|_| !nearest[0].is_ascii())?;
    let lead = match direction {
        Direction::Forward => nearest[0],
        Direction::Backward => {
            *text[..pos].iter().rfind(|&&byte| !ByteSet::CONTINUATION.contains(byte))?
        }
    };
    let (bytes, end) = beside(text, pos, lead.leading_ones() as usize, direction)?;
    let c = std::str::from_utf8(bytes).ok()?.chars().next()?;
    (c.len_utf8() == bytes.len() && wide.contains(c.into())).then_some(end)
}

/// The end of a run of at most `most` members, and how many it has.
pub fn run(class: &Class, text: &[u8], mut pos: usize, most: usize) -> (usize, usize) {
    assert!(pos <= text.len(), "a scan starts beyond its limit");
    let mut taken = 0;
    while taken < most {
        let Some(end) = member(class, Direction::Forward, text, pos) else { break };
        (pos, taken) = (end, taken + 1);
    }
    (pos, taken)
}

/// The end of a run of bytes, or the first place in it where the pair may lie so far apart.
pub fn run_until(
    set: ByteSet,
    text: &[u8],
    pos: usize,
    [first, second]: [u8; 2],
    distance: usize,
) -> usize {
    let is_pair = |pos: usize| {
        text[pos] == first && text.get(pos + distance).is_none_or(|&byte| byte == second)
    };
    (pos..text.len()).find(|&pos| !set.contains(text[pos]) || is_pair(pos)).unwrap_or(text.len())
}

/// The start of the run of bytes that ends at `pos`, or else `floor` if that is higher.
pub fn run_back(set: ByteSet, text: &[u8], floor: usize, mut pos: usize) -> usize {
    while pos > floor && set.contains(text[pos - 1]) {
        pos -= 1;
    }
    pos.max(floor)
}

/// So many bytes on one side of `pos`, and the position beyond them.
fn beside(text: &[u8], pos: usize, length: usize, side: Direction) -> Option<(&[u8], usize)> {
    match side {
        Direction::Forward => Some((text.get(pos..pos + length)?, pos + length)),
        Direction::Backward => Some((&text[pos.checked_sub(length)?..pos], pos - length)),
    }
}
