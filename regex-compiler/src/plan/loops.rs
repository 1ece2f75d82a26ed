//! What matches at a candidate: nested loops, and what their guard remembers.

use super::lower::lower;
use super::memos::{FEWEST_TANGLED_ROUNDS, Memos};
use super::proof;
use super::steps::{self, Action, Retry, Run, Step};
use crate::analyse::follow::Follow;
use crate::analyse::preference::has_reluctant_empty_loop;
use crate::analyse::rewrite::first_round_peeled;
use crate::analyse::shape::{Length, is_anchored, referenced_groups, refers_to_itself};
use crate::tree::{ByteSet, Class, Look, Node, Span};

/// Beyond these, the code would stall the compiler or overflow its stack.
const MOST_STEPS: usize = 3000;
const MOST_LOCALS: usize = 1800;
const MOST_DEPTH: usize = 64;
/// Loops of more weight than this call their scans, which is slower and far quicker to compile.
const MOST_INLINED_WEIGHT: usize = 150;

#[derive(Debug)]
pub struct Loops {
    pub steps: Vec<Step>,
    /// Whether an attempt could succeed inside a character, so that it must refuse those places.
    pub checks_boundaries: bool,
    /// Whether their scans are calls, which makes for less code.
    pub scans_apart: bool,
    /// Absent where the proof has removed it.
    pub guard: Option<Guard>,
    /// How many positions are held for back-references.
    held: usize,
    /// The bound that the proof gives, if any.
    pub bound: Option<usize>,
    anchored: bool,
    utf8: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// The sizes of the runtime's `Guard`.
    pub memos: usize,
    pub held: usize,
}

impl Loops {
    pub fn new(node: &Node, utf8: bool) -> Self {
        Self::with(node, utf8, is_anchored(node, Look::TextStart))
    }

    /// Loops for a single attempt, at any character boundary.
    pub fn anchored(node: &Node, utf8: bool) -> Self {
        Self::with(node, utf8, true)
    }

    fn with(node: &Node, utf8: bool, anchored: bool) -> Self {
        if has_reluctant_empty_loop(node) {
            return Self::none(
                "a `*` or `+` repeats something that prefers to match nothing, or is referred to",
            );
        }
        let referenced = referenced_groups(node);
        if !referenced.is_empty() && node.contains(refers_to_itself) {
            return Self::none("a group refers to itself");
        }
        let peeled =
            if anchored || !referenced.is_empty() { None } else { first_round_peeled(node) };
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
            scans_apart: steps::weight(&steps) > MOST_INLINED_WEIGHT,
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
            scans_apart: false,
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

    /// The run that a search passes after a failure.
    pub fn leading_run(&self) -> Option<&Run> {
        self.steps.iter().find_map(|step| match &step.action {
            Action::Run(run) if run.leads => Some(run),
            _ => None,
        })
    }

    /// Whether many paths through counted runs can meet.
    pub fn is_tangled(&self) -> bool {
        counted_retries(&self.steps) >= FEWEST_TANGLED_ROUNDS
    }

    /// `give_up_early`: whether the fallback is so quick that their budget is small.
    pub fn add_guard(&mut self, give_up_early: bool) {
        // With back-references, a failure depends on more than the position.
        let memos = (self.held == 0)
            .then(|| Memos::new(&mut self.steps, self.utf8, self.anchored, give_up_early));
        self.guard = Some(Guard { memos: memos.map_or(0, |memos| memos.entries), held: self.held });
    }
}

/// How many runs with a maximum may retry on one path through `steps`, with rounds multiplied out.
fn counted_retries(steps: &[Step]) -> usize {
    let mut total = 0_usize;
    for step in steps {
        let mut inner = 0;
        step.each_inner(&mut |body| inner = inner.max(counted_retries(body)));
        total = total.saturating_add(match &step.action {
            Action::Run(run) => usize::from(run.retry.is_some() && run.count.max > Some(1)),
            Action::Loop(repeat) => inner.saturating_mul(repeat.count.min.max(1)),
            _ => inner,
        });
    }
    total
}

/// Lets a search pass over the run with which its attempts begin, once one has failed from the
/// run's start: starting later would leave the run only fewer places to stop.
fn mark_leading_run(steps: &mut [Step], utf8: bool) {
    let consumes = |step: &&mut Step| {
        !matches!(step.action, Action::Look(_) | Action::Mark(_) | Action::Around { .. })
    };
    if let Some(Step { action: Action::Run(run), .. }) = steps.iter_mut().find(consumes) {
        if !run.is_short() && !run.can_start_inside_char(utf8) {
            run.passing = passing_members(run);
            run.leads = run.count.greedy || run.passing.is_some();
        }
    }
}

/// `None` unless attempts at every start would try the same stops many times over.
fn passing_members(run: &Run) -> Option<Class> {
    if !run.count.is_broad() || run.count.max.is_none() || run.is_possessive || run.ends_search {
        return None;
    }
    let Some(Retry { pass, .. }) = run.retry else { return Some(run.class.clone()) };
    let wide = run.class.wide.clone().filter(|_| (ByteSet::HIGH - pass).is_empty());
    let bytes = run.class.bytes & (pass - ByteSet::HIGH);
    (!bytes.is_empty()).then_some(Class { bytes, wide })
}
