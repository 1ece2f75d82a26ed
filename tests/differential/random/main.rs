//! Generated patterns give the answers of the `regex` crate, under every strategy. Those that it
//! refuses give the answers of `fancy-regex` and of a naive matcher.
//! `docs/testing.md` lists the environment variables that steer a run.

#![forbid(unsafe_code)]

mod answers;
mod compare;
mod extended;
mod streams;
mod texts;

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use inline_regex::{Regex, RegexSet, bytes, fancy};

/// One pattern compiled under several strategies, each with its name.
type Strategies<R> = &'static [(&'static str, &'static R)];

/// Source patterns beside what a macro made of them.
#[allow(dead_code, reason = "a short run does not draw every kind")]
enum Case {
    Text(&'static str, Strategies<Regex>),
    Bytes(&'static str, Strategies<bytes::Regex>),
    /// These three are tried on many long texts.
    LongText(&'static str, Strategies<Regex>),
    LongBytes(&'static str, Strategies<bytes::Regex>),
    LongExtended(&'static str, Strategies<Regex>),
    TextSet(&'static [&'static str], &'static RegexSet),
    BytesSet(&'static [&'static str], &'static bytes::RegexSet),
    /// What `explain!` should say, and what it says.
    Explained(&'static str, &'static str),
    IsMatch(&'static str, fn(&str) -> bool),
    Captures(&'static str, fn(&str) -> Option<Vec<Option<&str>>>),
    ExtendedText(&'static str, Strategies<Regex>),
    ExtendedBytes(&'static str, Strategies<bytes::Regex>),
    ExtendedSet(&'static [&'static str], &'static RegexSet),
    ExtendedIsMatch(&'static str, fn(&str) -> bool),
    Fancy(&'static str, Strategies<fancy::Regex>),
    TextStream(streams::Streamed<inline_regex::Stream>),
    BytesStream(streams::Streamed<bytes::Stream>),
}

#[deny(warnings, unused, rust_2018_idioms, clippy::pedantic)]
#[allow(
    deprecated,
    reason = "this is how the macros warn of an odd pattern, and random ones are odd"
)]
#[allow(
    clippy::useless_conversion,
    reason = "each group goes through `into`, whether it is an `Option` or not"
)]
mod generated {
    use super::{Case, bytes};
    use inline_regex::regex;

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

#[test]
fn agrees_with_the_peers() {
    use generated::{CASES, SEED};

    let (next, failures) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || {
        loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(case) = CASES.get(index) else { break };
            if let Err(report) = compare::check(case, SEED.rotate_left(32) ^ index as u64) {
                eprintln!("MISMATCH in case {index} of seed {SEED}\n{report}");
                failures.fetch_add(1, Relaxed);
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..thread::available_parallelism().map_or(1, NonZero::get) {
            scope.spawn(work);
        }
        // WebAssembly has only this thread.
        work();
    });
    assert!(!CASES.is_empty());
    assert_eq!(failures.into_inner(), 0, "cases that disagree, out of {}", CASES.len());
}
