use std::vec::Vec;

use super::vector::{Sweep, every_sweep};
use crate::prefilter::filters::*;
use crate::prefilter::{Scanner, Sieve, Window};
use crate::vector::Filter;

fn candidates<S>(scanner: &S, scan: Sweep<S>, text: &[u8], from: usize) -> Vec<usize> {
    let mut window = Window::default();
    let mut next = |from| window.next(text, from, |at| scan(scanner, text, at));
    core::iter::successors(next(from), |last| next(last + 1)).collect()
}

/// Checks every sweep that this processor has, the scalar one too, against `is_candidate`.
fn check<F: Filter + Scanner>(filter: &F, alphabet: &[u8], is_candidate: fn(&[u8]) -> bool) {
    on_random_texts(alphabet, is_candidate, |text, from, expected| {
        for sweep in every_sweep() {
            assert_eq!(candidates(filter, sweep, text, from), expected, "{text:?}");
        }
    });
}

/// Gives `test` texts of each length and alignment, an offset, and the candidates from there on.
fn on_random_texts(
    alphabet: &[u8],
    is_candidate: fn(&[u8]) -> bool,
    test: impl Fn(&[u8], usize, &[usize]),
) {
    let mut seed = 1_u32;
    let mut draw = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        alphabet[(seed >> 16) as usize % alphabet.len()]
    };
    let mut found = 0;
    for len in 0..150 {
        let buffer: Vec<u8> = (0..len + 32).map(|_| draw()).collect();
        for alignment in 0..32 {
            let (text, from) = (&buffer[alignment..][..len], alignment * 5 % (len + 1));
            let expected: Vec<usize> =
                (from..len).filter(|&pos| is_candidate(&text[pos..])).collect();
            found += expected.len();
            test(text, from, &expected);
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
        table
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
        assert_eq!(Teddy::new([probe(1, b"a"); 3]).scan(&[b'-'; 200], at).candidates, 0);
    }
}

#[test]
fn shufti() {
    let filter = Shufti::new([probe(0, b"a\xE9"), probe(1, b"bc"), probe(3, b"a")]);
    check(&filter, b"abc\xE9i", |text| matches!(text, [b'a' | 0xE9, b'b' | b'c', _, b'a', ..]));
}

#[test]
fn teddy() {
    let filter = Teddy::new([probe(0, b"a\xE9"), probe(1, b"ba"), probe(2, b"ab")]);
    check(&filter, b"ab\xE9i", |text| text.starts_with(b"aba") || text.starts_with(b"\xE9ab"));
}

#[test]
fn streaks() {
    fn begins<const N: usize>(text: &[u8]) -> bool {
        text.first_chunk::<N>().is_some_and(|bytes| !bytes.contains(&b'-'))
    }
    let streak = |length| Streak::new(probe(0, b"a\xE9"), length, false);
    check(&streak(1), b"a\xE9----------", begins::<1>);
    check(&streak(6), b"a\xE9-", begins::<6>);
    check(&streak(16), b"aaaaaa\xE9-", begins::<16>);
}

#[test]
fn a_streak_that_begins_a_run_is_not_found_again_within_it() {
    let streak = Streak::new(probe(1, b"a\xE9"), 3, true);
    fn begins_run(text: &[u8]) -> bool {
        text.len() > 3 && text[0] != b'a' && !text[1..4].contains(&b'-')
    }
    for alphabet in [&b"aaa-"[..], b"aaaaaaaaaaaaaaaaaaaa\xE9---"] {
        on_random_texts(alphabet, begins_run, |text, from, expected| {
            let mut found = candidates(&streak, Scanner::scan, text, from);
            found.retain(|&pos| begins_run(&text[pos..]));
            assert_eq!(found, expected, "{text:?}");
        });
    }
    assert_eq!(candidates(&streak, Scanner::scan, b"--aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa-", 0), [1]);
}

#[test]
fn a_check_of_the_first_character_loses_no_candidate_and_drops_most_false_ones() {
    let scanner = FirstChar {
        scanner: Streak::new(probe(0, b"7\xE0"), 1, false),
        spellings: Teddy::new([
            probe(0, b"7\xE0"),
            with_any_byte(probe(1, b"-\xA5")),
            with_any_byte(probe(2, b"-\xA6")),
        ]),
    };
    fn with_any_byte(probe: NibbleProbe) -> NibbleProbe {
        NibbleProbe {
            low: probe.low.map(|bits| bits | 1),
            high: probe.high.map(|bits| bits | 1),
            ..probe
        }
    }
    let is_digit = |text: &[u8]| text.starts_with(b"7") || text.starts_with(b"\xE0\xA5\xA6");
    let rarely_ascii = [&b"\xE0\xE0\xA5\xA6-".repeat(20)[..], b"7"].concat();
    for alphabet in [&b"7\xE0\xA5\xA6"[..], b"\xE0\xA5\xA6", &rarely_ascii] {
        on_random_texts(alphabet, is_digit, |text, from, expected| {
            let mut found = candidates(&scanner, Scanner::scan, text, from);
            assert!(found.iter().all(|&pos| b"7\xE0".contains(&text[pos])));
            found.retain(|&pos| is_digit(&text[pos..]));
            assert_eq!(found, expected, "{text:?}");
        });
    }
    let text = ["क".repeat(500), "०".into(), "क".repeat(500)].concat();
    assert_eq!(candidates(&scanner, Scanner::scan, text.as_bytes(), 0), [1500]);
}

#[test]
fn a_sieve_confirms_what_teddy_finds() {
    const WORDS: [&[u8]; 2] = [b"abab", b"babbaa"];
    let (mut buckets, mut literals) = ([0; 8 * 1024], Vec::new());
    for (bucket, word) in WORDS.into_iter().enumerate() {
        for offset in 0..4 {
            buckets[8 * (256 * offset + usize::from(word[offset]))] |= 1 << bucket;
        }
        literals.extend((0..8).map(|offset| if offset < word.len() { 0xFF } else { 0 }));
        literals.extend((0..8).map(|offset| word.get(offset).unwrap_or(&0)));
    }
    let teddy = Teddy::new([probe(0, b"ab"), probe(1, b"ba"), probe(2, b"ab")]);
    let sieve = Sieve::new(teddy, std::boxed::Box::leak(buckets.into()), literals.leak());
    let has_word = |text: &[u8]| WORDS.iter().any(|word| text.starts_with(word));
    for alphabet in [&b"ab"[..], b"ab--"] {
        on_random_texts(alphabet, has_word, |text, from, expected| {
            assert_eq!(candidates(&sieve, Scanner::scan, text, from), expected, "{text:?}");
        });
    }
}
