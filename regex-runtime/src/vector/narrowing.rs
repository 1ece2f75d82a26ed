//! A sweep with as many probes as it takes, in an order that it learns from the text.

use inline_regex_format::probe;

use super::Vector;
use crate::scan::{Frame, Order, Window};

/// Fetching a probe costs as much as testing a window with it, so each is used on two.
const STRIDE: usize = 2 * Window::BYTES;

/// The next window in which some position passes all of the frame's probes, found `N` vectors at a
/// time. It stops short of the text's end, with an empty window.
#[inline(always)]
pub(super) fn narrow_with<V: Vector, const N: usize>(
    cpu: V,
    frame: Frame,
    order: &mut Order,
    text: &[u8],
    mut at: usize,
) -> Window {
    const READ: usize = STRIDE + probe::MOST;
    const { assert!(N * V::LANES == STRIDE) };
    let is_zero = |lanes: V| lanes.equals(cpu.splat(0));
    let (all_lanes, probes) = ((1 << V::LANES) - 1, frame.len());
    'strides: while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk::<READ>) {
        let mut buckets = [cpu.splat(0xFF); N];
        for rank in 0..probes {
            let probe = frame.probe(order.index(rank));
            let offset = usize::from(probe[probe::OFFSET]) % probe::MOST;
            // SAFETY: the offset is below `probe::MOST`, and the vectors together span a stride.
            let load = |i: usize| unsafe { cpu.load(bytes.as_ptr().add(offset + i * V::LANES)) };
            let (extra, value) =
                (cpu.splat(probe[probe::EXTRA_BITS]), cpu.splat(probe[probe::VALUE]));
            if let Some((low, high)) = frame.tables(probe) {
                for (i, buckets) in buckets.iter_mut().enumerate() {
                    let passed = load(i).look_up(low, high);
                    let is_set = probe[probe::EXTRA_BITS] != 0;
                    *buckets = buckets.and(if is_set { is_zero(is_zero(passed)) } else { passed });
                }
            } else {
                for (i, buckets) in buckets.iter_mut().enumerate() {
                    *buckets = buckets.and(load(i).or(extra).equals(value));
                }
            }
            if order.is_deep_enough(rank)
                && is_zero(buckets.into_iter().fold(cpu.splat(0), V::or)).bits() == all_lanes
            {
                order.emptied_at(rank);
                at += STRIDE;
                continue 'strides;
            }
        }
        let mut passes = [0; 2];
        for (i, &buckets) in buckets.iter().enumerate() {
            let (window, shift) = (i * V::LANES / Window::BYTES, i * V::LANES % Window::BYTES);
            passes[window] |= (is_zero(buckets).bits() ^ all_lanes) << shift;
        }
        let (base, candidates) = match passes {
            [0, second] => (at + Window::BYTES, second),
            [first, _] => (at, first),
        };
        return Window { base, candidates, scanned: base + Window::BYTES };
    }
    Window::empty(at)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::vector::native::every_narrowing;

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
        let probes =
            [[0, 1, 0, 0], [1, 2, 0, 0], [7, 3, 0xFF, 0], [15, 0, 32, b'b'], [3, 0, 0, b'a']];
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
        for alphabet in
            [&b"abc"[..], b"aaaaaaaaaaaaB", b"bbbbbbbbbbba", b"cB\xE1", b"abBc"].repeat(6)
        {
            text.extend((0..1500).map(|_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                alphabet[(seed >> 16) as usize % alphabet.len()]
            }));
        }
        for narrow in every_narrowing() {
            let (frame, mut order, mut found, mut at) = (frame(), Order::default(), Vec::new(), 0);
            loop {
                let Window { base, candidates, scanned } = narrow(frame, &mut order, &text, at);
                found
                    .extend((0..64).filter(|bit| candidates >> bit & 1 == 1).map(|bit| base + bit));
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
}
