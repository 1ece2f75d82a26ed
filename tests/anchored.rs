//! `find_anchored` and `captures_anchored`.

use inline_regex::{Match, Regex, bytes, regex};
use inline_regex_strategy::forced;

#[test]
fn the_match_starts_at_the_offset_and_sees_what_is_before() {
    let word: Option<Match> = regex!(r"\b\w+").find_anchored("one two", 4);
    assert_eq!(word.unwrap().as_str(), "two");
    for start in [1, 3, 5, 7, 8] {
        assert_eq!(regex!(r"\b\w+").find_anchored("one two", start), None, "{start}");
    }
    assert!(regex!("^b").find_anchored("ab", 1).is_none());
    assert_eq!(regex!("(?<=é)b").find_anchored("béb", 3).unwrap().range(), 3..4);
    assert!(regex!("(?<!é)b").captures_anchored("béb", 3).is_none());
}

#[test]
fn groups_can_be_empty_or_absent() {
    let caps = regex!(r"(?<key>\w+)=(\d*)(!)?").captures_anchored("a=1 größe=", 4).unwrap();
    assert_eq!((&caps["key"], caps.get(2).unwrap().range(), caps.get(3)), ("größe", 12..12, None));
}

#[test]
fn only_bytes_match_from_inside_a_character() {
    assert!(regex!("").find_anchored("éa", 1).is_none());
    assert!(regex!("(a)").captures_anchored("éa", 1).is_none());
    let caps = bytes::regex!("(?-u)(.)a").captures_anchored("éa".as_bytes(), 1).unwrap();
    assert_eq!(&caps[1], b"\xA9");
}

#[test]
#[should_panic(expected = "start 4 is out of bounds for a haystack of length 2")]
fn a_start_two_past_the_end_panics() {
    regex!("a").find_anchored("ab", 4);
}

/// A match that starts at the offset is the leftmost from there, so `regex` knows the answer.
#[test]
fn every_offset_agrees_with_regex() {
    macro_rules! compare {
        ($ours:expr, $theirs:ty, $text:expr) => {
            let (ours, text) = ($ours, $text);
            let theirs = <$theirs>::new(ours.as_str()).unwrap();
            for at in 0..=text.len() + 1 {
                let caps = theirs.captures_at(text, at).filter(|c| c.get_match().start() == at);
                let expected = format!("{:?}", (caps.as_ref().map(|c| c.get_match()), &caps));
                let found = (ours.find_anchored(text, at), ours.captures_anchored(text, at));
                assert_eq!(format!("{found:?}"), expected, "{ours} at {at} of {text:?}");
            }
        };
    }
    macro_rules! compare_all {
        ($($pattern:literal)*) => {$(
            for text in ["", "aab ab é=日本\nb@é.c aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaacb", "b\n"] {
                compare!(regex!($pattern), ::regex::Regex, text);
                compare!(forced!(bail, text, $pattern), ::regex::Regex, text);
                compare!(forced!(nfa, text, $pattern), ::regex::Regex, text);
                compare!(bytes::regex!($pattern), ::regex::bytes::Regex, text.as_bytes());
            }
        )*};
    }
    compare_all! {
        "" "ab" "a|ab|日本" "(a*)(b)?" r"(\w+)@(\w+)" r"\b(\w*)=" "^a" "(?m)^(b)" "(?m)(.)$"
        "(c?b)$" "(a|aa)*b" "(a*)*b"
    }
}

/// Each pattern fails within a few bytes. Were the rest of the text read, this would take hours.
#[test]
fn a_failure_costs_one_attempt() {
    static PATTERNS: [&Regex; 8] = [
        regex!("needle"),
        regex!("cat|dog|hen"),
        regex!(r"(\w+)@(\w+)"),
        regex!(r"(\w+)!$"),
        regex!("(a|aa)*b"),
        forced!(bail, text, "(a+)b"),
        forced!(nfa, text, "(a+)b"),
        regex!(r"(?<=x\w*)(a)(?=\w*b)"),
    ];
    let text = "aa ".repeat(10_000_000);
    for re in PATTERNS {
        for at in (0..text.len()).step_by(301) {
            assert!(re.find_anchored(&text, at).is_none(), "{re}");
            assert!(re.captures_anchored(&text, at).is_none(), "{re}");
        }
    }
}
