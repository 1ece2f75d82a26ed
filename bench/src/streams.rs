//! Races streams against `regex`, which cannot stream and so gets the whole text.

use std::error::Error;
use std::fs;
use std::hint::black_box;

use inline_regex::bytes::{Piece, Stream, stream};

use crate::case::{CASES, Input, weigh};
use crate::peers::{PEERS, Run};
use crate::race::{median, seconds};

const ROUNDS: usize = 9;
/// A read from a file or a pipe, and a few tokens of a language model.
const CHUNKS: [usize; 2] = [64 << 10, 16];

type NewStream = fn() -> Stream;

include!(concat!(env!("OUT_DIR"), "/streams.rs"));

/// Prints the table of docs/streams.md.
pub fn report() -> Result<(), Box<dyn Error>> {
    println!("\n| Row | 64 KiB chunks | Against `regex` | 16-byte chunks | Against `regex` |");
    println!("| --- | --- | --- | --- | --- |");
    let mut logarithms = [0.0; CHUNKS.len()];
    for &(index, new) in STREAMS {
        let case = &CASES[index];
        let text = fs::read(case.text_file)?;
        let input = Input::new(&text);
        let mut peer = (PEERS[0].prepare)(case, &input).ok_or("regex refuses a pattern")?;
        print!("| {} |", case.name);
        for (chunk, logarithm) in CHUNKS.into_iter().zip(&mut logarithms) {
            let mut ours: Run = Box::new(|| answer(new(), black_box(&text), chunk));
            if ours() != peer() {
                return Err(format!("{}: the matches differ", case.name).into());
            }
            let (ours, theirs) =
                (0..ROUNDS).map(|_| (seconds(&mut ours), seconds(&mut peer))).unzip();
            let (ours, theirs) = (median(ours), median(theirs));
            print!(" {:.0} MB/s | {:.2}× |", text.len() as f64 / 1e6 / ours, theirs / ours);
            *logarithm += (theirs / ours).ln();
        }
        println!();
    }
    let [large, small] = logarithms.map(|sum| (sum / STREAMS.len() as f64).exp());
    println!("| Geometric mean | | {large:.2}× | | {small:.2}× |");
    Ok(())
}

fn answer(mut stream: Stream, text: &[u8], chunk: usize) -> usize {
    let weight = |piece: Piece<'_>| match piece {
        Piece::Match(found) => weigh(found.range().start as usize, found.range().end as usize),
        Piece::Text(_) => 0,
    };
    let mut sum = 0;
    for chunk in text.chunks(chunk) {
        sum += stream.push(chunk).expect("no match is near the limit").map(weight).sum::<usize>();
    }
    sum + stream.finish().map(weight).sum::<usize>()
}
