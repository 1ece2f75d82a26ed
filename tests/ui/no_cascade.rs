// One error for each bad pattern, however its result is used.
use std::convert::identity;

use inline_regex::{Regex, RegexSet, captures, explain, is_match, regex, regex_set};

static STATIC: &Regex = regex!("(static");
const CONST: [&Regex; 2] = [regex!("(const"), regex!("fine")];
static SET: &RegexSet = regex_set!["(set"];
const _: () = assert!(is_match!("(assert", "text"));
const PLAN: &str = explain!("(explain");

fn main() {
    let lengths: Vec<_> = regex!("(method").find_iter(PLAN).map(|found| found.len()).collect();
    let text = "a=1";
    let (key, value) = captures!("(a)=(1", identity(text)).unwrap();
    println!("{lengths:?} {} {value}", key.len());
    assert!(STATIC.is_match(key) && CONST[0].is_match(key) && SET.is_match(key));
}
