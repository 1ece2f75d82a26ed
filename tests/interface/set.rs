use inline_regex::{RegexSet, bytes, regex_set};

#[test]
fn indices_come_in_order_from_both_ends() {
    let found = regex_set!["c", "x", "a", "b+", "a"].matches("abc");
    assert_eq!((&found).into_iter().collect::<Vec<_>>(), [0, 2, 3, 4]);
    assert_eq!(found.iter().rev().collect::<Vec<_>>(), [4, 3, 2, 0]);
    let mut indices = found.into_iter();
    assert_eq!([indices.next_back(), indices.next()], [Some(4), Some(0)]);
    assert_eq!([indices.next_back(), indices.next()], [Some(3), Some(2)]);
    assert_eq!([indices.next_back(), indices.next()], [None, None]);
}

#[test]
fn any_and_all_summarise_the_answer() {
    let set = regex_set!["a", "b"];
    for (text, expected) in [("", (false, false)), ("b", (true, false)), ("ab", (true, true))] {
        let found = set.matches(text);
        assert_eq!((found.matched_any(), found.matched_all()), expected, "{text}");
        assert_eq!((set.is_match(text), found.len()), (expected.0, 2));
    }
}

#[test]
fn an_empty_set_matches_nothing() {
    for set in [regex_set![], &RegexSet::empty(), &RegexSet::default()] {
        let found = set.matches("a");
        assert!(set.is_empty() && set.patterns().is_empty() && !set.is_match(""));
        assert!(!found.matched_any() && found.matched_all());
        assert_eq!((found.len(), found.iter().next()), (0, None));
    }
    assert!(!bytes::RegexSet::default().is_match(b""));
}

#[test]
fn every_start_up_to_one_past_the_end_agrees() {
    let (set, text) = (regex_set!["", "^é", r"\ba", "☃"], "é☃a");
    let theirs = regex::RegexSet::new(set.patterns()).unwrap();
    for at in 0..=text.len() + 1 {
        assert!(set.matches_at(text, at).into_iter().eq(theirs.matches_at(text, at)), "{at}");
        assert_eq!(set.is_match_at(text, at), theirs.is_match_at(text, at), "{at}");
    }
}

#[test]
fn patterns_with_look_around_answer_as_they_do_alone() {
    macro_rules! together_and_alone {
        ($($pattern:literal),+) => { (regex_set![$($pattern),+], [$(inline_regex::regex!($pattern)),+]) };
    }
    let (set, alone) = together_and_alone!(
        "(?<!un)done",
        r"key(?=\d)",
        r"(?<=id=)\d",
        "^(?!key)",
        "(?>k+)key",
        "^undone",
        "done$",
        "é"
    );
    for text in ["", "undone", "done", "key7 id=7", "key id=x", "kkey é done", "é undone key9"] {
        for at in 0..=text.len() {
            let expected = (0..alone.len()).filter(|&index| alone[index].is_match_at(text, at));
            let expected = Vec::from_iter(expected);
            assert_eq!(Vec::from_iter(set.matches_at(text, at)), expected, "{text} from {at}");
            assert_eq!(set.is_match_at(text, at), !expected.is_empty(), "{text} from {at}");
        }
    }
}

#[test]
fn a_match_is_found_wherever_it_lies_in_a_long_text() {
    let set = regex_set![r"\w{12}", r"\d\s\d", "<[^>]*>", r"e\W+t"];
    let theirs = regex::RegexSet::new(set.patterns()).unwrap();
    for len in (0..50).chain([2048, 2080]) {
        for piece in
            ["twelve_chars", "1 2", "<a long tag that spans streams>", "é_twelve_cha", "e - t"]
        {
            for before in (0..=len).filter(|before| len < 50 || (before + 24) % 512 < 30) {
                let text = format!("{}{piece}{}", "-".repeat(before), "-".repeat(len - before));
                assert!(set.matches(&text).into_iter().eq(theirs.matches(&text)), "{text}");
                assert!(set.is_match(&text), "{text}");
            }
        }
    }
}

#[test]
fn a_set_of_bytes_searches_invalid_text() {
    let set = bytes::regex_set![r"(?-u)\xFF", r"\xFF", "^.$"];
    assert_eq!(set.matches(b"\xFF").iter().collect::<Vec<_>>(), [0]);
    assert_eq!(set.matches("ÿ".as_bytes()).iter().collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_pattern_that_is_not_there_did_not_match() {
    let ours = regex_set!["a", "b"].matches("ab");
    let theirs = regex::RegexSet::new(["a", "b"]).unwrap().matches("ab");
    for index in [1, 2, 63, 64, 1024, usize::MAX] {
        assert_eq!((ours.matched(index), theirs.matched(index)), (index == 1, index == 1));
    }
    assert!(!bytes::RegexSet::empty().matches(b"").matched(0));
}
