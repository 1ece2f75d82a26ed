//! Five ordinary patterns for `run.mjs`. With no engine, this is the module that sizes are taken from.

use std::sync::Mutex;

/// The engine's value for a pattern, made once.
#[cfg(feature = "inline-regex")]
use inline_regex::regex;
#[cfg(feature = "regex")]
use regex::regex;

#[cfg(feature = "regex-lite")]
macro_rules! regex {
    ($pattern:literal) => {{
        use {regex_lite::Regex, std::sync::LazyLock};
        static REGEX: LazyLock<Regex> = LazyLock::new(|| Regex::new($pattern).unwrap());
        &*REGEX
    }};
}

static TEXT: Mutex<String> = Mutex::new(String::new());

/// Adds a character to the text.
#[unsafe(no_mangle)]
pub extern "C" fn push(c: u32) {
    TEXT.lock().unwrap().extend(char::from_u32(c));
}

/// Runs one case on the text, and returns a sum on which the engines must agree.
#[unsafe(no_mangle)]
pub extern "C" fn run(case: u32) -> usize {
    search(case, &TEXT.lock().unwrap())
}

#[cfg(any(feature = "inline-regex", feature = "regex", feature = "regex-lite"))]
fn search(case: u32, text: &str) -> usize {
    match case {
        0 => regex!("connection refused").find_iter(text).count(),
        1 => regex!(r"(?i)error|fatal|panic").find_iter(text).count(),
        2 => regex!(r"[\w.+-]+@[\w-]+\.\w+").find_iter(text).map(|found| found.len()).sum(),
        3 => regex!(r"(\w+)=(\d+)")
            .captures_iter(text)
            .map(|groups| groups.get(2).map_or(0, |value| value.len()))
            .sum(),
        _ => text.lines().filter(|line| regex!(r"^\d{4}-\d{2}-\d{2} ").is_match(line)).count(),
    }
}

#[cfg(not(any(feature = "inline-regex", feature = "regex", feature = "regex-lite")))]
fn search(_: u32, text: &str) -> usize {
    text.lines().count()
}
