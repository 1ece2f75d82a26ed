//! Races `#[derive(Lex)]` against logos, and its `find_iter` against one alternation.

use std::error::Error;
use std::hint::black_box;
use std::ops::Range;
use std::process::{self, Command};
use std::time::Instant;

use inline_regex::Lex;

use crate::peers::Run;
use crate::race::{median, seconds};

const ROUNDS: usize = 9;
const BUILDS: usize = 3;

/// Gives a checksum of a text's tokens.
type Lexer = fn(&str) -> usize;

struct Language {
    name: &'static str,
    text: &'static str,
    /// Ours and then logos, each in one loop over the text.
    in_a_loop: [Lexer; 2],
    /// The same, with a call for each token, as in a parser.
    by_calls: [Lexer; 2],
}

fn weigh(rule: usize, range: Range<usize>) -> usize {
    (rule + 1) * range.len()
}

/// Sums the items through a pointer, so that `next` cannot become part of the loop.
fn by_calls(mut weights: impl Iterator<Item = usize>) -> usize {
    black_box::<&mut dyn Iterator<Item = usize>>(&mut weights).sum()
}

macro_rules! language {
    ($name:expr, $text:expr, $ours:ty, $theirs:ty) => {{
        fn ours(text: &str) -> impl Iterator<Item = usize> {
            <$ours>::lex(text)
                .map(|item| item.map_or(0, |(token, range)| weigh(token as usize, range)))
        }
        fn theirs(text: &str) -> impl Iterator<Item = usize> {
            let tokens = <$theirs as logos::Logos>::lexer(text).spanned();
            tokens.map(|(token, range)| token.map_or(0, |token| weigh(token as usize, range)))
        }
        Language {
            name: $name,
            text: $text,
            in_a_loop: [|text| ours(text).sum(), |text| theirs(text).sum()],
            by_calls: [|text| by_calls(ours(text)), |text| by_calls(theirs(text))],
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Prints the tables of docs/lexers.md.
pub fn report() -> Result<(), Box<dyn Error>> {
    println!("\n| Language | Ours, in a loop | logos, in a loop | logos, a call for each token |");
    println!("| --- | --- | --- | --- |");
    for &Language { name, text, in_a_loop, by_calls } in LANGUAGES {
        let [ours, theirs] = race(name, text, in_a_loop)?;
        let [our_calls, their_calls] = race(name, text, by_calls)?;
        let speed = text.len() as f64 / 1e6 / ours;
        println!(
            "| {name} | {speed:.0} MB/s | {:.1}× | {:.1}× |",
            theirs / ours,
            their_calls / our_calls
        );
    }
    let tokens: Lexer = |text| Secret::find_iter(text).flatten().map(|(_, range)| range.end).sum();
    let matches: Lexer = |text| ANY_SECRET.find_iter(text).map(|found| found.end()).sum();
    let [ours, theirs] = race("secrets", LOG, [tokens, matches])?;
    let speed = LOG.len() as f64 / 1e6 / ours;
    println!(
        "\nfind_iter for ten secrets: {speed:.0} MB/s, {:.2}× their alternation",
        theirs / ours
    );
    let (ours, theirs) = (build_time("large_lexer")?, build_time("large_logos")?);
    println!("A release build of 150 rules: {ours:.1} s, and {theirs:.1} s with logos");
    Ok(())
}

/// The median seconds of each, taking turns.
fn race(name: &str, text: &str, lexers: [Lexer; 2]) -> Result<[f64; 2], String> {
    if lexers[0](text) != lexers[1](text) {
        return Err(format!("{name}: the tokens differ"));
    }
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (lexer, times) in lexers.iter().zip(&mut times) {
            let mut run: Run = Box::new(|| lexer(black_box(text)));
            times.push(seconds(&mut run));
        }
    }
    Ok(times.map(median))
}

/// The median seconds to build one program in `bin/`. A new flag makes Cargo build just that again.
fn build_time(program: &str) -> Result<f64, Box<dyn Error>> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let mut times = Vec::new();
    for round in 0..BUILDS {
        let (flag, start) = (format!("--cfg=build_{}_{round}", process::id()), Instant::now());
        let build =
            ["rustc", "--quiet", "--release", "--manifest-path", manifest, "--bin", program];
        if !Command::new(env!("CARGO")).args(build).args(["--", &flag]).status()?.success() {
            return Err(format!("{program} does not build").into());
        }
        times.push(start.elapsed().as_secs_f64());
    }
    Ok(median(times))
}
