use crate::prefilter::{Frame, Order, Window};
use inline_regex_automaton::probe;
use std::vec::Vec;

use super::vector::every_narrowing;
use crate::vector::narrowing::*;

/// `(?:ab|ba)` in two buckets, `[ac]` at 7, `(?i)b` at 15, and `a` at 3.
fn frame() -> Frame {
    let tables = |members: [(u8, u8); 2]| {
        let mut pair = [0; 32];
        for (byte, bucket) in members {
            pair[usize::from(byte & 15)] |= bucket;
            pair[16 + usize::from(byte >> 4)] |= bucket;
        }
        pair
    };
    let probes = [[0, 1, 0, 0], [1, 2, 0, 0], [7, 3, 0xFF, 0], [15, 0, 32, b'b'], [3, 0, 0, b'a']];
    let pairs = [[(b'a', 1), (b'b', 2)], [(b'b', 1), (b'a', 2)], [(b'a', 4), (b'c', 8)]];
    Frame([&[5], probes.as_flattened(), pairs.map(tables).as_flattened()].concat().leak())
}

fn passes(text: &[u8]) -> bool {
    matches!(
        (&text[..2], text[3], text[7], text[15]),
        (b"ab" | b"ba", b'a', b'a' | b'c', b'b' | b'B')
    )
}

#[test]
fn finds_exactly_what_passes_in_whatever_order_it_learns() {
    let mut seed = 1_u32;
    let mut text = Vec::new();
    // Each leaves it to other probes to empty a window.
    for alphabet in [&b"abc"[..], b"aaaaaaaaaaaaB", b"bbbbbbbbbbba", b"cB\xE1", b"abBc"].repeat(6) {
        text.extend((0..1500).map(|_| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            alphabet[(seed >> 16) as usize % alphabet.len()]
        }));
    }
    for narrow in every_narrowing() {
        let (frame, mut order, mut found, mut at) = (frame(), Order::default(), Vec::new(), 0);
        loop {
            let Window { base, candidates, scanned } = narrow(frame, &mut order, &text, at);
            found.extend((0..64).filter(|bit| candidates >> bit & 1 == 1).map(|bit| base + bit));
            at = scanned;
            if candidates == 0 {
                break;
            }
        }
        assert!(text.len() - at < STRIDE + probe::MOST);
        assert_eq!(found, Vec::from_iter((0..at).filter(|&pos| passes(&text[pos..]))));
        assert!(found.len() > 100 && !order.is_deep_enough(0));
        assert!((0..frame.len()).any(|rank| order.index(rank) != rank));
    }
}
