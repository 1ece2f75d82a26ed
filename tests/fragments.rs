//! `fragment!`.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use inline_regex::{FromRegex, Regex, bytes, fragment};
use inline_regex::{captures, captures_iter, explain, is_match, regex, regex_set};

fragment! {
    octet = r"25[0-5]|2[0-4]\d|1?\d?\d";
    pub(crate) ipv4 = concat!(octet!(), r"(?:\.", octet!(), "){3}");
}

#[test]
fn fragments_make_patterns_and_strings() {
    static HOST: &Regex = regex!(concat!("^", ipv4!(), r"(?::\d+)?$"));
    const SOURCE: &str = ipv4!();

    assert!(HOST.is_match("192.0.2.255:80") && HOST.is_match("0.0.0.0"));
    assert!(!HOST.is_match("192.0.2.256") && !HOST.is_match("255"));
    assert_eq!(HOST.as_str(), concat!("^", ipv4!(), r"(?::\d+)?$"));
    let found = ::regex::Regex::new(SOURCE).unwrap().find("at 10.0.0.1!");
    assert_eq!(found.unwrap().as_str(), "10.0.0.1");
}

#[test]
fn a_fragment_is_one_group() {
    fragment! {
        either = "ä|bc";
        loud = "(?i)ö";
        nothing = "";
    }
    let twice = regex!(concat!("^", either!(), "{2}$"));
    assert!(twice.is_match("bcä") && !twice.is_match("ä") && !twice.is_match("bcc"));
    let flagged = regex!(concat!(loud!(), "x"));
    assert!(flagged.is_match("Öx") && !flagged.is_match("ÖX"));
    assert!(regex!(concat!("(?i)", either!())).is_match("Ä"));
    assert_eq!(captures!(concat!("a(", nothing!(), "+)b"), "ab"), Some(""));
    assert_eq!(twice.captures_len(), 1);
}

#[test]
fn spaces_and_comments_mean_what_they_did_in_the_definition() {
    fragment! {
        spaced = "a b#";
        commented = r"(?x) \d + # a number";
    }
    assert!(regex!(concat!("(?x) ^ ", spaced!(), " c $")).is_match("a b#c"));
    assert!(regex!(concat!("^", commented!(), " c$")).is_match("12 c"));
}

#[test]
fn a_fragment_works_wherever_a_pattern_does() {
    fragment!(pair = r"(?<key>\w+)=(?<value>\d*)"; comma = r",\s*"; stray = r"(?-u)\xFF");

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(pair!())]
    struct Pair<'t> {
        key: &'t str,
        value: &'t str,
    }

    #[derive(Debug, PartialEq, FromRegex)]
    enum Line {
        #[regex(concat!("(", ipv4!(), ") (.*)"))]
        Open(std::net::Ipv4Addr, #[regex(split = comma!())] Vec<u8>),
    }

    const _: () = assert!(is_match!(ipv4!(), "1.2.3.4"));
    assert_eq!(captures!(pair!(), " größe="), Some(("größe", "")));
    assert!(captures_iter!(pair!(), "a=1 b=").eq([("a", "1"), ("b", "")]));
    assert!(regex_set![ipv4!(), "x", pair!()].matches("1.2.3.4 a=").iter().eq([0, 2]));
    assert!(bytes::regex!(concat!(stray!(), octet!())).is_match(b"\xFF1"));
    assert!(bytes::regex_set![stray!()].is_match(b"\xFF"));
    assert_eq!(explain!(comma!()), explain!(r"(?:,\s*)"));
    assert_eq!(Pair::from_regex("é="), Ok(Pair { key: "é", value: "" }));
    assert_eq!(Line::from_regex("1.2.3.4 5, 6"), Ok(Line::Open([1, 2, 3, 4].into(), vec![5, 6])));
    #[cfg(feature = "alloc")]
    assert_eq!(inline_regex::replace_all!(pair!(), "a=1", "$value=$key"), "1=a");
}

mod units {
    inline_regex::fragment! {
        // Defined below its use, and with the name of another in this file.
        pub(crate) length = concat!(octet!(), "(?:px|em)");
        octet = "[0-7]+";
        pub(super) line = ".*";
        #[cfg(any())]
        pub(crate) chosen = "(";
        #[cfg(all())]
        pub(crate) chosen = "yes";
    }
}

#[test]
fn a_fragment_is_named_like_any_item() {
    use units::length as size;

    assert!(regex!(size!()).is_full_match("7777px"));
    assert!(regex!(concat!(crate::units::length!(), self::octet!())).is_full_match("1em255"));
    assert!(regex!(concat!(units::chosen!(), units::line!())).is_full_match("yes, é"));
}

#[test]
fn fragments_pass_through_a_users_macro() {
    macro_rules! define {
        ($name:ident, $pattern:expr) => {
            fragment!($name = concat!($pattern, $crate::octet!()));
        };
    }
    macro_rules! whole {
        ($pattern:expr) => {
            regex!(concat!("^", $pattern, "$"))
        };
    }
    define!(version, "v");
    define!(tag, concat!("#", version!()));
    assert!(whole!(tag!()).is_match("#v12"));
}

#[test]
fn many_uses_and_many_fragments_stay_within_the_recursion_limit() {
    macro_rules! check {
        ($($name:ident)*) => {
            fragment!($($name = "[a-z]";)*);
            let each_thrice = regex!(concat!($($name!(), $name!(), $name!(),)*));
            assert!(each_thrice.is_full_match(&"x".repeat(300)));
        };
    }
    check!(
        a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
        d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9
        g0 g1 g2 g3 g4 g5 g6 g7 g8 g9 h0 h1 h2 h3 h4 h5 h6 h7 h8 h9 i0 i1 i2 i3 i4 i5 i6 i7 i8 i9
        j0 j1 j2 j3 j4 j5 j6 j7 j8 j9
    );
}

#[cfg(feature = "alloc")]
#[test]
fn a_fragment_can_be_for_fancy_patterns() {
    fragment!(doubled = r"(?<word>\w++) \k<word>");
    let after_a_group = inline_regex::fancy::regex!(concat!("(-)", doubled!()));
    assert_eq!(after_a_group.find("-a b -é é").unwrap().unwrap().as_str(), "-é é");
}

#[test]
fn a_warning_is_silenced_at_the_definition() {
    fragment! {
        #[allow(deprecated)]
        sloppy = "[A-z]";
        unused = "raises no warning";
    }
    assert!(regex!(sloppy!()).is_match("^"));
}
