//! Writes `*`, `+`, `?` and counts of one class.

use super::loops::{Fail, Scope, Writer};
use super::syntax::put;
use crate::plan::steps::{Retry, Run, Step};
use crate::tree::ByteSet;

impl Writer<'_> {
    pub fn final_run(&mut self, run: &Run, fail: Fail) -> String {
        match self.take_most(run, "text", fail) {
            only if only.lines().count() == 1 => only.replacen("end", "pos", 1),
            code => code + "let pos = end;\n",
        }
    }

    /// A run that has more to do when `rest` fails: try another length, or remember the failure.
    pub fn run_around(&mut self, run: &Run, rest: &[Step], scope: &Scope) -> String {
        let (mut out, id) = (String::new(), self.id());
        let span = match run.memo {
            Some(memo) => {
                let least = run.count.min * run.class.widths().1;
                out +=
                    &self.bind("room", &format!("guard.untried({memo}, pos, {least})"), scope.fail);
                match self.utf8 {
                    true => put!(
                        out,
                        "let span = &text[..next_boundary(text, up_to(text, pos, room).len())];"
                    ),
                    false => put!(out, "let span = up_to(text, pos, room);"),
                }
                "span"
            }
            None => "text",
        };
        out += &if run.count.greedy {
            self.take_most(run, span, scope.fail)
        } else {
            self.take_least(run, span, scope.fail)
        };

        let rest = self.sequence(rest, scope.failing_to(Fail::Break(id)));
        if !self.failed_to[id] {
            return out + "let pos = end;\n" + &rest;
        }
        let rest = format!("'try_{id}: {{ let pos = stop; {rest} }}");
        out += &match &run.retry {
            None => format!("let stop = end;\n{rest}\n"),
            Some(retry) if run.count.greedy => self.give_back(run, retry, &rest),
            Some(retry) => self.take_more(run, retry, &rest),
        };
        if let Some(memo) = run.memo {
            put!(
                out,
                "guard.failed({memo}, pos, {});",
                if run.count.greedy { "end" } else { "stop" }
            );
        }
        out + &self.fail(scope.fail) + "\n"
    }

    /// Leaves the end of the longest run in `end`.
    fn take_most(&mut self, run: &Run, span: &str, fail: Fail) -> String {
        let (mut out, class) = (String::new(), self.classes.name(&run.class));
        let (min, max) = (run.count.min, run.count.max);
        let counts = max.is_some() || min > 1 && run.class.wide.is_some();
        if counts {
            let (function, most) = (
                if run.is_short() { "skip_few" } else { "count" },
                max.map_or("usize::MAX".into(), |max| max.to_string()),
            );
            put!(out, "let (end, taken) = {function}::<{class}>({span}, pos, {most});");
        } else {
            put!(out, "let end = skip::<{class}>({span}, pos);");
        }
        match max {
            Some(max) if run.leads => put!(out, "if taken < {max} {{ *resume = end + 1; }}"),
            None if run.leads => put!(out, "*resume = end + 1;"),
            _ if run.is_charged => {
                out += &self.guard(&format!("is_spent_on_run(pos, end, {})", run.price()))
            }
            _ => {}
        }
        if min > 0 {
            put!(
                out,
                "if {} < {min} {{ {} }}",
                if counts { "taken" } else { "end - pos" },
                self.fail(fail)
            );
        }
        out
    }

    /// Leaves the end of the shortest run in `end`, and the text that it may grow into in `span`.
    fn take_least(&mut self, run: &Run, span: &str, fail: Fail) -> String {
        let mut out = match (run.count.max, &run.class.wide) {
            (Some(max), None) => format!("let span = up_to({span}, pos, {max});\n"),
            _ if run.memo.is_none() => format!("let span = {span};\n"),
            _ => String::new(),
        };
        match run.count.min {
            0 => put!(out, "let end = pos;"),
            min => {
                put!(
                    out,
                    "let (end, taken) = skip_few::<{}>(span, pos, {min});",
                    self.classes.name(&run.class)
                );
                put!(out, "if taken < {min} {{ {} }}", self.fail(fail));
            }
        }
        out
    }

    /// Tries `rest` at each `stop` from `end` downwards, and falls through when none is left.
    fn give_back(&mut self, run: &Run, retry: &Retry, rest: &str) -> String {
        let mut floor = match run.count.min {
            0 => "pos".into(),
            min if min > 1 && run.class.wide.is_some() => {
                format!("skip_few::<{}>(text, pos, {min}).0", self.classes.name(&run.class))
            }
            min => format!("pos + {min}"),
        };
        if let Some(reach) = retry.reach {
            floor = format!("text.len().saturating_sub({reach}).max({floor})");
        }
        let pass = match retry.pass.intersects(run.class.bytes) || run.class.wide.is_some() {
            true => format!(
                "stop = skip_back::<{}>(text, floor, stop);",
                self.classes.name_of_bytes(retry.pass)
            ),
            false => String::new(),
        };
        let pay = self.guard("is_spent(end)");
        format!(
            "let floor = {floor};
            let mut stop = end;
            loop {{ {rest} {pass} if stop <= floor {{ break; }} stop -= 1; {pay} }}\n"
        )
    }

    /// Tries `rest` at each `stop` from `end` upwards, and falls through when none is left.
    fn take_more(&mut self, run: &Run, retry: &Retry, rest: &str) -> String {
        let class = self.classes.name(&run.class);
        let grow =
            format!("let Some(next) = step::<{class}>(span, stop) else {{ break; }}; stop = next;");
        if let (Some(max), Some(_)) = (run.count.max, &run.class.wide) {
            let (spare, pay) = (max - run.count.min, self.guard("is_spent(stop)"));
            return format!(
                "let (mut stop, mut spare) = (end, {spare}_usize);
                loop {{ {rest} if spare == 0 {{ break; }} spare -= 1; {grow} {pay} }}\n"
            );
        }
        let pass = match retry.pass & run.class.bytes {
            ByteSet::EMPTY => String::new(),
            pass => format!("stop = skip::<{}>(span, stop);", self.classes.name_of_bytes(pass)),
        };
        let pay = self.guard("is_spent_on_run(from, stop, 1)");
        let from = if pay.is_empty() { "" } else { "let from = stop;" };
        format!("let mut stop = end;\nloop {{ {from} {pass} {pay} {rest} {grow} }}\n")
    }
}
