use inline_regex_compiler::explain::describe;
use inline_regex_compiler::plan::steps::{Action, Step};
use inline_regex_compiler::plan::*;

fn plan(pattern: &str) -> Plan {
    Plan::new(&inline_regex_oracle::tree_of(pattern), true, Entries::All)
}

fn has_loops(plan: &Plan) -> bool {
    !matches!(plan.search.loops.steps[..], [Step { action: Action::GiveUp(_), .. }])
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
        r"(?:(?:[0-9a-f]{2}:){3}-){4}",
    ] {
        assert!(plan(pattern).search.loops.guard.is_none(), "{pattern}");
    }
}

#[test]
fn a_scan_tests_the_byte_before_a_landmark_only_where_every_match_agrees_on_it() {
    let lead = |pattern| plan(pattern).search.candidates.scan().unwrap().lead;
    assert_eq!(lead(r",\s*[}\]]"), 1);
    assert_eq!(lead(r"\s*[}\]]"), 0);
    // The byte before `{` does not make up for a walk over `[^)]*`.
    assert!(
        plan(r"\w+\s+\w+\([^)]*\)\s*\{").search.candidates.scan().unwrap().opening.contains(b'(')
    );
    assert_eq!(lead("[x-z ]{1,3}@|[a-e]+#"), 0);
}

#[test]
fn is_match_passes_by_loops_that_a_text_would_defeat() {
    let first_bytes =
        |pattern| plan(pattern).fallback.and_then(|fallback| fallback.straight_to_dfa);
    let tangled = first_bytes(r"\d{1,4}?-?\d{1,3}?-?\d{1,4}-?\d{1,4}").unwrap();
    assert!(tangled.contains(b'7') && !tangled.contains(b'a'));
    let decoding = first_bytes(r"\w{3}\s\w{3}").unwrap();
    assert!(decoding.contains(0xD0) && !decoding.contains(b'a'));
    // Only the scripts that fill the scan with candidates count.
    let han = first_bytes(r"\p{Han}\p{Latin}").unwrap();
    assert!(han.contains(0xE6) && !han.contains(0xD0));
    // A scan for a literal rules most texts out far sooner than a DFA.
    assert_eq!(first_bytes(r"\w{1,9}\w{1,9}\w{1,9}@\w"), None);
}

#[test]
fn patterns_that_can_reread_the_text_are_guarded() {
    for pattern in [
        "^(a+b?)+$",
        "a.*c",
        "<[^>]*>",
        "(?:ab)+c",
        r"é\w+!",
        r"x\s*\w+!",
        "^a*b?a+c",
        "^(?:a?){30}a{30}",
        "^(?:x(?:.*y)?)*",
        "^(?:a.*b|a)*",
        "[ab]{0,30}?b!",
        "[a-c]{0,9}(?:a[^a]{0,9}[a=]){8}!",
        "(?:(?:(?:[ab][ac]){8}a){8}a){8}!",
        "^.*[a-z]{1,255}=[^=]*[a-z]{1,255}:[^:]*[a-z]{1,255};[^;]*[a-z]{1,255}!",
    ] {
        let plan = plan(pattern);
        assert!(
            has_loops(&plan) && plan.search.loops.guard.is_some() && plan.fallback.is_some(),
            "{pattern}"
        );
    }
}

#[test]
fn only_a_loop_that_prefers_an_empty_round_goes_to_the_automaton() {
    assert!(!has_loops(&plan("(?:a*?b*)*c")));
    assert!(has_loops(&plan("(?:a*b*)*c")));
}

#[test]
fn the_fallback_has_a_dfa_whatever_the_counts() {
    for pattern in [r"(?:\w\w|\w)*\d!", "(?:[01]|2)*1(?:[01]|22){20}", "a.*[ab]{1000}c"] {
        assert!(plan(pattern).fallback.unwrap().is_exact(), "{pattern}");
    }
}

#[test]
fn a_look_around_of_one_character_keeps_the_dfa_exact() {
    for (pattern, is_exact) in [
        (r"(?<!\w).{1,80}(?=\s|$)", true),
        (r#""(?:\\.|(?!").)*""#, true),
        (r"a.*(?=bc)", false),
        (r"a.*(?!b|$)c", false),
        (r"a.*(?>b|bc)c", false),
    ] {
        assert_eq!(plan(pattern).fallback.unwrap().is_exact(), is_exact, "{pattern}");
    }
}

#[test]
fn loops_that_seldom_fail_carry_no_dfa() {
    for pattern in ["^ab*c$", "[a-z]+", r"Firefox/(\d+)", r"\.(?:jpg|png)$"] {
        assert!(plan(pattern).fallback.is_none(), "{pattern}");
    }
}

#[test]
fn only_a_huge_fallback_needs_the_heap() {
    assert!(plan("(?:(a|ab)b?){100}d").heap_use().is_none());
    assert!(plan("(?:(a|ab)b?){2000}d").heap_use().is_some());
    assert!(plan(&words(5000)).heap_use().is_none());
}

#[test]
fn a_full_match_has_its_own_search_only_where_another_match_can_be_preferred() {
    for (pattern, is_apart) in
        [("^ab*c$", false), ("(a)b+", false), ("a+?", true), ("in|into", true)]
    {
        assert_eq!(matches!(plan(pattern).whole, Whole::Loops(_)), is_apart, "{pattern}");
    }
}

#[test]
fn a_long_word_list_is_one_table() {
    assert!(matches!(
        plan(&words(500)).search.loops.steps[..],
        [Step { action: Action::Words { .. }, .. }]
    ));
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
        (r"\w{4}\s\w{8}", "where attempts fail densely, a lazy DFA"),
        (r"(\w+)\s+(\w+)\s*\(", "then a reverse DFA"),
        (r"\w+(?=\s*$)", "only the end of the text"),
        (r"(?:\S+\s+){1,30}(?=\w+ly)", "filters the starts"),
        ("^(.*?)needle", "only after a vector scan"),
        ("^(?:a|aa)*b", "recurses"),
        ("^(?:a|aa)*b", "a DFA from a table"),
        ("a.*c", "a lazy DFA"),
        ("(?:a*?)*b", "prefers to match nothing"),
        ("in|into", "is_full_match has a search of its own"),
        (r"x\d+", "is_match and shortest_match stop"),
        (r"[0-9a-f]{32}\.png", "jumps to"),
        (r"needle\w*=\w+;;;", "skips text that lacks"),
    ] {
        let explanation = describe(&plan(pattern), pattern);
        assert!(explanation.contains(phrase), "{pattern}: {explanation}");
    }
}
