//! Builds a sequence of steps as straight-line code.
//!
//! Success falls through with a new `pos`; failure jumps to the nearest place that has something
//! else to try. A step that can retry wraps the code for the rest of its sequence, or calls it where
//! several paths share it.

use super::repeats::NextRound;
use super::{
    Call, Exit, Function, Mark, Move, Name, Names, POS, Place, Program, Statement, Test, Value,
};
use crate::collect::CollectVec;
use crate::plan::loops::Loops;
use crate::plan::steps::{self, Action, Shape, Step};

/// The most marks, counted at each way out, that a choice may hand over before it becomes a function.
const MOST_HANDOVERS: usize = 500;

pub(super) struct Builder {
    pub names: Names,
    pub functions: Vec<Function>,
    /// The statements of the innermost sequence so far.
    pub code: Vec<Statement>,
    /// How many jumps there are to each label, by its number.
    jumps: Vec<usize>,
    /// How many calls have been made, so that a block can tell whether it makes any.
    pub calls: usize,
    pub scans_apart: bool,
}

/// The surroundings of a sequence.
#[derive(Clone)]
pub(super) struct Scope {
    pub fail: Exit,
    /// A call that must match after the sequence.
    pub then: Option<Call>,
    /// Absent if success returns from the function.
    pub block: Option<BlockEnd>,
    /// What to hand over on success.
    pub marks: Vec<Mark>,
    /// The locals of the recursive loops around, which every function passes on.
    pub carried: Vec<Name>,
    /// The one among them that has the round of the innermost counted loop.
    pub round: Option<Name>,
    /// Whether a later round of a recursive loop may have filled a slot already.
    pub is_repeated: bool,
    /// How this function takes another round without calling itself, if it can.
    pub next_round: Option<NextRound>,
}

/// Where success goes, and the marks that wait there.
#[derive(Clone)]
pub(super) struct BlockEnd {
    pub exit: Exit,
    pub waiting: Vec<Mark>,
}

impl Scope {
    pub fn failing_to(&self, fail: Exit) -> Self {
        Self { fail, ..self.clone() }
    }

    /// The top of a function that carries on from here.
    pub fn in_function(&self) -> Self {
        Self { fail: Exit::Fail, block: None, marks: Vec::new(), next_round: None, ..self.clone() }
    }

    /// Whether handing the marks over at every way out of `step` would make the code quadratic.
    fn is_too_heavy_for(&self, step: &Step) -> bool {
        !self.marks.is_empty()
            && self.marks.len() * steps::count(std::slice::from_ref(step), |_| true)
                > MOST_HANDOVERS
    }
}

pub(super) fn build(loops: &Loops) -> (Program, Names) {
    let mut builder = Builder {
        names: Names::default(),
        functions: Vec::new(),
        code: Vec::new(),
        jumps: Vec::new(),
        calls: 0,
        scans_apart: loops.scans_apart,
    };
    let scope = Scope {
        fail: Exit::Fail,
        then: None,
        block: None,
        marks: Vec::new(),
        carried: Vec::new(),
        round: None,
        is_repeated: false,
        next_round: None,
    };
    if loops.checks_boundaries {
        builder.exit_if(Test::InsideChar, Exit::Fail);
    }
    builder.sequence(&loops.steps, scope);
    let Builder { mut functions, code: body, names, .. } = builder;
    functions.push(Function {
        name: Name { role: "attempt", number: 0 },
        parameters: Vec::new(),
        body,
        is_apart: false,
    });
    (Program { functions }, names)
}

/// The small pieces.
impl Builder {
    pub fn put(&mut self, statement: Statement) {
        self.code.push(statement);
    }

    /// The statements that `write` puts.
    pub fn nested(&mut self, write: impl FnOnce(&mut Self)) -> Vec<Statement> {
        let outer = std::mem::take(&mut self.code);
        write(self);
        std::mem::replace(&mut self.code, outer)
    }

    pub fn keep(&mut self, role: &'static str, value: Value) -> Name {
        let local = self.names.next(role);
        self.put(Statement::Let(local, value));
        local
    }

    pub fn variable(&mut self, role: &'static str, value: Value) -> Name {
        let local = self.names.next(role);
        self.put(Statement::LetMut(local, value));
        local
    }

    /// Notes that something takes `exit`.
    pub fn taking(&mut self, exit: Exit) -> Exit {
        if let Exit::Break(label) | Exit::Continue(label) = exit {
            self.jumps.resize(self.names.0 + 1, 0);
            self.jumps[label.number] += 1;
        }
        exit
    }

    pub fn jumps_to(&self, label: Name) -> usize {
        self.jumps.get(label.number).copied().unwrap_or(0)
    }

    pub fn jump(&mut self, exit: Exit) {
        let exit = self.taking(exit);
        self.put(Statement::Jump(exit));
    }

    pub fn when(&mut self, test: Test, write: impl FnOnce(&mut Self)) {
        let body = self.nested(write);
        self.put(Statement::If(test, body));
    }

    pub fn exit_if(&mut self, test: Test, exit: Exit) {
        self.when(test, |builder| builder.jump(exit));
    }

    pub fn advance(&mut self, over: Move, fail: Exit) {
        let fail = self.taking(fail);
        self.put(Statement::Advance(over, fail));
    }

    pub fn repeat(&mut self, role: &'static str, write: impl FnOnce(&mut Self, Name)) {
        let label = self.names.next(role);
        let body = self.nested(|builder| write(builder, label));
        self.put(Statement::Loop(label, body));
    }

    /// Code that goes on, with `pos` as it was, when what `write` puts takes the exit that it is given.
    /// Returns whether it can.
    pub fn trying(&mut self, write: impl FnOnce(&mut Self, Exit)) -> bool {
        let label = self.names.next("try");
        let mut body = self.nested(|builder| write(builder, Exit::Break(label)));
        if self.jumps_to(label) == 0 {
            self.code.append(&mut body);
            return false;
        }
        let before = self.keep("before", POS.get());
        self.put(Statement::Block(label, body));
        self.put(POS.set(before.get()));
        true
    }

    /// Moves `steps`, and whatever `scope` says follows them, to a function.
    pub fn outline(
        &mut self,
        role: &'static str,
        is_apart: bool,
        steps: &[Step],
        scope: &Scope,
    ) -> Call {
        let name = self.names.next(role);
        let body = self.nested(|builder| builder.sequence(steps, scope.in_function()));
        self.functions.push(Function { name, parameters: scope.carried.clone(), body, is_apart });
        Call {
            function: name,
            arguments: scope.carried.iter().map(|local| local.get()).collect_vec(),
        }
    }
}

/// Sequences. Their code never falls off its end.
impl Builder {
    pub fn sequence(&mut self, steps: &[Step], mut scope: Scope) {
        for (index, step) in steps.iter().enumerate() {
            let (rest, held) = (&steps[index + 1..], held_in(step));
            if !held.is_empty() {
                return self.restoring(&held, step, rest, &scope);
            }
            if self.step(step, rest, &mut scope) {
                return;
            }
        }
        self.succeed(&scope);
    }

    /// Returns whether it has built the `rest` too.
    fn step(&mut self, step: &Step, rest: &[Step], scope: &mut Scope) -> bool {
        if step.span.start < step.span.end {
            self.put(Statement::Note(step.span));
        }
        match &step.action {
            Action::Bytes(sets, direction) => {
                self.advance(Move::Bytes(sets.clone(), *direction), scope.fail)
            }
            Action::Char(class, direction) => {
                self.advance(Move::Member(class.clone(), *direction, None), scope.fail)
            }
            Action::Look(look) => self.exit_if(Test::Fails(*look), scope.fail),
            &Action::Mark(slot) => {
                scope.marks.push(Mark { slot, local: self.keep("mark", POS.get()) })
            }
            &Action::Hold(index) => self.put(Statement::Set(Place::Held(index), POS.get())),
            &Action::Reference(reference) => self.advance(Move::Again(reference), scope.fail),
            Action::Enough => self.when(Test::AnyEnd, |builder| builder.put(Statement::Succeed)),
            Action::Words { trie, retry: false } => {
                self.advance(Move::Word(trie.clone(), None), scope.fail)
            }
            Action::Run(run) if !run.wraps_rest() => self.final_run(run, scope.fail),
            Action::Atomic(body) => self.atomic(body, scope),
            Action::Around { body, negated } => self.look_around(body, *negated, scope),
            Action::Loop(repeat) if repeat.shape == Shape::Final => self.final_loop(repeat, scope),
            Action::Choice(choice)
                if !choice.retry
                    && (!rest.is_empty()
                        || scope.then.is_some()
                        || scope.is_too_heavy_for(step)) =>
            {
                self.final_choice(step, choice, scope)
            }
            _ => {
                self.around_rest(step, rest, scope);
                return true;
            }
        }
        false
    }

    /// A step that has more to do when `rest` fails.
    fn around_rest(&mut self, step: &Step, rest: &[Step], scope: &Scope) {
        match &step.action {
            Action::Run(run) => self.run_around(run, rest, scope),
            Action::Words { trie, .. } => self.words_around(trie, rest, scope),
            Action::Choice(choice) => {
                self.choice_around(choice, scope.is_too_heavy_for(step), rest, scope)
            }
            Action::Loop(repeat) => self.loop_around(repeat, rest, scope),
            _ => self.put(Statement::GiveUp),
        }
    }

    /// A step that changes held positions, which have to be put back if the `rest` fails.
    fn restoring(&mut self, held: &[usize], step: &Step, rest: &[Step], scope: &Scope) {
        let saved = held
            .iter()
            .map(|&index| self.keep("held", Value::Get(Place::Held(index))))
            .collect_vec();
        let can_fail = self.trying(|builder, fail| {
            let mut scope = scope.failing_to(fail);
            if !builder.step(step, rest, &mut scope) {
                builder.sequence(rest, scope);
            }
        });
        if can_fail {
            for (&index, saved) in held.iter().zip(saved) {
                self.put(Statement::Set(Place::Held(index), saved.get()));
            }
            self.jump(scope.fail);
        }
    }

    pub fn succeed(&mut self, scope: &Scope) {
        if let Some(call) = scope.then.clone() {
            if let Some(next) =
                scope.next_round.as_ref().filter(|next| next.function == call.function)
            {
                return self.end_round(next, scope);
            }
            self.calls += 1;
            if scope.fail == Exit::Fail && scope.block.is_none() && scope.marks.is_empty() {
                return self.put(Statement::TailCall(call));
            }
            self.advance(Move::Call(call), scope.fail);
        }
        match &scope.block {
            Some(BlockEnd { exit, waiting }) => self.leave_block(*exit, &scope.marks, waiting),
            None => {
                if !scope.marks.is_empty() {
                    let mut marks = scope.marks.clone();
                    if scope.is_repeated {
                        marks.reverse();
                    }
                    self.put(Statement::Fill { marks, keeps_later: scope.is_repeated });
                }
                self.put(Statement::Succeed);
            }
        }
    }
}

/// The held positions that `step` sets and cannot put back itself: once a final step has matched,
/// failure passes it by.
fn held_in(step: &Step) -> Vec<usize> {
    let mut held = Vec::new();
    if !step.retries() {
        steps::walk(std::slice::from_ref(step), &mut |step| {
            if let Action::Hold(index) = step.action {
                held.push(index);
            }
        });
    }
    held
}
