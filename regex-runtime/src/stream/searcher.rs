//! Finds the matches in a growing text that no later text can change.
//!
//! A start is *open* if an attempt from it reads up to the end of the text so far. One pass of the
//! reverse DFA finds those. From every other start the ordinary search is already right, so it does
//! the bulk of the work. An open start goes to the [`Follower`], which decides it or waits with it.

use inline_regex_automaton::utf8::next_boundary;

use super::attempt::Attempt;
use super::open::OpenStarts;
use super::{Follower, StreamMatcher, Verdict};
use crate::fallback::PausedThreads;
use crate::matcher::{Request, Span};
use crate::prefilter::Cursor;

/// Stands for the lack of a match. It starts after every position, so it is never settled.
const NO_MATCH: Span = (usize::MAX, usize::MAX);

#[derive(Clone, Copy, Debug)]
enum Phase {
    /// The text has grown or ended, and has not been looked at since.
    Changed { is_finished: bool },
    /// The open starts are known.
    Searching,
    /// The text is finished, so that no start is open.
    Finishing,
    /// Nothing more is settled.
    Waiting,
}

#[derive(Debug)]
pub(super) struct Searcher<const UTF8: bool> {
    pub(super) matcher: &'static StreamMatcher,
    phase: Phase,
    /// No further match starts before this.
    at: usize,
    /// An empty match does not count here.
    last_end: Option<usize>,
    /// The text's length when it was last looked at.
    seen: usize,
    /// What the search from `at` finds in the text so far, if that is known.
    candidate: Option<Span>,
    /// A candidate that starts before this is a match.
    settled: usize,
    cursor: Cursor,
    open: OpenStarts,
    /// Where each kind of follower has paused.
    attempt: Attempt,
    threads: PausedThreads,
}

impl<const UTF8: bool> Searcher<UTF8> {
    pub(super) fn new(matcher: &'static StreamMatcher) -> Self {
        Self {
            matcher,
            phase: Phase::Waiting,
            at: 0,
            last_end: None,
            seen: 0,
            candidate: Some(NO_MATCH),
            settled: 0,
            cursor: Cursor::new(),
            open: OpenStarts::default(),
            attempt: Attempt::default(),
            threads: PausedThreads::default(),
        }
    }

    /// Where the undecided text begins, once [`next`](Self::next) has found nothing.
    pub(super) fn held_from(&self) -> usize {
        self.at
    }

    /// Notes that the text has grown, or is finished.
    pub(super) fn extend(&mut self, is_finished: bool) {
        (self.phase, self.candidate) = (Phase::Changed { is_finished }, Some(NO_MATCH));
    }

    /// Goes to the start of another text.
    pub(super) fn restart(&mut self) {
        (self.at, self.last_end, self.seen) = (0, None, 0);
        self.stop_following();
    }

    /// Notes that the text has lost bytes at its front. Call [`extend`](Self::extend) next.
    pub(super) fn shift(&mut self, bytes: usize) {
        (self.at, self.seen) = (self.at - bytes, self.seen - bytes);
        self.last_end = self.last_end.and_then(|end| end.checked_sub(bytes));
        self.stop_following();
    }

    /// The next match, if it is settled.
    #[inline(always)]
    pub(super) fn next(&mut self, text: &[u8]) -> Option<Span> {
        loop {
            let (start, end) = self.candidate.take().unwrap_or_else(|| {
                let request = Request::span(&mut self.cursor);
                (self.matcher.search)(text, self.at, request).unwrap_or(NO_MATCH)
            });
            if start < self.settled && self.last_end != Some(end) {
                (self.at, self.last_end) = (end, Some(end));
                return Some((start, end));
            }
            self.candidate = Some((start, end));
            if matches!(self.phase, Phase::Waiting) {
                return None;
            }
            self.get_past(text, start);
            if matches!(self.phase, Phase::Waiting) {
                return None;
            }
        }
    }

    /// Does the next thing that can settle a candidate with this start, or replace it.
    #[inline(never)]
    fn get_past(&mut self, text: &[u8], start: usize) {
        match self.phase {
            Phase::Changed { is_finished } => self.take_in(text, is_finished),
            // It is an empty match where the last one ended.
            _ if start < self.settled => self.skip_to(text, start + 1),
            Phase::Finishing | Phase::Waiting => self.wait_at(text.len()),
            Phase::Searching => {
                self.settled = self.open.first_from(self.at);
                if start < self.settled {
                    return;
                }
                self.at = self.settled;
                match self.matcher.follower {
                    // It is open in truth, and there is no match that could be final already.
                    Follower::Dfa(_) if start > self.at => self.wait_at(self.at),
                    _ => self.follow(text),
                }
            }
        }
    }

    fn take_in(&mut self, text: &[u8], is_finished: bool) {
        let (held, added) = (self.seen - self.at, text.len() - self.seen);
        (self.seen, self.cursor, self.candidate) = (text.len(), Cursor::new(), None);
        if is_finished {
            (self.phase, self.settled) = (Phase::Finishing, usize::MAX);
            return;
        }
        (self.phase, self.settled) = (Phase::Searching, 0);
        // The search is the quicker, but reads the held text again. That keeps the time linear only
        // if the new text is as long.
        if held > added {
            self.follow(text);
        } else {
            self.stop_following();
        }
        if matches!(self.phase, Phase::Searching) {
            let from = self.candidate.map_or(self.at, |(_, end)| end);
            self.open.find(self.matcher, text, from);
            self.settled = self.settled.max(self.open.first_from(self.at));
        }
    }

    /// Has the follower read on from where it has paused, or else from `at`.
    fn follow(&mut self, text: &[u8]) {
        let verdict = match self.matcher.follower {
            Follower::Dfa(dfa) => self.attempt.follow(dfa, text, self.at),
            Follower::Nfa(vm) => self.threads.follow(vm, text, self.at),
        };
        match verdict {
            Verdict::Open { start } => return self.wait_at(start),
            Verdict::Matched(span) => (self.candidate, self.settled) = (Some(span), span.0 + 1),
            Verdict::Failed { resume } => self.skip_to(text, resume),
        }
        self.stop_following();
    }

    fn stop_following(&mut self) {
        self.attempt.clear();
        self.threads.clear();
    }

    /// Rules out the starts before `pos`.
    fn skip_to(&mut self, text: &[u8], pos: usize) {
        if pos > text.len() {
            return self.wait_at(text.len());
        }
        self.at = if UTF8 { next_boundary(text, pos) } else { pos };
        self.candidate = self.candidate.filter(|&(start, _)| start >= self.at);
    }

    fn wait_at(&mut self, pos: usize) {
        (self.phase, self.at, self.candidate) = (Phase::Waiting, pos, Some(NO_MATCH));
    }
}
