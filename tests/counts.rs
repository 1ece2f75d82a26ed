//! Counted runs answer as in `regex` on texts where their paths overlap, meet and straddle blocks.

use fastrand::Rng;
use inline_regex::{bytes, explain, regex};

fn texts() -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let pieces = ["a", "a", "ab", "aaaaaaa", "é", "日😀", "/", "/", " ", "=", "\n", "!"];
    let mut text = |index: usize| {
        let (kinds, length) = (4 + index % 9, rng.usize(..150));
        (0..length).map(|_| pieces[rng.usize(..kinds)]).collect::<String>() + "/ =!"
    };
    (0..600).map(&mut text).collect()
}

macro_rules! groups {
    ($regex:expr, $text:expr) => {
        Vec::from_iter(
            $regex
                .captures_iter($text)
                .map(|all| Vec::from_iter(all.iter().map(|group| Some(group?.range())))),
        )
    };
}

macro_rules! counts {
    ($($name:ident: $pattern:literal;)+) => {$(
        #[test]
        fn $name() {
            let (theirs, mut matched) = (regex::Regex::new($pattern).unwrap(), 0);
            for text in &texts() {
                let expected = groups!(theirs, text);
                assert_eq!(groups!(regex!($pattern), text), expected, "{text:?}");
                assert_eq!(groups!(bytes::regex!($pattern), text.as_bytes()), expected, "{text:?}");
                assert_eq!(regex!($pattern).is_match(text), !expected.is_empty(), "{text:?}");
                matched += usize::from(!expected.is_empty());
            }
            assert!(matched > 10, "only {matched} texts matched");
        }
    )+};
}

counts! {
    in_a_row: "(.{1,9})/(.{1,9})/(.{1,9}?)/(.{0,9})/.{1,9} ";
    in_a_counted_loop: "(.{1,9}/){6}";
    with_optional_rounds: "=(.{2,9}?/){3,7} ";
    with_endless_rounds: "=(?:(.{1,9})/){4,}[ =]";
    in_a_loop_inside_a_counted_one: "(?:(?:.{1,12}/)+.{0,9} ){3}=";
    in_two_counted_loops: "(?:(.{1,9}/){2}.{0,9} ){2}";
    leading: "(.{3,10})[/ ][=!]";
    leading_before_a_wide_stop: "([^=]{0,10})[é/]+ a";
    leading_over_single_bytes: "([ab/]{2,9})/[^a]";
    leading_and_lazy: "(.{3,10}?)[/ ][=!]";
    leading_and_final: "([^/]{2,10})/[^a]";
    leading_and_final_before_a_boundary: r"(\w{1,9})\b/[ /]";
    leading_and_optional_in_a_loop: "(?:.{0,9}?/){4}(=)";
    leading_in_two_loops: "(?:(?:([^/]{1,9})/){2}[^ ]{0,9} ){2}";
    short_in_a_loop: "(.{1,3}a){9}/";
    before_a_landmark: "(?s)(.{0,30})=!";
    lazy_before_a_landmark: "(.{7,20}?)/ =";
    before_the_end: "(?s)(.{0,40})$";
    groups_in_every_round: r"(?:(\w+)(\W+)){3}=";
    groups_in_some_rounds: r"(?:\w+(?:(/)|( ))){3}";
    groups_in_the_last_rounds: r"=(\W+(\w+)){3,4}";
}

#[test]
fn only_runs_that_tangle_remember_single_failures() {
    assert!(explain!("(.{1,20}/){6}").contains("has_failed_at"));
    assert!(!explain!("a.{1,20}/.{1,20}b").contains("has_failed_at"));
}

/// The instructions of a small automaton have twelve bits for a state. A pattern that prefers a
/// shorter match leaves `is_full_match` to its automaton.
#[test]
fn automata_agree_on_either_side_of_the_short_form() {
    for (regex, rounds) in [
        (regex!("-(?:ab){2044}c?d?e?f?(?:|!)"), 2044),
        (regex!("-(?:ab){2040}c?d?e?f?(?:|!)"), 2040),
        (regex!("-(?:ab){2052}c?d?e?f?(?:|!)"), 2052),
    ] {
        let text = format!("-{}", "ab".repeat(rounds));
        assert!(regex.is_full_match(&format!("{text}d!")));
        assert!(!regex.is_full_match(&format!("{text}ab!")));
    }
}
