//! Describes a plan for a person who wants a pattern to run faster.

use crate::plan::scanner::Scanner;
use crate::plan::search::Search;
use crate::plan::short::{CAPACITY, Short};
use crate::plan::start::{Start, Stretch};
use crate::plan::steps::{self, Dispatch, Step};
use crate::plan::{Plan, Route};
use crate::tree::{ByteSet, Class, Count};

/// How many steps one line names.
const MOST_NAMED: usize = 6;

pub fn describe(plan: &Plan) -> String {
    let mut lines = Vec::new();
    match plan.captures.or(plan.is_match) {
        Some(Route::Loops(index)) => {
            let search = &plan.searches[index];
            lines.push(format!("Candidates: {}", candidates(&search.start)));
            lines.push(format!("Matching: nested loops{}.", techniques(search)));
            lines.push(format!("Backtracking: {}", backtracking(search)));
            lines.push(match search.guard_memos {
                None => "Fallback: none needed; the loops are proven linear.".into(),
                Some(_) => format!("Fallback: if the loops reread too much text or recurse too deeply, {} finishes the search.", automaton(plan)),
            });
        }
        _ => {
            let reason = match plan.has_empty_loop {
                true => {
                    "a `*` or `+` repeats something that can match nothing. Make it consume a character to get loops."
                }
                false => "the pattern is too large for loops.",
            };
            lines.push("Candidates: none; every byte is read.".into());
            lines.push(format!("Matching: {}, since {}", automaton(plan), reason));
            lines.push("Backtracking: none.".into());
            lines.push("Fallback: none needed.".into());
        }
    }
    lines.extend(
        plan.short.as_ref().map(|short| format!("Shortcut: is_match tests {}.", shortcut(short))),
    );
    lines.join("\n")
}

fn shortcut(short: &Short) -> String {
    let Short::Masks(masks) = short else {
        return format!("texts of up to {CAPACITY} bytes with a table");
    };
    let (kind, bytes) = (if masks.needs_ascii { "ASCII " } else { "" }, masks.most);
    match masks.reads_tail {
        true => format!("the last {bytes} {kind}bytes with bit masks"),
        false => format!("{kind}texts of up to {bytes} bytes with bit masks"),
    }
}

fn candidates(start: &Start) -> String {
    let walk = |stretches: &[Stretch]| match Stretch::total(stretches) {
        total if total.length.is_fixed() => String::new(),
        total => format!(", then a walk back over {}", set(total.bytes)),
    };
    match start {
        Start::Anchored => "only the start of the text.".into(),
        Start::NearEnd(stretches) => format!("only the end of the text{}.", walk(stretches)),
        Start::AfterByte(chosen) => {
            format!("{}, which includes the byte before a match.", scanner(chosen))
        }
        Start::Scan(chosen, stretches) => format!("{}{}.", scanner(chosen), walk(stretches)),
        Start::Everywhere => {
            "every position. An anchor, or a literal that every match needs, would skip most."
                .into()
        }
    }
}

fn scanner(scanner: &Scanner) -> String {
    let probes = |mut probes: Vec<(usize, ByteSet)>| {
        probes.sort();
        probes.dedup();
        let named = probes.iter().map(|&(offset, bytes)| match offset - probes[0].0 {
            0 => set(bytes),
            distance => format!("{} at +{distance}", set(bytes)),
        });
        named.collect::<Vec<_>>().join(", ")
    };
    match scanner {
        Scanner::Bytes(bytes) => {
            let sets = bytes.iter().map(|probe| {
                (probe.offset, ByteSet::of(probe.value) | ByteSet::of(probe.value & !probe.ignored))
            });
            format!("a vector scan for {}", probes(sets.collect()))
        }
        Scanner::Sets(sets) => format!(
            "a vector scan for {}",
            probes(sets.iter().map(|probe| (probe.offset, probe.passes())).collect())
        ),
        Scanner::Buckets(_) => "a vector scan for the fingerprints of several literals".into(),
        Scanner::Streak { set: probe, length: 1 } => {
            format!("a vector scan for {}", set(probe.passes()))
        }
        Scanner::Streak { set: probe, length } => {
            format!("a vector scan for {length} of {} in a row", set(probe.passes()))
        }
        Scanner::Sieve(sieve) => format!("a table scan for {} literals", sieve.0.len()),
    }
}

fn techniques(search: &Search) -> String {
    let mut named = Vec::new();
    steps::walk(&search.steps, &mut |step| match step {
        Step::Run(run) if run.leads && run.may_fail => named
            .push(format!("skipping all of {} after a failure", repeated(&run.class, run.count))),
        Step::Words { trie, .. } => named.push(format!("a trie of {} words", trie.words)),
        Step::Choice(choice) if choice.dispatch != Dispatch::InOrder => {
            named
                .push(format!("a jump on the first byte among {} branches", choice.branches.len()));
        }
        _ => {}
    });
    if named.is_empty() { String::new() } else { format!(", with {}", some_of(named)) }
}

fn backtracking(search: &Search) -> String {
    let mut named = Vec::new();
    steps::walk(&search.steps, &mut |step| match step {
        _ if !step.retries() => {}
        Step::Run(run) => {
            let verb = if run.count.greedy { "gives back" } else { "takes more" };
            let memo = if run.memo.is_some() { " and remembers failures" } else { "" };
            named.push(format!("{} {verb}{memo}", repeated(&run.class, run.count)));
        }
        Step::Loop(repeat) => named.push(format!("a group (…){} recurses", suffix(repeat.count))),
        Step::Choice(choice) => {
            named.push(format!("a choice of {} branches is retried", choice.branches.len()))
        }
        _ => named.push("a list of words is retried".into()),
    });
    match named.is_empty() {
        true => "none.".into(),
        false => format!(
            "{}. A step is final when what follows it cannot begin with what it matches.",
            some_of(named)
        ),
    }
}

fn automaton(plan: &Plan) -> String {
    let Some(fallback) = &plan.fallback else { return String::new() };
    let heap = if fallback.needs_heap() { ", on the heap" } else { "" };
    match &fallback.dfas {
        Some(dfas) => {
            let states = dfas.forward.transitions.len() / dfas.alphabet.symbols.len();
            format!(
                "a DFA of {states} states{}",
                if plan.slots > 2 { " (with a much slower NFA for the groups)" } else { "" }
            )
        }
        None => format!("a slow NFA of {} states{heap}", fallback.nfa.states.len()),
    }
}

fn some_of(mut named: Vec<String>) -> String {
    if named.len() > MOST_NAMED {
        let others = named.split_off(MOST_NAMED).len();
        named.push(format!("and {others} more"));
    }
    named.join("; ")
}

fn set(bytes: ByteSet) -> String {
    match bytes.intersects(ByteSet::HIGH)
        && (bytes - ByteSet::HIGH).len() < 100
        && !(bytes - ByteSet::HIGH).is_empty()
    {
        true => format!("`{}` or non-ASCII", Class::of_bytes(bytes - ByteSet::HIGH)),
        false => format!("`{}`", Class::of_bytes(bytes)),
    }
}

fn repeated(class: &Class, count: Count) -> String {
    format!("`{class}{}`", suffix(count))
}

fn suffix(count: Count) -> String {
    let times = match (count.min, count.max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    times + if count.greedy { "" } else { "?" }
}
