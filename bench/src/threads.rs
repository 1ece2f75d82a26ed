//! Measures what two threads cost each other when they share one pattern's DFA states.

use std::hint::black_box;
use std::time::Instant;
use std::{fs, io, thread};

use crate::case::{CASES, Input};
use crate::race::median;

/// The row of `hard-cases` that spends most of its time in kept states.
const ROW: &str = "dense-counts";
const ROUNDS: usize = 9;
const RUNS: usize = 10;

pub fn report() -> io::Result<()> {
    let case = CASES.iter().find(|case| case.name == ROW).expect("the row is in a suite");
    let text = fs::read(case.text_file)?;
    let input = &Input::new(&text);
    let seconds = |threads: usize| {
        let start = Instant::now();
        thread::scope(|scope| {
            for _ in 0..threads {
                scope.spawn(|| (0..RUNS).map(|_| (case.ours)(black_box(input))).sum::<usize>());
            }
        });
        start.elapsed().as_secs_f64()
    };
    let share = median((0..ROUNDS).map(|_| seconds(1) / seconds(2)).collect());
    println!("\nOn `{ROW}`, each of two threads keeps {share:.2} of one thread's speed.");
    Ok(())
}
