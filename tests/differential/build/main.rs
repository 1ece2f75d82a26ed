//! Generates patterns and writes them out as macro calls, so that the tests get them as a user
//! would.

mod cases;
mod extended;
mod generator;
mod large;
mod lexers;
mod long;
mod sets;
mod streams;
mod vocabulary;

use std::env::{self, VarError};
use std::fs;
use std::path::Path;

const STRATEGIES: [&str; 6] = ["auto", "loops", "bail", "dense", "dfa", "nfa"];

fn main() {
    let seed = number("DIFFERENTIAL_SEED", 1);
    let count = number("DIFFERENTIAL_COUNT", cases::ROUND);
    let extended = number("DIFFERENTIAL_EXTENDED", count / 2);
    let list = setting("DIFFERENTIAL_STRATEGIES");
    let strategies = list.as_ref().map_or(STRATEGIES.to_vec(), |list| list.split(',').collect());
    for name in &strategies {
        assert!(
            STRATEGIES.contains(name),
            "DIFFERENTIAL_STRATEGIES: {name:?} is not one of {STRATEGIES:?}"
        );
    }
    let cases = match setting("DIFFERENTIAL_PATTERN") {
        Some(pattern) => cases::given(&pattern, &strategies)
            .unwrap_or_else(|| extended::given(&pattern, &strategies)),
        None => {
            let drawn = cases::generated(seed, count, &strategies)
                + &extended::generated(seed, extended, &strategies);
            match number("DIFFERENTIAL_FIXED", 1) {
                0 => drawn,
                _ => drawn + &sets::families(seed) + &long::cases(&strategies),
            }
        }
    };
    assert!(!cases.is_empty(), "no cases: DIFFERENTIAL_PATTERN is not valid, or the counts are 0");
    write(
        "cases.rs",
        &format!("pub const SEED: u64 = {seed:#x};\npub static CASES: &[Case] = &[\n{cases}];\n"),
    );
    write("lexers.rs", &lexers::generated(seed, number("DIFFERENTIAL_LEXERS", 30)));
    write("large.rs", &large::statics());
}

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    match env::var(name) {
        Ok(value) => Some(value),
        Err(VarError::NotPresent) => None,
        Err(error) => panic!("{name}: {error}"),
    }
}

fn number(name: &str, default: u64) -> u64 {
    setting(name).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{name}: {text:?} is not a number"))
    })
}

fn write(name: &str, source: &str) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(name), source).expect("OUT_DIR is writable");
}
