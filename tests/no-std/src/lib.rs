//! Everything but replacement, used from `core` alone.
//!
//! The proof is that this builds for a target that has nothing else. To run its test without the
//! features that the rest of the workspace turns on: `cargo test -p inline-regex-no-std`.
#![no_std]
#![forbid(unsafe_code)]

use inline_regex::{FromRegex, Lex, Regex, RegexSet};
use inline_regex::{bytes, captures, captures_iter, explain, fragment, is_match, regex, regex_set};

static READING: &Regex = regex!(r"(?<sensor>\w+)=(-?\d+)");
static COMMANDS: &RegexSet = regex_set!["^AT", r"\d$", "^OK$"];

const _: () = assert!(is_match!(r"^\d+\.\d+$", "1.2"));

#[derive(FromRegex)]
#[regex(r"(\w+)=(\d+)")]
struct Setting<'t>(&'t str, u8);

fragment!(comma = ", *");

#[derive(FromRegex)]
#[regex(r"(\S+) (\w+): (.*)")]
struct Report<'t>(
    #[regex(nested)] Setting<'t>,
    #[regex(with = |digits| u8::from_str_radix(digits, 16))] u8,
    #[regex(split = comma!())] Total,
    #[regex(skip)] bool,
);

#[derive(FromRegex)]
#[regex(r"#(\d+)", from_str)]
struct Id(u8);

#[derive(Debug, PartialEq, Lex)]
#[regex(ignore = r"\s+")]
enum Token<'t> {
    #[regex("fan")]
    Fan,
    // One attempt at this needs no heap, although a search for it would.
    #[regex(r"(\pL+)(?=\s*=)")]
    Key(&'t str),
    #[regex(r"(-)?(\d+)")]
    Number(Option<char>, u8),
    #[regex("'(?:[^']|'')*'")]
    Quoted,
}

struct Total(u32);

impl FromIterator<u32> for Total {
    fn from_iter<I: IntoIterator<Item = u32>>(items: I) -> Self {
        Self(items.into_iter().sum())
    }
}

/// Panics unless each kind of search gives the right answer.
pub fn check() {
    let line = "tür=-4 fan=1200";
    assert!(READING.is_match(line) && !READING.is_full_match(line));
    assert_eq!(READING.find_at(line, 7).map(|found| found.as_str()), Some("fan=1200"));
    assert!(READING.find_anchored(line, 7).is_none());
    assert!(READING.captures_anchored(line, 8).is_some_and(|caps| &caps[2] == "1200"));
    assert!(READING.shortest_match(line).is_some_and(|end| end <= 7));
    assert!(READING.captures_iter(line).map(|caps| caps.extract::<2>().1[1]).eq(["-4", "1200"]));
    assert!(READING.captures(line).is_some_and(|caps| &caps["sensor"] == "tür"));
    assert!(READING.split(line).eq(["", " ", ""]));

    let mut locs = READING.capture_locations();
    READING.captures_read(&mut locs, line);
    assert_eq!(locs.get(2), Some((5, 7)));

    let most_groups = regex!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)");
    assert!(most_groups.captures(line).is_some_and(|caps| &caps[15] == "0"));
    assert!(!regex!("^(a|aa)*b$").is_match("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaacb"));

    assert!(regex!(r"(?<=fan=)(?>\d{1,4})(?!\d)").find(line).is_some_and(|found| found.len() == 4));
    assert_eq!(inline_regex::fancy::regex!(r"=\d{1,4}+0").is_match(line), Ok(false));

    assert!(COMMANDS.matches("AT+CSQ=1").into_iter().eq([0, 1]));
    assert_eq!(bytes::regex!(r"(?-u)\xAA\x55").find_iter(b"\xAA\x55\0\xAA\x55").count(), 2);
    assert!(bytes::regex_set![r"(?-u)\xFF", "ok"].is_match(b"\xFF"));

    assert_eq!(captures!(r"(\w+)(?:=(\d+))?", "reset"), Some(("reset", None)));
    assert_eq!(bytes::captures!(r"(?-u)\x02(.+)\x03", b"\x02\xFF\x03"), Some(&b"\xFF"[..]));
    assert!(matches!(Setting::from_regex("fan=3"), Ok(Setting("fan", 3))));
    assert!(captures_iter!(r"(\w+)=(-)?", line).eq([("tür", Some("-")), ("fan", None)]));
    assert_eq!(bytes::captures_iter!(r"(?-u)(\xFF)", b"\xFF\xFF").count(), 2);
    let report = Report::from_regex("fan=3 ff: 1, 2");
    assert!(matches!(report, Ok(Report(Setting("fan", 3), 255, Total(3), false))));
    assert!(Report::from_regex("tür=300 ff: ").is_err_and(|error| error.range() == Some(5..8)));
    assert!(matches!("#7".parse(), Ok(Id(7))));
    let tokens =
        [Some(Token::Key("tür")), Some(Token::Number(Some('-'), 4)), Some(Token::Fan), None];
    assert!(Token::find_iter(line).map(|item| Some(item.ok()?.0)).eq(tokens));
    assert!(Token::lex_at(line, 11).map(|item| item.unwrap_err().range()).eq([11..12, 12..16]));
    assert!(!explain!(r"\w+").is_empty());
}

#[test]
fn every_search_works() {
    check();
}
