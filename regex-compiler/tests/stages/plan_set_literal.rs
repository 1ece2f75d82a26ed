use inline_regex_compiler::plan::set::literal::*;
use inline_regex_oracle::tree_of;

#[test]
fn finds_the_rarest_literal_that_every_match_holds() {
    for (pattern, literal) in [
        (r"^.*/target/\w+$", "/target/"),
        (r"\bid=\d+ e", r"\bid=\d"),
        (r"e\w+(?:x.*foo|bar\w)", "foo|bar"),
        (r"(?:\w+::)+e", "::"),
        (r"(?:xyz.*)?\w", ""),
        (r"\w+|xyz", ""),
    ] {
        assert_eq!(
            Literals::new(true).required(&tree_of(pattern), Choice::Any).node,
            tree_of(literal),
            "{pattern}"
        );
    }
}

#[test]
fn takes_the_next_rarest_where_the_rarest_will_not_do() {
    let required = |pattern, choice| Literals::new(true).required(&tree_of(pattern), choice).node;
    let failed = tree_of("failed");
    assert_eq!(required("disk.*failed", Choice::Any), failed);
    assert_eq!(required("disk.*failed", Choice::Not(&failed)), tree_of("disk"));
    assert_eq!(required(r"\d{4}年", Choice::Spelt), tree_of("年"));
}
