use inline_regex_compiler::report::excerpt::underline;

/// Underlines what stands between `«` and `»`.
fn rows(marked: &str) -> Vec<String> {
    let start = marked.find('«').unwrap();
    let end = marked.find('»').unwrap() - '«'.len_utf8();
    let drawn = underline(&marked.replace(['«', '»'], ""), &(start..end));
    drawn.lines().map(|row| row[4..].to_owned()).collect()
}

#[test]
fn carets_stand_under_the_fault() {
    for (marked, line, carets) in [
        ("a«(»b", "a(b", " ^"),
        ("ab«»", "ab", "  ^"),
        ("éß«\\q»", "éß\\q", "  ^^"),
        ("日本🦀«語»", "日本🦀語", "      ^^"),
        ("e\u{301}«(»", "e\u{301}(", " ^"),
        ("\t\r«(»", "    \\r(", "      ^"),
        ("\u{202e}«(»", "\\u{202e}(", "        ^"),
    ] {
        assert_eq!(rows(marked), [line, carets]);
    }
}

#[test]
fn nearby_lines_surround_the_carets() {
    assert_eq!(rows("1\n2\n3\n4«(\n5»\n6\n7"), ["...", "2", "3", "4(", " ^", "5", "6", "..."]);
    assert_eq!(rows("«(»\n"), ["(", "^"]);
}

#[test]
fn long_lines_are_cropped() {
    let (long, kept) = ("é".repeat(500), "é".repeat(39));
    let expected = [format!("...é{kept}({kept}..."), format!("{}^", " ".repeat(43))];
    assert_eq!(rows(&format!("{long}«(»{long}")), expected);
}
