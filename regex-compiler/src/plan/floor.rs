//! Settles what depends on both the candidates and the loops: which loops get a guard, which automata
//! the pattern needs, and how soon a search hands over to them.

use super::candidates::{Candidates, Starts};
use super::fallback::{Fallback, Wanted, reads_chars};
use super::steps::{self, Step};
use super::{Entries, Plan, Search, Whole, proof};
use crate::analyse::rewrite::{Side, trimmed};
use crate::analyse::shape::{Length, unrolled_size};
use crate::tree::{ByteSet, Kind};

/// The largest pattern, counts multiplied out, that gets a DFA although its loops are proven. A
/// longer one is a list of words, whose NFA would be larger than its trie and no quicker.
const MOST_FLOORED_SIZE: usize = 1500;
/// How many bytes a DFA reads in the time that a step which retries adds to a failed attempt. Few
/// attempts that fail get past more than three of those.
const RETRY_PRICE: usize = 4;
const MOST_PRICED_RETRIES: usize = 3;
/// How many wide characters a DFA reads in the time of giving one back and trying the rest.
const WIDE_RETRY_PRICE: usize = 2;

impl Plan {
    /// Gives guards to the loops that need them, and the plan the automata that it can use.
    pub(super) fn add_fallback(&mut self) {
        let is_proven = self.searches().all(|search| search.loops.is_proven(proof::TIGHT));
        let must_finish = !is_proven || matches!(self.whole, Whole::Fallback);
        let price = self.attempt_price();
        let gains_by_dfa = (price.is_some() || self.has_reverse_walk())
            && unrolled_size(&self.tree) <= MOST_FLOORED_SIZE;
        if must_finish || gains_by_dfa {
            let wanted = self.wanted_dfas(price.is_some());
            let mut fallback = Fallback::new(&self.tree, self.utf8, wanted);
            self.add_guards(&fallback);
            self.tune_handover(&mut fallback, price);
            self.fallback = self.fitted(fallback);
        }
        if self.fallback.as_ref().is_none_or(|fallback| fallback.dfas.is_none()) {
            self.search.candidates.walks().for_each(|walk| walk.reversed = None);
        }
    }

    fn has_reverse_walk(&mut self) -> bool {
        self.search.candidates.walks().any(|walk| walk.reversed.is_some())
    }

    /// How many bytes a DFA reads in the time of a failed attempt, unless too few can fail to matter.
    fn attempt_price(&self) -> Option<usize> {
        // One attempt decides a pattern that needs only its first character.
        let can_fail = || Length::in_units(&trimmed(&self.tree, Side::Tail)).max != Some(1);
        let is_plain = || {
            !self.tree.contains(|node| match &node.kind {
                Kind::Unit(class) => class.wide.is_some(),
                kind => matches!(kind, Kind::Look(_) | Kind::Around(..)),
            })
        };
        let retries =
            steps::count(&self.search.loops.steps, Step::retries).min(MOST_PRICED_RETRIES);
        let price =
            self.search.candidates.attempt_price().map(|price| price + RETRY_PRICE * retries);
        price.filter(|_| self.entries != Entries::Anchored && (can_fail() || !is_plain()))
    }

    /// A failed attempt lets the search pass its leading run. Decoding that once takes as long as a
    /// DFA does, so this counts only where a walk or the retries decode it again.
    fn wide_price(&self) -> usize {
        let Search { candidates, loops } = &self.search;
        let Some(run) = loops.leading_run() else { return 0 };
        let decodes = run.class.wide.as_ref().is_some_and(|wide| !wide.is_everything());
        let retries =
            run.retry.as_ref().is_some_and(|retry| !(ByteSet::HIGH - retry.pass).is_empty());
        let is_walked = candidates.scan().is_some_and(|scan| {
            scan.walk.stretches.iter().any(|stretch| stretch.decoded_class().is_some())
        });
        match usize::from(is_walked) + WIDE_RETRY_PRICE * usize::from(retries) {
            again @ 1.. if decodes => 1 + again,
            _ => 0,
        }
    }

    /// `may_fail_densely`: whether even proven loops can hand over.
    pub fn wanted_dfas(&self, may_fail_densely: bool) -> Wanted<'_> {
        let Candidates { ending, starts, .. } = &self.search.candidates;
        let asks_for_starts = matches!(self.entries, Entries::All | Entries::Captures)
            && !matches!(starts, Starts::TextStart(_))
            && (may_fail_densely || !self.search.loops.is_proven(proof::TIGHT));
        Wanted {
            forward: self.entries != Entries::ConstIsMatch,
            reverse: asks_for_starts || ending.as_ref().is_some_and(|walk| walk.reversed.is_some()),
            prefix: self.search.candidates.scan().and_then(|scan| scan.walk.reversed.as_ref()),
        }
    }

    /// Loops whose bound is merely large go without, where that spares a search the heap.
    fn add_guards(&mut self, fallback: &Fallback) {
        let bound = if fallback.is_too_large_for_stack() { proof::LOOSE } else { proof::TIGHT };
        if matches!(self.whole, Whole::Fallback)
            && self.search.loops.is_proven(bound)
            && fallback.heap_use().is_some()
        {
            self.whole = Whole::by_loops(&self.tree, self.utf8);
        }
        let gives_up_early = fallback.dfas.as_ref().is_some_and(|dfas| dfas.shipped.is_some());
        for search in self.searches().filter(|search| !search.loops.is_proven(bound)) {
            search.loops.add_guard(gives_up_early);
        }
    }

    /// Tells the runtime how soon to prefer the DFA to the loops.
    fn tune_handover(&self, fallback: &mut Fallback, attempt_price: Option<usize>) {
        let (Search { candidates, loops }, is_exact) = (&self.search, fallback.is_exact());
        // Proven loops gain too little by a filter.
        if fallback.dfas.is_some() && (loops.guard.is_some() || is_exact) {
            fallback.attempt_price = attempt_price.unwrap_or(0);
            fallback.wide_price = attempt_price.map_or(0, |_| self.wide_price());
        }
        let is_one_bounded_attempt = matches!(candidates.starts, Starts::TextStart(_))
            && Length::of(&self.tree).max.is_some();
        if is_exact && is_one_bounded_attempt {
            fallback.allow_one_match(&self.tree);
        } else {
            fallback.is_tangled = loops.is_tangled();
        }
        if is_exact && fallback.attempt_price > 0 && self.entries != Entries::Captures {
            fallback.straight_to_dfa =
                candidates.straight_to_dfa(fallback.is_tangled, self.tree.contains(reads_chars));
        }
    }

    /// As much of `fallback` as some search can reach.
    fn fitted(&mut self, mut fallback: Fallback) -> Option<Fallback> {
        let is_needed = matches!(self.whole, Whole::Fallback)
            || self.searches().any(|search| search.loops.guard.is_some());
        let needs_groups = self.search.loops.guard.is_some() && self.slots > 2;
        if !is_needed || fallback.is_exact() && !needs_groups {
            fallback.engine = None;
        }
        let gains =
            fallback.attempt_price > 0 || self.has_reverse_walk() && fallback.dfas.is_some();
        // Proven loops are not to need the heap for the sake of speed.
        (is_needed || gains && fallback.heap_use().is_none()).then_some(fallback)
    }
}
