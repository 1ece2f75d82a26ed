//! What a seeded run draws with, and how it is steered.

use fastrand::Rng;

pub fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split_whitespace().collect::<Vec<_>>()).unwrap()
}

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}
