//! Keeps the letters of other scripts from passing for the wide members of a class such as `\d`.
//!
//! A scanner knows those members only by their first byte, which they share with whole alphabets.

use super::Teddy;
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
            Some(byte) if !byte.is_ascii() => {
                sifted(window, &self.scanner, &self.spellings, text, at)
            }
            _ => window,
        }
    }
}

/// For a `window` from `at` whose first candidate is beyond ASCII.
#[inline(never)]
fn sifted(
    window: Window,
    scanner: &dyn Scanner,
    spellings: &Teddy,
    text: &[u8],
    at: usize,
) -> Window {
    // In a text's first window even that one is worth a look, since it may end the search.
    let is_kept = |first: usize| {
        first >= spellings.positions(text) || at == 0 && spellings.passes(text, first)
    };
    if window.first().is_some_and(is_kept) { window } else { in_both(scanner, spellings, text, at) }
}

/// The next candidates of both. Each scan starts where the other has found something, so the
/// stricter one sets the pace.
#[inline(always)]
fn in_both(scanner: &dyn Scanner, spellings: &Teddy, text: &[u8], mut at: usize) -> Window {
    // Too few bytes follow the last positions to test them.
    let untested = spellings.positions(text);
    loop {
        let spelt = match spellings.scan(text, at) {
            Window { candidates: 0, .. } => {
                Window { base: untested.max(at), candidates: u64::MAX, scanned: text.len() }
            }
            window => Window { scanned: window.scanned.min(untested), ..window },
        };
        let found = scanner.scan(text, spelt.base);
        let candidates = found.candidates & spelt.since(found.base).candidates;
        at = found.scanned.min(spelt.scanned).max(found.base);
        if candidates != 0 || at >= text.len() {
            return Window { base: found.base, candidates, scanned: at };
        }
    }
}
