//! The cases, as the build script wrote them, and our side of each.

use std::convert::identity;

/// How a pattern is used. The answer is a count of lines, a [`digest`] of a new text, or the sum of
/// [`weigh`] over every span found, so that engines agree only if they find the same spans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    /// One call for each line.
    IsMatch,
    /// One call for each line, reading every group.
    Captures,
    /// Every match in the whole text.
    FindIter,
    /// Every match in the whole text, reading every group.
    CapturesIter,
    /// One call of a set for each line.
    SetIsMatch,
    /// One call of a set for each line, reading which patterns matched.
    SetMatches,
    /// The method `replace_all`, on the whole text.
    ReplaceAll,
    /// The macro `replace_all!`, against the peer's method.
    ReplaceMacro,
}

impl Model {
    /// What a user writes.
    pub fn call(self) -> &'static str {
        match self {
            Self::IsMatch | Self::SetIsMatch => "is_match",
            Self::Captures => "captures",
            Self::FindIter => "find_iter",
            Self::CapturesIter => "captures_iter",
            Self::SetMatches => "matches",
            Self::ReplaceAll => "replace_all",
            Self::ReplaceMacro => "replace_all!",
        }
    }

    pub fn is_by_line(self) -> bool {
        matches!(self, Self::IsMatch | Self::Captures | Self::SetIsMatch | Self::SetMatches)
    }
}

/// One row of a suite.
pub struct Case {
    pub suite: &'static str,
    pub name: &'static str,
    pub model: Model,
    /// One, unless the model is that of a set.
    pub patterns: &'static [&'static str],
    pub replacement: &'static str,
    /// If not, the pattern is matched against bytes, and its classes are ASCII.
    pub unicode: bool,
    pub text_file: &'static str,
    pub ours: fn(&Input) -> usize,
}

/// A text in both forms. `text` is empty unless the bytes are UTF-8.
pub struct Input<'a> {
    pub text: View<'a, str>,
    pub bytes: View<'a, [u8]>,
}

/// A text, split into lines before the clock starts.
pub struct View<'a, T: ?Sized> {
    pub whole: &'a T,
    pub lines: Vec<&'a T>,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let text = str::from_utf8(bytes).unwrap_or_default();
        let lines = Vec::from_iter(text.lines());
        Self {
            bytes: View { whole: bytes, lines: lines.iter().map(|line| line.as_bytes()).collect() },
            text: View { whole: text, lines },
        }
    }
}

/// Stands for a text, from its length and a sample of its bytes that takes no time to speak of.
pub fn digest(text: impl AsRef<[u8]>) -> usize {
    let sample = text.as_ref().iter().step_by(997);
    sample.fold(text.as_ref().len(), |hash, &byte| hash.wrapping_mul(31) ^ usize::from(byte))
}

/// A span's share of an answer.
pub fn weigh(start: usize, end: usize) -> usize {
    1 + start + 2 * end
}

/// Each model as a user would write it. `$unwrap` takes the answer out of what a search returns.
macro_rules! search {
    (IsMatch, $re:expr, $view:expr, $unwrap:path) => {
        $view.lines.iter().filter(|&&line| $unwrap($re.is_match(line))).count()
    };
    (Captures, $re:expr, $view:expr, $unwrap:path) => {
        search!(@groups $view.lines.iter().filter_map(|&line| $unwrap($re.captures(line))))
    };
    (FindIter, $re:expr, $view:expr, $unwrap:path) => {
        search!(@spans $re.find_iter($view.whole).map($unwrap))
    };
    (CapturesIter, $re:expr, $view:expr, $unwrap:path) => {
        search!(@groups $re.captures_iter($view.whole).map($unwrap))
    };
    (SetIsMatch, $($rest:tt)*) => {
        search!(IsMatch, $($rest)*)
    };
    (SetMatches, $set:expr, $view:expr, $unwrap:path) => {
        $view.lines.iter().map(|&line| $set.matches(line).iter().map(|index| 1 + index).sum::<usize>()).sum::<usize>()
    };
    (@groups $captures:expr) => {
        $captures.map(|groups| search!(@spans groups.iter().flatten())).sum::<usize>()
    };
    (@spans $matches:expr) => {
        $matches.map(|found| weigh(found.start(), found.end())).sum::<usize>()
    };
}
pub(crate) use search;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
