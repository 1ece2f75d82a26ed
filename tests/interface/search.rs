use inline_regex::{Regex, bytes, regex};

fn spans(re: &Regex, text: &str) -> Vec<(usize, usize)> {
    let spans: Vec<_> = re.find_iter(text).map(|m| (m.start(), m.end())).collect();
    let with_groups = re.captures_iter(text).map(|caps| caps.get_match());
    assert!(with_groups.eq(re.find_iter(text)), "{re} on {text:?}");
    spans
}

#[test]
fn an_empty_match_that_touches_the_one_before_is_skipped() {
    assert_eq!(spans(regex!("a*"), "baab"), [(0, 0), (1, 3), (4, 4)]);
    assert_eq!(spans(regex!("a*"), "aa"), [(0, 2)]);
    assert_eq!(spans(regex!("b|"), "abc"), [(0, 0), (1, 2), (3, 3)]);
    assert_eq!(spans(regex!("|b"), "ab"), [(0, 0), (1, 1), (2, 2)]);
    assert_eq!(spans(regex!(r"\b|a"), " a"), [(1, 1), (2, 2)]);
    assert_eq!(spans(regex!(""), ""), [(0, 0)]);
}

#[test]
fn empty_matches_split_characters_only_in_bytes() {
    assert_eq!(spans(regex!(""), "é☃"), [(0, 0), (2, 2), (5, 5)]);
    assert_eq!(spans(regex!("a?"), "a☃"), [(0, 1), (4, 4)]);
    let starts = bytes::regex!("").find_iter("☃".as_bytes()).map(|m| m.start());
    assert_eq!(starts.collect::<Vec<_>>(), [0, 1, 2, 3]);
}

#[test]
fn every_start_up_to_one_past_the_end_agrees() {
    macro_rules! check {
        ($($module:ident)?, $text:expr, $pattern:literal) => {
            for at in 0..=$text.len() + 1 {
                assert_agrees!($($module,)? $pattern, |re| (
                    at,
                    re.is_match_at($text, at),
                    re.find_at($text, at),
                    re.captures_at($text, at),
                    re.shortest_match_at($text, at),
                    re.captures_read_at(&mut re.capture_locations(), $text, at),
                ));
            }
        };
    }
    let text = "é☃ a😀";
    check!(, text, "");
    check!(, text, "(.)");
    check!(, text, r"^.|\b(a)");
    check!(bytes, text.as_bytes(), "");
    check!(bytes, text.as_bytes(), "(?-u)(.)");
}

#[test]
#[should_panic(expected = "start 4 is out of bounds for a haystack of length 2")]
fn a_later_start_panics() {
    regex!("a").find_at("ab", 4);
}

#[test]
fn a_start_panics_exactly_where_it_does_in_regex() {
    macro_rules! panics {
        ($at:expr; $($re:expr => $($method:ident)+;)+) => {
            [$($(std::panic::catch_unwind(|| _ = $re.$method("aé", $at)).is_err()),+),+]
        };
    }
    for at in [2, 3, 4, 5, 6, usize::MAX] {
        let ours = panics! { at;
            regex!("a") => is_match_at find_at captures_at shortest_match_at;
            inline_regex::regex_set!["a"] => is_match_at matches_at;
        };
        let theirs = panics! { at;
            ::regex::regex!("a") => is_match_at find_at captures_at shortest_match_at;
            ::regex::RegexSet::new(["a"]).unwrap() => is_match_at matches_at;
        };
        assert_eq!((ours, theirs), ([at >= 5; 6], [at >= 5; 6]), "{at}");
    }
}

#[test]
fn a_full_match_need_not_be_the_preferred_one() {
    assert!(regex!("a+?").is_full_match("aaa"));
    assert!(!regex!("a+").is_full_match("aab"));
    assert!(bytes::regex!(r"(?-u)a|a\xFF").is_full_match(b"a\xFF"));
}

#[test]
fn splitting_agrees_at_every_limit() {
    for text in ["", ",", "a", ",a,,é,", "a,b,c"] {
        assert_agrees!(",", |re| re.split(text).collect::<Vec<_>>());
        assert_agrees!(",*", |re| re.split(text).collect::<Vec<_>>());
        assert_agrees!(bytes, "", |re| re.split(text.as_bytes()).collect::<Vec<_>>());
        for limit in (0..8).chain([usize::MAX]) {
            assert_agrees!(",", |re| re.splitn(text, limit).size_hint());
            assert_agrees!(",", |re| re.splitn(text, limit).collect::<Vec<_>>());
            assert_agrees!("", |re| re.splitn(text, limit).collect::<Vec<_>>());
        }
    }
}

#[test]
fn iterators_stay_finished() {
    fn count(mut items: impl std::iter::FusedIterator) -> usize {
        let count = items.by_ref().count();
        assert!(items.next().is_none() && items.next().is_none());
        count
    }
    for (re, matches) in [(regex!("a"), 1), (regex!("a?"), 3)] {
        assert_eq!(count(re.find_iter("bab")), matches);
        assert_eq!(count(re.captures_iter("bab")), matches);
        assert_eq!(count(re.split("bab")), matches + 1);
        assert_eq!(count(re.splitn("bab", 9)), matches + 1);
    }
}

#[test]
fn matches_are_equal_when_range_and_haystack_are() {
    let (re, copy) = (regex!("a"), String::from("ab"));
    assert_eq!(re.find("ab"), regex!(".").find(&copy));
    assert_ne!(re.find("ab"), re.find("ac"));
    assert_ne!(re.find("aa"), re.find_at("aa", 1));
}

#[test]
fn a_match_converts_to_its_text_and_its_range() {
    let found = regex!("b+").find("abbc").unwrap();
    assert_eq!((<&str>::from(found), std::ops::Range::from(found)), ("bb", 1..3));
    assert_eq!(<&[u8]>::from(bytes::regex!("b+").find(b"abbc").unwrap()), b"bb");
}

#[test]
fn an_empty_match_inside_a_character_hides_no_other() {
    let re = regex!(r"aéb|(?-u:\B)");
    assert_eq!(re.find("aéb").map(|m| m.range()), Some(0..4));
    assert!(re.is_match("aéb"));
    assert!(inline_regex::is_match!(r"aéb|(?-u:\B)", "aéb"));
    assert!(inline_regex::regex_set!["aéb", r"(?-u:\B)"].is_match("aéb"));
}
