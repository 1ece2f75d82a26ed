//! Finds the matches in a growing text that no later text can change.
//!
//! A start is *open* if an attempt from it reads up to the end of the text so far. One pass of the
//! reverse DFA finds those. From every other start the ordinary search is already right, so it does
//! the bulk of the work. An open start goes to the [`Follower`], which decides it or waits with it.

use inline_regex_automaton::utf8::next_boundary;

use super::attempt::Attempt;
use super::batch::Batch;
use super::open::OpenStarts;
use super::{Follower, StreamMatcher, Verdict};
use crate::fallback::{PausedThreads, PikeVm};
use crate::matcher::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// The text has grown or been finished, and has not been looked at since.
    Changed,
    Searching,
    /// Nothing more is settled.
    Waiting,
}

/// The [`Follower`], with the place where it has paused.
#[derive(Debug)]
enum Following {
    Dfa(Attempt),
    Nfa(&'static PikeVm, PausedThreads),
}

#[derive(Debug)]
pub(super) struct Searcher<const UTF8: bool> {
    pub(super) matcher: &'static StreamMatcher,
    pub(super) batch: Batch,
    phase: Phase,
    is_finished: bool,
    /// The text's length when it was last looked at.
    seen: usize,
    /// What the next search would find in the text so far, if that is known.
    candidate: Option<Span>,
    open: OpenStarts,
    following: Following,
}

impl<const UTF8: bool> Searcher<UTF8> {
    pub(super) fn new(matcher: &'static StreamMatcher) -> Self {
        Self {
            matcher,
            batch: Batch::default(),
            phase: Phase::Waiting,
            is_finished: false,
            seen: 0,
            candidate: None,
            open: OpenStarts::new(matcher),
            following: match matcher.follower {
                Follower::Dfa(dfa) => Following::Dfa(Attempt::new(dfa)),
                Follower::Nfa(vm) => Following::Nfa(vm, PausedThreads::default()),
            },
        }
    }

    /// Whether the batch has had every match that is settled. Its `at` is then the first open start.
    pub(super) fn is_waiting(&self) -> bool {
        self.phase == Phase::Waiting
    }

    /// Notes that the text has grown, or is finished.
    pub(super) fn extend(&mut self, is_finished: bool) {
        (self.phase, self.is_finished) = (Phase::Changed, is_finished);
    }

    /// Goes to the start of another text.
    pub(super) fn restart(&mut self) {
        (self.batch.at, self.batch.last_end, self.seen) = (0, None, 0);
        self.stop_following();
    }

    /// Notes that the text has lost bytes at its front. Call [`extend`](Self::extend) next.
    pub(super) fn shift(&mut self, bytes: usize) {
        let Batch { matches, at, last_end, .. } = &mut self.batch;
        matches.iter_mut().for_each(|span| *span = (span.0 - bytes, span.1 - bytes));
        (*at, self.seen) = (*at - bytes, self.seen - bytes);
        *last_end = last_end.and_then(|end| end.checked_sub(bytes));
        self.stop_following();
    }

    /// Adds settled matches to the batch, until it is full or there are no more.
    #[inline(never)]
    pub(super) fn search(&mut self, text: &[u8]) {
        if self.phase == Phase::Changed {
            self.take_in(text);
        }
        while self.phase == Phase::Searching && !self.batch.is_full() {
            let fill = self.matcher.fill;
            let (start, end) = *self.candidate.get_or_insert_with(|| fill(&mut self.batch, text));
            if start < self.batch.settled {
                self.accept(text, (start, end));
            } else {
                self.settle(text, start);
            }
        }
    }

    #[inline(always)]
    fn take_in(&mut self, text: &[u8]) {
        let (held, added) = (self.seen - self.batch.at, text.len() - self.seen);
        (self.phase, self.seen, self.candidate) = (Phase::Searching, text.len(), None);
        self.batch.cursor = None;
        if self.is_finished {
            self.batch.settled = usize::MAX;
            return;
        }
        // The search is the quicker, but reads the held text again. That keeps the time linear only
        // if the new text is as long.
        if held > added {
            self.follow(text);
        } else {
            self.stop_following();
        }
        if self.phase == Phase::Searching {
            self.batch.settled = self.open.find(text, self.batch.at);
        }
    }

    /// Deals with the first open start, unless the candidate starts before it.
    #[inline(always)]
    fn settle(&mut self, text: &[u8], candidate_start: usize) {
        if self.is_finished {
            return self.wait_at(text.len());
        }
        if self.batch.settled < self.batch.at {
            self.batch.settled = self.open.first_from(self.batch.at);
        }
        let open = self.batch.settled;
        match self.following {
            _ if candidate_start < open => {}
            // The reverse DFA is exact, and there is no match here that could be final already.
            Following::Dfa(_) if candidate_start > open => self.wait_at(open),
            _ => {
                self.batch.at = open;
                self.follow(text);
            }
        }
    }

    /// Has the follower read on from where it has paused, or else from the first possible start.
    #[inline(never)]
    fn follow(&mut self, text: &[u8]) {
        let verdict = match &mut self.following {
            Following::Dfa(attempt) => attempt.follow(text, self.batch.at),
            Following::Nfa(vm, threads) => threads.follow(vm, text, self.batch.at),
        };
        match verdict {
            Verdict::Open { start } => return self.wait_at(start),
            Verdict::Matched(span) => self.accept(text, span),
            Verdict::Failed { resume } => self.skip_to(text, resume),
        }
        self.stop_following();
    }

    /// Moves past the next match, and reports it unless it is an empty one where the last has ended.
    fn accept(&mut self, text: &[u8], (start, end): Span) {
        if self.batch.last_end == Some(end) {
            return self.skip_to(text, end + 1);
        }
        self.batch.add((start, end));
        self.candidate = None;
    }

    fn stop_following(&mut self) {
        match &mut self.following {
            Following::Dfa(attempt) => attempt.clear(),
            Following::Nfa(_, threads) => threads.clear(),
        }
    }

    /// Rules out the starts before `pos`.
    fn skip_to(&mut self, text: &[u8], pos: usize) {
        if pos > text.len() {
            return self.wait_at(text.len());
        }
        self.batch.at = if UTF8 { next_boundary(text, pos) } else { pos };
        self.candidate = self.candidate.filter(|&(start, _)| start >= self.batch.at);
    }

    fn wait_at(&mut self, pos: usize) {
        (self.phase, self.batch.at) = (Phase::Waiting, pos);
    }
}
