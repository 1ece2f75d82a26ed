//! `captures_iter!`, `replace!` and `replace_all!`.
#![cfg(feature = "alloc")]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use std::borrow::Cow;

use inline_regex::{bytes, captures_iter, replace, replace_all};

const TEXTS: [&str; 7] = [
    "",
    "a",
    "ab aab b",
    "é=日本 🦀 a=",
    "aé\n\nbéa",
    // Parts shorter and longer than a block of the copying loop, with wide characters at its edge.
    "日本語日本語日本語日本語a日本語日本語日本語b=語語語語語語語語語語語語語 a xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx b",
    "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaacb",
];

#[test]
fn items_are_as_captures_gives_them() {
    let mut seen: Vec<(&str, Option<&str>)> = Vec::new();
    for (key, value) in captures_iter!(r"(\w+)(?:=(\w+))?", "größe=3 debug") {
        seen.push((key, value));
    }
    assert_eq!(seen, [("größe", Some("3")), ("debug", None)]);
    assert!(captures_iter!("<(.*?)>", "<><é>").eq(["", "é"]));
    assert!(captures_iter!("(a){0}b", "bb").eq([None, None]));
    assert!(bytes::captures_iter!(r"(?-u)(\xFF*),", b"\xFF,,").eq([&b"\xFF"[..], b""]));
}

#[test]
fn iteration_agrees_with_regex() {
    macro_rules! compare {
        ($($pattern:literal)*) => {$(
            for text in TEXTS {
                let theirs = regex::regex!($pattern).captures_iter(text);
                let theirs = theirs.map(|c| (c.get(1).unwrap().as_str(), c.get(2).map(|m| m.as_str())));
                assert!(captures_iter!($pattern, text).eq(theirs), "{} on {text:?}", $pattern);

                let text = text.as_bytes();
                let theirs = regex::bytes::regex!($pattern).captures_iter(text);
                let theirs = theirs.map(|c| (c.get(1).unwrap().as_bytes(), c.get(2).map(|m| m.as_bytes())));
                assert!(bytes::captures_iter!($pattern, text).eq(theirs), "{} on {text:?}", $pattern);
            }
        )*};
    }
    compare!("(a*)(b)?" r"(\w+)(?:=(\w*))?" r"(\b)(é)?" "(?m)^()(.+)?$" "((?:a|aa)*)(?:(b)|$)");
}

#[test]
fn the_iterator_is_a_value_that_borrows_only_the_text() {
    fn numbers(text: &str) -> impl Iterator<Item = &str> + Clone + Send + std::fmt::Debug {
        captures_iter!(r"(\d+)", text)
    }
    let mut first = numbers("1 22");
    assert_eq!(first.next(), Some("1"));
    assert!(first.clone().eq(["22"]));
    assert_eq!([first.next(), first.next(), first.next()], [Some("22"), None, None]);
    assert_eq!(captures_iter!("(b)", &"ABB".to_lowercase(),).count(), 2);
}

#[test]
fn a_replacement_is_a_template_or_a_function() {
    let text = "2031-05, 4x3, 2032-11, 16x9";
    let dates: Cow<str> = replace_all!(r"(?<y>\d{4})-(\d\d)", text, "$2/$y");
    let turned: Cow<str> = replace!(r"(\d+)x(\d+)", text, |(w, h)| format!("{h}x{w}"));
    assert_eq!(dates, "05/2031, 4x3, 11/2032, 16x9");
    assert_eq!(turned, "2031-05, 3x4, 2032-11, 16x9");
}

#[test]
fn templates_agree_with_regex() {
    macro_rules! compare {
        ($($pattern:literal => $template:literal,)*) => {$(
            for text in TEXTS {
                let theirs = regex::regex!($pattern);
                assert_eq!(replace!($pattern, text, $template), theirs.replace(text, $template));
                assert_eq!(replace_all!($pattern, text, $template), theirs.replace_all(text, $template));

                let (text, theirs) = (text.as_bytes(), regex::bytes::regex!($pattern));
                let expected = theirs.replace_all(text, $template.as_bytes());
                assert_eq!(bytes::replace_all!($pattern, text, $template), expected);
            }
        )*};
    }
    compare! {
        "(a*)(b)?" => "[$2|$1]",
        r"(?<é>\w+)=(\w*)" => "${2}→${é}$$1 $ ${",
        "(a)|b" => "«$0»",
        "" => "-",
        r"\s" => "",
        "(b)(a){0}" => "$2\"\\{}$01",
    }
}

#[test]
fn a_group_in_a_look_around_can_lie_outside_its_match() {
    assert!(captures_iter!(r"(?<=(.))=(?!(\d))", "é=a ü=1").eq([("é", None)]));
    assert_eq!(replace_all!(r"(?<=(\w))-(?=(\w+))", "é-üb-c", "[$2$1]"), "é[übé]üb[cb]c");
    assert_eq!(replace_all!(r"\B(?=(?:\d{3})+$)", "1234567", ","), "1,234,567");
}

#[test]
fn with_no_match_the_text_is_borrowed() {
    let text = String::from("größe");
    let is_the_text =
        |result| matches!(result, Cow::Borrowed(same) if std::ptr::eq(same, text.as_str()));
    assert!(is_the_text(replace_all!(r"(\d)", &text, "$1")));
    assert!(is_the_text(replace!(r"(\d)", &text, |digit| digit)));
    assert!(matches!(bytes::replace!("x", b"\xFF", b"y"), Cow::Borrowed(b"\xFF")));
}

#[test]
fn a_function_can_borrow_count_and_be_named() {
    assert_eq!(replace_all!(r"\[(.*?)(?:\|(.+?))?\]", "[é|ü][ö][]", |(a, b)| b.unwrap_or(a)), "üö");
    assert_eq!(replace_all!("(ß)", "maße", str::to_uppercase), "maSSe");
    assert_eq!(replace_all!("a", "aa", |()| "$0"), "$0$0");

    let mut count = 0;
    let mut next = |()| {
        count += 1;
        count.to_string()
    };
    assert_eq!(replace_all!("#", "# #", &mut next), "1 2");
    assert_eq!(replace!("#", "# #", next,), "3 #");

    let typed = replace!(r"(\d)(\d)", "12", |(a, b): (&str, &str)| -> Cow<'_, str> {
        [b, a].concat().into()
    });
    assert_eq!(typed, "21");
    assert_eq!(*bytes::replace_all!(r"(?-u)(\xFF+)", b"a\xFF\xFF", |run| &run[1..]), *b"a\xFF");
}

#[test]
fn a_template_can_be_built_and_forwarded() {
    macro_rules! quote {
        ($text:expr, $replacement:expr) => {
            replace_all!(r"(\w+)", $text, $replacement)
        };
    }
    assert_eq!(quote!("a é", "<$1>"), "<a> <é>");
    assert_eq!(quote!("a", concat!("${", 1, "}", env!("CARGO_PKG_NAME"))), "ainline-regex");
    assert_eq!(quote!("a", |word| word.repeat(2)), "aa");
    assert_eq!(*bytes::replace!("(a)", b"a", b"\xFF$1\0"), *b"\xFFa\0");
}
