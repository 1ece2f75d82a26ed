use crate::prefilter::{Scanner, Window};
use crate::vector::Filter;
use std::vec::Vec;

use crate::prefilter::filters::*;
use crate::vector::{every_sweep, sweep_scalar};

struct Sweeping<'f, F>(&'f F, fn(&F, &[u8], usize) -> Window);

impl<F> Scanner for Sweeping<'_, F> {
    fn scan(&self, text: &[u8], at: usize) -> Window {
        self.1(self.0, text, at)
    }
}

fn candidates(scanner: &impl Scanner, text: &[u8], from: usize) -> Vec<usize> {
    let mut window = Window::default();
    let mut next = |from| window.next(text, from, |at| scanner.scan(text, at));
    core::iter::successors(next(from), |last| next(last + 1)).collect()
}

/// Checks every sweep that this processor has, the scalar one too, against `is_candidate`.
fn check<F: Filter>(filter: &F, alphabet: &[u8], is_candidate: fn(&[u8]) -> bool) {
    let mut seed = 1_u32;
    let mut draw = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        alphabet[(seed >> 16) as usize % alphabet.len()]
    };
    let mut sweeps = every_sweep::<F>();
    sweeps.push(sweep_scalar);
    let mut found = 0;
    for len in 0..150 {
        let buffer: Vec<u8> = (0..len + 32).map(|_| draw()).collect();
        for alignment in 0..32 {
            let (text, from) = (&buffer[alignment..][..len], alignment * 5 % (len + 1));
            let expected: Vec<usize> =
                (from..len).filter(|&pos| is_candidate(&text[pos..])).collect();
            found += expected.len();
            for &sweep in &sweeps {
                assert_eq!(candidates(&Sweeping(filter, sweep), text, from), expected, "{text:?}");
            }
        }
    }
    assert!(found > 100);
}

/// A probe that gives the byte `bytes[i]` bit `i`.
fn probe(offset: u8, bytes: &[u8]) -> NibbleProbe {
    let [low, high] = [0, 4].map(|shift| {
        let mut table = [0; 16];
        bytes
            .iter()
            .enumerate()
            .for_each(|(i, byte)| table[usize::from(byte >> shift & 15)] |= 1 << i);
        &*std::boxed::Box::leak(table.into())
    });
    NibbleProbe { offset, low, high }
}

#[test]
fn bytes() {
    let probes = [(0, 32, b'a'), (5, 0, 0xE9), (2, 0, b'a')];
    let filter = Bytes(probes.map(|(offset, ignored, value)| ByteProbe { offset, ignored, value }));
    check(&filter, b"aA\xE9--", |text| matches!(text, [b'a' | b'A', _, b'a', _, _, 0xE9, ..]));
}

#[test]
fn an_offset_beyond_the_text_reads_nothing() {
    let filter = Bytes([ByteProbe { offset: 0, ignored: 0, value: b'a' }; 3]);
    for at in [201, usize::MAX - 70, usize::MAX - 63, usize::MAX] {
        assert_eq!(filter.scan(&[b'-'; 200], at).candidates, 0);
    }
}

#[test]
fn sets() {
    let filter = Sets([probe(0, b"a\xE9"), probe(1, b"bc"), probe(3, b"a")]);
    check(&filter, b"abc\xE9i", |text| matches!(text, [b'a' | 0xE9, b'b' | b'c', _, b'a', ..]));
}

#[test]
fn buckets() {
    let filter = Buckets([probe(0, b"a\xE9"), probe(1, b"ba"), probe(2, b"ab")]);
    check(&filter, b"ab\xE9i", |text| text.starts_with(b"aba") || text.starts_with(b"\xE9ab"));
}

#[test]
fn streaks() {
    fn begins<const N: usize>(text: &[u8]) -> bool {
        text.first_chunk::<N>().is_some_and(|bytes| !bytes.contains(&b'-'))
    }
    let streak = |length| Streak { set: probe(0, b"a\xE9"), length };
    check(&streak(1), b"a\xE9----------", begins::<1>);
    check(&streak(6), b"a\xE9-", begins::<6>);
    check(&streak(16), b"aaaaaa\xE9-", begins::<16>);
}
