//! Chooses the runs whose failures the guard remembers. They only save work: the charges are what
//! keeps the search linear.

use inline_regex_automaton::ENTRIES_PER_ROUND;

use super::steps::{Action, Loop, Memo, Run, Shape, Step};
use crate::analyse::follow::Chars;
use crate::tree::Direction;

/// Entries have to be cleared for every search. A range may also nest the code one level deeper.
const MOST_ENTRIES: usize = 128;
const MOST_RANGES: usize = 64;
/// With fewer rounds of counted runs than this, few paths meet.
pub const FEWEST_TANGLED_ROUNDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Memos {
    utf8: bool,
    /// Whether the next step can be reached more than once in a search.
    is_revisited: bool,
    allows_points: bool,
    pub entries: usize,
    /// How many rounds have points, over all runs.
    pointed_rounds: usize,
}

impl Memos {
    /// Gives out memos. Points are wasted on loops that `give_up_early`.
    pub fn new(steps: &mut [Step], utf8: bool, anchored: bool, give_up_early: bool) -> Self {
        let mut assigned = |allows_points: bool| {
            let mut memos = Self {
                utf8,
                is_revisited: !anchored,
                allows_points,
                entries: 0,
                pointed_rounds: 0,
            };
            memos.assign(steps, Some(1), true);
            memos
        };
        match assigned(!give_up_early) {
            Self { pointed_rounds: 1..FEWEST_TANGLED_ROUNDS, .. } => assigned(false),
            memos => memos,
        }
    }

    /// `rounds`: how many rounds of the enclosing loop differ in what follows them, unless that
    /// depends on more than one loop's round.
    /// `is_block`: whether no failure comes back into `steps` once they have matched.
    fn assign(&mut self, steps: &mut [Step], rounds: Option<usize>, is_block: bool) {
        let last = steps.iter().rposition(|step| !matches!(step.action, Action::Mark(_)));
        let mut before = None;
        for (index, step) in steps.iter_mut().enumerate() {
            let ends_block = is_block && Some(index) == last;
            match &mut step.action {
                Action::Run(run) => {
                    // It is then entered only where its members begin, and leaves only where they end.
                    let is_fenced = run.retry.is_none()
                        && before.as_ref().is_some_and(|it| !Chars::of(&run.class).intersects(it));
                    let is_reread = self.is_revisited
                        && !(run.ends_search || ends_block || run.leads || is_fenced);
                    run.memo =
                        rounds.filter(|_| is_reread).and_then(|rounds| self.memo(run, rounds));
                }
                Action::Choice(choice) => {
                    for branch in &mut choice.branches {
                        self.assign(&mut branch.steps, rounds, ends_block || !choice.retry);
                    }
                }
                Action::Loop(repeat) => {
                    self.is_revisited = true;
                    let rounds = rounds_inside(repeat, rounds);
                    self.assign(&mut repeat.body, rounds, repeat.shape != Shape::Recursive);
                }
                Action::Atomic(body) | Action::Around { body, .. } => {
                    self.assign(body, Some(1), true)
                }
                _ => {}
            }
            self.is_revisited |= step.retries();
            before = last_char(step, before);
        }
    }

    fn memo(&mut self, run: &Run, rounds: usize) -> Option<Memo> {
        let first = self.entries;
        if run.count.max.is_none() && rounds == 1 && !run.can_start_inside_char(self.utf8) {
            (first < MOST_RANGES && self.reserve(1)).then_some(Memo::Range(first))
        } else if self.allows_points
            && run.retry.is_some()
            && (rounds > 1 || !run.is_short())
            && self.reserve(rounds * ENTRIES_PER_ROUND)
        {
            self.pointed_rounds += rounds;
            Some(Memo::Points { first, rounds })
        } else {
            None
        }
    }

    fn reserve(&mut self, entries: usize) -> bool {
        let fits = self.entries + entries <= MOST_ENTRIES;
        self.entries += if fits { entries } else { 0 };
        fits
    }
}

/// What the character before the position can be after `step`, if that is plain.
fn last_char(step: &Step, before: Option<Chars>) -> Option<Chars> {
    match &step.action {
        Action::Mark(_) | Action::Look(_) => before,
        Action::Bytes(sets, Direction::Forward) => sets.last().copied().map(Chars::of_bytes),
        Action::Run(run) if run.count.min > 0 => Some(Chars::of(&run.class)),
        _ => None,
    }
}

fn rounds_inside(repeat: &Loop, outside: Option<usize>) -> Option<usize> {
    if repeat.shape != Shape::Recursive {
        Some(1)
    } else if !repeat.is_counted() {
        outside
    } else {
        // With no maximum, the last required round is like all later ones.
        (outside == Some(1) && !repeat.must_progress())
            .then(|| repeat.count.max.unwrap_or(repeat.count.min))
    }
}
