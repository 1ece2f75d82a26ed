use inline_regex_automaton::set::Place;
use inline_regex_compiler::plan::set::*;
use inline_regex_oracle::tree_of;

/// Each pattern with `KEY` stands for `count` of them, with different words in its place.
fn plan(patterns: &[&str], count: usize) -> SetPlan {
    let word = |seed: usize| -> String {
        let number = (seed + 1) * 2_654_435_761;
        (0..6).map(|place| char::from(b'a' + (number / 26_usize.pow(place) % 26) as u8)).collect()
    };
    let copies = |pattern: &str| if pattern.contains("KEY") { count } else { 1 };
    let nodes = patterns.iter().flat_map(|pattern| {
        (0..copies(pattern)).map(move |seed| tree_of(&pattern.replace("KEY", &word(seed))))
    });
    SetPlan::new(&nodes.collect::<Vec<_>>(), true)
}

/// Where each DFA looks and for how many patterns, how many have code, and how many always run it.
fn outline(plan: &SetPlan) -> (Vec<(Place, usize)>, usize, usize) {
    let passes = plan.passes.iter().map(|pass| (pass.dfa.place, pass.dfa.patterns));
    (passes.collect(), plan.code.iter().flatten().count(), plan.unreported.len())
}

#[test]
fn patterns_that_fit_one_table_for_each_place_need_no_code() {
    let set = plan(&[r"^/KEY/(\d+)$", r"(^|\.)KEY\.com$", r"^.*\.KEY$", r"(?i)\bKEY\b"], 100);
    let passes = vec![(Place::Start, 100), (Place::End, 200), (Place::Anywhere, 100)];
    assert_eq!(outline(&set), (passes, 0, 0));
}

#[test]
fn patterns_whose_states_multiply_are_picked_by_their_literals() {
    let set = plan(&[r"KEY.*=\d", "^.*/KEY/.*$", r"KEY\d"], 30);
    assert_eq!(outline(&set), (vec![(Place::Anywhere, 90)], 60, 0));
}

#[test]
fn a_pattern_that_fits_nowhere_leaves_the_others_their_table() {
    let set = plan(&["KEY", "[a-m][a-z]{20}[n-z]"], 30);
    assert_eq!(outline(&set), (vec![(Place::Anywhere, 30)], 1, 1));
}

#[test]
fn only_rare_beginnings_are_scanned_for() {
    assert!(plan(&["KEY"], 4).passes[0].scanner.is_some());
    assert!(plan(&[r"\w{9}", r"\s\d"], 0).passes[0].scanner.is_none());
}

#[test]
fn a_pattern_with_a_common_beginning_does_not_cost_the_others_their_scan() {
    let set = plan(&["警察", "炸弹", "手枪", "监狱", "武器", "恐怖分子", r"\d{4}年"], 0);
    assert!(set.passes[0].scanner.is_some() && !set.passes[0].dfa.alphabet.by_chars);
    assert_eq!(outline(&set), (vec![(Place::Anywhere, 7)], 1, 0));
}
