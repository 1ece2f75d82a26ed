//! Edition 2021, with no dependency on `inline-regex` except through another crate.
#![cfg(test)]

use inline_regex_hygiene_2018::{library, whole_word};

#[path = "../../cases.rs"]
mod cases;

#[test]
fn through_another_crates_macro() {
    assert_eq!(whole_word!("do").find("undo or do").unwrap().range(), 8..10);
}
