//! A search takes linear time and a bounded stack.
//!
//! There is no stopwatch. At this size a quadratic search takes some 10^10 unoptimised steps, so a
//! fault shows as a test that does not end, or as a stack overflow.

use std::thread;

use inline_regex::{Regex, regex, regex_set};

const SIZE: usize = 200_000;
const STACK: usize = 256 << 10;

/// `head`, then `unit` over and over, then `tail`.
fn long_text([head, unit, tail]: [&str; 3]) -> String {
    [head, &unit.repeat(SIZE / unit.len()), tail].concat()
}

fn on_a_small_stack<T: Send>(search: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, search)
            .unwrap()
            .join()
            .unwrap()
    })
}

fn check(ours: &Regex, text: &str) {
    macro_rules! answers {
        ($re:ident) => {
            (
                $re.is_match(text),
                $re.shortest_match(text).is_some(),
                Vec::from_iter($re.find_iter(text).map(|m| m.range())),
                Vec::from_iter(
                    $re.captures_iter(text)
                        .map(|all| Vec::from_iter(all.iter().map(|m| Some(m?.range())))),
                ),
            )
        };
    }
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let whole = regex::Regex::new(&format!("^(?:{ours})$")).unwrap();
    assert!(on_a_small_stack(|| answers!(ours)) == answers!(theirs), "{ours} disagrees with regex");
    assert_eq!(on_a_small_stack(|| ours.is_full_match(text)), whole.is_match(text));
}

macro_rules! linear {
    ($($name:ident: $pattern:literal, $parts:expr;)+) => {$(
        #[test]
        fn $name() {
            check(regex!($pattern), &long_text($parts));
        }
    )+};
}

linear! {
    // Exponential or polynomial in a plain backtracker.
    adjacent_stars: "^a*a*a*a*b$", ["", "a", "cb"];
    nested_plus: "^(a+)+$", ["", "a", "!"];
    overlapping_branches: "^(a|aa)*b$", ["", "a", "cb"];
    words_with_optional_spaces: r"^(\w+\s?)*$", ["", "word ", "!"];
    two_runs_in_a_loop: "(x+x+)+y", ["", "x", "-xxy"];
    dot_stars: ".*.*=.*;", [";x=", "x", ""];
    counted_options: "^(?:a?){30}a{30}.*!", ["", "a", ""];
    lazy_fields: "^(.*?),(.*?),(.*?),(.*?);", ["", "é,", "\n;"];
    optional_separators: "^(?:[a-z]+,?){1,8}$", ["", "a", "!"];
    equal_branches: "^(?:a|a|[ab])*$", ["", "a", "!"];
    lazy_inside_greedy: "^(?:a+?b?)*c", ["", "a", "-c"];

    // Quadratic when every start position is tried afresh.
    trailing_spaces: r"\s+$", ["", " ", "x"];
    dot_star_without_its_end: "a.*c", ["", "ab", "\nc"];
    quoted_without_its_end: r#""[^"]*"!"#, ["!", "\"x", ""];
    unclosed_tags: "<[^>]*>", [">", "<", ""];
    group_loop_without_its_end: "(?:ab)+c", ["", "ab", "-c"];
    unicode_word_boundaries: r"\b\w+\b[0-9]", ["", "жук", " 1"];
    lazy_run_without_its_end: "a.*?c", ["", "a", "\nc"];
    long_minimum: "[a-z]{4,}[0-9]", ["", "a", " 1"];
    every_line_start: "(?m)^[^!]*!x", ["", "a\n", "!-x"];
    losing_branch: "a+b|a+c", ["", "a", "-b-c"];
    caseless_prefix: r"(?i)k\w*!", ["", "k\u{212A}", " !"];

    // Quadratic when the search runs backwards from each copy of a literal.
    trailing_literal: "[A-Z].*ing", ["", "ing ", ""];
    inner_literal: "[0-9][a-z@]+@[a-z@]*!", ["", "ab@", "!"];
    run_before_a_literal: r"\b[0-9]\w+ing", ["", "ing", ""];
    anchored_at_the_end: "[0-9][a-z]*[a-z]*$", ["", "a", ""];
    one_of_several_literals: "[A-Z][a-z]*(?:foo|bar|quux)", ["", "foobar", ""];

    // Quadratic over many matches when each search may spend, or scan, in proportion to the whole
    // text.
    budget_for_each_match: "(a+)+b|c", ["", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaac", ""];
    scan_for_each_match: "needle|[0-9]", ["", "x1", ""];
    absent_literal_for_each_match: r"\w+@example|,", ["", "ab,", ""];
    empty_matches: "x*", ["", "é", ""];
    captures_for_each_match: r"(\w+?)(\d*)(,|;)", ["", "ab12,", ""];

    // One stack frame for each repetition.
    loop_over_branches: "<(?:[^>%]|%.)*>", ["<", "a%>", ">"];
    loop_over_groups: "^(?:(a)|(ab)|(c))*$", ["", "abc", ""];
    lazy_loop: r"(?s)/\*(?:.|\n)*?\*/", ["/*", "x*\n", "*/"];
    loop_over_nothing: "^(?:(?:y?)*)+z", ["", "y", "z"];
    escapes_in_a_string: r#""(?:[^"\\]|\\.)*""#, ["\"", "a\\\"", "\""];
    loop_inside_a_loop: "^(?:(?:ab|a)+,)+$", ["", "aba,", ""];
    large_count: "^(?:ab|a){2,}b$", ["", "ab", ""];

    // Too many states for a table.
    huge_automaton: "[01]*1[01]{20}2", ["", "0110100110010110100", "-2"];
}

/// For what `regex` refuses: `$matches` is the number of matches.
macro_rules! linear_beyond_regex {
    ($($name:ident: $pattern:literal, $parts:expr, $matches:literal;)+) => {$(
        #[test]
        fn $name() {
            let (regex, text) = (regex!($pattern), &long_text($parts));
            let answers = on_a_small_stack(|| {
                (regex.is_match(text), regex.find_iter(text).count(), regex.captures_iter(text).count())
            });
            assert_eq!(answers, ($matches != 0, $matches, $matches));
        }
    )+};
}

linear_beyond_regex! {
    // A look-around that reads far from every position.
    far_look_ahead: r"\w(?=.*!)", ["!", "a", "\nb!"], 1;
    far_look_behind: r"(?<=!.*)\w", ["", "a", "!b"], 1;
    several_look_aheads: r"(?=.*\d)(?=.*[A-Z]).{8,}", ["", "a1", "\nA"], 0;
    comma_outside_quotes: r#",(?=(?:[^"]|"[^"]*")*$)"#, ["", "a,", "\","], 1;
    thousands: r"\d(?=(?:\d{3})+\b)", ["", "1", "x 1000"], 1;

    // Inside a loop, and nested.
    look_ahead_in_a_loop: "^(?:(?!.*;;).)*$", ["", "é;", ""], 1;
    nested_look_arounds: "^(?:a(?=a*(?<!b.*)c))*cd", ["", "a", "c-cd"], 0;
    unclosed_comments: "<!--(?:(?!-->)(?s:.))*-->", ["-->", "<!-- a", ""], 0;

    // Exponential loops around and inside one.
    loops_around_a_look_behind: "^(?:(?<!b)a+)+$", ["", "a", "!"], 0;
    loops_inside_a_look_ahead: "^(?=(?:a|aa)+$)", ["", "a", "!"], 0;

    // Atomic groups.
    atomic_run: "(?>a+|b)c", ["", "a", "-bc"], 1;
    atomic_branch_in_a_loop: "^(?:(?>a|ab)|a|b)*c$", ["", "ab", "-c"], 0;
    atomic_loop: r"(?>(?:\w+,)+|\w+);", ["", "ab,", " ;"], 0;
}

#[test]
fn invalid_utf8() {
    let text = b"\xFF\xC3".repeat(SIZE / 2);
    assert!(!on_a_small_stack(
        || inline_regex::bytes::regex!(r"(?-u)(?:\xFF|[^a]+)+\b").is_match(&text)
    ));
}

/// Many tries pass through one count and meet again at the next run.
#[test]
fn counts_that_multiply() {
    let head = ["=", ":", ";", ""].map(|separator| "a".repeat(255) + separator).concat();
    check(
        regex!("^.*[a-z]{1,255}=[^=]*[a-z]{1,255}:[^:]*[a-z]{1,255};[^;]*[a-z]{1,255}!"),
        &long_text([&head, "\n", ""]),
    );
}

#[test]
fn tries_that_begin_inside_a_character() {
    let (ours, text) = (inline_regex::bytes::regex!(r"(?-u:\xA9)é*!"), long_text(["", "é", "è!"]));
    assert!(on_a_small_stack(|| ours.find(text.as_bytes()).is_none()));
}

#[test]
fn sets() {
    let set = regex_set!["^(a+)+$", "a.*c", r"a+\s+$", "(?:a|aa)*!"];
    let text = long_text(["c", "a", "!"]);
    assert_eq!(Vec::from_iter(on_a_small_stack(|| set.matches(&text))), [3]);
}

#[test]
fn macros_that_take_the_text() {
    let text = long_text(["", "a", "!"]);
    assert!(!on_a_small_stack(|| inline_regex::is_match!("(a+)+$", &text)));
    assert_eq!(
        on_a_small_stack(|| inline_regex::captures!("(?:a+)+$|(!)", &text)),
        Some(Some("!"))
    );
}
