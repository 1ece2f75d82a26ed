//! Patterns that are large but legal compile and answer.

use inline_regex::{Regex, RegexSet, regex, regex_set};

include!(concat!(env!("OUT_DIR"), "/large.rs"));

fn assert_agrees(ours: &Regex, text: &str) {
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    macro_rules! groups {
        ($re:ident) => {
            Vec::from_iter(
                $re.captures_iter(text)
                    .map(|all| Vec::from_iter(all.iter().map(|m| Some(m?.range())))),
            )
        };
    }
    assert!(ours.is_match(text));
    assert_eq!(groups!(ours), groups!(theirs));
    assert!(ours.find_iter(text).map(|m| m.range()).eq(theirs.find_iter(text).map(|m| m.range())));
}

#[test]
fn five_thousand_words() {
    let words: Vec<_> = DICTIONARY.as_str().split('|').collect();
    assert_eq!(words.len(), 5_000);
    for word in words.iter().step_by(50) {
        assert!(DICTIONARY.is_full_match(word), "{word}");
    }
    let near_misses = words.iter().step_by(25).map(|word| format!("{} {word}{word}, ", &word[1..]));
    assert_agrees(DICTIONARY, &near_misses.collect::<String>());
    assert!(!DICTIONARY.is_match("NO LOWER CASE"));
}

#[test]
fn a_set_of_three_thousand() {
    let last = BLOCK_LIST.len() - 1;
    for (index, pattern) in BLOCK_LIST.patterns()[..last].iter().enumerate().skip(1) {
        let host = pattern.trim_start_matches(r"(^|\.)").replace(r"\.test$", ".test");
        assert!(BLOCK_LIST.matches(&format!("www.{host}")).into_iter().eq([index]), "{host}");
        assert!(BLOCK_LIST.is_match(&host) && !BLOCK_LIST.is_match(&format!("X{host}")), "{host}");
    }
    assert!(BLOCK_LIST.matches("-FIRST LAST").into_iter().eq([last]));
    assert!(BLOCK_LIST.is_match("-FIRST LAST") && !BLOCK_LIST.is_match("-FIRST -LAST"));
}

#[test]
fn a_large_count() {
    let re = regex!("a{10000}");
    let text = "a".repeat(10_001);
    assert_eq!(re.find(&text).map(|m| m.range()), Some(0..10_000));
    assert!(re.is_full_match(&text[1..]));
    assert!(!re.is_full_match(&text));
    assert!(!re.is_match(&text[2..]));
}

#[test]
fn nested_counts() {
    let re = regex!(r"(?:\w{1,20},){50}");
    let fields = "añb,".repeat(49);
    assert!(!re.is_match(&fields));
    assert!(re.is_full_match(&format!("{fields}z,")));
    let long_first_field = format!("{},{fields}", "x".repeat(25));
    assert_eq!(re.find(&long_first_field).map(|m| m.range()), Some(5..long_first_field.len()));
}

#[test]
fn nesting_near_the_limit() {
    assert_agrees(NESTED_GROUPS, "baab a");
    assert_agrees(NESTED_OPTIONS, &"a".repeat(100));
    assert_agrees(NESTED_BRANCHES, &format!("{}c bba", "b".repeat(90)));
    assert_agrees(NESTED_LOOPS, &format!("aabb {}{}", "a".repeat(83), "b".repeat(83)));
}

#[test]
fn thousands_of_parts() {
    assert_agrees(LONG_ROW, &"axxbc".repeat(470));
    assert_agrees(EMPTY_BRANCHES, "baa");
}
