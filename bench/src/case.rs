//! The cases, as the build script wrote them, and our side of each.

use std::convert::identity;

/// How a pattern is used. The answer is a count of lines for `IsMatch`, and otherwise the sum of
/// [`weigh`] over every span found, so that engines agree only if they find the same spans.
#[derive(Clone, Copy, Debug)]
pub enum Model {
    /// One call for each line.
    IsMatch,
    /// One call for each line, reading every group.
    Captures,
    /// Every match in the whole text.
    FindIter,
    /// Every match in the whole text, reading every group.
    CapturesIter,
}

/// One row of a suite.
pub struct Case {
    pub suite: &'static str,
    pub name: &'static str,
    pub model: Model,
    pub pattern: &'static str,
    /// If not, the pattern is matched against bytes, and its classes are ASCII.
    pub unicode: bool,
    pub text_file: &'static str,
    pub ours: fn(&Input) -> usize,
}

/// A text, split into lines before the clock starts.
pub struct Input<'a> {
    pub text: &'a str,
    pub lines: Vec<&'a str>,
}

/// A span's share of an answer.
pub fn weigh(start: usize, end: usize) -> usize {
    1 + start + 2 * end
}

/// Each model as a user would write it. `$view` turns a `&str` into what the regex takes.
macro_rules! search {
    (IsMatch, $re:expr, $view:path, $input:ident) => {
        $input.lines.iter().filter(|&&line| $re.is_match($view(line))).count()
    };
    (Captures, $re:expr, $view:path, $input:ident) => {
        search!(@groups $input.lines.iter().filter_map(|&line| $re.captures($view(line))))
    };
    (FindIter, $re:expr, $view:path, $input:ident) => {
        search!(@spans $re.find_iter($view($input.text)))
    };
    (CapturesIter, $re:expr, $view:path, $input:ident) => {
        search!(@groups $re.captures_iter($view($input.text)))
    };
    (@groups $captures:expr) => {
        $captures.map(|groups| search!(@spans groups.iter().flatten())).sum::<usize>()
    };
    (@spans $matches:expr) => {
        $matches.map(|found| weigh(found.start(), found.end())).sum::<usize>()
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
