//! The forms that a pattern, or a list of them, can take.

use inline_regex::{RegexSet, bytes, explain, fragment, regex, regex_set};

fragment!(digits = r"\d+");

/// rust-analyzer passes on a `$name:expr` in parentheses, as these macros do.
#[test]
#[allow(unused_parens)]
fn parentheses_around_an_argument_change_nothing() {
    macro_rules! anchored {
        ($pattern:expr) => {
            regex!(concat!("^", ($pattern))).as_str()
        };
    }
    macro_rules! or_default {
        ($variable:expr) => {
            regex!((($variable).unwrap_or((concat!("a", (-1)))))).as_str()
        };
    }
    assert_eq!(anchored!(concat!("a", "b")), "^ab");
    assert_eq!(anchored!(digits!()), r"^(?:\d+)");
    assert_eq!(
        anchored!(env!("CARGO_PKG_VERSION_MAJOR")),
        concat!("^", env!("CARGO_PKG_VERSION_MAJOR"))
    );
    assert_eq!(or_default!(option_env!("INLINE_REGEX_UNSET")), "a-1");
    assert_eq!(regex_set!((&([("a"), (digits!())]))).patterns(), ["a", digits!()]);
    #[cfg(feature = "alloc")]
    assert_eq!(inline_regex::replace!("(a)", "a", (concat!("$1", stringify!(-)))), "a-");
}

#[test]
fn stringify_gives_what_the_compiler_would() {
    macro_rules! compare {
        ($($tokens:tt)*) => {
            assert_eq!(regex!(concat!("^", stringify!($($tokens)*))).as_str(), concat!("^", stringify!($($tokens)*)));
        };
    }
    macro_rules! compare_parsed {
        ($name:ident, $value:expr, $type:ty) => {
            compare!($name = $value; $type);
        };
    }
    compare!();
    compare!(r#type "é" 0x1F);
    compare!(a + b | c::d, (e)[f]);
    compare_parsed!(key, 1 + f(2), Vec<u8>);
}

#[test]
fn a_set_takes_the_array_of_the_constructor() {
    macro_rules! set_of {
        ($list:expr) => {
            regex_set!($list)
        };
    }
    for set in [regex_set!(["a", "b"]), regex_set!(&["a", "b",],), set_of!(["a", "b"])] {
        assert_eq!(set.patterns(), ["a", "b"]);
    }
    assert!(regex_set!([]).is_empty() && bytes::regex_set!([r"(?-u)\xFF"]).is_match(b"\xFF"));
}

#[test]
fn a_member_whose_condition_fails_is_left_out() {
    static SET: &RegexSet = regex_set![
        #[cfg(not(test))]
        "(never parsed",
        "a",
        #[cfg(test)]
        digits!(),
        #[cfg(test)]
        #[cfg(any(target_os = "none", not(test)))]
        undefined!(),
        #[cfg(test)]
        "b",
    ];
    assert_eq!(SET.patterns(), ["a", digits!(), "b"]);
    assert!(SET.matches("b1").into_iter().eq([1, 2]));
    assert_eq!(
        explain![
            #[cfg(not(test))]
            "c",
            "a",
            "b"
        ],
        explain!["a", "b"]
    );

    macro_rules! forwarded {
        ($($(#[$attribute:meta])* $pattern:literal),*) => {
            bytes::regex_set!([$($(#[$attribute])* $pattern),*])
        };
    }
    macro_rules! forwarded_whole {
        ($($member:expr),*) => {
            regex_set![$($member),*]
        };
    }
    assert!(
        forwarded!(
            #[cfg(test)]
            r"(?-u)\xFF",
            #[cfg(not(test))]
            "a"
        )
        .matches(b"\xFF")
        .matched_all()
    );
    assert_eq!(
        forwarded_whole!(
            #[cfg(not(test))]
            "a",
            "b"
        )
        .patterns(),
        ["b"]
    );
}
