use inline_regex_compiler::analyse::frequency::Frequencies;
use inline_regex_compiler::analyse::prefixes::prefixes;
use inline_regex_compiler::analyse::shape::Length;
use inline_regex_compiler::plan::scanner::{Scanner, choose};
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
    assert!(matches!(scanner("[A-Z][0-9][A-Z]"), Scanner::Sets(_)));
    assert!(matches!(scanner("north|south|east|west"), Scanner::Buckets(_)));
    assert!(matches!(scanner("[a-z]{12}"), Scanner::Streak { length: 12, .. }));
    assert!(matches!(scanner(&words(150)), Scanner::Sieve(_)));
}
