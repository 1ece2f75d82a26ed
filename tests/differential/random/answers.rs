//! Asks a regex every question of the interface. The same source is compiled for both crates.

use std::fmt;
use std::ops::Range;

/// A text, and where the `_at` forms start in it. Any byte offset is allowed, even in a `str`.
#[derive(Clone)]
pub struct Probe {
    pub text: Vec<u8>,
    pub at: usize,
}

impl Probe {
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.text).expect("a text pattern gets valid UTF-8")
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }
}

/// A result in a form that both crates share.
#[derive(Debug, PartialEq)]
pub enum Answer {
    Flag(bool),
    Spans(Vec<Option<Range<usize>>>),
    Indices(Vec<usize>),
    Texts(Vec<Text>),
}

/// Bytes that print as a string literal.
#[derive(PartialEq)]
pub struct Text(pub Vec<u8>);

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match std::str::from_utf8(&self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}

fn text(text: impl AsRef<[u8]>) -> Text {
    Text(text.as_ref().to_vec())
}

/// Each call's name and its result.
pub type Answers = Vec<(&'static str, Answer)>;

/// Something to question.
pub trait Subject {
    fn answers(&self, probe: &Probe) -> Answers;
}

/// Only on short texts: these calls repeat the searches of the others.
const MAX_REPLACED: usize = 24;

macro_rules! regex_subject {
    ($view:ident: $($regex:ty),+) => {$(
        impl Subject for $regex {
            fn answers(&self, probe: &Probe) -> Answers {
                use Answer::{Flag, Indices, Spans, Texts};
                let (haystack, at) = (probe.$view(), probe.at);
                macro_rules! spans {
                    ($matches:expr) => {
                        Spans($matches.into_iter().map(|m| Some(m.range())).collect())
                    };
                }
                macro_rules! groups {
                    ($captures:expr) => {
                        Spans(Vec::from_iter($captures.into_iter().flat_map(|all| {
                            Vec::from_iter(all.iter().map(|m| Some(m?.range())))
                        })))
                    };
                }
                let mut answers = vec![
                    ("is_match", Flag(self.is_match(haystack))),
                    ("find", spans!(self.find(haystack))),
                    ("captures", groups!(self.captures(haystack))),
                    ("find_iter", spans!(self.find_iter(haystack))),
                    ("captures_iter", groups!(self.captures_iter(haystack))),
                    ("is_match_at", Flag(self.is_match_at(haystack, at))),
                    ("find_at", spans!(self.find_at(haystack, at))),
                    ("captures_at", groups!(self.captures_at(haystack, at))),
                ];
                if haystack.len() > MAX_REPLACED {
                    return answers;
                }

                // One buffer for both reads shows a group left over from the first.
                let mut slots = self.capture_locations();
                for (call, at) in [("captures_read", None), ("captures_read_at", Some(at))] {
                    let found = match at {
                        None => self.captures_read(&mut slots, haystack),
                        Some(at) => self.captures_read_at(&mut slots, haystack, at),
                    };
                    let groups = (0..slots.len()).map(|i| slots.get(i).map(|(from, to)| from..to));
                    let all = found.map(|whole| groups.chain([Some(whole.range())]).collect());
                    answers.push((call, Spans(all.unwrap_or_default())));
                }
                let template = Probe { text: b"<$1|${name1}|$0$$>".to_vec(), at: 0 };
                let (template, limit) = (template.$view(), at % 4);
                let names = self.capture_names().map(|name| text(name.unwrap_or("")));
                let first_few = self.replacen(haystack, limit, &template[..1]);
                let counts = [self.captures_len()].into_iter().chain(self.static_captures_len());
                answers.extend([
                    ("split", Texts(self.split(haystack).map(text).collect())),
                    ("splitn(at % 4)", Texts(self.splitn(haystack, limit).map(text).collect())),
                    ("replace", Texts(vec![text(&*self.replace(haystack, template))])),
                    ("replace_all", Texts(vec![text(&*self.replace_all(haystack, template))])),
                    ("replacen(at % 4)", Texts(vec![text(&*first_few)])),
                    ("as_str", Texts(vec![text(self.as_str())])),
                    ("capture_names", Texts(names.collect())),
                    ("captures_len, static_captures_len", Indices(counts.collect())),
                ]);
                answers
            }
        }
    )+};
}

macro_rules! set_subject {
    ($view:ident: $($set:ty),+) => {$(
        impl Subject for $set {
            fn answers(&self, probe: &Probe) -> Answers {
                use Answer::{Flag, Indices};
                let (haystack, at) = (probe.$view(), probe.at);
                let matches = self.matches(haystack);
                vec![
                    ("is_match", Flag(self.is_match(haystack))),
                    ("matches", Indices(matches.iter().collect())),
                    ("matched_any", Flag(matches.matched_any())),
                    ("matched_all", Flag(matches.matched_all())),
                    ("len", Indices(vec![self.len(), self.patterns().len(), matches.len()])),
                    ("is_match_at", Flag(self.is_match_at(haystack, at))),
                    ("matches_at", Indices(self.matches_at(haystack, at).into_iter().collect())),
                ]
            }
        }
    )+};
}

regex_subject!(as_str: inline_regex::Regex, regex::Regex);
regex_subject!(as_bytes: inline_regex::bytes::Regex, regex::bytes::Regex);
set_subject!(as_str: inline_regex::RegexSet, regex::RegexSet);
set_subject!(as_bytes: inline_regex::bytes::RegexSet, regex::bytes::RegexSet);

/// `regex` can deny a match that it also finds, when `(?-u:\B)` holds inside one of the match's
/// characters. Its other answer is the one to expect.
pub fn reconciled(mut answers: Answers) -> Answers {
    for (test, witnesses) in
        [("is_match", ["find", "matches"]), ("is_match_at", ["find_at", "matches_at"])]
    {
        let found = answers.iter().any(|(call, answer)| match answer {
            Answer::Spans(spans) => witnesses.contains(call) && !spans.is_empty(),
            Answer::Indices(indices) => witnesses.contains(call) && !indices.is_empty(),
            _ => false,
        });
        for (_, answer) in answers.iter_mut().filter(|(call, _)| found && *call == test) {
            *answer = Answer::Flag(true);
        }
    }
    answers
}
