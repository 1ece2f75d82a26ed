//! Prints the nanoseconds that `regex` takes to use each short-lines pattern once.

use std::hint::black_box;
use std::time::Instant;

use regex::regex;

fn main() {
    let start = Instant::now();
    include!(concat!(env!("OUT_DIR"), "/first_use.rs"));
    println!("{}", start.elapsed().as_nanos());
}
