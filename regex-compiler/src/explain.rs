//! Describes a plan for a person who wants a pattern to run faster.

pub mod set;

use crate::collect::CollectVec;
use crate::plan::candidates::{Candidates, Scan, Starts, Walk};
use crate::plan::fallback::{Engine, Fallback};
use crate::plan::frame::Frame;
use crate::plan::landmark::Stretch;
use crate::plan::loops::Loops;
use crate::plan::scanner::describe::quoted as set;
use crate::plan::short::Masks;
use crate::plan::steps::{self, Action, Dispatch, Shape, Step};
use crate::plan::{Plan, Search, Whole};
use crate::print::listing;
use crate::sort::sort;
use crate::tree::{Class, Count};
pub use set::describe_set;

/// How many steps one line names.
const MOST_NAMED: usize = 6;

/// A summary of each search that the pattern has, and then their loops.
pub fn describe(plan: &Plan, pattern: &str) -> String {
    let mut lines = summary(plan, &plan.search);
    if steps::count(&plan.search.loops.steps, stops_early) > 0 {
        lines.push(
            "Early end: is_match and shortest_match stop as soon as a match is certain.".into(),
        );
    }
    lines.extend(
        plan.short.as_ref().map(|short| format!("Shortcut: is_match tests {}.", shortcut(short))),
    );
    if plan.headless.is_some() {
        lines.push(
            "Shortcut: is_match has a search of its own, without the optional beginning.".into(),
        );
    }
    let mut listings = format!("\nThe loops:\n\n{}", listing(&plan.search, pattern));
    match (&plan.whole, &plan.fallback) {
        (Whole::Loops(whole), _) => {
            lines.push("\nis_full_match has a search of its own.".into());
            lines.extend(summary(plan, whole));
            listings += &format!("\nThe loops of is_full_match:\n\n{}", listing(whole, pattern));
        }
        (Whole::Fallback, Some(fallback)) => lines.push(format!(
            "Whole text: if the match at the start is shorter, is_full_match asks {}.",
            if fallback.is_exact() { "a DFA" } else { "the slow engine" }
        )),
        _ => {}
    }
    lines.push(listings);
    lines.join("\n")
}

fn stops_early(step: &Step) -> bool {
    match &step.action {
        Action::Run(run) => run.ends_search && run.count.max.is_none(),
        Action::Loop(repeat) => repeat.ends_search,
        action => matches!(action, Action::Enough),
    }
}

fn summary(plan: &Plan, Search { candidates: choice, loops }: &Search) -> Vec<String> {
    let mut lines = vec![format!("Candidates: {}", candidates(choice))];
    if let Starts::Scan(scan) = &choice.starts {
        lines.extend(next_moves(scan));
    }
    let is_guarded = loops.guard.is_some();
    let hands_over = is_guarded || std::ptr::eq(loops, &plan.search.loops) && plan.hands_over();
    let engine = plan.fallback.as_ref().filter(|_| hands_over).map(engine);
    if let ([Step { action: Action::GiveUp(reason), .. }], Some(engine)) =
        (&loops.steps[..], &engine)
    {
        lines.push(format!("Matching: no loops, since {reason}."));
        lines.push(format!("Fallback: {engine} does the whole search."));
        return lines;
    }
    lines.push(format!("Matching: nested loops{}.", techniques(loops)));
    lines.push(format!("Backtracking: {}", backtracking(loops)));
    lines.push(match engine {
        None => "Fallback: none needed; the loops are proven linear.".into(),
        Some(engine) if is_guarded => format!("Fallback: where the loops reread too much text or recurse too deeply, {engine} takes over."),
        Some(engine) => format!("Fallback: the loops are proven linear, but where attempts fail densely, {engine} takes over."),
    });
    lines
}

fn shortcut(masks: &Masks) -> String {
    let (kind, bytes) = (if masks.needs_ascii { "ASCII " } else { "" }, masks.most);
    match masks.reads_tail {
        true => format!("the last {bytes} {kind}bytes with bit masks"),
        false => format!("{kind}texts of up to {bytes} bytes with bit masks"),
    }
}

fn candidates(Candidates { longest, ending, starts, .. }: &Candidates) -> String {
    let walk = |walk: &Walk| match Stretch::total(&walk.stretches) {
        _ if walk.reversed.is_some() => ", then a reverse DFA".into(),
        total if total.length.is_fixed() => String::new(),
        total => format!(", then a walk back over {}", set(total.bytes)),
    };
    let from_end = ending.as_ref().map(walk);
    match (starts, from_end) {
        (Starts::TextStart(Some(chosen)), _) => {
            format!("only the start of the text, and in a short one only after {}.", chosen)
        }
        (Starts::TextStart(None), _) => match longest {
            Some(longest) => format!("only the start of a text of at most {longest} bytes."),
            None => "only the start of the text.".into(),
        },
        (Starts::Everywhere(_), Some(from_end)) => format!("only the end of the text{from_end}."),
        (Starts::Everywhere(_), None) => {
            "every position. An anchor, or a literal that every match needs, would skip most."
                .into()
        }
        (Starts::Scan(scan), from_end) => format!(
            "{}{}{}{}.",
            from_end.map_or(String::new(), |from_end| format!(
                "the end of the text{from_end}, and from there "
            )),
            scan.scanner,
            if scan.lead > 0 && scan.walk.stretches.is_empty() {
                ", which includes what comes before a match"
            } else {
                ""
            },
            walk(&scan.walk),
        ),
    }
}

/// The rungs of the ladder after the scanner.
fn next_moves(Scan { frame, gates, .. }: &Scan) -> Option<String> {
    let spelt = |Frame(probes): &Frame| {
        let mut probes = probes.iter().map(|probe| (probe.offset, probe.set)).collect_vec();
        sort(&mut probes);
        format!(
            "`{}`",
            probes
                .into_iter()
                .map(|(_, bytes)| Class::of_bytes(bytes).to_string())
                .collect::<String>()
        )
    };
    let mut moves = Vec::new();
    if let Some(first) = frame.0.first() {
        moves.extend(
            first.set.single().map(|_| format!("jumps to {} while that is rare", set(first.set))),
        );
        if frame.0.len() > 1 {
            moves.push(format!(
            "tests up to {} offsets, in the order that suits the text, if candidates keep failing",
            frame.0.len()
        ));
        }
    }
    if !gates.is_empty() {
        moves.push(format!(
            "skips text that lacks {}",
            gates.iter().map(|gate| spelt(&gate.frame)).collect_vec().join(" or ")
        ));
    }
    (!moves.is_empty()).then(|| format!("On a long text: the scan {}.", moves.join("; ")))
}

fn techniques(loops: &Loops) -> String {
    let mut named = Vec::new();
    steps::walk(&loops.steps, &mut |step| match &step.action {
        Action::Run(run) if run.leads && !run.ends_search => {
            named.push(format!(
                "skipping all of {} after a failure",
                repeated(&run.class, run.count)
            ));
        }
        Action::Words { trie, .. } => named.push(format!("a trie of {} words", trie.words)),
        Action::Choice(choice) if choice.dispatch != Dispatch::InOrder => {
            named
                .push(format!("a jump on the first byte among {} branches", choice.branches.len()));
        }
        _ => {}
    });
    if named.is_empty() { String::new() } else { format!(", with {}", some_of(named)) }
}

fn backtracking(loops: &Loops) -> String {
    let mut named = Vec::new();
    steps::walk(&loops.steps, &mut |step| match &step.action {
        _ if !step.retries() => {}
        Action::Run(run) => {
            let verb = if run.count.greedy { "gives back" } else { "takes more" };
            let memo = if run.memo.is_some() { " and remembers failures" } else { "" };
            named.push(format!("{} {verb}{memo}", repeated(&run.class, run.count)));
        }
        Action::Loop(repeat) => {
            let verb = match repeat.shape {
                Shape::Recursive => "recurses",
                Shape::Lazy => "takes more",
                _ => "gives back",
            };
            named.push(format!("a group (…){} {verb}", suffix(repeat.count)));
        }
        Action::Choice(choice) => {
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

fn engine(fallback: &Fallback) -> String {
    let slow = fallback.engine.as_ref().map(|engine| match engine {
        Engine::PikeVm { .. } => "a slow Pike VM",
        Engine::Backtracker { has_references: false, .. } => "a backtracker with a memo",
        Engine::Backtracker { has_references: true, .. } => {
            "a backtracker with a memo and a limit on steps"
        }
    });
    let dfa = fallback.dfas.as_ref().map(|dfas| match dfas.shipped {
        Some(_) => "a DFA from a table",
        None => "a lazy DFA",
    });
    let name = match (dfa, slow) {
        (Some(dfa), Some(slow)) if fallback.is_exact() => {
            format!("{dfa} (with {slow} for groups that the loops cannot find)")
        }
        (Some(dfa), Some(slow)) => format!("{dfa} that filters the starts (and at last {slow})"),
        (dfa, slow) => dfa.or(slow).unwrap_or_default().into(),
    };
    name + if fallback.heap_use().is_some() { ", on the heap," } else { "" }
}

fn some_of(mut named: Vec<String>) -> String {
    if named.len() > MOST_NAMED {
        let others = named.split_off(MOST_NAMED).len();
        named.push(format!("and {others} more"));
    }
    named.join("; ")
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
