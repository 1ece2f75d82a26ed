//! Looks for cliffs: times every pattern of `suites/sweep.txt` on every kind of text, beside `regex`.
//!
//! A *cell* is one pattern, one text and one way of searching. Its ratio is the least time of `regex`
//! over our least time.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

enum Ours {
    Text(&'static inline_regex::Regex),
    Bytes(&'static inline_regex::bytes::Regex),
}

include!(concat!(env!("OUT_DIR"), "/sweep.rs"));

/// No time counts as less than it takes to read the text from memory, so that two scans are level.
const BYTES_PER_SECOND: f64 = 8e9;
const ROUNDS: usize = 3;
/// A cell in which we look slower gets this many, so that noise cannot make a cliff.
const ROUNDS_WHEN_SLOWER: usize = 12;
const CLIFF: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
enum Way {
    FindIter,
    IsMatchByLine,
    CapturesIter,
}

struct Cell {
    ratio: f64,
    text: &'static str,
    way: Way,
}

/// A search of `$whole` or its `$lines` in the way given, which sums up what it finds.
macro_rules! search {
    ($regex:expr, $whole:expr, $lines:expr) => {
        &|way: Way| -> usize {
            match way {
                Way::FindIter => {
                    $regex.find_iter(black_box($whole)).map(|found| 1 + found.len()).sum()
                }
                Way::IsMatchByLine => {
                    black_box($lines).iter().filter(|line| $regex.is_match(line)).count()
                }
                Way::CapturesIter => $regex
                    .captures_iter(black_box($whole))
                    .map(|groups| {
                        groups.iter().flatten().map(|found| 1 + found.len()).sum::<usize>()
                    })
                    .sum(),
            }
        }
    };
}

type Search<'s> = &'s dyn Fn(Way) -> usize;

fn main() -> Result<(), Box<dyn Error>> {
    if cfg!(debug_assertions) {
        return Err("timings mean nothing without --release".into());
    }
    let filter = env::args().nth(1).unwrap_or_default();
    let mut rows = Vec::new();
    for ours in PATTERNS {
        let pattern = match ours {
            Ours::Text(regex) => regex.as_str(),
            Ours::Bytes(regex) => regex.as_str(),
        };
        if pattern.contains(&filter) {
            let mut cells = cells(ours).map_err(|error| format!("{pattern}: {error}"))?;
            cells.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
            rows.push((pattern, cells));
        }
    }
    rows.sort_by(|a, b| a.1[0].ratio.total_cmp(&b.1[0].ratio));
    let below = |limit: f64| rows.iter().filter(move |(_, cells)| cells[0].ratio < limit);
    for (pattern, cells) in below(CLIFF) {
        let Cell { ratio, text, way } = cells[0];
        println!("{ratio:.2}  {pattern}  on {text}, by {way:?}");
    }
    let ratios = Vec::from_iter(rows.iter().flat_map(|(_, cells)| cells).map(|cell| cell.ratio));
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let (_, worst) = rows.first().ok_or("no pattern contains that")?;
    println!(
        "{mean:.1} times as fast as regex in {} cells, at worst {:.2}",
        ratios.len(),
        worst[0].ratio
    );
    for limit in [1.0, CLIFF] {
        let cells = ratios.iter().filter(|&&ratio| ratio < limit).count();
        println!(
            "below {limit}: {cells} cells, in {} of {} patterns",
            below(limit).count(),
            rows.len()
        );
    }
    Ok(())
}

fn cells(ours: &Ours) -> Result<Vec<Cell>, Box<dyn Error>> {
    let mut cells = Vec::new();
    for &(name, path) in TEXTS {
        let bytes = &fs::read(path)?[..];
        let mut compare = |groups: usize, ours: Search, theirs: Search| {
            let ways = [Way::FindIter, Way::IsMatchByLine, Way::CapturesIter];
            for way in ways.into_iter().take(if groups > 1 { 3 } else { 2 }) {
                if ours(way) != theirs(way) {
                    return Err(format!("a wrong answer on {name}, by {way:?}"));
                }
                cells.push(Cell { ratio: ratio(way, ours, theirs, bytes.len()), text: name, way });
            }
            Ok(())
        };
        match ours {
            Ours::Text(ours) => {
                let (text, theirs) =
                    (&*String::from_utf8_lossy(bytes), regex::Regex::new(ours.as_str())?);
                let lines = &Vec::from_iter(text.lines());
                compare(
                    ours.captures_len(),
                    search!(ours, text, lines),
                    search!(theirs, text, lines),
                )?
            }
            Ours::Bytes(ours) => {
                let theirs = regex::bytes::Regex::new(ours.as_str())?;
                let lines = &Vec::from_iter(bytes.split(|&byte| byte == b'\n'));
                compare(
                    ours.captures_len(),
                    search!(ours, bytes, lines),
                    search!(theirs, bytes, lines),
                )?
            }
        }
    }
    Ok(cells)
}

fn ratio(way: Way, ours: Search, theirs: Search, bytes: usize) -> f64 {
    let seconds = |search: Search| {
        let start = Instant::now();
        black_box(search(way));
        start.elapsed().as_secs_f64().max(bytes as f64 / BYTES_PER_SECOND)
    };
    let (mut our_time, mut their_time) = (f64::INFINITY, f64::INFINITY);
    for round in 0..ROUNDS_WHEN_SLOWER {
        if round < ROUNDS || our_time > their_time {
            their_time = their_time.min(seconds(theirs));
            our_time = our_time.min(seconds(ours));
        }
    }
    their_time / our_time
}
