use inline_regex_compiler::analyse::frequency::Frequencies;
use inline_regex_compiler::analyse::prefixes::prefixes;
use inline_regex_compiler::analyse::shape::Length;
use inline_regex_compiler::plan::scanner::{NibbleProbe, Scanner, choose};
use inline_regex_compiler::tree::Kind;
use inline_regex_oracle::tree_of;

/// The scanner for the start of `pattern`.
fn scanner(pattern: &str) -> Scanner {
    let node = tree_of(pattern);
    let frequencies = Frequencies::for_pattern(&node);
    choose(&prefixes([&node]), (Length::of(&node).min, 0), 10.0, &frequencies).unwrap().scanner
}

fn words(count: usize) -> String {
    let word =
        |n: usize| (1..7).map(|i| char::from(b'a' + (n * n / i % 26) as u8)).collect::<String>();
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

#[test]
fn the_scan_suits_the_literals() {
    assert!(matches!(scanner("(?i)needle"), Scanner::Bytes(_)));
    assert!(matches!(scanner("[A-Z][0-9][A-Z]"), Scanner::Shufti(_)));
    assert!(matches!(scanner("north|south|east|west"), Scanner::Teddy(_)));
    assert!(matches!(scanner("[a-z]{12}"), Scanner::Streak { length: 12, .. }));
    assert!(matches!(scanner(&words(150)), Scanner::Sieve(_)));
}

#[test]
fn a_list_of_keywords_gets_a_vector_stage_that_passes_each() {
    let keywords = "and|as|assert|def|del|elif|else|except|for|from|if|in|is|not|or|pass|raise|try";
    for list in [keywords.into(), words(30), words(64), words(300)] {
        let probes = match scanner(&list) {
            Scanner::Teddy(probes) => probes,
            Scanner::Sieve(sieve) => sieve.teddy,
            other => panic!("{list}: {other:?}"),
        };
        assert!(list.split('|').all(|word| passes(&probes, word)), "{list}");
        assert!(!passes(&probes, "1234567890") && !passes(&probes, "привет"));
    }
}

/// Whether Teddy finds a candidate at the start of `text`, followed by zeros.
fn passes(probes: &[NibbleProbe; 3], text: &str) -> bool {
    let buckets = probes.map(|NibbleProbe { offset, low, high }| {
        let byte = usize::from(*text.as_bytes().get(offset).unwrap_or(&0));
        low[byte % 16] & high[byte / 16]
    });
    buckets[0] & buckets[1] & buckets[2] != 0
}

fn spellings(pattern: &str) -> [NibbleProbe; 3] {
    match scanner(pattern) {
        Scanner::FirstChar(_, chars) => *chars.spellings(),
        other => panic!("{pattern}: {other:?}"),
    }
}

#[test]
fn every_member_passes_the_check_of_the_first_character() {
    for class in [r"\d", r"\s", r"\W", r"\p{P}", r"\p{Lu}", r"\p{Greek}", r"\p{Emoji}", r"[^\w\s]"]
    {
        let probes = spellings(&format!("{class}|я!|€"));
        assert!(passes(&probes, "я!") && passes(&probes, "€"));
        let Kind::Unit(members) = tree_of(class).kind else { panic!("{class} is one class") };
        let wide = members.wide.unwrap();
        // Past its first few members, a range repeats itself.
        let wide = wide
            .ranges()
            .iter()
            .flat_map(|&[low, high]| (low..=high).take(70).chain((low..=high).rev().step_by(61)));
        for c in wide.chain(members.bytes.iter().map(u32::from)).filter_map(char::from_u32) {
            assert!(passes(&probes, c.encode_utf8(&mut [0; 4])), "{class}: {c:?}");
        }
    }
}

#[test]
fn letters_do_not_pass_for_digits_or_spaces() {
    for class in [r"\d", r"\s"] {
        let probes = spellings(class);
        for c in "éłαωпривётשלוםمرحباनमस्तेবাংলาไทยかなカナ中文，한국어😀🚀".chars()
        {
            assert!(!passes(&probes, c.encode_utf8(&mut [0; 4])), "{class}: {c:?}");
        }
    }
    assert!(matches!(scanner(r"\w"), Scanner::Streak { .. }));
}
