//! What matches at a candidate: nested loops, and what their guard remembers.

use super::lower::lower;
use super::proof;
use super::steps::{self, Action, Run, Shape, Step};
use crate::analyse::follow::Follow;
use crate::analyse::preference::has_reluctant_empty_loop;
use crate::analyse::rewrite::first_round_peeled;
use crate::analyse::shape::{Length, is_anchored, referenced_groups, refers_to_itself};
use crate::tree::{ByteSet, Look, Node, Span};

/// Beyond these, the code would stall the compiler or overflow its stack.
const MOST_STEPS: usize = 3000;
const MOST_LOCALS: usize = 1800;
const MOST_DEPTH: usize = 64;

#[derive(Debug)]
pub struct Loops {
    pub steps: Vec<Step>,
    /// Whether an attempt could succeed inside a character, so that it must refuse those places.
    pub checks_boundaries: bool,
    /// Absent where the proof has removed it.
    pub guard: Option<Guard>,
    /// How many positions are held for back-references.
    held: usize,
    /// The bound that the proof gives, if any.
    pub bound: Option<usize>,
    anchored: bool,
    utf8: bool,
}

/// The sizes of the runtime's `Guard`.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub memos: usize,
    pub held: usize,
}

impl Loops {
    pub fn new(node: &Node, utf8: bool) -> Self {
        if has_reluctant_empty_loop(node) {
            return Self::none(
                "a `*` or `+` repeats something that prefers to match nothing, or is referred to",
            );
        }
        let (anchored, referenced) = (is_anchored(node, Look::TextStart), referenced_groups(node));
        if !referenced.is_empty() && node.contains(refers_to_itself) {
            return Self::none("a group refers to itself");
        }
        let peeled = if anchored { None } else { first_round_peeled(node) };
        let mut steps = lower(peeled.as_ref().unwrap_or(node), utf8, &referenced);
        if steps::weight(&steps) > MOST_STEPS
            || steps::locals(&steps) > MOST_LOCALS
            || steps::depth(&steps) > MOST_DEPTH
        {
            return Self::none("the pattern is too large for loops");
        }
        if !anchored && referenced.is_empty() {
            mark_leading_run(&mut steps, utf8);
        }
        let takes_wide_as_bytes = |step: &Step| match &step.action {
            Action::Run(run) => run.class.bytes.intersects(ByteSet::HIGH),
            Action::Loop(repeat) => repeat.sprint.is_some(),
            _ => false,
        };
        let starts_wide =
            || Follow::accept().before(node).next.first_bytes().intersects(ByteSet::HIGH);
        let checks_boundaries = utf8
            && !anchored
            && (Length::of(node).min == 0
                || steps::count(&steps, takes_wide_as_bytes) > 0 && starts_wide());
        let bound = proof::bound(&steps, anchored).filter(|_| referenced.is_empty());
        Self {
            steps,
            checks_boundaries,
            guard: None,
            held: 2 * referenced.len(),
            bound,
            anchored,
            utf8,
        }
    }

    /// Loops that leave everything to the fallback.
    pub fn none(reason: &'static str) -> Self {
        let steps = vec![Step { action: Action::GiveUp(reason), span: Span::NONE }];
        Self {
            steps,
            checks_boundaries: false,
            guard: None,
            held: 0,
            bound: None,
            anchored: false,
            utf8: false,
        }
    }

    /// Whether the proof shows that no step reads a byte more than `most` times.
    pub fn is_proven(&self, most: usize) -> bool {
        self.bound.is_some_and(|bound| bound <= most)
    }

    /// Whether a short text could use up their budget. Without a loop, memos keep the work down.
    pub fn may_give_up_soon(&self) -> bool {
        let has = |test: fn(&Step) -> bool| steps::count(&self.steps, test) > 0;
        has(|step| matches!(step.action, Action::GiveUp(_)))
            || has(|step| matches!(step.action, Action::Loop(_))) && has(Step::retries)
    }

    pub fn add_guard(&mut self) {
        let mut memos =
            Memos { utf8: self.utf8, is_revisited: !self.anchored, count: 0, room: MOST_DEPTH };
        // With back-references, a failure depends on more than the position.
        if self.held == 0 {
            memos.assign(&mut self.steps, false, true);
        }
        self.guard = Some(Guard { memos: memos.count, held: self.held });
    }
}

/// Whether an attempt inside a character could match this run where one at its start could not.
fn can_start_inside_char(run: &Run, utf8: bool) -> bool {
    !utf8 && run.class.wide.is_some() && run.count.min == 0
}

/// Lets a search pass over the run with which its attempts begin, once one has failed from the
/// run's start: starting later would leave the run only fewer places to stop.
fn mark_leading_run(steps: &mut [Step], utf8: bool) {
    let consumes = |step: &&mut Step| {
        !matches!(step.action, Action::Look(_) | Action::Mark(_) | Action::Around { .. })
    };
    if let Some(Step { action: Action::Run(run), .. }) = steps.iter_mut().find(consumes) {
        run.leads = run.count.greedy && !run.is_short() && !can_start_inside_char(run, utf8);
    }
}

/// Chooses the runs whose failures the guard remembers. They only save work: the charges are what
/// keeps the search linear.
struct Memos {
    utf8: bool,
    /// Whether the next step can be reached more than once in a search.
    is_revisited: bool,
    count: usize,
    /// Each memo nests the code one level deeper, and has to be cleared for every search.
    room: usize,
}

impl Memos {
    /// `is_counted`: whether what follows depends on the round of some enclosing loop.
    /// `is_block`: whether no failure comes back into `steps` once they have matched.
    fn assign(&mut self, steps: &mut [Step], is_counted: bool, is_block: bool) {
        let last = steps.iter().rposition(|step| !matches!(step.action, Action::Mark(_)));
        for (index, step) in steps.iter_mut().enumerate() {
            let ends_block = is_block && Some(index) == last;
            match &mut step.action {
                Action::Run(run) => {
                    let is_reread = self.is_revisited
                        && run.count.max.is_none()
                        && !(run.ends_search || ends_block)
                        && !run.leads;
                    let has_memo = is_reread
                        && !is_counted
                        && !can_start_inside_char(run, self.utf8)
                        && self.count < self.room;
                    run.memo = has_memo.then_some(self.count);
                    self.count += usize::from(has_memo);
                }
                Action::Choice(choice) => {
                    for branch in &mut choice.branches {
                        self.assign(&mut branch.steps, is_counted, ends_block || !choice.retry);
                    }
                }
                Action::Loop(repeat) => {
                    self.is_revisited = true;
                    let is_counted =
                        repeat.shape == Shape::Recursive && (is_counted || repeat.is_counted());
                    self.assign(&mut repeat.body, is_counted, repeat.shape != Shape::Recursive);
                }
                Action::Atomic(body) | Action::Around { body, .. } => {
                    self.assign(body, false, true)
                }
                _ => {}
            }
            self.is_revisited |= step.retries();
        }
    }
}
