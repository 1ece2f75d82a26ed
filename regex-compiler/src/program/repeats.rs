//! Builds `*`, `+` and counts of anything but one class.

use super::builder::{Builder, Scope};
use super::{Call, Exit, Extent, Function, Mark, Name, Order, POS, ROUNDS, Statement, Test, Value};
use crate::collect::CollectVec;
use crate::plan::steps::{Loop, Shape, Sprint, Step};
use crate::tree::{ByteSet, Class};

/// The locals with which the function of a recursive loop takes a round in place.
#[derive(Clone)]
pub(super) struct NextRound {
    pub function: Name,
    label: Name,
    rounds: Option<Name>,
    /// Whether this round began at a choice. Absent if none can.
    at_fork: Option<Name>,
    /// Whether a choice has been passed that failure can no longer come back to.
    forgot: Name,
    /// The marks of the rounds taken in place.
    waiting: Vec<Mark>,
}

impl Builder {
    pub(super) fn final_loop(&mut self, repeat: &Loop, scope: &mut Scope) {
        self.take_rounds(repeat, None, scope);
    }

    pub(super) fn loop_around(&mut self, repeat: &Loop, rest: &[Step], scope: &Scope) {
        match repeat.shape {
            Shape::Lazy => self.lazy_loop(repeat, rest, scope),
            Shape::BytesBack(bytes) => self.give_rounds_back(
                repeat,
                Value::Minus(POS, Box::new(Value::Number(bytes))),
                rest,
                scope,
            ),
            Shape::CharsBack(chars) => {
                self.give_rounds_back(repeat, Value::CharsBack(chars), rest, scope)
            }
            Shape::Final | Shape::Recursive => match repeat.forks {
                Some(forks) => self.forking_loop(repeat, forks, rest, scope),
                None => self.recursive_loop(repeat, rest, scope),
            },
        }
    }

    /// Takes rounds for as long as they match. Leaves in `floor` where the required ones end.
    fn take_rounds(&mut self, repeat: &Loop, floor: Option<Name>, scope: &mut Scope) {
        let (min, waiting) =
            (Value::Number(repeat.count.min), self.waiting_marks(&repeat.body, scope));
        let rounds = self.counter(repeat);
        let required = rounds.filter(|_| repeat.count.min > 0);
        let end = self.variable("end", POS.get());
        self.repeat(ROUNDS, |builder, label| {
            let once_optional = |builder: &mut Self| {
                if repeat.ends_search && required.is_some() {
                    builder.exit_if(Test::AnyEnd, Exit::Break(label));
                }
                if let Some(sprint) = repeat.sprint {
                    builder.sprint(sprint);
                    builder.put(end.set(POS.get()));
                }
            };
            match required.filter(|_| repeat.ends_search || repeat.sprint.is_some()) {
                Some(rounds) => builder.when(rounds.is(Order::AtLeast, min.clone()), once_optional),
                None => once_optional(builder),
            }
            builder.stop_at_max(repeat, rounds, Exit::Break(label));
            builder.block(&waiting, &scope.failing_to(Exit::Break(label)), |builder, inner| {
                builder.sequence(&repeat.body, inner)
            });
            if repeat.must_progress() {
                // Any rounds that are still required would match nothing too.
                builder.when(POS.is(Order::Equal, end.get()), |builder| {
                    builder.code.extend(required.map(|rounds| rounds.set(min.clone())));
                    builder.jump(Exit::Break(label));
                });
            }
            builder.put(end.set(POS.get()));
            if let Some((floor, rounds)) = floor.zip(required) {
                builder.when(rounds.is(Order::Less, min.clone()), |builder| {
                    builder.put(floor.set(POS.get()))
                });
            }
            builder.code.extend(rounds.map(|rounds| rounds.set(Value::Plus(rounds, 1))));
        });
        self.put(POS.set(end.get()));
        if let Some(rounds) = required {
            self.exit_if(rounds.is(Order::Less, min), scope.fail);
        }
    }

    fn sprint(&mut self, Sprint { bytes, takes_wide, leaves_last }: Sprint) {
        let start = leaves_last.then(|| self.keep("start", POS.get()));
        self.scan(Class::of_bytes(bytes), Extent::Forward, None);
        if let Some(start) = start {
            let byte_back = Value::Minus(POS, Box::new(Value::Number(1)));
            let back = POS.set(if takes_wide { Value::CharsBack(1) } else { byte_back });
            self.when(POS.is(Order::Unequal, start.get()), |builder| builder.put(back));
        }
    }

    /// Takes the loop's sprint, if it has one, once `rounds` says that the required ones are over.
    fn optional_sprint(&mut self, repeat: &Loop, rounds: Option<Name>) {
        match (repeat.sprint, rounds) {
            (Some(sprint), Some(rounds)) => {
                let is_optional = rounds.is(Order::AtLeast, Value::Number(repeat.count.min));
                self.when(is_optional, |builder| builder.sprint(sprint))
            }
            (Some(sprint), None) => self.sprint(sprint),
            (None, _) => {}
        }
    }

    fn counter(&mut self, repeat: &Loop) -> Option<Name> {
        (repeat.count.min > 0 || repeat.count.max.is_some())
            .then(|| self.variable("rounds", Value::Number(0)))
    }

    fn stop_at_max(&mut self, repeat: &Loop, rounds: Option<Name>, exit: Exit) {
        if let Some((rounds, max)) = rounds.zip(repeat.count.max) {
            self.exit_if(rounds.is(Order::AtLeast, Value::Number(max)), exit);
        }
    }

    /// Tries `rest` after all the rounds, and then each time at the position `back`.
    fn give_rounds_back(&mut self, repeat: &Loop, back: Value, rest: &[Step], scope: &Scope) {
        let floor = self.variable("floor", POS.get());
        self.take_rounds(repeat, Some(floor), &mut scope.clone());
        self.repeat("give_back", |builder, _| {
            builder.trying(|builder, fail| builder.sequence(rest, scope.failing_to(fail)));
            builder.exit_if(POS.is(Order::AtMost, floor.get()), scope.fail);
            builder.put(POS.set(back));
        });
    }

    /// Tries `rest` before each optional round.
    fn lazy_loop(&mut self, repeat: &Loop, rest: &[Step], scope: &Scope) {
        let (min, rounds) = (Value::Number(repeat.count.min), self.counter(repeat));
        let required = rounds.filter(|_| repeat.count.min > 0);
        let scope = &mut scope.clone();
        let waiting = self.waiting_marks(&repeat.body, scope);
        self.repeat("take_more", |builder, _| {
            builder.optional_sprint(repeat, required);
            builder.trying(|builder, fail| {
                if let Some(rounds) = required {
                    builder.exit_if(rounds.is(Order::Less, min.clone()), fail);
                }
                builder.sequence(rest, scope.failing_to(fail));
            });
            builder.stop_at_max(repeat, rounds, scope.fail);
            let began = repeat.must_progress().then(|| builder.keep("began", POS.get()));
            builder.block(&waiting, scope, |builder, inner| builder.sequence(&repeat.body, inner));
            if let Some(began) = began {
                builder.when(POS.is(Order::Equal, began.get()), |builder| match required {
                    Some(rounds) => builder.exit_if(rounds.is(Order::AtLeast, min), scope.fail),
                    None => builder.jump(scope.fail),
                });
            }
            builder.code.extend(rounds.map(|rounds| rounds.set(Value::Plus(rounds, 1))));
        });
    }

    /// A function that takes rounds in a loop, and calls itself only where it has a choice to come
    /// back to. Once the stack is deep it passes those too, since the preferred way mostly succeeds,
    /// and gives up if that way fails.
    fn forking_loop(&mut self, repeat: &Loop, forks: ByteSet, rest: &[Step], scope: &Scope) {
        let (function, min) = (self.names.next("repeat"), repeat.count.min);
        let earlier = (min > 0).then(|| self.names.next("earlier_rounds"));
        let call = |rounds: Option<Value>| {
            let arguments = scope.carried.iter().map(|local| local.get()).chain(rounds);
            Some(Call { function, arguments: arguments.collect_vec() })
        };
        let body = self.nested(|builder| {
            let mut inside = scope.in_function();
            let waiting = builder.waiting_marks(&repeat.body, &mut inside);
            let rounds = earlier.map(|earlier| builder.variable("rounds", earlier.get()));
            let forgot = builder.variable("forgot", Value::Number(0));
            builder.repeat(ROUNDS, |builder, label| {
                builder.optional_sprint(repeat, rounds);
                let at_fork =
                    (!forks.is_empty()).then(|| builder.keep("at_fork", Value::NextIn(forks)));
                let in_round = Scope {
                    then: call(rounds.map(|rounds| Value::Plus(rounds, 1))),
                    carried: scope.carried.iter().copied().chain(rounds).collect_vec(),
                    round: if repeat.is_counted() { rounds } else { scope.round },
                    is_repeated: true,
                    next_round: Some(NextRound {
                        function,
                        label,
                        rounds,
                        at_fork,
                        forgot,
                        waiting,
                    }),
                    ..inside.clone()
                };
                let mut option = |is_round: bool| {
                    builder.trying(|builder, fail| {
                        if is_round {
                            return builder.sequence(&repeat.body, in_round.failing_to(fail));
                        }
                        if let Some(rounds) = rounds {
                            builder.exit_if(rounds.is(Order::Less, Value::Number(min)), fail);
                        }
                        builder.sequence(rest, inside.failing_to(fail));
                    })
                };
                if option(repeat.count.greedy) && option(!repeat.count.greedy) {
                    builder.when(forgot.is(Order::Unequal, Value::Number(0)), |builder| {
                        builder.put(Statement::GiveUp)
                    });
                    builder.jump(Exit::Fail);
                }
            });
        });
        let parameters = scope.carried.iter().copied().chain(earlier).collect_vec();
        self.functions.push(Function { name: function, parameters, body, is_apart: false });
        self.succeed(&Scope { then: call(earlier.map(|_| Value::Number(0))), ..scope.clone() });
    }

    /// Goes on after a round of a [`forking_loop`](Self::forking_loop).
    pub(super) fn end_round(&mut self, next: &NextRound, scope: &Scope) {
        if let Some(at_fork) = next.at_fork {
            self.when(at_fork.is(Order::Unequal, Value::Number(0)), |builder| {
                builder.when(Test::StackHasRoom, |builder| {
                    builder.succeed(&Scope { next_round: None, ..scope.clone() })
                });
                builder.put(next.forgot.set(Value::Number(1)));
            });
        }
        self.code.extend(next.rounds.map(|rounds| rounds.set(Value::Plus(rounds, 1))));
        let of_round = &scope.marks[next.waiting.len()..];
        self.leave_block(Exit::Continue(next.label), of_round, &next.waiting);
    }

    /// A function that chooses between another round, which calls it again, and `rest`.
    fn recursive_loop(&mut self, repeat: &Loop, rest: &[Step], scope: &Scope) {
        let (name, count) = (self.names.next("repeat"), repeat.count);
        let rounds = (count.min > 0 || count.max.is_some() || repeat.must_progress())
            .then(|| self.names.next("rounds"));
        let [last_began, began] = ["last_began", "began"]
            .map(|role| repeat.must_progress().then(|| self.names.next(role)));
        let with = |own: [Option<Name>; 2]| {
            scope.carried.iter().copied().chain(own.into_iter().flatten()).collect_vec()
        };
        let call = |own: [Option<Value>; 2]| {
            let arguments =
                scope.carried.iter().map(|local| local.get()).chain(own.into_iter().flatten());
            Some(Call { function: name, arguments: arguments.collect_vec() })
        };

        let then = call([rounds.map(|rounds| Value::Plus(rounds, 1)), began.map(Name::get)]);
        let in_round = Scope {
            then,
            carried: with([rounds, began]),
            round: if repeat.is_counted() { rounds } else { scope.round },
            is_repeated: true,
            ..scope.in_function()
        };
        let option = |builder: &mut Self, is_round: bool, fail: Exit| {
            if is_round {
                builder.stop_at_max(repeat, rounds, fail);
                builder.code.extend(began.map(|began| Statement::Let(began, POS.get())));
                return builder.sequence(&repeat.body, in_round.failing_to(fail));
            }
            if let Some(rounds) = rounds.filter(|_| count.min > 0) {
                builder.exit_if(rounds.is(Order::Less, Value::Number(count.min)), fail);
            }
            builder.sequence(rest, scope.in_function().failing_to(fail));
        };
        let body = self.nested(|builder| {
            // As in `regex`, only the required rounds may be empty, and the first in any case.
            if let Some((rounds, last_began)) = rounds.zip(last_began) {
                let is_optional = rounds.is(Order::AtLeast, Value::Number(count.min.max(1) + 1));
                builder.when(POS.is(Order::Equal, last_began.get()), |builder| {
                    builder.exit_if(is_optional, Exit::Fail)
                });
            }
            if builder.trying(|builder, fail| option(builder, count.greedy, fail)) {
                option(builder, !count.greedy, Exit::Fail);
            }
        });
        self.functions.push(Function {
            name,
            parameters: with([rounds, last_began]),
            body,
            is_apart: false,
        });
        let then = call([rounds.map(|_| Value::Number(0)), began.map(|_| Value::Unset)]);
        self.succeed(&Scope { then, ..scope.clone() });
    }
}
