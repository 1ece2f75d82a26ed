// Each constructor of `regex` is told what to write instead.
use std::sync::LazyLock;

use inline_regex::{Regex, RegexBuilder, RegexSet, bytes, fancy};

static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\w+").unwrap());

fn set() -> Result<bool, Box<dyn std::error::Error>> {
    Ok(RegexSet::new(["a", "b"])?.is_match("a"))
}

fn builder() -> bool {
    RegexBuilder::new("a").case_insensitive(true).build().unwrap().is_match("A")
}

fn main() {
    let _ = bytes::Regex::new("a").expect("valid");
    let _ = fancy::Regex::new(&String::from("a"));
    let _ = (WORD.is_match("a"), set(), builder());
}
