use inline_regex_compiler::analyse::rewrite::*;
use inline_regex_oracle::tree_of;

#[test]
fn simplifies() {
    for (before, after) in [
        ("abx|cd|ayz", "a(?:bx|yz)|cd"),
        ("ab|[ac]d|ae", "ab|[ac]d|ae"),
        ("ab||ac", "ab||ac"),
        (".*.+=", ".+="),
        ("(?:a+)*", "a*"),
        ("(?:a{3,}){4,}", "a{12,}"),
        ("(?:a{3,})*", "(?:a{3,})?"),
        ("(a){0,5}", "(?:a{0,4}(a))?"),
        ("(?:a*a*|b)*", "(?:a*a*|b)*"),
    ] {
        assert_eq!(simplified(&tree_of(before)), tree_of(after), "{before}");
    }
}

#[test]
fn peels_a_leading_loop_that_begins_with_a_run() {
    for (before, after) in [
        (r"\b((?:a+,){2,4})b", r"\b(a+,(?:a+,){1,3})b"),
        ("(?:a+,)+?", "a+,(?:a+,)*?"),
        ("(?:a+,)*", "(?:a+,)*"),
        ("(?:a+(,))+", "(?:a+(,))+"),
        ("b(?:a+,)+", "b(?:a+,)+"),
    ] {
        assert_eq!(
            first_round_peeled(&tree_of(before)).unwrap_or(tree_of(before)),
            tree_of(after),
            "{before}"
        );
    }
}

#[test]
fn drops_what_is_optional_at_one_side() {
    assert_eq!(trimmed(&tree_of(".*a+b*c"), Side::Head), tree_of("ab*c"));
    for (before, after) in [("a+b*(?:cd)?", "a"), ("x{2,}|yz+", "x{2}|yz"), ("a+$", "a+$")] {
        assert_eq!(trimmed(&tree_of(before), Side::Tail), tree_of(after), "{before}");
    }
}
