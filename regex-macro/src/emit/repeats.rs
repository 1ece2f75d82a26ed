//! Writes `*`, `+` and counts of anything but one class.

use super::loops::{Fail, Scope, Writer, counter_parameters};
use super::syntax::put;
use crate::plan::steps::{Loop, Step};

impl Writer<'_> {
    /// Takes rounds for as long as they match. The value is the position after the last.
    pub fn final_loop(&mut self, repeat: &Loop, scope: &Scope, id: usize) -> String {
        let (min, max) = (repeat.count.min, repeat.count.max);
        let round = self.sequence(&repeat.body, scope.failing_to(Fail::Break(id)));
        let header = max.map_or("loop".into(), |max| format!("while rounds < {max}"));
        let counts = min > 0 || max.is_some();
        let (declare, count) =
            if counts { ("let mut rounds = 0_usize;", "rounds += 1;") } else { ("", "") };
        let mut out = format!(
            "let mut end = pos; {declare}
            'try_{id}: {header} {{ end = 'done_{id}: {{ let pos = end; {round} }}; {count} }}
            {}",
            self.guard(&format!("is_spent_on_run(pos, end, {})", Loop::PRICE))
        );
        if min > 0 {
            put!(out, "if rounds < {min} {{ {} }}", self.fail(scope.fail));
        }
        out + "end"
    }

    /// A function that chooses between another round, which calls it again, and `rest`.
    pub fn recursive_loop(&mut self, repeat: &Loop, rest: &[Step], scope: Scope) -> String {
        let (id, count) = (self.id(), repeat.count);
        let (name, rounds) = (format!("repeat_{id}"), format!("rounds_{id}"));
        let counters = |own: String| [&scope.counters[..], &[own]].concat();
        let round_scope = Scope {
            then: Some(self.call(&name, &counters(format!("{rounds} + 1")))),
            counters: counters(rounds.clone()),
            is_repeated: true,
            ..scope.in_function()
        };
        let round =
            (count.max.map(|max| format!("{rounds} >= {max}")), &repeat.body[..], round_scope);
        let exit = (
            (count.min > 0).then(|| format!("{rounds} < {}", count.min)),
            rest,
            scope.in_function(),
        );
        let (first, second) = if count.greedy { (round, exit) } else { (exit, round) };

        let mut option = |(refusal, steps, scope): (Option<String>, &[Step], Scope), fail: Fail| {
            let refusal = refusal.map(|refusal| format!("if {refusal} {{ {} }}", self.fail(fail)));
            let code = refusal.unwrap_or_default() + &self.sequence(steps, scope.failing_to(fail));
            (code, self.failed_to[id])
        };
        let body = match option(first, Fail::Break(id)) {
            (first, true) => {
                format!("'try_{id}: {{ {first} }}\n{}", option(second, Fail::Return).0)
            }
            (first, false) => first,
        };
        let body = self.guard("is_too_deep(pos)") + &body;
        self.define("inline", &name, counter_parameters(&counters(rounds)), &body);
        let then = Some(self.call(&name, &counters("0".into())));
        self.succeed(&Scope { then, ..scope })
    }
}
