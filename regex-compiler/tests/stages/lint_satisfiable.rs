fn may_match(pattern: &str) -> bool {
    inline_regex_compiler::lint::satisfiable::may_match(
        &inline_regex_compiler::parse::parse(pattern, false).unwrap().node,
    )
}

#[test]
fn contradictions_are_found() {
    for pattern in [
        "a^b",
        r"$\d+",
        r"\w+(^a|^b)",
        "(a$)+b",
        "a$b*c",
        "(?m)a^b",
        "(?m)a$ b",
        r"a\bb",
        r"^\b-",
        r"x[^\s\S]",
        "a^|$b",
    ] {
        assert!(!may_match(pattern), "{pattern}");
    }
}

#[test]
fn one_way_to_match_is_enough() {
    for pattern in [
        "",
        "$^",
        "a*^b",
        "a$b?",
        "a^b|c",
        "(a^b)?",
        "(^a|b)+",
        "(^|,)a($|,)",
        r"(?m)a$\n^b",
        r"(?m)a\s^b",
        r"(?mR)a$\r\n^b",
        r"a\b.",
        r"é\b ",
        r"a\b—",
        "(?=a)^a(?<=a)$",
        "(?!a^)b",
        r"(?-u)\xFF\ba",
    ] {
        assert!(may_match(pattern), "{pattern}");
    }
}
