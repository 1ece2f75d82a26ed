//! Prints the nanoseconds that `inline_regex` takes to use each short-lines pattern once.

use std::hint::black_box;
use std::time::Instant;

use inline_regex::regex;

fn main() {
    let start = Instant::now();
    include!(concat!(env!("OUT_DIR"), "/first_use.rs"));
    println!("{}", start.elapsed().as_nanos());
}
