//! Draws texts that come close to matching a pattern, and mutates them.

use std::ops::Range;

use fastrand::Rng;
use inline_regex_runtime::prelude::is_boundary;

use super::moves;
use super::patterns::Pattern;
use inline_regex_compiler::tree::{Class, Direction, Kind, Node, encode};

const CHARS: &str = "abc=:! \néè日\u{212A}";
const RAW_BYTES: &[u8] = b"\xA9\xC3\x97\xFF";
/// In this many bytes, work that is done again stands out from work that is done once.
const FEWEST_PUMPED: usize = 32;

pub struct Texts<'t> {
    pattern: &'t Pattern,
    /// The characters or bytes of which the texts are made.
    letters: Vec<Vec<u8>>,
}

impl<'t> Texts<'t> {
    pub fn new(pattern: &'t Pattern) -> Self {
        let mut letters: Vec<_> = CHARS.chars().map(|c| encode(c.into())).collect();
        letters.extend(RAW_BYTES.iter().filter(|_| !pattern.utf8).map(|&byte| vec![byte]));
        pattern.node.walk(&mut |node| {
            if let Kind::Unit(class) = &node.kind {
                letters.extend(class.literal().filter(|letter| !letters.contains(letter)));
            }
        });
        Self { pattern, letters }
    }

    /// A match but for its assertions, with up to `spare` optional rounds of each repeat. It is cut
    /// short at about `longest` bytes.
    pub fn draw(&self, rng: &mut Rng, spare: usize, longest: usize) -> Vec<u8> {
        let mut text = Vec::new();
        self.spell(&self.pattern.node, rng, spare, longest, &mut text);
        text
    }

    fn spell(&self, node: &Node, rng: &mut Rng, spare: usize, longest: usize, text: &mut Vec<u8>) {
        match &node.kind {
            _ if text.len() >= longest => {}
            Kind::Unit(class) => text.extend(self.member(class, rng)),
            Kind::Alternation(branches) => {
                self.spell(rng.choice(branches).unwrap(), rng, spare, longest, text)
            }
            Kind::Repeat(body, count) => {
                let rounds = (count.min + rng.usize(..=spare)).min(count.max.unwrap_or(usize::MAX));
                // Rounds that are all alike are what makes other repeats overlap this one.
                let same = rng.bool().then(|| rng.fork());
                for _ in 0..rounds {
                    self.spell(body, same.clone().as_mut().unwrap_or(rng), spare, longest, text);
                }
            }
            Kind::Around(..) if rng.bool() => {}
            _ => {
                node.children().iter().for_each(|part| self.spell(part, rng, spare, longest, text))
            }
        }
    }

    fn member(&self, class: &Class, rng: &mut Rng) -> &[u8] {
        let is_member = |letter: &&Vec<u8>| {
            moves::member(class, Direction::Forward, letter, 0) == Some(letter.len())
        };
        let (before, after) = self.letters.split_at(rng.usize(..self.letters.len()));
        after.iter().chain(before).find(is_member).map_or(&[], |letter| letter)
    }

    pub fn mutate(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        let (part, letter) = (self.part(rng, text), rng.choice(&self.letters).unwrap().clone());
        let replacement = match rng.usize(..10) {
            0 => Vec::new(),
            1 => letter,
            2 => letter.repeat(part.len().max(8)),
            3 => text[part.clone()].repeat(2),
            4 => pumped(&text[part.clone()], text.len()),
            5 => text[self.part(rng, text)].to_vec(),
            6 => self.draw(rng, 2, 16),
            7 => return *text = self.stretched(text),
            _ => return self.pump_to_the_end(rng, text),
        };
        text.splice(part, replacement);
    }

    /// Repeats a part in place of all that follows it, so that what has begun to match goes on and fails.
    pub fn pump_to_the_end(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        let part = self.part(rng, text);
        let tail = pumped(&text[part.clone()], 2 * text.len());
        text.splice(part.start.., tail);
    }

    /// Doubles every letter that repeats the one before, since some faults need several long runs.
    fn stretched(&self, text: &[u8]) -> Vec<u8> {
        let (mut longer, mut last) = (Vec::new(), &text[..0]);
        for letter in text.chunk_by(|_, &next| !is_boundary(&[next], 0)) {
            longer.extend(letter.repeat(if letter == last { 2 } else { 1 }));
            last = letter;
        }
        longer
    }

    /// Often short, and often at an end.
    fn part(&self, rng: &mut Rng, text: &[u8]) -> Range<usize> {
        let longest = if rng.bool() { text.len().min(4) } else { text.len() };
        let length = rng.usize(longest.min(1)..=longest);
        let start = match rng.usize(..6) {
            0 => 0,
            1 => text.len() - length,
            _ => rng.usize(..=text.len() - length),
        };
        let may_split = !self.pattern.utf8 && rng.usize(..4) == 0;
        let cut = |at| (at..).find(|&at| may_split || is_boundary(text, at)).unwrap();
        cut(start)..cut(start + length)
    }

    /// Where a search may start.
    pub fn offset(&self, rng: &mut Rng, text: &[u8]) -> usize {
        if rng.usize(..4) == 0 { self.part(rng, text).start } else { 0 }
    }
}

/// Copies of `part`, to about `length` bytes.
fn pumped(part: &[u8], length: usize) -> Vec<u8> {
    part.repeat(length.max(FEWEST_PUMPED).div_ceil(part.len().max(1)))
}
