//! The macros mean the same wherever they are called, and raise no lint there. The crate of each
//! edition mounts this file, and provides `inline-regex` as `crate::library`.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![deny(rust_2018_idioms, unreachable_pub, unused_qualifications, unused_results)]

/// Calls every macro, on patterns that between them need each kind of generated code. It relies on
/// nothing from the scope it is used in.
macro_rules! use_every_macro {
    () => {{
        use $crate::library::{FromRegex, Lex, Regex};
        use $crate::library::{bytes, captures, explain, fancy, is_match, regex, regex_set};
        use $crate::library::{captures_iter, fragment, replace, replace_all};

        fragment! {
            number = r"\d+";
            numbered = concat!("#(", number!(), ")");
        }

        #[derive(FromRegex)]
        #[regex(crate = $crate::library)]
        #[regex(r"(\d+)x(\d+)?")]
        struct Size(u16, ::std::option::Option<u16>);

        #[derive(FromRegex)]
        #[regex(crate = $crate::library, from_str)]
        #[regex(concat!(numbered!(), r"(?: (\S+))? (.*)"))]
        struct Order(
            #[regex(with = ::std::str::FromStr::from_str)] u32,
            #[regex(nested)] ::std::option::Option<Size>,
            #[regex(split = ",")]
            ::std::vec::Vec<::std::borrow::Cow<'static, ::std::primitive::str>>,
            #[regex(skip)] u32,
        );

        #[derive(Lex)]
        #[regex(crate = $crate::library, ignore = r"\s+|/\*(?:[^*]|\*+[^*/])*\*+/")]
        enum Token<'t> {
            #[regex("(?i)if")]
            If,
            #[regex(literal = "+")]
            Plus,
            #[regex(literal = "->")]
            Arrow,
            #[regex(r"(\pL+)")]
            Name(&'t ::std::primitive::str),
            #[regex(concat!(numbered!(), "(!)?"))]
            Numbered(u16, ::std::option::Option<char>),
            #[regex(r"<(?:\w|\w-)+>(?!\d)")]
            Tag,
        }

        static WORDS: &Regex = regex!(r"\b\w+\s\d\p{Greek}?");
        const _: () = ::std::assert!(is_match!(r"^\d+(\.\d+)*$", "1.2"));

        ::std::assert!(WORDS.is_match("größe 1"));
        ::std::assert!(WORDS.find_anchored("a b 1", 2).is_some());
        ::std::assert!(bytes::regex!("(b)").captures_anchored(b"ab", 0).is_none());
        ::std::assert!(regex!("^ab*c$").is_full_match("abbc"));
        ::std::assert!(regex!("(?i)north|south|east|west").is_match("due East"));
        ::std::assert_eq!(&regex!("^(a|aa)*(?<end>b)$").captures("aab").unwrap()["end"], "b");
        ::std::assert!(regex!(r"(?<![.\d])(?=(\w+)!)(?>a+|b)(?!c{2})").is_match("ab!"));
        ::std::assert!(fancy::regex!(r"(?i)(\w++) \1").is_match("so So").unwrap());
        ::std::assert!(regex!("(a|b|ab)*c").is_match("abc"));
        ::std::assert!(regex!("(|a|b)*(?<=ab)c").is_match("abc"));
        ::std::assert!(bytes::regex!(r"(?-u)\xFF+").is_match(b"\xFF"));
        ::std::assert!(regex_set!["^a", r"\d$"].matches("a1").matched_all());
        ::std::assert!(bytes::regex_set!["^a", r"(?-u)\xFF"].is_match(b"\xFF"));
        ::std::assert!(captures!(r"(\w+)(?:=(\w+))?", "debug").unwrap().1.is_none());
        ::std::assert_eq!(bytes::captures!(r"#(\d+)", b"#12").unwrap(), b"12");
        ::std::assert!(Size::from_regex("4x").is_ok_and(|size| size.0 == 4 && size.1.is_none()));
        ::std::assert!(!explain!(r"\w+@\w+").is_empty());

        let mut tokens = Token::lex("IF /**/ #7 ?é");
        let mut next = || ::std::iter::Iterator::next(&mut tokens).unwrap().map(|item| item.0);
        ::std::assert!(::std::matches!(next().unwrap(), Token::If));
        ::std::assert!(::std::matches!(next().unwrap(), Token::Numbered(7, mark) if mark.is_none()));
        ::std::assert!(next().is_err());
        ::std::assert!(::std::matches!(next().unwrap(), Token::Name("é")));
        ::std::assert_eq!(::std::iter::Iterator::count(Token::find_iter("?+ ->?<a-b>")), 3);

        let order = "#7 2x3 a,b".parse::<Order>().unwrap();
        ::std::assert_eq!((order.0, order.1.unwrap().0, order.2.len(), order.3), (7, 2, 2, 0));
        ::std::assert_eq!(::std::iter::Iterator::count(captures_iter!(numbered!(), "#1 #2")), 2);
        ::std::assert_eq!(::std::iter::Iterator::count(bytes::captures_iter!("(a)", b"a")), 1);
        ::std::assert_eq!(replace!(numbered!(), "#1 #2", "<$1>"), "<1> #2");
        ::std::assert_eq!(replace_all!(number!(), "1 2", ""), " ");
        ::std::assert_eq!(replace_all!("(a)(b)?", "a", |(a, b)| b.unwrap_or(a).repeat(2)), "aa");
        ::std::assert_eq!(*bytes::replace!("a", b"aa", |()| "b"), *b"ba");
        ::std::assert_eq!(*bytes::replace_all!("(a)", b"aa", b"\xFF$1"), *b"\xFFa\xFFa");
    }};
}

#[test]
fn in_an_ordinary_function() {
    use_every_macro!();
}

#[test]
fn in_generic_code() {
    trait Checked {
        const RULE: &'static crate::library::Regex = crate::library::regex!("^.$");
    }
    impl<T> Checked for T {}

    fn generic<T: AsRef<str>, const N: usize>(texts: &[T; N]) -> Option<&str> {
        use_every_macro!();
        assert!(T::RULE.is_match(texts[0].as_ref()));
        crate::library::captures!("b(.)", texts[N - 1].as_ref())
    }
    assert_eq!(generic(&["a", "bc"]), Some("c"));
}

#[test]
fn through_a_users_macro() {
    use crate::library::{bytes, captures, explain, is_match, regex, regex_set};

    macro_rules! check {
        ($pattern:expr, $text:expr) => {
            assert!(regex!($pattern).is_match($text));
            assert!(regex!(concat!("^", $pattern)).is_match($text));
            assert!(bytes::regex!($pattern).is_match($text.as_ref()));
            assert!(regex_set![$pattern, $pattern].matches($text).matched_all());
            assert_eq!(captures!($pattern, $text), Some("7"));
            assert!(is_match!($pattern, $text));
            assert_eq!(explain!($pattern), explain!(r"#(\d)"));
        };
    }
    macro_rules! check_literal {
        ($pattern:literal) => {
            assert_eq!(regex!($pattern).as_str(), $pattern);
            check!($pattern, "#7");
        };
    }
    check!(r"#(\d)", "#7");
    check!(concat!("#", r"(\d)"), "#7");
    check_literal!(r"#(\d)");
}

mod without_a_prelude {
    #![no_implicit_prelude]

    #[::std::prelude::v1::test]
    fn the_macros_need_none() {
        use_every_macro!();
    }
}

#[expect(dead_code, unused_macros, non_camel_case_types, non_upper_case_globals)]
mod beside_items_with_our_names {
    struct Option;
    struct Some;
    struct None;
    struct usize;
    struct u8;
    struct bool;
    struct str;
    struct Cursor;
    struct Pattern;
    struct Matcher;
    struct Replace;
    struct Cow;
    struct Result;
    struct Default;
    struct Range;
    mod lexer {}
    mod core {}
    mod std {}
    mod inline_regex {}
    mod generated {
        pub(super) const TEXT: &str = "#7";
    }

    // Where these are in scope, a `let` or a parameter of the same name does not compile.
    const text: () = ();
    const haystack: () = ();
    const pos: () = ();
    const at: () = ();
    const start: () = ();
    const end: () = ();
    const slots: () = ();
    const cursor: () = ();
    const output: () = ();
    const replacement: () = ();
    const groups: () = ();
    const rule: () = ();
    const range: () = ();
    const found: () = ();
    const UNSET: &::std::primitive::str = "#8";

    // Unlike other items, macros are also in scope in modules further down.
    macro_rules! matches {
        () => {};
    }
    macro_rules! assert {
        () => {};
    }
    macro_rules! debug_assert {
        () => {};
    }
    macro_rules! panic {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    #[test]
    fn ours_are_not_shadowed() {
        use_every_macro!();
    }

    #[test]
    fn theirs_are_not_shadowed() {
        use crate::library::{captures, is_match};

        assert_eq!(captures!(r"#(\d)", generated::TEXT).unwrap(), "7");
        assert_eq!(captures!(r"#(\d)", UNSET).unwrap(), "8");
        ::std::assert!(is_match!("7", generated::TEXT));
    }
}

#[test]
fn a_round_that_cannot_match_leaves_no_unreachable_code() {
    use crate::library::regex;

    assert!(regex!(r"^((?m:$)[ -~]{2,})*(?:a\w|\n)b$").is_match("aab"));
    assert!(regex!(r"^(?:(?m:$)[ -~]{2,}|=)*(?:a\w|\n)b$").is_match("=aab"));
}

#[test]
fn beside_variables_with_our_names() {
    use crate::library::{captures, is_match, replace_all};

    let (text, slots, generated) = ("a", "b", "c");
    let found = [captures!("(.)", text), captures!("(.)", slots), captures!("(.)", generated)];
    assert_eq!(found, [Some("a"), Some("b"), Some("c")]);
    assert!(is_match!("a", text));

    let (output, replacement) = ("d", "e");
    assert_eq!(replace_all!("a", text, |()| [slots, output, replacement].concat()), "bde");
}
