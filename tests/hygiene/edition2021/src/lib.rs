//! Edition 2021, with no dependency on `inline-regex` except through another crate.
#![cfg(test)]

use inline_regex_hygiene_2018::{library, whole_word};

#[path = "../../cases.rs"]
mod cases;

#[test]
fn through_another_crates_macro() {
    assert_eq!(whole_word!("do").find("undo or do").unwrap().range(), 8..10);
}

#[test]
fn with_another_crates_fragments() {
    use inline_regex_hygiene_2018::{roman, version, versioned};

    library::fragment!(either = concat!(version!(), "|", roman::version!()));
    assert_eq!(library::regex!(either!()).find_iter("1.2, IV.I, 1.I").count(), 2);
    assert!(versioned!("HTTP").is_full_match("HTTP/1.1"));
}
