//! Checks and times one case on every engine.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};
use std::{array, fs};

use crate::case::{Case, Input};
use crate::peers::{PEERS, Run};

const ROUNDS: usize = 9;
const SAMPLE: Duration = Duration::from_millis(10);
/// A case that has taken this long gets fewer rounds, which keeps a whole run to a few minutes.
const PATIENCE: Duration = Duration::from_secs(2);

/// The result of one case.
pub struct Outcome {
    pub case: &'static Case,
    /// Ours, with its unit.
    pub speed: String,
    /// Each peer's median time over ours, if it gave the right answer.
    pub ratios: [Option<f64>; PEERS.len()],
}

/// Fails if our answer is not that of the first peer that takes the pattern.
pub fn run(case: &'static Case) -> Result<Outcome, Box<dyn Error>> {
    let text = fs::read(case.text_file)?;
    let input = Input::new(&text);
    let mut ours: Run = Box::new(|| (case.ours)(black_box(&input)));
    let mut peers = PEERS.map(|peer| (peer.prepare)(case, &input));

    // This first run also warms the caches, and builds the states of a lazy automaton.
    let answer = ours();
    let answers = peers.each_mut().map(|peer| peer.as_mut().map(|run| run()));
    let judge = PEERS.iter().zip(answers).find_map(|(peer, answer)| Some((peer.name, answer?)));
    let (judge, expected) =
        judge.ok_or_else(|| format!("{}: no peer takes the pattern", case.name))?;
    if answer != expected {
        let name = case.name;
        return Err(
            format!("{name}: our answer is {answer}, but that of {judge} is {expected}").into()
        );
    }
    let mut peers: [_; PEERS.len()] = array::from_fn(|index| {
        peers[index]
            .take()
            .filter(|_| answers[index] == Some(expected))
            .map(|run| (run, Vec::new()))
    });

    // Taking turns spreads the machine's changes of pace over all engines.
    let (start, mut our_times) = (Instant::now(), Vec::new());
    for round in 1..=ROUNDS {
        our_times.push(seconds(&mut ours));
        peers.iter_mut().flatten().for_each(|(run, times)| times.push(seconds(run)));
        if round % 2 == 1 && start.elapsed() > PATIENCE {
            break;
        }
    }
    let time = median(our_times);
    let speed = if case.model.is_by_line() {
        format!("{:.1} ns/line", time * 1e9 / input.bytes.lines.len() as f64)
    } else {
        format!("{:.0} MB/s", text.len() as f64 / 1e6 / time)
    };
    Ok(Outcome { case, speed, ratios: peers.map(|peer| Some(median(peer?.1) / time)) })
}

/// The mean time of a run. Batches double, so that reading the clock costs next to nothing.
pub fn seconds(run: &mut Run) -> f64 {
    let (start, mut runs) = (Instant::now(), 0_u32);
    while runs == 0 || start.elapsed() < SAMPLE {
        for _ in 0..runs.max(1) {
            black_box(run());
            runs += 1;
        }
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

/// The middle one of an odd number of samples.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
