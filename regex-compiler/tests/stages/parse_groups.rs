use inline_regex_compiler::parse::parse;

#[test]
fn a_group_is_optional_when_a_match_can_go_around_it() {
    for (pattern, expected) in [
        ("(a)(b)?", [false, true]),
        ("(a|(b))", [false, true]),
        ("(a)|(a)", [true, true]),
        ("(a?)(b)+", [false, false]),
        ("((a)*){2}", [false, true]),
        ("(a){0}(b){1,}", [true, false]),
        ("(^)*(){3}", [true, false]),
        ("(?=(a))(?!(b))", [false, true]),
        ("(?<!(?=(a)))(?>(b))", [true, false]),
    ] {
        let parsed = parse(pattern, true).unwrap();
        let optional: Vec<_> = parsed.groups().iter().map(|group| group.optional).collect();
        assert_eq!(optional, expected, "{pattern}");
    }
}
