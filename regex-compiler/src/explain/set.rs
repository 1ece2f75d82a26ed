//! Describes the plan of a set.

use inline_regex_automaton::set::Place;

use super::some_of;
use crate::collect::CollectVec;
use crate::plan::{Pass, SetPlan};

/// A line for each DFA, and which patterns have code of their own.
pub fn describe_set(set: &SetPlan) -> String {
    let mut lines = set.passes.iter().map(pass).collect_vec();
    let with_code = (0..set.code.len()).filter(|&index| set.code[index].is_some());
    let (always, picked): (Vec<usize>, _) =
        with_code.partition(|index| set.unreported.contains(index));
    for (indices, when) in
        [(picked, "where a DFA finds a literal that it needs"), (always, "on every text")]
    {
        if !indices.is_empty() {
            let indices = some_of(indices.iter().map(usize::to_string).collect_vec());
            lines.push(format!(
                "Own loops: each of these patterns is searched for {when}: {indices}."
            ));
        }
    }
    lines.join("\n")
}

fn pass(Pass { dfa, scanner: scan }: &Pass) -> String {
    let way = match (dfa.place, scan) {
        (Place::Start, _) => "from the start until none can match".into(),
        (Place::End, _) => "backward from the end until none can match".into(),
        (Place::Anywhere, None) => "through the whole text".into(),
        (Place::Anywhere, Some(scan)) => {
            format!("at the candidates of {scan}, while that pays")
        }
    };
    let units = if dfa.alphabet.by_chars { "characters" } else { "bytes" };
    let size = size_of_val(&dfa.cells[..]).div_ceil(1024);
    format!("DFA: {size} KiB for {} patterns, reading {units} {way}.", dfa.patterns)
}
