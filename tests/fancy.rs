//! `inline_regex::fancy` beside the crate that it replaces, and what happens when a search gives up.

use inline_regex::fancy::{self, Error, NoExpand, Regex, RuntimeError};

const TEXTS: [&str; 6] = [
    "",
    "it is is so so",
    "aab{b}a{2}{1,",
    "é€é€ ÉÉ ab-ab\r\n\n",
    "# a\tb c\u{1B}\u{8}<F0",
    "aaaa{2}",
];

const GAVE_UP: Error = Error::RuntimeError(RuntimeError::BacktrackLimitExceeded);

/// Finds `--` at once, and cannot finish on a long run of `a`.
static HARD: &Regex = fancy::regex!(r"--|\b(a*)(a*)(a*)(a*)(a*)\1\2\3\4\5\b(?<=a)");

macro_rules! answers {
    ($regex:ident, $text:ident) => {{
        let spans = |m: Option<_>| m.map(std::ops::Range::<usize>::from);
        let offsets =
            (0..$text.len() + 3).filter(|&at| at > $text.len() || $text.is_char_boundary(at));
        [
            format!("{0} {0:?} {1} {2}", $regex, $regex.as_str(), $regex.captures_len()),
            format!("{:?}", Vec::from_iter($regex.capture_names())),
            format!("{:?} {:?}", $regex.is_match($text), $regex.find($text).map(spans)),
            format!(
                "{:?}",
                Vec::from_iter(offsets.map(|at| {
                    let caps = $regex.captures_from_pos($text, at).unwrap();
                    let groups = caps.map(|caps| Vec::from_iter(caps.iter().map(spans)));
                    (spans($regex.find_from_pos($text, at).unwrap()), groups)
                }))
            ),
            format!("{:?}", Vec::from_iter($regex.find_iter($text).map(|m| spans(m.ok())))),
            format!(
                "{:?}",
                Vec::from_iter($regex.captures_iter($text).map(|c| spans(c.unwrap().name("n"))))
            ),
            format!("{:?}", Vec::from_iter($regex.split($text))),
            format!("{:?}", [0, 1, 2, 9].map(|limit| Vec::from_iter($regex.splitn($text, limit)))),
            format!("{} {}", $regex.replace($text, "<$1>"), $regex.replace_all($text, "${n}$$$0$")),
            format!("{} {:?}", $regex.replacen($text, 2, "-"), $regex.try_replacen($text, 0, "$2")),
        ]
    }};
}

macro_rules! agree {
    ($($pattern:literal),+ $(,)?) => {
        for ours in [$(fancy::regex!($pattern)),+] {
            let theirs = fancy_regex::Regex::new(ours.as_str()).unwrap();
            for text in TEXTS {
                assert_eq!(answers!(ours, text), answers!(theirs, text), "{text:?}");
            }
        }
    };
}

#[test]
fn the_methods_answer_as_in_fancy_regex() {
    agree![r"\b(?<n>\w+)\s+\k<n>\b", r"(.*)\1", r"(?<=a)|(?=é)", r"(\w)(\W)?", r"a(b){0}", ""];
}

#[test]
fn the_syntax_means_what_it_does_in_fancy_regex() {
    agree![
        r"(?P<n>..)-?(?P=n)",
        r"(?'n'.)\k'n'|(.)(.)\k<-2>",
        r"(?<a-b>a)(?<1>a)",
        r"a*+a|\w++-|s?+s",
        "a{,2}b{,}",
        "{b}|{1,|a{2}{2}",
        "(?x) a + ? a | [ #] \\  # c\n | b (?#d) { 1 }",
        r"\h\H|\e[\b][\<]",
        r"\R\N*|\O\Z",
        r"\p{Alnum}\p{Blank}|\p{^Graph}\P{Print}|\p{Cntrl}|\p{Word}\€",
    ];
}

/// Reaching the limit takes seconds, so `fancy_memory.rs` tries each method with the other error.
#[test]
fn a_hopeless_search_gives_up() {
    assert_eq!(HARD.is_match(&("a".repeat(201) + " --")), Err(GAVE_UP));
}

#[test]
fn a_replacement_is_never_left_half_done() {
    let text = &format!("x--{} --", "a".repeat(201));
    assert_eq!(HARD.try_replacen(text, 0, NoExpand("$")), Err(GAVE_UP));
    assert_eq!(HARD.try_replacen(text, 0, "$0"), Err(GAVE_UP));
    assert_eq!(HARD.replace(text, ""), text.replacen("--", "", 1));
    assert!(std::panic::catch_unwind(|| HARD.replace_all(text, "")).is_err());
}

#[test]
fn a_long_text_is_no_reason_to_give_up() {
    let text = "one two three ".repeat(50_000) + "four four";
    let found = fancy::regex!(r"\b(\w+)\s+\1\b").find(&text).unwrap().unwrap();
    assert_eq!(found.as_str(), "four four");
    let quoted = format!("'{text}'");
    assert_eq!(fancy::regex!(r#"^(['"])(?:(?!\1).|\\.)*\1$"#).is_match(&quoted), Ok(true));
}

#[test]
fn what_an_atomic_group_reads_is_no_reason_to_give_up() {
    let text = "a".repeat(10_000) + ";~";
    assert_eq!(fancy::regex!(r"(\w)(?>.*?;)\1").is_match(&text), Ok(false));
}

#[test]
fn references_and_classes_agree_on_cases() {
    let (class, reference) = (fancy::regex!(r"(?i)^\x{A7D3}{2}$"), fancy::regex!(r"(?i)^(.)\1$"));
    assert_eq!(reference.is_match("\u{A7D3}\u{A7D2}"), class.is_match("\u{A7D3}\u{A7D2}"));

    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
    // No later plane has letters with cases.
    for c in ' '..'\u{20000}' {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        let cases = Vec::from_iter(class.iter().flat_map(|range| range.start()..=range.end()));
        let rivals =
            c.to_uppercase().chain(c.to_lowercase()).chain(char::from_u32(u32::from(c) + 1));
        for other in rivals.chain(cases.clone()).filter(|&other| other != c) {
            let text = String::from_iter([c, other]);
            assert_eq!(reference.is_match(&text), Ok(cases.contains(&other)), "{text:?}");
        }
    }
}

#[test]
fn a_pattern_for_the_plain_macro_never_gives_up() {
    let text = "a".repeat(20_000) + "!";
    assert_eq!(fancy::regex!("^(?:(?<!b)a+)+$").is_match(&text), Ok(false));
}
