use inline_regex_compiler::analyse::shape::*;
use inline_regex_compiler::tree::Look;
use inline_regex_oracle::tree_of;

#[test]
fn lengths() {
    for (pattern, min, max) in
        [("ab?", 1, Some(2)), (r"\w{2}|é", 2, Some(8)), ("^(a|bc)+", 1, None)]
    {
        assert_eq!(Length::of(&tree_of(pattern)), Length { min, max }, "{pattern}");
    }
}

#[test]
fn anchors() {
    for (pattern, anchored) in
        [("^a|(^b)", true), ("^a|b", false), ("(?:^a)*", false), ("(?m)^a", false)]
    {
        assert_eq!(is_anchored(&tree_of(pattern), Look::TextStart), anchored, "{pattern}");
    }
}
