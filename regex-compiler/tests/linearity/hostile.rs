//! Searches for the text on which a program takes most steps for each byte.

use fastrand::Rng;
use inline_regex_runtime::{Cursor, Request};

use super::interpreter::Interpreter;
use super::limit::Limit;
use super::texts::Texts;

const LONGEST_DRAWN: usize = 40;
/// A quadratic scan passes the limit of any tightly proven pattern within this length.
const LONGEST: usize = 1 << 13;
/// A text scores its work over `(length + PADDING) ^ POWER`. Work that is linear then scores best at
/// about 30 bytes, where trials are cheap, and only work that grows faster makes the text grow.
const PADDING: f64 = 12.0;
const POWER: f64 = 1.4;
/// A score must rise by this factor to count as progress.
const PROGRESS: f64 = 1.2;

pub struct Trial {
    pub text: Vec<u8>,
    pub is_over_limit: bool,
    score: f64,
}

/// Starts from the worst of `patience` drawn texts. Ends at the first that is over the limit, or after
/// as many mutations with no progress.
pub fn worst_text(
    interpreter: &Interpreter,
    limit: Limit,
    texts: &Texts,
    patience: usize,
    rng: &mut Rng,
) -> Trial {
    let try_out = |text: Vec<u8>| {
        let outcome =
            interpreter.search(&text, 0, Request::span(&mut Cursor::new()), limit.on(&text));
        // Scans count in full, so that one which is read again shows while the text is short.
        let work = (outcome.steps + outcome.scanned) as f64;
        let score = work / (text.len() as f64 + PADDING).powf(POWER);
        Trial { is_over_limit: outcome.busiest > limit.on(&text), text, score }
    };
    let (mut worst, mut milestone) = (try_out(Vec::new()), 0.0);
    let (mut trials, mut last_trial) = (0, 2 * patience);
    while trials < last_trial && !worst.is_over_limit {
        let mut text = worst.text.clone();
        if trials < patience {
            text = texts.draw(rng, 4, LONGEST_DRAWN);
            texts.pump_to_the_end(rng, &mut text);
        } else {
            (0..rng.usize(1..=2)).for_each(|_| texts.mutate(rng, &mut text));
        }
        trials += 1;
        if text.len() > LONGEST {
            continue;
        }
        let trial = try_out(text);
        if trial.is_over_limit || trial.score >= worst.score {
            worst = trial;
        }
        if worst.score > PROGRESS * milestone {
            (milestone, last_trial) = (worst.score, last_trial.max(trials + patience));
        }
    }
    worst
}
