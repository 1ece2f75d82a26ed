//! One search by nested loops.

use std::rc::Rc;

use super::Strategy;
use super::linear::{self, Guarding};
use super::lower::lower;
use super::start::{Start, Stretch};
use super::steps::{self, Step};
use crate::analyse::follow::Follow;
use crate::analyse::rewrite::first_round_peeled;
use crate::analyse::shape::{Length, is_anchored};
use crate::tree::{ByteSet, Look, Node};

/// Beyond these, the code would stall the compiler or overflow its stack.
const MOST_STEPS: usize = 3000;
const MOST_LOCALS: usize = 1800;
const MOST_DEPTH: usize = 64;

#[derive(Debug)]
pub struct Search {
    pub steps: Vec<Step>,
    pub start: Rc<Start>,
    /// The bytes to pass over between the attempts before one landmark, where the walk is loose.
    pub between_attempts: Option<ByteSet>,
    /// The bounds on how much text there is after the search's start, if it matches.
    pub room: Length,
    /// Whether an attempt could succeed inside a character, so that the search must skip those places.
    pub checks_boundaries: bool,
    /// Unless it is proven linear, how many runs its guard remembers.
    pub guard_memos: Option<usize>,
}

impl Search {
    /// `None` if the pattern is too large for code.
    pub fn new(node: &Node, start: Rc<Start>, utf8: bool, strategy: Strategy) -> Option<Self> {
        let anchored = *start == Start::Anchored;
        let mut steps =
            if anchored { lower(node, utf8) } else { lower(&first_round_peeled(node), utf8) };
        if steps::weight(&steps) > MOST_STEPS || steps::locals(&steps) > MOST_LOCALS {
            return None;
        }

        if anchored && !matches!(steps.first(), Some(Step::Look(Look::TextStart))) {
            steps.insert(0, Step::Look(Look::TextStart));
        }
        let first = Follow::accept().before(node);
        if !anchored {
            linear::mark_leading_run(&mut steps, utf8);
        }
        linear::mark_fenced_runs(&mut steps, None);
        let is_proven = strategy != Strategy::Bail
            && linear::is_proven(&steps, (!anchored).then_some(&first.next));
        let guard_memos = (!is_proven).then(|| {
            let mut guarding = Guarding { utf8, is_revisited: !anchored, memos: 0 };
            guarding.mark(&mut steps, false);
            guarding.memos
        });
        let others = !first.next.first_bytes();
        let is_loose = |stretch: &Stretch| {
            !stretch.length.is_fixed() && (stretch.bytes & (others - ByteSet::HIGH)).len() > 32
        };
        let between_attempts =
            matches!(&*start, Start::Scan(_, walk) if walk.iter().any(is_loose)).then_some(others);
        let mut room = Length::of(node);
        room.max = room.max.filter(|_| anchored && is_anchored(node, Look::TextEnd));
        let takes_wide_as_bytes = |step: &Step| matches!(step, Step::Run(run) if run.class.bytes.intersects(ByteSet::HIGH));
        let starts_wide = first.next.first_bytes().intersects(ByteSet::HIGH);
        let checks_boundaries =
            utf8 && (room.min == 0 || starts_wide && steps::count(&steps, takes_wide_as_bytes) > 0);
        (steps::depth(&steps) <= MOST_DEPTH).then_some(Self {
            steps,
            start,
            between_attempts,
            room,
            checks_boundaries,
            guard_memos,
        })
    }
}
