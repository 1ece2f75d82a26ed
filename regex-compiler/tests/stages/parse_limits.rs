use inline_regex_compiler::parse::{Budget, Dialect, parse, parse_within};

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn each_limit_is_named() {
    for (pattern, limit) in [
        ("a".repeat((1 << 20) + 1), "1 MiB"),
        (nested(251), "250 levels"),
        (nested(5000), "250 levels"),
        ("[".repeat(5000) + "a" + &"]".repeat(5000), "250 levels"),
        ("a{1000001}".to_owned(), "1,000,000"),
        ("((a{1000}){1000}){1000}".to_owned(), "1,000,000"),
        ("(?:a||){400000}".to_owned(), "1,000,000"),
        ("a".to_owned() + &"{4294967295}".repeat(9), "1,000,000"),
        (r"\w".repeat(20_001), "20,000"),
        (r"(?-u:a)[^\pL]".repeat(20_001), "20,000"),
    ] {
        let message = parse(&pattern, true).err().unwrap().message(&pattern);
        assert!(message.contains(limit) && message.len() < 200, "{message}");
    }
}

#[test]
fn large_patterns_within_the_limits_parse() {
    let words: Vec<_> = (0..5000).map(|n| format!("word{n}")).collect();
    for pattern in [
        words.join("|"),
        nested(250),
        "a{1000000}".to_owned(),
        "(?:){4294967295}(?:a{4294967295}){0}".to_owned(),
        "(?-u)".to_owned() + &r"\w".repeat(20_001),
        r"\s".repeat(20_001),
    ] {
        assert!(parse(&pattern, true).is_ok(), "{pattern:.40}");
    }
}

#[test]
fn the_patterns_of_a_set_share_the_limits() {
    let mut budget = Budget::default();
    assert!(parse_within("a{600000}", Dialect::Text, &mut budget).is_ok());
    assert!(parse_within("b{600000}", Dialect::Text, &mut budget).is_err());
}
