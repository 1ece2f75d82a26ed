//! Checks and times one case on every engine.

use std::error::Error;
use std::fs;
use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::case::{Case, Input, Model};
use crate::peers::{PEERS, Run};

const ROUNDS: usize = 9;
const SAMPLE: Duration = Duration::from_millis(10);

/// The result of one case.
pub struct Outcome {
    pub case: &'static Case,
    /// Ours, with its unit.
    pub speed: String,
    /// Each peer's median time over ours, if it gave the right answer.
    pub ratios: [Option<f64>; PEERS.len()],
}

/// Fails if our answer is not that of regex.
pub fn run(case: &'static Case) -> Result<Outcome, Box<dyn Error>> {
    let text = fs::read_to_string(case.text_file)?;
    let input = Input { text: &text, lines: text.lines().collect() };
    let mut ours: Run = Box::new(|| (case.ours)(black_box(&input)));
    let mut peers = PEERS.map(|peer| (peer.prepare)(case, &input));

    // This first run also warms the caches, and builds the states of a lazy automaton.
    let answer = ours();
    let expected =
        peers[0].as_mut().ok_or_else(|| format!("{}: regex refuses the pattern", case.name))?();
    if answer != expected {
        return Err(format!(
            "{}: our answer is {answer}, but that of regex is {expected}",
            case.name
        )
        .into());
    }
    let mut peers =
        peers.map(|peer| peer.and_then(|mut run| (run() == expected).then_some((run, Vec::new()))));

    // Taking turns spreads the machine's changes of pace over all engines.
    let mut our_times = Vec::new();
    for _ in 0..ROUNDS {
        our_times.push(seconds(&mut ours));
        peers.iter_mut().flatten().for_each(|(run, times)| times.push(seconds(run)));
    }
    let time = median(our_times);
    let speed = match case.model {
        Model::IsMatch | Model::Captures => {
            format!("{:.1} ns/line", time * 1e9 / input.lines.len() as f64)
        }
        Model::FindIter | Model::CapturesIter => {
            format!("{:.0} MB/s", text.len() as f64 / 1e6 / time)
        }
    };
    Ok(Outcome { case, speed, ratios: peers.map(|peer| Some(median(peer?.1) / time)) })
}

/// The mean time of a run. Batches double, so that reading the clock costs next to nothing.
fn seconds(run: &mut Run) -> f64 {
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
