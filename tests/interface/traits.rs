use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use inline_regex::{Regex, regex, regex_set};

/// Compiles only if each type has the auto traits, `Debug`, and the bounds given for it.
macro_rules! assert_impls {
    ($($type:ty: [$($bounds:tt)*],)+) => {$(
        const _: fn() = || {
            fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + $($bounds)*>() {}
            check::<$type>();
        };
    )+};
}

macro_rules! assert_interface {
    ($($module:ident)::+) => {
        const _: () = {
            use $($module)::+::*;
            assert_impls! {
                Regex: [Copy + Display],
                Match: [Copy + Eq],
                Captures: [],
                CaptureLocations: [Clone + 'static],
                CaptureNames: [Clone + ExactSizeIterator + FusedIterator],
                SubCaptureMatches: [Clone + ExactSizeIterator + FusedIterator],
                Matches: [FusedIterator],
                CaptureMatches: [FusedIterator],
                Split: [FusedIterator],
                SplitN: [FusedIterator],
                RegexSet: [Copy + Default],
                SetMatches: [Clone + IntoIterator<IntoIter = SetMatchesIntoIter>],
                SetMatchesIter: [Clone + DoubleEndedIterator + FusedIterator],
                SetMatchesIntoIter: [DoubleEndedIterator + FusedIterator],
            }
            #[cfg(feature = "alloc")]
            assert_impls! {
                NoExpand: [Clone + Replacer],
            }
        };
    };
}

assert_interface!(inline_regex);
assert_interface!(inline_regex::bytes);

#[test]
fn a_regex_prints_as_in_regex() {
    assert_agrees!("\"\\d\n", |re| format!("{re} {re:>20} {re:?} {re:#?}"));
    assert_agrees!(bytes, r"(?-u)\xFF", |re| format!("{re} {re:?}"));
    let set = regex_set!["a", r"\d"];
    let theirs = regex::RegexSet::new(set.patterns()).unwrap();
    assert_eq!(format!("{set:?} {set:#?}"), format!("{theirs:?} {theirs:#?}"));
}

#[test]
fn results_print_as_in_regex() {
    assert_agrees!("(?<a>é)(x)?(\n)", |re| {
        let caps = re.captures("-é\n").unwrap();
        format!("{caps:?} {caps:#?} {0:?} {0:#?}", caps.get_match())
    });
}

#[test]
fn bytes_print_as_in_regex() {
    let mut text: Vec<u8> = (0..=255).collect();
    text.extend("é\u{301}😀\u{200B}".as_bytes());
    text.extend(b"\xE2\x98 \xF0\x9F\x98");
    assert_agrees!(bytes, "(?s-u)(?<all>.*)", |re| (re.find(&text), re.captures(&text)));
}

#[test]
fn locations_and_set_matches_print_their_contents() {
    let re = regex!("(a)|(b)");
    let mut locs = re.capture_locations();
    re.captures_read(&mut locs, "b");
    assert_eq!(format!("{locs:?}"), "CaptureLocations([Some((0, 1)), None, Some((0, 1))])");
    let found = regex_set!["a", "b"].matches("b");
    assert_eq!(format!("{found:?}"), "SetMatches { len: 2, matched: [1] }");
}

#[test]
fn haystacks_coerce_as_they_do_for_any_function() {
    let (string, vector) = (String::from("a"), vec![b'a']);
    assert!(regex!("a").is_match(&string));
    assert!(inline_regex::bytes::regex!("a").is_match(&vector));
    assert_eq!(["a", "b"].iter().filter(|line| regex!("a").is_match(line)).count(), 1);
}

#[test]
fn a_static_can_hold_a_handle_by_value() {
    static WORD: Regex = *regex!(r"\w+");
    static SET: inline_regex::RegexSet = *regex_set!["a", "b"];
    static BYTE: inline_regex::bytes::Regex = *inline_regex::bytes::regex!(r"(?-u)\xFF");
    assert!(WORD.is_match("é") && SET.is_match("b") && BYTE.is_match(b"\xFF"));
}

#[test]
fn threads_share_a_static() {
    static WORD: &Regex = regex!(r"\w+");
    let count = |text| std::thread::spawn(move || WORD.find_iter(text).count());
    assert_eq!(["a b", "c d e"].map(count).map(|thread| thread.join().unwrap()), [2, 3]);
}
