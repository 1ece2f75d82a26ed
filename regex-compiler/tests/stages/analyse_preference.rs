use inline_regex_compiler::analyse::preference::*;
use inline_regex_oracle::tree_of;

#[test]
fn an_empty_round_must_be_the_last_resort() {
    for (pattern, reluctant) in [
        ("(a*b*)*", false),
        ("(?:a|b?)+", false),
        ("(?:a?|b)+", true),
        ("(a*?)*", true),
        ("(?:a+?)*", false),
    ] {
        assert_eq!(has_reluctant_empty_loop(&tree_of(pattern)), reluctant, "{pattern}");
    }
}

#[test]
fn a_whole_match_is_preferred_where_no_earlier_choice_can_match() {
    for (pattern, expected) in [
        (r"\d+(?:\.\d+|)", true),
        (r"\d+(?:\.(\d+)|)(?:\.(\d+))?", true),
        ("(?:ab)?(?:ab)??", false),
        ("(?:a|ab)?(?:a|ab)?", false),
        ("ab|cd", true),
        ("in|into", false),
        ("a+?", false),
        ("a*(?:ab)?", false),
        ("|a", false),
    ] {
        assert_eq!(prefers_whole(&tree_of(pattern)), expected, "{pattern}");
    }
}
