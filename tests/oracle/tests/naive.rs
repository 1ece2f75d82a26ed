use inline_regex_oracle::naive::search;
use inline_regex_oracle::tree_of;

#[test]
fn finds_the_groups_that_it_promises() {
    for (pattern, text, expected) in [
        (r"(?<![:\w]):(\w+)", "a::b = :id", &[Some(":id"), Some("id")][..]),
        ("(?=(a))ab|a(c)", "ac", &[Some("ac"), None, Some("c")]),
        (r"(?!(a)b)\w", "ac", &[Some("a"), None]),
        ("(?<=(.){2})!", "é€!", &[Some("!"), Some("€")]),
        ("(?<=(a*)(a*))!", "aa!", &[Some("!"), Some(""), Some("aa")]),
        (r"(?<=(\w)\1)b", "abaab", &[Some("b"), Some("a")]),
        (r"(?<=\1(\w))", "cc", &[]),
        (r"(?<=(\w+) ?\1)!", "aa aa!", &[Some("!"), Some("aa")]),
        ("(?>a|ab)c", "abc", &[]),
        (r"(a)?\1b", "b", &[]),
        (r"(a|b\1)+", "aba", &[Some("aba"), Some("ba")]),
        (r"(?i)(k)\1\b", "k\u{212A}", &[Some("k\u{212A}"), Some("k")]),
        ("(a*)*", "aab", &[Some("aa"), Some("aa")]),
        ("(a*)+", "b", &[Some(""), Some("")]),
        ("(?:|a)*", "aa", &[Some("")]),
    ] {
        let groups = search(&tree_of(pattern), text.as_bytes(), 0, true).unwrap();
        let texts = groups.into_iter().flatten().map(|group| Some(&text[group?.0..group?.1]));
        assert_eq!(texts.collect::<Vec<_>>(), expected, "{pattern}");
    }
}
