//! The shape of the nested loops, as data.

use crate::analyse::follow::Chars;
use crate::automaton::trie::Trie;
use crate::tree::{ByteSet, Class, Count, Look};

/// One part of a sequence. A step that may *retry* offers further matches when the rest of the
/// sequence fails; any other is final.
#[derive(Debug)]
pub enum Step {
    /// A fixed number of bytes, each from its set.
    Bytes(Vec<ByteSet>),
    /// One character of a class whose members differ in length.
    Char(Class),
    Look(Look),
    /// Notes the position for a capture slot.
    Mark(usize),
    Run(Run),
    Words {
        trie: Trie,
        retry: bool,
    },
    Choice(Choice),
    Loop(Loop),
}

/// A repetition of one class. It needs no stack, whichever way it retries.
#[derive(Debug)]
pub struct Run {
    pub class: Class,
    pub count: Count,
    pub retry: Option<Retry>,
    /// Whether the rest of the pattern can fail after it.
    pub may_fail: bool,
    /// Whether the search can pass over the whole run once it has failed from its start.
    pub leads: bool,
    /// Whether the character before it is never in its class.
    pub is_fenced: bool,
    /// Whether it pays the guard for the bytes it reads.
    pub is_charged: bool,
    /// Its place among the runs whose failures the guard remembers.
    pub memo: Option<usize>,
}

/// How a run finds the next place to stop: backwards if it is greedy, else forwards.
#[derive(Debug)]
pub struct Retry {
    /// What the rest of the pattern can begin with.
    pub next: Chars,
    /// The bytes before which the run need not stop.
    pub pass: ByteSet,
    /// The rest of the pattern needs the text to end within this many bytes.
    pub reach: Option<usize>,
}

#[derive(Debug)]
pub struct Choice {
    pub branches: Vec<Branch>,
    pub dispatch: Dispatch,
    /// Whether the next character rules out all branches but one.
    pub exclusive: bool,
    pub retry: bool,
}

#[derive(Debug)]
pub struct Branch {
    pub steps: Vec<Step>,
    /// The next bytes that leave it a chance, and whether the text's end does.
    pub first: ByteSet,
    pub at_end: bool,
    /// Whether it goes in a function of its own, to keep its neighbours' small.
    pub is_outlined: bool,
}

/// How a choice finds the branches worth trying.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dispatch {
    InOrder,
    /// The next byte names one branch.
    Jump,
    /// The next byte names a list of branches.
    Shortlist,
}

/// A repetition of anything but one class. It retries by recursion.
#[derive(Debug)]
pub struct Loop {
    pub body: Vec<Step>,
    pub count: Count,
    /// Every character that the body can consume.
    pub chars: Chars,
    /// Whether the next character decides if there is another round.
    pub exclusive: bool,
    pub retry: bool,
}

impl Run {
    /// What each byte that it reads costs the guard: little, unless it may have to decode them.
    pub fn price(&self) -> usize {
        if self.class.wide.is_some() { 2 } else { 1 }
    }

    /// A run this short is matched byte by byte.
    pub fn is_short(&self) -> bool {
        self.count.max.is_some_and(|max| max <= 4)
    }
}

impl Loop {
    /// What each byte that a final loop reads costs the guard.
    pub const PRICE: usize = 3;

    /// Whether what follows a round depends on how many there have been.
    pub fn is_counted(&self) -> bool {
        self.count.min > 1 || self.count.max.is_some()
    }
}

impl Step {
    pub fn retries(&self) -> bool {
        match self {
            Self::Run(run) => run.retry.is_some(),
            Self::Words { retry, .. }
            | Self::Choice(Choice { retry, .. })
            | Self::Loop(Loop { retry, .. }) => *retry,
            Self::Bytes(_) | Self::Char(_) | Self::Look(_) | Self::Mark(_) => false,
        }
    }

    /// The sequences directly inside it.
    pub fn inner(&self) -> Vec<&[Step]> {
        match self {
            Self::Choice(choice) => {
                choice.branches.iter().map(|branch| &branch.steps[..]).collect()
            }
            Self::Loop(repeat) => vec![&repeat.body],
            _ => Vec::new(),
        }
    }
}

/// Calls `visit` on each step, at any depth.
pub fn walk<'s>(steps: &'s [Step], visit: &mut dyn FnMut(&'s Step)) {
    for step in steps {
        visit(step);
        for inner in step.inner() {
            walk(inner, visit);
        }
    }
}

/// How many steps, at any depth, pass `test`.
pub fn count(steps: &[Step], test: fn(&Step) -> bool) -> usize {
    let mut count = 0;
    walk(steps, &mut |step| count += usize::from(test(step)));
    count
}

fn marks(steps: &[Step]) -> usize {
    count(steps, |step| matches!(step, Step::Mark(_)))
}

pub fn has_marks(steps: &[Step]) -> bool {
    marks(steps) > 0
}

/// How much code `steps` make: a step for each, and one for every few classes that they test.
pub fn weight(steps: &[Step]) -> usize {
    let mut weight = 0;
    walk(steps, &mut |step| {
        weight += match step {
            Step::Bytes(sets) => 1 + sets.iter().filter(|set| set.len() > 1).count() / 2,
            _ => 1,
        }
    });
    weight
}

/// A bound on how deeply the code for `steps` nests.
pub fn depth(steps: &[Step]) -> usize {
    steps.iter().rev().fold(0, |after, step| {
        let inner = step.inner().into_iter().map(|inner| 1 + depth(inner)).max().unwrap_or(0);
        let wraps_rest = step.retries() || matches!(step, Step::Run(Run { memo: Some(_), .. }));
        inner.max(after + usize::from(wraps_rest))
    })
}

/// A bound on how many locals the code for `steps` has in scope at once.
pub fn locals(steps: &[Step]) -> usize {
    let of_step = |step: &Step| match step.inner().into_iter().map(locals).max() {
        Some(inner) => 2 + inner + marks(std::slice::from_ref(step)),
        None if matches!(step, Step::Mark(_)) => 1,
        None => 2,
    };
    steps.iter().map(of_step).sum()
}
