//! Patterns that are too long to write out by hand.

use std::collections::BTreeSet;

use fastrand::Rng;

/// A `static` for each.
pub fn statics() -> String {
    // `regex` allows 250 levels, and counts each group, repetition, alternation and concatenation
    // as one.
    let patterns = [
        ("DICTIONARY", dictionary(5_000)),
        ("NESTED_GROUPS", "(".repeat(249) + "a+" + &")".repeat(249)),
        ("NESTED_OPTIONS", "(?:a".repeat(83) + &")?".repeat(83)),
        ("NESTED_BRANCHES", "(?:a|b".repeat(83) + "c" + &")".repeat(83)),
        ("NESTED_LOOPS", "(?:a".repeat(83) + &"b)*".repeat(83)),
        ("LONG_ROW", "[a-c]x*".repeat(1_400)),
        ("EMPTY_BRANCHES", format!("(?:{})a", "|".repeat(20_000))),
    ];
    patterns
        .map(|(name, pattern)| format!("static {name}: &Regex = regex!({pattern:?});\n"))
        .concat()
        + &block_list()
}

/// Too many hosts for one table, between two patterns with code of their own, 1,024 * 3 apart.
fn block_list() -> String {
    let words = dictionary(3_071);
    let hosts = words.split('|').map(|word| format!(r"(^|\.){word}\.test$"));
    let mut patterns = vec!["(?<!-)FIRST".to_owned()];
    patterns.extend(hosts.chain(["(?<!-)LAST".to_owned()]));
    format!("static BLOCK_LIST: &RegexSet = regex_set!{patterns:?};\n")
}

fn dictionary(size: usize) -> String {
    let mut rng = Rng::with_seed(0);
    let mut words = BTreeSet::new();
    while words.len() < size {
        words.insert((0..rng.usize(3..12)).map(|_| rng.lowercase()).collect::<String>());
    }
    let mut words = Vec::from_iter(words);
    rng.shuffle(&mut words);
    words.join("|")
}
