//! `captures!`, `is_match!`, `explain!`, and the ways to write a pattern argument.

use inline_regex::{bytes, captures, explain, is_match, regex, regex_set};

#[test]
fn a_group_that_can_be_absent_is_an_option() {
    let found: Option<(&str, Option<&str>)> = captures!(r"(\w+)(?:=(\w+))?", "debug");
    assert_eq!(found, Some(("debug", None)));
    assert_eq!(captures!(r"(\w+)(?:=(\w+))?", " größe=3"), Some(("größe", Some("3"))));
    assert_eq!(captures!(r"(\d+)|([a-z]+)", "-x1"), Some((None, Some("x"))));
    assert_eq!(captures!("(a*)(b)*", "c"), Some(("", None)));
    assert_eq!(captures!("(?:(a)|(b))+(c)+", "abcc"), Some((Some("a"), Some("b"), "c")));
}

#[test]
fn one_group_is_a_bare_value() {
    assert_eq!(captures!(r"#(\d+)", "see #12"), Some("12"));
    assert_eq!(captures!(r"#(?<id>\d+)?", "see #"), Some(None));
    assert_eq!(captures!(r"#(\d+)", "see above"), None);
}

#[test]
fn a_group_repeated_zero_times_is_always_absent() {
    assert_eq!(captures!("(a){0}(b)(c){0}", "abc"), Some((None, "b", None)));
    assert_eq!(captures!("(a){0}", "a"), Some(None));
}

#[test]
fn groups_are_counted_and_named_as_in_regex() {
    for ours in [
        regex!("(?<x>a){0}"),
        regex!("(?<x>a){0}(?<y>b)(?<z>c){0}"),
        regex!("(a)|(?<y>b)"),
        regex!("(?<x>a(b)?)"),
        regex!("(?:(a)(b)){0}|(c)"),
    ] {
        let theirs = ::regex::Regex::new(ours.as_str()).unwrap();
        assert!(ours.capture_names().eq(theirs.capture_names()), "{ours}");
        assert_eq!(ours.static_captures_len(), theirs.static_captures_len(), "{ours}");
    }
}

#[test]
fn there_is_no_limit_of_fifteen_groups() {
    let (first, .., last) = captures!(
        "(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)",
        "abcdefghijklmnopqrstuvwxyz"
    )
    .unwrap();
    assert_eq!((first, last), ("a", "t"));
}

#[test]
fn bytes_need_not_be_utf8() {
    let found = bytes::captures!(r"(?-u)(\xFF+)(\x00)?", b"a\xFF\xFFb");
    assert_eq!(found, Some((&b"\xFF\xFF"[..], None)));
    assert_eq!(bytes::captures!(r"(\d+)", &Vec::from("\u{663}!")), Some("\u{663}".as_bytes()));
}

#[test]
fn the_text_is_an_ordinary_argument() {
    let mut lines = ["a=1", "b=2"].into_iter();
    assert_eq!(captures!("(.)=", lines.next().unwrap()), Some("a"));
    assert_eq!(lines.next(), Some("b=2"), "the text is evaluated once");

    let owned = Box::new(String::from("key=value"));
    let key = captures!("(.+)=", &owned,).unwrap();
    assert_eq!(key.as_ptr(), owned.as_ptr(), "the groups borrow from the text");

    assert_eq!(captures!("(b+)", &"ABBC".to_lowercase()).map(str::len), Some(2));
    assert!(is_match!("^kv$", &["k", "v"].map::<_, String>(String::from).concat()));
}

#[test]
fn the_text_sees_none_of_our_names() {
    mod generated {
        pub const TEXT: &str = "a1";
    }
    let (text, slots) = (generated::TEXT, "b2");
    assert_eq!(captures!(r"(\d)", generated::TEXT), Some("1"));
    assert_eq!(captures!(r"(\d).(\d)", &[text, slots].concat()), Some(("1", "2")));
}

#[test]
fn is_match_works_in_constants() {
    const fn is_version(text: &str) -> bool {
        is_match!(r"^\d+\.\d+$", text)
    }
    const ANSWERS: [bool; 5] = [
        is_version("1.2"),
        is_version("1.2.3"),
        is_match!(r"(?i)\bΣΟΦΌΣ\b", "ο σοφός λέει"),
        is_match!("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"),
        is_match!("", ""),
    ];
    assert_eq!(ANSWERS, [true, false, true, false, true]);
}

#[test]
fn is_match_agrees_with_the_method() {
    macro_rules! compare {
        ($($pattern:literal)*) => {$(
            for text in ["", "ab", "a b", "é\nab\r\n", "xaab", "日本 b"] {
                let expected = regex!($pattern).is_match(text);
                assert_eq!(is_match!($pattern, text), expected, "{} on {text:?}", $pattern);
            }
        )*};
    }
    compare!("^$" "a+b" r"\bb" r"(?mR)^ab$" r"^\w{2} " r"\B" "(a|x){3}");
}

#[test]
fn explain_tells_patterns_apart() {
    const SIMPLE: &str = explain!("^abc");
    assert!(!SIMPLE.is_empty());
    assert_ne!(SIMPLE, explain!(r"(a+)+\s*@"));
}

#[test]
fn a_pattern_can_be_built_from_literals() {
    const DIGITS: &str = concat!("^", '[', 0, "-", 9, "]{", 0x2, "}", -1.5, true, "$");
    let built = regex!(concat!("^", '[', 0, "-", 9, "]{", 0x2, "}", -1.5, true, "$",),);
    assert_eq!(built.as_str(), DIGITS);
    assert!(built.is_match("42-1.5true"));

    let name = regex!(::core::concat!("^", std::env!("CARGO_PKG_NAME"), concat!("$")));
    assert!(name.is_match("inline-regex"));
    assert_eq!(regex_set![concat!("a", "b"), env!("CARGO_PKG_NAME"),].patterns()[0], "ab");
}

#[test]
fn a_pattern_can_be_forwarded() {
    macro_rules! whole {
        ($pattern:expr) => {
            regex!(concat!("^(?:", $pattern, ")$"))
        };
    }
    macro_rules! repeated {
        ($pattern:literal, $count:literal, $text:expr) => {
            captures!(concat!("(", $pattern, "{", $count, "})"), $text)
        };
    }
    assert_eq!(whole!(concat!("a|", "b")).as_str(), "^(?:a|b)$");
    assert_eq!(repeated!(r"\d", 3, "12 3456"), Some("345"));
}
