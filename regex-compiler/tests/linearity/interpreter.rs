//! Runs a program under the runtime's own loop of attempts and its guard, and counts the steps.

use std::cell::RefCell;
use std::mem::swap;

use inline_regex_runtime::prelude::{
    self as runtime, Candidates, Everywhere, GAVE_UP, Guard, Request, Span, State, TextStart, UNSET,
};

use super::answers::Searcher;
use super::lines::{Line, Lines};
use super::moves;
use inline_regex_compiler::plan::Search;
use inline_regex_compiler::plan::candidates::Starts;
use inline_regex_compiler::plan::fallback::Budget;
use inline_regex_compiler::plan::steps::Reference;
use inline_regex_compiler::program::{
    Call, Charge, Exit, Extent, Move, Name, Next, Order, POS, Place, Program, Scan, Statement,
    Test, Value,
};
use inline_regex_compiler::tree::Direction;

/// A statement is one step, and a scan takes one more for this many bytes.
pub const BYTES_PER_STEP: usize = 8;
/// Calls take none of the real stack here, so the guard's 16 KiB is taken to hold this many.
const MOST_CALLS: usize = 256;
/// So few that short texts reach the code that goes on without recursion.
const ROOMY_CALLS: usize = 6;
/// No generated pattern has more.
const MEMOS: usize = 128;
const HELD: usize = 16;

pub struct Interpreter<'p> {
    lines: Lines<'p>,
    is_anchored: bool,
    budget: Budget,
}

/// What a search has besides its loops.
pub struct Handovers {
    pub fallback: runtime::Fallback,
    pub ending: Option<runtime::Walk>,
    /// It is told where each attempt ended.
    pub after_attempt: fn(Option<usize>),
}

pub struct Outcome {
    /// It ends at `GAVE_UP` if the loops gave up or were stopped.
    pub span: Option<Span>,
    /// Over all statements.
    pub steps: usize,
    /// Those of the statement that took most.
    pub busiest: usize,
    /// The bytes that scans passed.
    pub scanned: usize,
}

impl<'p> Interpreter<'p> {
    /// Unless `search` is anchored it makes an attempt everywhere, as if no scan for candidates helped.
    pub fn new(program: &'p Program, search: &Search, budget: Option<Budget>) -> Self {
        Self {
            lines: Lines::new(program),
            is_anchored: matches!(search.candidates.starts, Starts::TextStart(_)),
            budget: budget.unwrap_or(Budget::NONE),
        }
    }

    /// Stops once a statement has taken more than `limit` steps.
    pub fn search(&self, text: &[u8], pos: usize, request: Request, limit: usize) -> Outcome {
        let machine = RefCell::new(self.machine(text, pos, limit));
        let attempt = |_: &[u8], pos, state: &mut State| machine.borrow_mut().attempt(pos, state);
        let span = match self.is_anchored {
            true => any_length(TextStart).search(None, text, pos, request, attempt),
            false => any_length(Everywhere(None)).search(None, text, pos, request, attempt),
        };
        machine.into_inner().outcome(span)
    }

    /// The same from the text's start, under the guard that the search keeps as it hands over.
    pub fn search_with(&self, handovers: &Handovers, text: &[u8], request: Request) -> Outcome {
        let Handovers { ref fallback, ending, after_attempt } = *handovers;
        let machine = RefCell::new(self.machine(text, 0, usize::MAX));
        let attempt = |_: &[u8], pos, state: &mut State<Guard<MEMOS, HELD>>| {
            let machine = &mut *machine.borrow_mut();
            swap(&mut machine.guard, &mut state.guard);
            let end = machine.attempt(pos, state);
            swap(&mut machine.guard, &mut state.guard);
            after_attempt(end);
            end
        };
        let span = match self.is_anchored {
            true => any_length(TextStart).search(Some(fallback), text, 0, request, attempt),
            false => Candidates { ending, ..any_length(Everywhere(None)) }.search(
                Some(fallback),
                text,
                0,
                request,
                attempt,
            ),
        };
        machine.into_inner().outcome(span)
    }

    fn machine<'m>(&'m self, text: &'m [u8], pos: usize, limit: usize) -> Machine<'m> {
        Machine {
            lines: &self.lines,
            text,
            guard: Guard::new(pos, self.budget),
            locals: vec![0; 2 * self.lines.names()],
            frame: 0,
            callers: Vec::new(),
            costs: vec![0; self.lines.lines.len()],
            most_cost: limit.saturating_mul(BYTES_PER_STEP),
            scanned: 0,
        }
    }
}

impl Searcher for Interpreter<'_> {
    fn span(&self, text: &[u8], from: usize, request: Request) -> Option<Span> {
        self.search(text, from, request, usize::MAX).span
    }
}

pub fn any_length<S>(starts: S) -> Candidates<S> {
    Candidates { shortest: 0, longest: usize::MAX, ending: None, starts }
}

struct Machine<'m> {
    lines: &'m Lines<'m>,
    text: &'m [u8],
    guard: Guard<MEMOS, HELD>,
    /// A frame for each call, with two words for each name: a shortlist needs both for its label.
    locals: Vec<usize>,
    frame: usize,
    /// The line of each call that is under way.
    callers: Vec<usize>,
    /// For each line, in scanned bytes.
    costs: Vec<usize>,
    most_cost: usize,
    scanned: usize,
}

enum Control {
    Go(usize),
    Return(Option<usize>),
}

const GIVE_UP: Control = Control::Return(Some(GAVE_UP));

impl Machine<'_> {
    fn outcome(self, span: Option<Span>) -> Outcome {
        let [steps, busiest] = [self.costs.iter().sum(), self.costs.into_iter().max().unwrap_or(0)]
            .map(|cost| cost.div_ceil(BYTES_PER_STEP));
        Outcome { span, steps, busiest, scanned: self.scanned }
    }

    fn attempt(&mut self, pos: usize, state: &mut State<impl Sized>) -> Option<usize> {
        self.set(POS, pos);
        let mut control = Control::Go(self.lines.attempt());
        loop {
            control = match control {
                Control::Go(line) => {
                    self.costs[line] += BYTES_PER_STEP;
                    if self.costs[line] > self.most_cost {
                        return Some(GAVE_UP);
                    }
                    self.execute(line, state)
                }
                Control::Return(end) => {
                    let Some(caller) = self.callers.pop() else { return end };
                    self.frame -= 2 * self.lines.names();
                    match self.lines.lines[caller].statement {
                        Statement::Advance(_, exit) => self.arrive(caller, end, *exit),
                        _ => Control::Return(end),
                    }
                }
            };
        }
    }

    fn execute(&mut self, line: usize, state: &mut State<impl Sized>) -> Control {
        let Line { statement, next, ref inner, .. } = self.lines.lines[line];
        let pos = self.get(POS);
        match statement {
            Statement::Note(_) => {}
            Statement::Let(local, value)
            | Statement::LetMut(local, value)
            | Statement::Set(Place::Local(local), value) => {
                let value = self.value(value, state);
                self.set(*local, value);
            }
            Statement::Set(Place::Resume, value) => state.resume = self.value(value, state),
            Statement::Set(Place::Held(index), value) => {
                self.guard.held[*index] = self.value(value, state)
            }
            Statement::If(test, _) if !self.test(test, state) => {}
            Statement::If(..) | Statement::Block(..) | Statement::Loop(..) => {
                return Control::Go(inner[0]);
            }
            Statement::Jump(exit) => return self.exit(*exit),
            Statement::Advance(over, exit) => return self.advance(line, over, *exit, state),
            Statement::Scan(scan) => self.scan(line, scan, state),
            Statement::Switch(arms, exit) => {
                return match arms.iter().position(|(next, _)| self.allows(next)) {
                    Some(arm) => Control::Go(inner[arm]),
                    None => self.exit(*exit),
                };
            }
            Statement::Shortlist(shortlist) => {
                self.set(shortlist.label, pos);
                *self.untried(shortlist.label) = self.list(&shortlist.lists);
                return self.exit(Exit::Continue(shortlist.label));
            }
            Statement::Fill { marks, keeps_later } => {
                let fill = if *keeps_later { State::fill_unset } else { State::fill };
                marks.iter().for_each(|mark| fill(state, mark.slot, &[self.get(mark.local)]));
            }
            Statement::Failed { memo, start, end } => {
                self.guard.failed(*memo, self.get(*start), self.get(*end))
            }
            Statement::FailedAt(point, start) => {
                self.guard.failed_at(point.first, self.value(&point.round, state), self.get(*start))
            }
            Statement::Succeed => return Control::Return(Some(pos)),
            Statement::TailCall(call) => return self.call(line, call, state),
            Statement::Charge(charge) if !self.is_spent(*charge) => {}
            Statement::Charge(_) | Statement::GiveUp => return GIVE_UP,
        }
        Control::Go(next)
    }

    fn exit(&mut self, exit: Exit) -> Control {
        let label = match exit {
            Exit::Fail => return Control::Return(None),
            Exit::Break(label) => {
                return Control::Go(self.lines.lines[self.lines.place(label)].next);
            }
            Exit::Continue(label) => label,
        };
        let line = self.lines.place(label);
        let Line { statement: Statement::Shortlist(_), next, inner, .. } = &self.lines.lines[line]
        else {
            return Control::Go(line);
        };
        self.set(POS, self.get(label));
        let untried = self.untried(label);
        let arm = inner.get(untried.trailing_zeros() as usize);
        *untried &= untried.wrapping_sub(1);
        Control::Go(*arm.unwrap_or(next))
    }

    fn advance(
        &mut self,
        line: usize,
        over: &Move,
        exit: Exit,
        state: &mut State<impl Sized>,
    ) -> Control {
        let (text, pos) = (self.text, self.get(POS));
        let end = match over {
            Move::Bytes(sets, direction) => moves::bytes(sets, *direction, text, pos),
            Move::Member(class, direction, limit) => {
                moves::member(class, *direction, self.up_to(*limit), pos)
            }
            Move::Again(Reference { start, caseless, direction }) => {
                let backward = *direction == Direction::Backward;
                let reference = runtime::Reference { backward, cases: caseless.then(moves::cases) };
                self.guard.again(text, pos, *start, reference)
            }
            Move::Word(_, rank) => {
                let mut least = rank.map_or(0, |rank| self.get(rank));
                let end =
                    self.lines.lines[line].words.as_ref().unwrap().next(text, pos, &mut least);
                rank.iter().for_each(|&rank| self.set(rank, least));
                end
            }
            Move::Call(call) => return self.call(line, call, state),
        };
        self.arrive(line, end, exit)
    }

    fn arrive(&mut self, line: usize, end: Option<usize>, exit: Exit) -> Control {
        let Some(end) = end else { return self.exit(exit) };
        self.set(POS, end);
        Control::Go(self.lines.lines[line].next)
    }

    fn call(&mut self, line: usize, call: &Call, state: &mut State<impl Sized>) -> Control {
        let size = 2 * self.lines.names();
        let frame = self.frame + size;
        self.locals.resize(self.locals.len().max(frame + size), 0);
        self.locals[frame + 2 * POS.number] = self.get(POS);
        for (parameter, argument) in
            self.lines.parameters(call.function).iter().zip(&call.arguments)
        {
            self.locals[frame + 2 * parameter.number] = self.value(argument, state);
        }
        self.frame = frame;
        self.callers.push(line);
        Control::Go(self.lines.place(call.function))
    }

    fn scan(
        &mut self,
        line: usize,
        Scan { class, extent, limit, .. }: &Scan,
        state: &mut State<impl Sized>,
    ) {
        let pos = self.get(POS);
        let end = match extent {
            Extent::Forward => moves::run(class, self.up_to(*limit), pos, usize::MAX).0,
            Extent::Until { pair, distance } => {
                moves::run_until(class.bytes, self.up_to(*limit), pos, *pair, *distance)
            }
            Extent::Backward => {
                moves::run_back(class.bytes, self.text, self.get(limit.unwrap()), pos)
            }
            Extent::ToCopy(copy, direction) => {
                let opening = match copy.is_open {
                    true => self.guard.copy_of_open(self.text, copy.group, copy.least),
                    false => self.guard.copy_of(self.text, copy.group),
                };
                match direction {
                    Direction::Backward => {
                        opening.skip_back_to(self.text, self.get(limit.unwrap()), pos)
                    }
                    Direction::Forward => {
                        let copy = opening.skip_to::<runtime::Range<0, 0xFF>>(self.text, pos);
                        moves::run(class, &self.text[..copy], pos, usize::MAX).0
                    }
                }
            }
            Extent::Counted { most, taken, .. } => {
                let most = self.value(most, state);
                let (end, members) = moves::run(class, self.up_to(*limit), pos, most);
                self.set(*taken, members);
                end
            }
        };
        // A floor above `pos` moves it up without reading anything.
        let bytes = if extent.is_backward() { pos.saturating_sub(end) } else { end - pos };
        self.costs[line] += bytes;
        self.scanned += bytes;
        self.set(POS, end);
    }

    fn is_spent(&mut self, charge: Charge) -> bool {
        match charge {
            Charge::Step { price } => self.guard.is_spent(self.get(POS), price),
            Charge::Recursion { price } => {
                self.callers.len() > MOST_CALLS || self.guard.is_too_deep(self.get(POS), price)
            }
            Charge::Scan { low, high, price, per_byte } => {
                self.guard.is_spent_on(self.get(low), self.get(high), price, per_byte)
            }
        }
    }

    fn value(&self, value: &Value, state: &mut State<impl Sized>) -> usize {
        let (text, pos) = (self.text, self.get(POS));
        match value {
            Value::Number(number) => *number,
            Value::Unlimited => usize::MAX,
            Value::Shortlist(lists) => self.list(lists),
            &Value::NextIn(bytes) => self.allows(&Next { bytes, at_end: false }).into(),
            Value::Unset => UNSET,
            Value::GaveUp => GAVE_UP,
            Value::Get(Place::Local(local)) => self.get(*local),
            Value::Get(Place::Resume) => state.resume,
            Value::Get(Place::Held(index)) => self.guard.held[*index],
            Value::Plus(local, number) => self.get(*local) + number,
            Value::Sum(local, value) => self.get(*local) + self.value(value, state),
            Value::Minus(local, value) => self.get(*local) - self.value(value, state),
            Value::AtMost(local, most) => self.get(*local).min(*most),
            Value::NearEnd(bytes, floor) => {
                runtime::near_end(text, *bytes, self.value(floor, state))
            }
            Value::CharsBack(chars) => runtime::chars_back(text, pos, *chars),
            Value::Untried { memo, least } => self.guard.untried(*memo, text, pos, *least),
            Value::Enough(bytes) => state.enough(pos, *bytes),
            Value::EnoughChars(bytes) => state.enough_chars(text, pos, *bytes),
            Value::Take(mark) => state.take(mark.slot, self.get(mark.local)),
        }
    }

    fn list(&self, lists: &[(Next, u64)]) -> usize {
        lists.iter().find(|(next, _)| self.allows(next)).map_or(0, |&(_, list)| list as usize)
    }

    fn test(&self, test: &Test, state: &mut State<impl Sized>) -> bool {
        let pos = self.get(POS);
        match test {
            Test::Compare(left, order, right) => {
                let (left, right) = (self.value(left, state), self.value(right, state));
                match order {
                    Order::Less => left < right,
                    Order::AtMost => left <= right,
                    Order::Equal => left == right,
                    Order::Unequal => left != right,
                    Order::AtLeast => left >= right,
                }
            }
            Test::Fails(look) => !moves::holds(*look, self.text, pos),
            Test::Unlisted(list, bit) => self.get(*list) >> bit & 1 == 0,
            Test::InsideChar => !runtime::is_boundary(self.text, pos),
            Test::StackHasRoom => self.callers.len() < ROOMY_CALLS,
            Test::AnyEnd => state.any_end,
            Test::HasFailed(memo) => self.guard.has_failed(*memo, pos),
            Test::HasFailedAt(point) => {
                self.guard.has_failed_at(point.first, self.value(&point.round, state), pos)
            }
        }
    }

    fn allows(&self, next: &Next) -> bool {
        self.text.get(self.get(POS)).map_or(next.at_end, |&byte| next.bytes.contains(byte))
    }

    fn up_to(&self, limit: Option<Name>) -> &[u8] {
        limit.map_or(self.text, |limit| runtime::up_to(self.text, self.get(limit)))
    }

    fn get(&self, local: Name) -> usize {
        self.locals[self.frame + 2 * local.number]
    }

    fn set(&mut self, local: Name, value: usize) {
        self.locals[self.frame + 2 * local.number] = value;
    }

    /// A bit for each arm that a shortlist has yet to run.
    fn untried(&mut self, label: Name) -> &mut usize {
        &mut self.locals[self.frame + 2 * label.number + 1]
    }
}
