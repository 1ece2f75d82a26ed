//! Its neighbours without their patterns: the size to subtract from theirs.

use std::time::Instant;

fn main() {
    println!("{}", Instant::now().elapsed().as_nanos());
}
