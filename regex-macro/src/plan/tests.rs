use super::scanner::Scanner;
use super::steps::Step;
use super::*;
use crate::explain::describe;

fn plan(pattern: &str) -> Plan {
    Plan::new(&crate::tree::parse(pattern), true, Entries::All, Strategy::Auto)
}

fn words(count: usize) -> String {
    let word =
        |n: usize| (1..7).map(|i| char::from(b'a' + (n * n / i % 26) as u8)).collect::<String>();
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

#[test]
fn patterns_proven_linear_have_no_guard() {
    for pattern in [
        "^ab*c$",
        "^h.*d$",
        r"\w+",
        r"\s+$",
        r"\w+\s+x",
        r#""[^"]*"!"#,
        r"^[\w.-]+\.[a-z]{2,}$",
        r"^(?:[a-z]+,)*$",
        r"\d{1,3}\.\d{1,3}",
        r"\d+\.\d+:",
    ] {
        assert!(plan(pattern).fallback.is_none(), "{pattern}");
    }
}

#[test]
fn patterns_that_can_reread_the_text_are_guarded() {
    for pattern in [
        "^(a+)+$",
        "a.*c",
        "<[^>]*>",
        "(?:ab)+c",
        r"é\w+!",
        r"x\s*\w+!",
        "^a*b?a*c",
        "^(?:a?){30}a{30}",
        "^(?:x(?:.*y)?)*",
        "^(?:a.*b|a)*",
    ] {
        let plan = plan(pattern);
        let Some(Route::Loops(index)) = plan.captures else { panic!("{pattern} has no loops") };
        assert!(plan.searches[index].guard_memos.is_some() && plan.fallback.is_some(), "{pattern}");
    }
}

#[test]
fn empty_loops_go_to_the_automaton() {
    assert_eq!(plan("(?:a*b*)*c").find, Some(Route::Automaton));
    assert_eq!(plan("(?:a*b*){2}c").find, Some(Route::Loops(0)));
}

#[test]
fn a_dfa_is_built_only_while_it_is_small() {
    assert!(plan(r"(?:\w\w|\w)*\d!").fallback.unwrap().dfas.is_some());
    assert!(plan("(?:[01]|22)*1(?:[01]|22){20}").fallback.unwrap().dfas.is_none());
}

#[test]
fn only_a_huge_fallback_needs_the_heap() {
    assert!(!plan("(?:(a|ab)b?){100}d").needs_heap());
    assert!(plan("(?:(a|ab)b?){2000}d").needs_heap());
    assert!(!plan(&words(5000)).needs_heap());
}

#[test]
fn entry_points_share_a_search_where_they_can() {
    for (pattern, searches) in [("^ab*c$", 1), ("^(a)b$", 2), ("abc", 2), ("ab+", 3), ("(a)b+", 4)]
    {
        assert_eq!(plan(pattern).searches.len(), searches, "{pattern}");
    }
}

#[test]
fn the_scan_suits_the_literals() {
    let scanner = |pattern: &str| match Start::choose(&crate::tree::parse(pattern)) {
        Start::Scan(scanner, _) => scanner,
        other => panic!("{pattern}: {other:?}"),
    };
    assert!(matches!(scanner("(?i)needle"), Scanner::Bytes(_)));
    assert!(matches!(scanner("[A-Z][0-9][A-Z]"), Scanner::Sets(_)));
    assert!(matches!(scanner("north|south|east|west"), Scanner::Buckets(_)));
    assert!(matches!(scanner("[a-z]{12}"), Scanner::Streak { length: 12, .. }));
    assert!(matches!(scanner(&words(150)), Scanner::Sieve(_)));
    assert_eq!(*plan("(?s).").searches[0].start, Start::Everywhere);
}

#[test]
fn a_long_word_list_is_one_table() {
    assert!(matches!(plan(&words(500)).searches[0].steps[..], [Step::Words { .. }]));
}

#[test]
fn a_set_sieves_the_patterns_that_have_a_literal() {
    let patterns = (0..10).map(|n| format!(r"\w+ error{n}")).chain([r"\w+".into()]);
    let nodes: Vec<_> = patterns.map(|pattern| crate::tree::parse(&pattern)).collect();
    assert_eq!(SetPlan::new(&nodes, true).unsieved, [10]);
}

#[test]
fn explanations_name_what_matters() {
    for (pattern, phrase) in [
        (r"\w+@\w+", "a vector scan for `@`, then a walk back"),
        (r"\w+@\w+", "Backtracking: none"),
        (r"\s+$", "only the end of the text"),
        ("^ab*c$", "proven linear"),
        ("^ab*c$", "bit masks"),
        (r"(?:[a-z]+\.)+com", "skipping all of `[a-z]+`"),
        ("a.*c", "gives back"),
        ("^(?:a|aa)*b", "recurses"),
        ("^(?:a|aa)*b", "a DFA of"),
        ("(?:a*)*b", "can match nothing"),
    ] {
        let explanation = describe(&plan(pattern));
        assert!(explanation.contains(phrase), "{pattern}: {explanation}");
    }
}
