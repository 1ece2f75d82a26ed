//! Proves that nested loops take linear time, or else marks where they must answer to a guard.
//!
//! Steps are retried, and attempts restarted, at many positions. That stays linear if each try does
//! bounded work. It also does if tries are *fenced*: each begins with a character that none of its
//! endless loops can consume, so that only a bounded number of them read any one position. And a
//! run that follows a character outside its class is entered only at its start, so it fences itself.

use super::steps::{self, Run, Step};
use crate::analyse::follow::Chars;
use crate::tree::ByteSet;

/// The most work that one try may do outside its endless loops.
const MOST_WORK: usize = 2000;

/// What one try of a sequence can cost.
#[derive(Clone)]
struct Cost {
    work: usize,
    /// What its endless loops can consume on the way to failing.
    scans: Chars,
}

/// Whether a search needs no guard. `first` is what an attempt begins with, if the search makes many.
pub fn is_proven(steps: &[Step], first: Option<&Chars>) -> bool {
    let Some(cost) = cost(steps, Cost { work: 1, scans: Chars::default() }) else { return false };
    first.is_none_or(|first| !first.intersects(&cost.scans))
}

/// `None` where no linear bound is evident.
fn cost(steps: &[Step], mut after: Cost) -> Option<Cost> {
    for step in steps.iter().rev() {
        after = step_cost(step, after)?;
        if after.work > MOST_WORK {
            return None;
        }
    }
    Some(after)
}

fn step_cost(step: &Step, mut after: Cost) -> Option<Cost> {
    let alone = || Cost { work: 0, scans: Chars::default() };
    match step {
        Step::Mark(_) => {}
        Step::Bytes(_) | Step::Char(_) | Step::Look(_) | Step::Words { retry: false, .. } => {
            after.work += 1
        }
        Step::Words { trie, .. } => after.work = (after.work + 1) * trie.most_matches,
        Step::Run(run) => {
            match (run.count.max, &run.retry) {
                (Some(max), Some(_)) => after.work *= max + 1 - run.count.min,
                (None, Some(retry)) if retry.next.intersects(&after.scans) => return None,
                (None, Some(_)) => after.work *= 2,
                (_, None) => after.work += 1,
            }
            if run.count.max.is_none() && run.may_fail && !run.leads && !run.is_fenced {
                after.scans.add(&Chars::of(&run.class));
            }
        }
        Step::Choice(choice) => {
            let mut total = alone();
            for branch in &choice.branches {
                let cost = cost(&branch.steps, if choice.retry { after.clone() } else { alone() })?;
                total.work = if choice.exclusive {
                    total.work.max(cost.work)
                } else {
                    total.work + cost.work
                };
                total.scans.add(&cost.scans);
            }
            after.work = total.work + if choice.retry { 1 } else { after.work };
            after.scans.add(&total.scans);
        }
        Step::Loop(repeat) => {
            if repeat.retry || steps::count(&repeat.body, can_waste_a_scan) > 0 {
                return None;
            }
            let round = cost(&repeat.body, alone())?;
            after.work += round.work + 1;
            if repeat.count.max.is_none() || !round.scans.is_empty() {
                after.scans.add(&repeat.chars);
            }
        }
    }
    Some(after)
}

/// Whether a step can read far and then match little, which a loop around it would do again and again.
fn can_waste_a_scan(step: &Step) -> bool {
    let backs_up = match step {
        Step::Choice(choice) => !choice.exclusive,
        Step::Loop(repeat) => !repeat.exclusive,
        _ => step.retries(),
    };
    let is_endless = |step: &Step| match step {
        Step::Run(run) => run.count.max.is_none(),
        Step::Loop(repeat) => repeat.count.max.is_none(),
        _ => false,
    };
    let scanners = match step {
        Step::Loop(repeat) => &repeat.body,
        _ => std::slice::from_ref(step),
    };
    backs_up && steps::count(scanners, is_endless) > 0
}

/// Lets a search pass over the run with which its attempts begin, once one has failed from the
/// run's start: starting later would leave the run only fewer places to stop.
pub fn mark_leading_run(steps: &mut [Step], utf8: bool) {
    if let Some(Step::Run(run)) =
        steps.iter_mut().find(|step| !matches!(step, Step::Look(_) | Step::Mark(_)))
    {
        let can_start_inside_char = !utf8 && run.class.wide.is_some() && run.count.min == 0;
        run.leads = run.count.greedy && !run.is_short() && !can_start_inside_char;
    }
}

/// Finds the runs that fence themselves. `last` is what the previous character can be, if that is
/// known, and the same is returned for the end of `steps`.
pub fn mark_fenced_runs(steps: &mut [Step], mut last: Option<Chars>) -> Option<Chars> {
    let either = |a: Option<Chars>, b: Option<Chars>| {
        let mut both = a?;
        both.add(&b?);
        Some(both)
    };
    for step in steps {
        last = match step {
            Step::Look(_) | Step::Mark(_) => last,
            // A byte beyond ASCII could be the end of any wide character.
            Step::Bytes(sets) => sets
                .last()
                .filter(|set| !set.intersects(ByteSet::HIGH))
                .map(|&set| Chars::of_bytes(set)),
            Step::Char(class) => Some(Chars::of(class)),
            Step::Words { .. } => None,
            Step::Run(run) => {
                let own = Chars::of(&run.class);
                let is_apart = |last: &Chars| !last.intersects(&own) && !last.splits_chars_of(&own);
                run.is_fenced = last.as_ref().is_some_and(is_apart);
                if run.count.min > 0 { Some(own) } else { either(last, Some(own)) }
            }
            Step::Choice(choice) => {
                let ends = choice
                    .branches
                    .iter_mut()
                    .map(|branch| mark_fenced_runs(&mut branch.steps, last.clone()));
                ends.reduce(either).flatten()
            }
            Step::Loop(repeat) => {
                let end = mark_fenced_runs(&mut repeat.body, None);
                if repeat.count.min > 0 { end } else { either(last, end) }
            }
        };
    }
    last
}

/// Decides which runs answer to the guard.
pub struct Guarding {
    pub utf8: bool,
    /// Whether the next step can be reached more than once in a search.
    pub is_revisited: bool,
    pub memos: usize,
}

impl Guarding {
    /// `is_counted`: whether what follows depends on the round of some enclosing loop.
    pub fn mark(&mut self, steps: &mut [Step], is_counted: bool) {
        for step in steps {
            match step {
                Step::Run(run) => self.mark_run(run, is_counted),
                Step::Choice(choice) => {
                    for branch in &mut choice.branches {
                        self.mark(&mut branch.steps, is_counted);
                    }
                }
                Step::Loop(repeat) => {
                    self.is_revisited = true;
                    let is_counted = is_counted || repeat.retry && repeat.is_counted();
                    self.mark(&mut repeat.body, is_counted);
                }
                _ => {}
            }
            self.is_revisited |= step.retries();
        }
    }

    fn mark_run(&mut self, run: &mut Run, is_counted: bool) {
        run.is_charged = self.is_revisited && run.may_fail && run.count.max.is_none() && !run.leads;
        let can_start_inside_char = !self.utf8 && run.class.wide.is_some();
        if run.is_charged && !is_counted && !can_start_inside_char {
            run.memo = Some(self.memos);
            self.memos += 1;
        }
    }
}
