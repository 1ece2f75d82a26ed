//! Known answers: the textbook cases, and kinds of fault that other engines have shipped.

use std::ops::Range;

use inline_regex::{Regex, regex};

type Texts = &'static [&'static str];

/// A pattern, then texts that match whole, that only contain a match, and that contain none.
static CLASSIC: &[(&Regex, Texts, Texts, Texts)] = &[
    (regex!("hello"), &["hello"], &["hello world"], &["hell", ""]),
    (regex!("h.llo"), &["hello", "hallo", "héllo"], &[], &["hllo"]),
    (regex!("."), &["a"], &["ab"], &["", "\n"]),
    (regex!("(?s)."), &["\n"], &[], &[]),
    (regex!(""), &[""], &["a"], &[]),
    (regex!("colou?r"), &["color", "colour"], &[], &["colouur"]),
    (regex!("a?b"), &["b", "ab"], &["aab"], &["a"]),
    (regex!("ab*c"), &["ac", "abc", "abbbbbc"], &["xabcx"], &["abbxd"]),
    (regex!("^ab*c$"), &["ac", "abbc"], &[], &["xabc", "abcx", "abc\n"]),
    (regex!("a*a"), &["a", "aaa"], &[], &[""]),
    (regex!("a.*c"), &["ac", "abcbc"], &["abcb"], &["ab"]),
    (regex!("ell"), &[], &["hello"], &["help"]),
    (regex!("wo?rld"), &["wrld"], &["hello world"], &[]),
    (regex!("l*o"), &["o"], &["hello"], &["hell"]),
    (regex!("lo$"), &[], &["hello"], &["lol"]),
    (regex!("^hi"), &[], &["hihi"], &["ahihi"]),
    (regex!("^abc$"), &["abc"], &[], &["abca", "aabc"]),
    (regex!("^h.*d$"), &["hello world", "hd"], &[], &["hello world!", "the end"]),
    (regex!("a[0-9]+"), &["a1", "a2024"], &["a1b"], &["a", "b1"]),
    (regex!("[a-zA-Z][a-zA-Z0-9]*"), &["x", "camelCase2"], &["2x", "a_b"], &["42"]),
];

/// A pattern, a text and the first match.
static PITFALLS: &[(&Regex, &str, Option<Range<usize>>)] = &[
    // A search that starts from an inner or trailing literal loses the leftmost match.
    (regex!("[0-9]kgg|g"), "7kgg", Some(0..4)),
    (regex!("(?:[a-z]+=)?[a-z]=[a-z]"), "key=v=w", Some(0..7)),
    // A failed attempt skips too far ahead.
    (regex!("#([a-z]+)#[0-9]"), "#a#b#1", Some(2..6)),
    // A candidate from a literal scan is trusted without its assertions.
    (regex!(r"(?:\b|-)id"), "grid", None),
    // A loop or a choice is made final although what follows can fail.
    (regex!(r"-[a-z]*\b"), "-ab1", Some(0..1)),
    (regex!("^(?:<.+?>)?!"), "<a>b>!", Some(0..6)),
    (regex!("^(?:m|mm)?$"), "mm", Some(0..2)),
    (regex!("[a-zé]+[^a-z]"), "aé", Some(0..3)),
    // Nested counts are merged into one.
    (regex!("^(?:[0-9]{3,4}){2}$"), "123456", Some(0..6)),
    // Empty branches are dropped or reordered.
    (regex!("(?:|un)do"), "undo", Some(0..4)),
    (regex!("(|y??)x"), "yx", Some(0..2)),
    // An optional tail that fails half-way takes the whole match with it.
    (regex!("v[0-9](?:-rc)?"), "v1-r", Some(0..2)),
    // A group keeps its value from an abandoned attempt: group 1 is unset here.
    (regex!("^(?:(x)y|xz)+?$"), "xz", Some(0..2)),
    // An empty match splits a character: the matches are at 0 and 2.
    (regex!("z*"), "é", Some(0..0)),
    // A loop whose body can match nothing never ends.
    (regex!("(?:(?:y?)*)+z"), "yyz", Some(0..3)),
    // Small patterns whose automaton is huge, which stall or break the build.
    (regex!(r"\[[^\]]+\]="), "[é]=", Some(0..5)),
    (regex!(r"\w{2,40}"), "añb", Some(0..4)),
    (regex!("[01]*1[01]{20}"), "0100000000000000000000", Some(0..22)),
    (regex!(r"\p{L}[\p{L}\p{N}]{0,30}"), "é1", Some(0..3)),
    (
        regex!("([a-z]+),?([a-z]+),?([a-z]+),?([a-z]+),?([a-z]+),?([a-z]+),?([a-z]+),?([a-z]+),?"),
        "ab,cdefghi",
        Some(0..10),
    ),
];

#[test]
fn classic() {
    for &(re, whole, inside, none) in CLASSIC {
        for (texts, matches, matches_whole) in
            [(whole, true, true), (inside, true, false), (none, false, false)]
        {
            for text in texts {
                assert_eq!(re.is_match(text), matches, "is_match of {re} on {text:?}");
                assert_eq!(re.find(text).is_some(), matches, "find of {re} on {text:?}");
                assert_eq!(
                    re.is_full_match(text),
                    matches_whole,
                    "is_full_match of {re} on {text:?}"
                );
            }
        }
    }
}

#[test]
fn pitfalls() {
    for (re, text, first) in PITFALLS {
        assert_eq!(re.is_match(text), first.is_some(), "is_match of {re} on {text:?}");
        assert_eq!(re.find(text).map(|m| m.range()), *first, "find of {re} on {text:?}");
        assert_eq!(
            re.captures(text).map(|all| all.get_match().range()),
            *first,
            "captures of {re} on {text:?}"
        );
    }
}

#[test]
fn an_abandoned_attempt_leaves_its_group_unset() {
    assert_eq!(regex!("^(?:(x)y|xz)+?$").captures("xz").unwrap().get(1), None);
}

#[test]
fn an_empty_match_never_splits_a_character() {
    assert_eq!(Vec::from_iter(regex!("z*").find_iter("é").map(|m| m.range())), [0..0, 2..2]);
}
