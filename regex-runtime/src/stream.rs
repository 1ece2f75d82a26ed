//! Cuts a text that arrives in chunks into its matches and what lies between them.
//!
//! The caller owns a buffer and appends to it. A [`Cutter`] names the pieces of it that are settled,
//! and what the buffer can drop. `searcher` says how a match is known to be settled.
//!
//! Everything here is generic or `#[inline]`, so that only a program with a stream compiles it.

mod attempt;
mod batch;
mod legs;
mod open;
mod searcher;
mod states;

use alloc::collections::VecDeque;
use core::ops::Range;

use inline_regex_automaton::utf8::{is_boundary, start_before};

use crate::fallback::{LazyDfa, PikeVm};
use crate::matcher::{Search, Span};
pub use batch::Batch;
use searcher::Searcher;

/// What the macro generates for a stream.
#[derive(Debug)]
pub struct StreamMatcher {
    /// [`Batch::fill`] with the pattern's search.
    pub fill: fn(&mut Batch, &[u8]) -> Span,
    /// Of the pattern, or of one that matches more. Without it, any start is taken to be open.
    pub reverse: Option<&'static LazyDfa<true>>,
    pub head: Option<Head>,
    pub follower: Follower,
    /// The most bytes before a match that its look-behinds can take.
    pub behind: usize,
    /// The most bytes that look-aheads can take beyond what `reverse` knows of.
    pub ahead: usize,
    /// Whether the pattern can tell a multi-byte character from its bytes.
    pub reads_chars: bool,
}

/// The beginning of a pattern that has a part such as `(?s).*?`. The reverse DFA cannot tell that it is
/// not inside that part, but need not go further back than to the first match of this.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub search: Search,
    /// An attempt that has read more bytes than this has begun with a match of the head.
    pub longest: usize,
}

/// The automaton that stays with an undecided match from one chunk to the next.
#[derive(Clone, Copy, Debug)]
pub enum Follower {
    /// It and the reverse DFA match just what the pattern does.
    Dfa(&'static LazyDfa<false>),
    Nfa(&'static PikeVm),
}

/// What a [`Follower`] makes of the text so far.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Verdict {
    /// Later text decides whether a match starts here, or where it ends. None starts earlier.
    Open { start: usize },
    /// This is the next match, whatever follows.
    Matched(Span),
    /// No match starts before this position, which may be past the text's end.
    Failed { resume: usize },
}

/// A piece, by its place in the [window](Cutter::window).
#[derive(Clone, Debug)]
pub enum Cut {
    Text(Range<usize>),
    Match(Range<usize>),
}

/// An assertion reads one character before its position.
const ASSERTION_BYTES: usize = 4;
/// Small chunks fill the buffer up to this before any of it is moved, which makes moving it rare.
const SLACK_BYTES: usize = 2048;

/// With `UTF8`, the buffer is always a valid `str`, and is never cut inside a character.
#[derive(Debug)]
pub struct Cutter<const UTF8: bool> {
    searcher: Searcher<UTF8>,
    /// The part of the buffer that is being searched. All other positions are counted from its start.
    window: Range<usize>,
    /// Where the window starts in its text.
    offset: u64,
    /// Where finished texts end in the buffer. Several wait if their pieces have not been taken.
    ends: VecDeque<usize>,
    /// The end of the last piece.
    given: usize,
    /// How many of the batch's matches have been given.
    taken: usize,
}

impl<const UTF8: bool> Cutter<UTF8> {
    pub fn new(matcher: &'static StreamMatcher) -> Self {
        let (searcher, ends) = (Searcher::new(matcher), VecDeque::new());
        Self { searcher, window: 0..0, offset: 0, ends, given: 0, taken: 0 }
    }

    /// The part of the buffer to pass to [`next`](Self::next).
    pub fn window(&self) -> Range<usize> {
        self.window.clone()
    }

    /// Where the window starts in its text.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// How many bytes have not been given as pieces.
    pub fn held(&self, buffer: &[u8]) -> usize {
        buffer.len() - self.window.start - self.given
    }

    /// How many bytes the buffer must drop from its front before it gains `added`. It keeps no more
    /// than it drops, so that moving and reading the rest again takes linear time in all.
    #[inline(always)]
    pub fn make_room(&mut self, buffer: &[u8], added: usize) -> usize {
        if buffer.len() + added > SLACK_BYTES { self.forget_given(buffer) } else { 0 }
    }

    #[inline(never)]
    fn forget_given(&mut self, buffer: &[u8]) -> usize {
        let context = self.searcher.matcher.behind + ASSERTION_BYTES;
        let mut dropped = self.window.start + self.given.saturating_sub(context);
        while UTF8 && !is_boundary(buffer, dropped) {
            dropped -= 1;
        }
        if dropped < buffer.len() - dropped {
            return 0;
        }
        let shift = dropped - self.window.start;
        self.searcher.batch.matches.drain(..core::mem::take(&mut self.taken));
        self.searcher.shift(shift);
        self.window = 0..self.window.end - dropped;
        self.offset += shift as u64;
        self.ends.iter_mut().for_each(|end| *end -= dropped);
        self.given -= shift;
        dropped
    }

    /// Notes that the buffer has grown.
    #[inline(always)]
    pub fn extend(&mut self, buffer: &[u8]) {
        self.window.end = match self.ends.front() {
            Some(&end) => end,
            None if UTF8 || !self.searcher.matcher.reads_chars => buffer.len(),
            None => buffer.len() - unfinished_char(&buffer[self.window.start..]),
        };
        self.searcher.extend(!self.ends.is_empty());
    }

    /// Notes that a text ends where the buffer does.
    pub fn finish(&mut self, buffer: &[u8]) {
        self.ends.push_back(buffer.len());
        self.extend(buffer);
    }

    /// The next settled piece of the window. After the last, ask for the [`next_text`](Self::next_text).
    #[inline(always)]
    pub fn next(&mut self, window: &[u8]) -> Option<Cut> {
        if self.taken == self.searcher.batch.matches.len() && !self.searcher.is_waiting() {
            self.taken = 0;
            self.searcher.batch.matches.clear();
            self.searcher.search(window);
        }
        let Batch { matches, at, .. } = &self.searcher.batch;
        let found = matches.get(self.taken);
        let text_end = found.map_or(*at, |&(start, _)| start);
        if self.given < text_end {
            return Some(Cut::Text(core::mem::replace(&mut self.given, text_end)..text_end));
        }
        let &(start, end) = found?;
        (self.given, self.taken) = (end, self.taken + 1);
        Some(Cut::Match(start..end))
    }

    /// If the window's text is finished, moves on to the one after it, and returns the new window.
    #[inline]
    pub fn next_text(&mut self, buffer: &[u8]) -> Option<Range<usize>> {
        let end = self.ends.pop_front()?;
        (self.window, self.offset, self.given) = (end..end, 0, 0);
        self.searcher.restart();
        // A text that has not begun must not give the empty match at its start.
        if end < buffer.len() || !self.ends.is_empty() {
            self.extend(buffer);
        }
        Some(self.window())
    }
}

/// How many bytes at the end of `text` could yet become a character.
#[inline(always)]
fn unfinished_char(text: &[u8]) -> usize {
    if text.last().is_none_or(u8::is_ascii) {
        return 0;
    }
    let last = &text[start_before(text, text.len())..];
    match core::str::from_utf8(last) {
        Err(error) if error.error_len().is_none() => last.len(),
        _ => 0,
    }
}
