//! Builds blocks: code that takes the first match of some steps, and then falls through.

use super::builder::{BlockEnd, Builder, Scope};
use super::{Exit, Mark, Order, POS, Statement, Value};
use crate::plan::steps::{self, Action, Step};

impl Builder {
    /// Declares a local for each mark in `steps`, to outlive the block in which it is set.
    pub(super) fn waiting_marks(&mut self, steps: &[Step], scope: &mut Scope) -> Vec<Mark> {
        let mut marks: Vec<Mark> = Vec::new();
        steps::walk(steps, &mut |step| match step.action {
            Action::Mark(slot) if marks.iter().all(|mark| mark.slot != slot) => {
                marks.push(Mark { slot, local: self.variable("mark", Value::Unset) })
            }
            _ => {}
        });
        scope.marks.extend(&marks);
        marks
    }

    /// What `write` puts fails as `scope` says, and on success hands its marks to those `waiting`.
    pub(super) fn block(
        &mut self,
        waiting: &[Mark],
        scope: &Scope,
        write: impl FnOnce(&mut Self, Scope),
    ) {
        let (label, calls) = (self.names.next("done"), self.calls);
        let inner = Scope {
            then: None,
            block: Some(BlockEnd { exit: Exit::Break(label), waiting: waiting.to_vec() }),
            marks: Vec::new(),
            ..scope.clone()
        };
        let mut body = self.nested(|builder| write(builder, inner));
        match (self.jumps_to(label), body.last()) {
            (1, Some(&Statement::Jump(Exit::Break(last)))) if last == label => {
                body.pop();
                self.code.append(&mut body);
            }
            _ => self.put(Statement::Block(label, body)),
        }
        // A function fills the slots as though the whole pattern had matched.
        if self.calls > calls {
            self.code.extend(waiting.iter().map(|&mark| mark.local.set(Value::Take(mark))));
        }
    }

    pub(super) fn leave_block(&mut self, exit: Exit, marks: &[Mark], waiting: &[Mark]) {
        for mark in marks {
            for outer in waiting.iter().filter(|outer| outer.slot == mark.slot) {
                // An earlier round's value stays if this one passed the group by.
                self.when(mark.local.is(Order::Unequal, Value::Unset), |builder| {
                    builder.put(outer.local.set(mark.local.get()))
                });
            }
        }
        self.jump(exit);
    }

    pub(super) fn atomic(&mut self, body: &[Step], scope: &mut Scope) {
        let waiting = self.waiting_marks(body, scope);
        self.block(&waiting, scope, |builder, inner| builder.sequence(body, inner));
    }

    pub(super) fn look_around(&mut self, body: &[Step], negated: bool, scope: &mut Scope) {
        if negated {
            let inner = Scope {
                then: None,
                block: Some(BlockEnd { exit: scope.fail, waiting: Vec::new() }),
                marks: Vec::new(),
                ..scope.clone()
            };
            self.trying(|builder, fail| builder.sequence(body, inner.failing_to(fail)));
        } else {
            let here = self.keep("here", POS.get());
            self.atomic(body, scope);
            self.put(POS.set(here.get()));
        }
    }
}
