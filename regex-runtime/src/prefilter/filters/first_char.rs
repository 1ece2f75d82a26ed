//! Keeps the letters of other scripts from passing for the wide members of a class such as `\d`.
//!
//! A scanner knows those members only by their first byte, which they share with whole alphabets.

use super::{Teddy, passing};
use crate::prefilter::{Scanner, Window};
use crate::vector::Filter;

/// A scanner whose candidates must also begin with one of some characters. It costs one test a
/// window until a candidate is beyond ASCII.
#[derive(Debug)]
pub struct FirstChar<S> {
    pub scanner: S,
    /// The first three bytes of the characters.
    pub spellings: Teddy,
}

impl<S: Scanner> Scanner for FirstChar<S> {
    fn scan(&self, text: &[u8], at: usize) -> Window {
        let window = self.scanner.scan(text, at);
        // The first candidate is a sample of the window. If it is good, the attempts can judge the rest.
        let offset = self.spellings.offsets()[0] as usize;
        match window.first().and_then(|first| text.get(first + offset)) {
            Some(byte) if !byte.is_ascii() => sifted(window, &self.scanner, &self.spellings, text),
            _ => window,
        }
    }
}

/// The next of the scanner's candidates that are spelt right, given its next window. Each scan
/// starts where the other has found something, so the stricter one sets the pace.
#[inline(never)]
fn sifted(mut window: Window, scanner: &dyn Scanner, spellings: &Teddy, text: &[u8]) -> Window {
    // Too few bytes follow the last positions to test them.
    let untested = spellings.positions(text);
    while let Some(first) = window.first().filter(|&first| first < untested) {
        // In a text's first window one look is worth its time, since it may end the search.
        if window.base == 0 && spellings.passes(text, first) {
            break;
        }
        let spelt = spellings.scan(text, first);
        let in_window = |base: usize, bits: u64| match base - window.base {
            distance @ ..Window::BYTES => bits << distance,
            _ => 0,
        };
        // The two windows need not end together.
        let unseen = window.candidates & in_window(spelt.scanned.min(untested), u64::MAX);
        let may_be_spelt = |pos: usize| pos >= untested || spellings.passes(text, pos);
        let candidates = (window.candidates & in_window(spelt.base, spelt.candidates))
            | passing(window.base, unseen, may_be_spelt);
        let next = window.scanned.max(spelt.first().unwrap_or(untested));
        if candidates != 0 || next >= text.len() {
            return Window { candidates, ..window };
        }
        window = scanner.scan(text, next);
    }
    window
}
