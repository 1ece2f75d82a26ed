use inline_regex::{Regex, bytes, regex};

/// A pattern with a group for each letter, and the text that it matches.
macro_rules! lettered {
    ($($letter:literal)*) => {
        (regex!(concat!($("(", $letter, ")"),*)), concat!($($letter),*))
    };
}

/// Patterns on either side of each size of storage.
const SIZES: &[(&Regex, &str)] = &[
    lettered!("a"),
    lettered!("a" "b" "c"),
    lettered!("a" "b" "c" "d"),
    lettered!("a" "b" "c" "d" "e" "f" "g"),
    lettered!("a" "b" "c" "d" "e" "f" "g" "h"),
    lettered!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o"),
    #[cfg(feature = "alloc")]
    lettered!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p"),
];

#[test]
fn any_number_of_groups_is_reported() {
    for &(re, text) in SIZES {
        let caps = re.captures(text).unwrap();
        let groups: String = caps.iter().skip(1).map(|group| group.unwrap().as_str()).collect();
        assert_eq!(groups, text);
        assert_eq!((caps.len(), caps.iter().len()), (text.len() + 1, text.len() + 1));
        assert_eq!((caps.get(caps.len()), caps.get(usize::MAX)), (None, None));
    }
}

#[test]
fn locations_from_another_regex_are_resized() {
    for &(maker, _) in SIZES {
        for &(re, text) in SIZES {
            let mut locs = maker.capture_locations();
            assert_eq!(re.captures_read(&mut locs, text).unwrap().as_str(), text);
            assert_eq!(locs.len(), re.captures_len());
            assert_eq!(locs.get(text.len()), Some((text.len() - 1, text.len())));
        }
    }
}

#[test]
fn locations_keep_nothing_from_an_earlier_search() {
    let re = regex!("(a)(?:(b)|(c))");
    let mut locs = re.capture_locations();
    for (text, start, expected) in [
        ("ab", 0, [Some((0, 2)), Some((0, 1)), Some((1, 2)), None]),
        ("ad", 0, [None; 4]),
        ("ac", 0, [Some((0, 2)), Some((0, 1)), None, Some((1, 2))]),
        ("ac", 3, [None; 4]),
    ] {
        re.captures_read_at(&mut locs, text, start);
        assert_eq!([0, 1, 2, 3].map(|i| locs.get(i)), expected, "{text} from {start}");
    }
}

#[test]
fn each_match_of_an_iteration_has_its_own_groups() {
    assert_agrees!("(a)|(?<second>b)|", |re| re.captures_iter("abca").collect::<Vec<_>>());
}

#[test]
fn groups_are_found_by_name() {
    let caps = regex!(r"(?<größe>\d+)(?P<unit.name>px)?").captures("12").unwrap();
    assert_eq!(&caps["größe"], "12");
    assert_eq!([caps.name("unit.name"), caps.name(""), caps.name("1")], [None; 3]);
}

#[test]
fn matches_outlive_their_captures_and_regex() {
    let found = regex!("a(b)").clone().captures("ab").unwrap().get(1);
    assert_eq!(found.unwrap().as_str(), "b");
}

#[test]
fn extract_skips_the_groups_of_other_branches() {
    assert_eq!(regex!("(a)(b)|(c)(d)").captures("cd").unwrap().extract(), ("cd", ["c", "d"]));
    assert_agrees!("(?:(a)|(b))+", |re| re.captures("ba").unwrap().extract::<1>());
    assert_eq!(regex!("a").captures("a").unwrap().extract(), ("a", []));
    let (_, [byte]) = bytes::regex!("(?-u)a(.)").captures(b"a\xFF").unwrap().extract();
    assert_eq!(byte, b"\xFF");
}

#[test]
#[should_panic(expected = "asked for 1 groups, but must ask for 2")]
fn extracting_the_wrong_number_panics() {
    regex!("(a)(b)").captures("ab").unwrap().extract::<1>();
}

#[test]
#[should_panic(expected = "number of capture groups can vary in a match")]
fn extracting_a_varying_number_panics() {
    regex!("(a)?b").captures("ab").unwrap().extract::<1>();
}

#[test]
#[should_panic(expected = "no group at index '1'")]
fn indexing_an_absent_group_panics() {
    let _ = &regex!("(a)?b").captures("b").unwrap()[1];
}

#[test]
#[should_panic(expected = "no group named 'nope'")]
fn indexing_an_unknown_name_panics() {
    let _ = &regex!("(?<a>a)").captures("a").unwrap()["nope"];
}
