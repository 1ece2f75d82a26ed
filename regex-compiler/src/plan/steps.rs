//! The shape of the nested loops, as data.

use std::rc::Rc;

use crate::analyse::follow::GroupCopy;
use crate::automaton::trie::Trie;
use crate::tree::{ByteSet, Class, Count, Direction, Look, Span};

/// One part of a sequence, and the part of the pattern that it matches.
#[derive(Debug)]
pub struct Step {
    pub action: Action,
    pub span: Span,
}

/// A step that may *retry* offers further matches when the rest of the sequence fails; any other is final.
#[derive(Debug)]
pub enum Action {
    /// A fixed number of bytes, each from its set, in the text's order.
    Bytes(Vec<ByteSet>, Direction),
    /// One character of a class whose members differ in length.
    Char(Class, Direction),
    Look(Look),
    /// Notes the position for a capture slot.
    Mark(usize),
    /// Notes it for back-references, at this index among the held positions.
    Hold(usize),
    Reference(Reference),
    Run(Run),
    Words {
        trie: Rc<Trie>,
        retry: bool,
    },
    Choice(Choice),
    Loop(Loop),
    /// Takes the first match of its body.
    Atomic(Vec<Step>),
    Around {
        body: Vec<Step>,
        negated: bool,
    },
    /// The match is certain from here, so a caller who wants any end can have this one.
    Enough,
    /// Leaves the search to the fallback, for this reason.
    GiveUp(&'static str),
}

/// The text between the held position at `start` and the next.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub start: usize,
    pub caseless: bool,
    pub direction: Direction,
}

/// A repetition of one class. It needs no stack, whichever way it retries.
#[derive(Debug)]
pub struct Run {
    pub class: Class,
    pub count: Count,
    pub retry: Option<Retry>,
    /// Whether the match is certain once it has its minimum.
    pub ends_search: bool,
    /// Whether it is final although the rest might match after fewer members.
    pub is_possessive: bool,
    /// Whether the search can pass over the whole run once it has failed from its start.
    pub leads: bool,
    /// If it leads and has a maximum, members before which the rest of the pattern fails.
    pub passing: Option<Class>,
    pub memo: Option<Memo>,
}

/// Where the guard remembers that a run, and what follows it, has failed.
#[derive(Clone, Copy, Debug)]
pub enum Memo {
    /// In this entry, as a range of starts. Only an endless run fails from a whole range at once.
    Range(usize),
    /// From this entry on, as single starts, for each round of the counted loop around it.
    Points { first: usize, rounds: usize },
}

/// How a run finds the next place to stop: backwards if it is greedy, else forwards.
#[derive(Debug)]
pub struct Retry {
    /// The bytes before which the run need not stop.
    pub pass: ByteSet,
    /// The rest of the pattern needs the text to end within this many bytes.
    pub reach: Option<usize>,
    /// The rest begins with this copy. Its group is named by its start among the held positions.
    pub copy: Option<GroupCopy>,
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

/// A repetition of anything but one class.
#[derive(Debug)]
pub struct Loop {
    pub body: Vec<Step>,
    pub count: Count,
    pub shape: Shape,
    /// Whether a round can match nothing.
    pub can_be_empty: bool,
    pub sprint: Option<Sprint>,
    /// If it is recursive, and need only recurse where it has a choice: the bytes at which it may.
    pub forks: Option<ByteSet>,
    /// Whether the match is certain once it has its minimum.
    pub ends_search: bool,
}

/// A scan for characters that are each a whole round.
#[derive(Clone, Copy, Debug)]
pub struct Sprint {
    pub bytes: ByteSet,
    /// Whether it takes wide characters, byte by byte.
    pub takes_wide: bool,
    /// Whether the last is left to an ordinary round, which sets the groups.
    pub leaves_last: bool,
}

/// How a loop retries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Final,
    /// It takes another round, which is final.
    Lazy,
    /// It gives a round back, which has this many bytes.
    BytesBack(usize),
    /// It gives a round back, which has this many characters.
    CharsBack(usize),
    Recursive,
}

impl Run {
    /// A run of up to this many members is quicker byte by byte than with a vector.
    pub const MOST_SHORT: usize = 4;

    pub fn is_short(&self) -> bool {
        self.count.max.is_some_and(|max| max <= Self::MOST_SHORT)
    }

    /// Whether it has more to do when the rest of the pattern fails.
    pub fn wraps_rest(&self) -> bool {
        self.retry.is_some() || self.memo.is_some() || self.passing.is_some()
    }

    /// Whether an attempt inside a character could match it where one at its start could not.
    pub fn can_start_inside_char(&self, utf8: bool) -> bool {
        !utf8 && self.class.wide.is_some() && self.count.min == 0
    }
}

impl Loop {
    /// Whether what follows a round depends on more than where it ends.
    pub fn is_counted(&self) -> bool {
        self.count.min > 1 || self.count.max.is_some() || self.can_be_empty
    }

    /// Whether an optional round has to be refused if it matches nothing.
    pub fn must_progress(&self) -> bool {
        self.can_be_empty && self.count.max.is_none()
    }
}

impl Step {
    pub fn retries(&self) -> bool {
        match &self.action {
            Action::Run(run) => run.retry.is_some(),
            Action::Words { retry, .. } | Action::Choice(Choice { retry, .. }) => *retry,
            Action::Loop(repeat) => repeat.shape != Shape::Final,
            _ => false,
        }
    }

    /// Calls `visit` on each sequence directly inside it.
    pub fn each_inner<'s>(&'s self, visit: &mut dyn FnMut(&'s [Step])) {
        match &self.action {
            Action::Choice(choice) => {
                choice.branches.iter().for_each(|branch| visit(&branch.steps))
            }
            Action::Loop(Loop { body, .. })
            | Action::Atomic(body)
            | Action::Around { body, .. } => visit(body),
            _ => {}
        }
    }
}

/// Calls `visit` on each step, at any depth.
pub fn walk<'s>(steps: &'s [Step], visit: &mut dyn FnMut(&'s Step)) {
    for step in steps {
        visit(step);
        step.each_inner(&mut |inner| walk(inner, visit));
    }
}

/// How many steps, at any depth, pass `test`.
pub fn count(steps: &[Step], test: fn(&Step) -> bool) -> usize {
    let mut count = 0;
    walk(steps, &mut |step| count += usize::from(test(step)));
    count
}

pub fn marks(steps: &[Step]) -> usize {
    count(steps, |step| matches!(step.action, Action::Mark(_)))
}

/// How much code `steps` make: a step for each, and one for every few classes that they test.
pub fn weight(steps: &[Step]) -> usize {
    let mut weight = 0;
    walk(steps, &mut |step| {
        weight += match &step.action {
            Action::Bytes(sets, _) => 1 + sets.iter().filter(|set| set.len() > 1).count() / 2,
            _ => 1,
        }
    });
    weight
}

/// A bound on how deeply the code for `steps` nests.
pub fn depth(steps: &[Step]) -> usize {
    steps.iter().rev().fold(0, |after, step| {
        let mut deepest = 0;
        step.each_inner(&mut |inner| deepest = deepest.max(1 + depth(inner)));
        let wraps_rest = step.retries()
            || matches!(&step.action, Action::Hold(_))
            || matches!(&step.action, Action::Run(run) if run.wraps_rest());
        deepest.max(after + usize::from(wraps_rest))
    })
}

/// A bound on how many locals the code for `steps` has in scope at once.
pub fn locals(steps: &[Step]) -> usize {
    let of_step = |step: &Step| {
        let mut most = 0;
        step.each_inner(&mut |inner| most = most.max(locals(inner)));
        usize::from(!matches!(step.action, Action::Mark(_))) * 2
            + most
            + marks(std::slice::from_ref(step))
    };
    steps.iter().map(of_step).sum()
}
