//! The decisions behind a lexer, which change its speed or its needs but never its tokens.

use inline_regex_compiler::parse::parse;
use inline_regex_compiler::plan::lexer::groups::{Margins, margins};
use inline_regex_compiler::plan::lexer::{Anchored, LexerPlan, finder, rule_that_beats};
use inline_regex_compiler::tree::Node;

fn tree(pattern: &str) -> Node {
    parse(pattern, true).unwrap().node
}

fn plan(rules: &[&str], ignore: &str) -> LexerPlan {
    let rules: Vec<Node> = rules.iter().copied().map(tree).collect();
    LexerPlan::new(&Vec::from_iter(&rules), Some(&tree(ignore)))
}

#[test]
fn keywords_are_looked_up_unless_the_table_cannot_hold_them() {
    let rules = ["self", "(?i)select|set", "Self", "not!", "a_word_of_17_byte", r"\w+"];
    let plan = plan(&rules, " +");
    let tried: Vec<&str> = plan.literals.iter().map(|literal| literal.text.as_str()).collect();
    assert_eq!(tried, ["Self", "not!", "a_word_of_17_byte"]);
    assert_eq!(Vec::from_iter(plan.patterns.iter().map(|pattern| pattern.rule)), [5, 6]);
}

#[test]
fn a_thousand_keywords_fit_a_small_table() {
    let words: Vec<String> = (0..1000).map(|number| format!("keyword{number}")).collect();
    let rules: Vec<&str> = words.iter().map(String::as_str).chain([r"\w+"]).collect();
    let plan = plan(&rules, " +");
    assert!(plan.literals.is_empty());
    assert_eq!(plan.keywords.unwrap().displacements.len(), 2048);
}

#[test]
fn blanks_are_passed_over_only_if_they_start_nothing_else() {
    assert!(plan(&[r"\w+"], r"#.*|\s+").blanks.is_some());
    assert!(plan(&[r"\n"], r"\s+").blanks.is_none());
    assert!(plan(&["a"], " -| +").blanks.is_none());
}

#[test]
fn a_rule_gets_the_cheapest_matcher_that_is_linear() {
    let matcher = |pattern| Anchored::new(&tree(pattern));
    assert!(matches!(matcher(r#""(?:[^"\\]|\\.)*""#), Anchored::Proven(_)));
    assert!(matches!(matcher(r"/\*(?:[^*]|\*+[^*/])*\*+/"), Anchored::Machine(_)));
    assert!(matches!(matcher(r"'(?:\w|\w')*'"), Anchored::Search(_)));
}

#[test]
fn the_search_of_find_iter_never_takes_the_heap() {
    for rule in [r"\w+(?=\s*=)", r"(?<=a.*)b(?!.*c)", "(?>a+b*)+c", "(?:[a-z]b?){9000}x"] {
        assert_eq!(finder::plan(&plan(&[rule], " ")).heap_use(), None, "{rule}");
    }
}

#[test]
fn plain_text_is_beaten_only_by_a_rule_that_is_sure_to_match_it() {
    let is_beaten = |earlier| rule_that_beats(&tree("if"), &[&tree(earlier)]).is_some();
    assert!(
        ["if", "(?i)IF", r"(\pL)\w*", "iffy|if", "[a-z]{1,2}", r"\w+(?:-\w+)*"].map(is_beaten)
            == [true; 6]
    );
    assert!(["i", "iffy", "[a-z]+?", "i|if", r"\b\w+", r"\w+(?=\()"].map(is_beaten) == [false; 6]);
}

#[test]
fn a_group_between_parts_of_fixed_length_needs_no_second_match() {
    let of_first = |pattern| margins(&tree(pattern), 1);
    assert_eq!(of_first(r#"«(\w+)"(?=\s*:)"#), Some(Margins { before: 2, after: 1 }));
    assert_eq!([r".(\w+)", "(a)b?", "(a)?b", "(?:(a)b){2}"].map(of_first), [None; 4]);
}
