//! Compares the programs in `bin/`, which use each pattern of the short-lines suite once.

use std::error::Error;
use std::process::Command;
use std::{env, fs};

use crate::race::median;

const RUNS: usize = 15;

/// Prints the time of first use, and the size added to a program with no patterns.
pub fn report() -> Result<(), Box<dyn Error>> {
    let (_, base) = measure("with_neither")?;
    let (our_time, our_size) = measure("with_inline_regex")?;
    let (their_time, their_size) = measure("with_regex")?;
    println!("\n| A program with the short-line patterns | `inline-regex` | `regex` |");
    println!("| --- | --- | --- |");
    println!("| First use of them all | {our_time:.0} µs | {their_time:.0} µs |");
    let (our_size, their_size) = (our_size - base, their_size - base);
    println!("| Added to a stripped binary | {our_size:.0} KiB | {their_size:.0} KiB |");
    Ok(())
}

/// A program's median microseconds, each in a fresh process, and its size in KiB.
fn measure(name: &str) -> Result<(f64, f64), Box<dyn Error>> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let build = ["build", "--quiet", "--release", "--manifest-path", manifest, "--bin", name];
    if !Command::new(env!("CARGO")).args(build).status()?.success() {
        return Err(format!("{name} does not build").into());
    }
    let program =
        env::current_exe()?.with_file_name(name).with_extension(env::consts::EXE_EXTENSION);
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let nanoseconds: f64 =
            String::from_utf8(Command::new(&program).output()?.stdout)?.trim().parse()?;
        times.push(nanoseconds / 1e3);
    }
    Ok((median(times), fs::metadata(program)?.len() as f64 / 1024.0))
}
