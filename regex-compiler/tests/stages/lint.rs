use inline_regex_compiler::lint::lint;
use inline_regex_compiler::parse::parse;

fn helps(pattern: &str) -> Vec<String> {
    let faults = lint(pattern, &parse(pattern, false).unwrap());
    faults.into_iter().map(|fault| fault.help.unwrap()).collect()
}

#[test]
fn mistakes_get_one_warning_with_a_fix() {
    for (pattern, fix) in [
        ("a^b", r"`\^`"),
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
