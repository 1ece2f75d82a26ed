//! Builds `*`, `+`, `?` and counts of one class.

use super::builder::{Builder, Scope};
use super::guard::MOST_FREE_MEMBERS;
use super::{Exit, Extent, Move, Name, Order, POS, Place, Point, Scan, Statement, Test, Value};
use crate::plan::steps::{Action, Memo, Retry, Run, Step};
use crate::tree::{ByteSet, Class, Direction};

/// A run that ends the search is cut short for a caller who wants any end, if it can be longer than this.
const MOST_UNCUT: usize = 64;

/// How a lazy run scans for the next place at which to try the rest.
struct Stops {
    passed: ByteSet,
    extent: Extent,
}

impl Stops {
    /// `None` if it has to try everywhere.
    fn new(run: &Run, retry: &Retry, rest: &[Step]) -> Option<Self> {
        let copy = retry.copy.map(|copy| Extent::ToCopy(copy, Direction::Forward));
        let stops = match copy.or_else(|| until(rest)).filter(|_| run.count.max.is_none()) {
            Some(extent) => Self { passed: run.class.bytes, extent },
            None => Self { passed: retry.pass & run.class.bytes, extent: Extent::Forward },
        };
        let stops_everywhere = retry.copy.is_none() && !retry.pass.intersects(run.class.bytes);
        (!stops.passed.is_empty() && !stops_everywhere).then_some(stops)
    }
}

impl Builder {
    pub(super) fn scan(&mut self, class: Class, extent: Extent, limit: Option<Name>) {
        self.put(Statement::Scan(Scan { class, extent, limit, is_apart: self.scans_apart }));
    }

    /// Scans at most `most` members, and returns the local that says how many.
    fn count(&mut self, class: &Class, most: Value, limit: Option<Name>) -> Name {
        let taken = self.names.next("taken");
        let is_short = matches!(most, Value::Number(..=Run::MOST_SHORT));
        self.scan(class.clone(), Extent::Counted { most, taken, is_short }, limit);
        taken
    }

    pub(super) fn final_run(&mut self, run: &Run, fail: Exit) {
        let is_cut = run.ends_search
            && run.count.min > 0
            && run.count.max.is_none_or(|max| max > MOST_UNCUT);
        let enough = if run.class.bytes.intersects(ByteSet::HIGH) {
            Value::EnoughChars
        } else {
            Value::Enough
        };
        let limit = is_cut.then(|| self.keep("limit", enough(least_bytes(run))));
        self.take_most(run, None, limit, fail);
    }

    /// A run that has more to do when `rest` fails: try another length, or remember the failure.
    pub(super) fn run_around(&mut self, run: &Run, rest: &[Step], scope: &Scope) {
        let start = self.keep("start", POS.get());
        let mut limit = None;
        match run.memo {
            Some(Memo::Range(memo)) => {
                self.exit_if(Test::HasFailed(memo), scope.fail);
                // Cut short, a possessive run would stop where it must not.
                limit = (!run.is_possessive)
                    .then(|| self.keep("limit", Value::Untried { memo, least: least_bytes(run) }));
            }
            Some(Memo::Points { first, rounds }) => {
                self.exit_if(Test::HasFailedAt(point(first, rounds, scope)), scope.fail)
            }
            None => {}
        }
        let try_rest = |builder: &mut Self| {
            builder.trying(|builder, fail| builder.sequence(rest, scope.failing_to(fail)))
        };
        let mut end = POS;
        match &run.retry {
            Some(retry) if !run.count.greedy => {
                self.take_more(run, Stops::new(run, retry, rest), limit, scope.fail, try_rest)
            }
            Some(retry) => {
                self.take_most(run, Some(start), limit, scope.fail);
                if matches!(run.memo, Some(Memo::Range(_))) || run.passing.is_some() {
                    end = self.keep("end", POS.get());
                }
                self.give_back(run, retry, start, try_rest);
            }
            None => {
                self.take_most(run, Some(start), limit, scope.fail);
                if !try_rest(self) {
                    return;
                }
            }
        }
        if let Some(passing) = &run.passing {
            self.resume_before_next_stop(run, passing, start, end, scope.fail);
        }
        self.code.extend(run.memo.map(|memo| match memo {
            Memo::Range(memo) => Statement::Failed { memo, start, end },
            Memo::Points { first, rounds } => {
                Statement::FailedAt(point(first, rounds, scope), start)
            }
        }));
        self.jump(scope.fail);
    }

    /// A leading run has failed at each stop up to `end`. Every later start adds at most one more
    /// stop, so those that add one before a `passing` member fail too.
    fn resume_before_next_stop(
        &mut self,
        run: &Run,
        passing: &Class,
        start: Name,
        end: Name,
        fail: Exit,
    ) {
        if end != POS {
            self.put(POS.set(end.get()));
        }
        self.put(Statement::Set(Place::Resume, Value::Plus(POS, 1)));
        self.advance(Move::Member(run.class.clone(), Direction::Forward, None), fail);
        let passed = self.count(passing, Value::Number(MOST_FREE_MEMBERS), None);
        let resume = Value::Sum(start, Box::new(Value::Plus(passed, 1)));
        self.put(Statement::Set(Place::Resume, resume));
    }

    /// Takes the longest run. `start` holds `pos`, if some local does already.
    fn take_most(&mut self, run: &Run, start: Option<Name>, limit: Option<Name>, fail: Exit) {
        let (min, max) = (run.count.min, run.count.max);
        let resume = Statement::Set(Place::Resume, Value::Plus(POS, 1));
        let taken = if max.is_some() || min > 1 && run.class.wide.is_some() {
            let taken = self.count(&run.class, max.map_or(Value::Unlimited, Value::Number), limit);
            Some(taken.get())
        } else {
            let start = (min > 0).then(|| start.unwrap_or_else(|| self.keep("start", POS.get())));
            self.scan(run.class.clone(), Extent::Forward, limit);
            start.map(|start| Value::Minus(POS, Box::new(start.get())))
        };
        match max.zip(taken.clone()) {
            _ if !run.leads => {}
            Some((max, taken)) => self
                .when(Test::Compare(taken, Order::Less, Value::Number(max)), |builder| {
                    builder.put(resume)
                }),
            None => self.put(resume),
        }
        match taken.filter(|_| min > 0) {
            Some(Value::Minus(POS, start)) if min == 1 => {
                self.exit_if(POS.is(Order::Equal, *start), fail)
            }
            Some(taken) => {
                self.exit_if(Test::Compare(taken, Order::Less, Value::Number(min)), fail)
            }
            None => {}
        }
    }

    /// Tries the rest at each place from `pos` downwards, and falls through when none is left.
    fn give_back(
        &mut self,
        run: &Run,
        retry: &Retry,
        start: Name,
        try_rest: impl FnOnce(&mut Self) -> bool,
    ) {
        let mut floor = Value::Plus(start, run.count.min);
        if run.count.min > 1 && run.class.wide.is_some() {
            let end = self.keep("end", POS.get());
            self.put(POS.set(start.get()));
            self.count(&run.class, Value::Number(run.count.min), None);
            floor = self.keep("least", POS.get()).get();
            self.put(POS.set(end.get()));
        }
        if let Some(reach) = retry.reach {
            floor = Value::NearEnd(reach, Box::new(floor));
        }
        let floor = self.keep("floor", floor);
        // Where the rest could begin at any ASCII member, a look at one byte beats a vector.
        let passed = match (retry.pass & run.class.bytes) - ByteSet::HIGH {
            ascii if !ascii.is_empty() => retry.pass,
            _ if run.class.wide.is_some() || retry.pass.intersects(run.class.bytes) => {
                retry.pass & ByteSet::HIGH
            }
            _ => ByteSet::EMPTY,
        };
        self.repeat("give_back", |builder, label| {
            try_rest(builder);
            if let Some(copy) = retry.copy {
                let extent = Extent::ToCopy(copy, Direction::Backward);
                builder.scan(Class::of_bytes(ByteSet::ALL), extent, Some(floor));
            } else if !passed.is_empty() {
                builder.scan(Class::of_bytes(passed), Extent::Backward, Some(floor));
            }
            builder.exit_if(POS.is(Order::AtMost, floor.get()), Exit::Break(label));
            builder.put(POS.set(Value::Minus(POS, Box::new(Value::Number(1)))));
        });
    }

    /// Tries the rest at each place from the minimum upwards, and falls through when none is left.
    fn take_more(
        &mut self,
        run: &Run,
        stops: Option<Stops>,
        limit: Option<Name>,
        fail: Exit,
        try_rest: impl FnOnce(&mut Self) -> bool,
    ) {
        let min = run.count.min;
        if min > 0 {
            let taken = self.count(&run.class, Value::Number(min), limit);
            self.exit_if(taken.is(Order::Less, Value::Number(min)), fail);
        }
        let spare = run.count.max.map(|max| self.variable("spare", Value::Number(max - min)));
        self.repeat("take_more", |builder, label| {
            match (stops, spare) {
                (Some(Stops { passed, .. }), Some(spare)) => {
                    let taken = builder.count(&Class::of_bytes(passed), spare.get(), limit);
                    builder.put(spare.set(Value::Minus(spare, Box::new(taken.get()))));
                }
                (Some(Stops { passed, extent }), None) => {
                    builder.scan(Class::of_bytes(passed), extent, limit)
                }
                (None, _) => {}
            }
            try_rest(builder);
            if let Some(spare) = spare {
                builder.exit_if(spare.is(Order::Equal, Value::Number(0)), Exit::Break(label));
                builder.put(spare.set(Value::Minus(spare, Box::new(Value::Number(1)))));
            }
            builder.advance(
                Move::Member(run.class.clone(), Direction::Forward, limit),
                Exit::Break(label),
            );
        });
    }
}

fn point(first: usize, rounds: usize, scope: &Scope) -> Point {
    let round = scope.round.filter(|_| rounds > 1);
    Point { first, round: round.map_or(Value::Number(0), |round| Value::AtMost(round, rounds - 1)) }
}

/// How a scan can find the literal with which `rest` begins, if it has two bytes to look for.
fn until(rest: &[Step]) -> Option<Extent> {
    let first_step = rest.iter().find(|step| !matches!(step.action, Action::Mark(_)))?;
    let Action::Bytes(sets, Direction::Forward) = &first_step.action else { return None };
    let first = sets.first()?.single()?;
    let others =
        sets.iter().enumerate().filter_map(|(distance, set)| Some((distance, set.single()?)));
    let (distance, second) = others.skip(1).max_by_key(|&(_, byte)| byte != first)?;
    Some(Extent::Until { pair: [first, second], distance })
}

/// Enough bytes for the run's minimum.
fn least_bytes(run: &Run) -> usize {
    run.count.min * run.class.widths().1
}
