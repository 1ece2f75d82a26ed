use inline_regex_compiler::lint;
use inline_regex_compiler::parse::{Budget, Dialect, parse, parse_within};

fn helps(pattern: &str) -> Vec<String> {
    let parsed = parse(pattern, false).unwrap();
    let faults =
        lint::meaning(pattern, &parsed).into_iter().chain(lint::spelling(pattern, &parsed));
    faults.map(|fault| fault.help.unwrap()).collect()
}

#[test]
fn mistakes_get_one_warning_with_a_fix() {
    for (pattern, fix) in [
        ("a^b", r"`\^`"),
        (r"x\d{1,3}+", r"`(?>\d{1,3})`"),
        ("(?:ab)*+", "`(?>(?:ab)*)`"),
        ("a?+", "`(?:a?)+`"),
        ("[0-9A-z_]+", "`A-Za-z`"),
        (r"[\w&&[^A-z]]", "`A-Za-z`"),
        ("[:digit:]+", "`[[:digit:]]`"),
        ("[^:space:]", "`[^[:space:]]`"),
        ("[:^alpha:]", "`[[:^alpha:]]`"),
        (r"\.[jpg|png|gif]$", "`(?:jpg|png|gif)`"),
        ("[cat|dog]", "`(?:cat|dog)`"),
        ("[a|b|c]", "`(?:a|b|c)`"),
        (r"[.rs|\.md]", r"`(?:\.rs|\.md)`"),
    ] {
        let helps = helps(pattern);
        assert!(helps.len() == 1 && helps[0].contains(fix), "{pattern}: {helps:?}");
    }
}

#[test]
fn plausible_patterns_get_none() {
    for pattern in [
        "(?:a+)+",
        r"a+\+",
        r"\p{L}+",
        "a+?",
        "[A-Za-z]",
        r"[\x41-\x7A]",
        "[!-~]",
        "[[:digit:]]",
        "[:;]",
        "[:abc:]",
        "[|]",
        "[,|;]",
        "[a|b]",
        "[abc|]",
        "[a-z|0-9]",
        "[^ab|cd]",
        r"[ab\|cd]",
        r"[\w|\d]",
        "[|&|]",
    ] {
        assert_eq!(helps(pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn a_possessive_repeat_in_the_fancy_dialect_gets_none() {
    let parsed = parse_within("a++", Dialect::Fancy, &mut Budget::default()).unwrap();
    assert!(lint::meaning("a++", &parsed).is_empty());
}
