//! A sweep with as many probes as it takes, in an order that it learns from the text.

use inline_regex_automaton::probe;

use super::{Vector, chunk_at};
use crate::prefilter::{Frame, Order, Window};

/// Fetching a probe costs as much as testing a window with it, so each is used on two.
pub(crate) const STRIDE: usize = 2 * Window::BYTES;

/// The next window in which some position passes all of the frame's probes, found `N` vectors at a
/// time. It stops short of the text's end, with an empty window.
#[inline(always)]
pub(crate) fn narrow_with<V: Vector, const N: usize>(
    cpu: V,
    frame: Frame,
    order: &mut Order,
    text: &[u8],
    mut at: usize,
) -> Window {
    const READ: usize = STRIDE + probe::MOST;
    const { assert!(N * V::LANES == STRIDE) };
    let (all_lanes, probes) = ((1 << V::LANES) - 1, frame.len());
    'strides: while let Some(bytes) = chunk_at::<READ>(text, at) {
        let mut buckets = [cpu.splat(0xFF); N];
        for rank in 0..probes {
            let probe = frame.probe(order.index(rank));
            let offset = usize::from(probe[probe::OFFSET]) % probe::MOST;
            let (extra, value) =
                (cpu.splat(probe[probe::EXTRA_BITS]), cpu.splat(probe[probe::VALUE]));
            let mut i = 0;
            if let Some((low, high)) = frame.tables(probe) {
                let is_set = probe[probe::EXTRA_BITS] != 0;
                while i < N {
                    // SAFETY: the offset is below `probe::MOST`, and `N` vectors span a stride.
                    let passed =
                        unsafe { cpu.load(bytes, offset + i * V::LANES) }.look_up(low, high);
                    buckets[i] =
                        buckets[i].and(if is_set { passed.zeros().zeros() } else { passed });
                    i += 1;
                }
            } else {
                while i < N {
                    // SAFETY: the offset is below `probe::MOST`, and `N` vectors span a stride.
                    let loaded = unsafe { cpu.load(bytes, offset + i * V::LANES) };
                    buckets[i] = buckets[i].and(loaded.or(extra).equals(value));
                    i += 1;
                }
            }
            if order.is_deep_enough(rank) && union(&buckets).zeros().bits() == all_lanes {
                order.emptied_at(rank);
                at += STRIDE;
                continue 'strides;
            }
        }
        let mut passes = [0; 2];
        for (i, &buckets) in buckets.iter().enumerate() {
            let (window, shift) = (i * V::LANES / Window::BYTES, i * V::LANES % Window::BYTES);
            passes[window] |= (buckets.zeros().bits() ^ all_lanes) << shift;
        }
        let (base, candidates) = match passes {
            [0, second] => (at + Window::BYTES, second),
            [first, _] => (at, first),
        };
        return Window { base, candidates, scanned: base + Window::BYTES };
    }
    Window::empty(at)
}

#[inline(always)]
fn union<V: Vector, const N: usize>(vectors: &[V; N]) -> V {
    let (mut all, mut i) = (vectors[0], 1);
    while i < N {
        (all, i) = (all.or(vectors[i]), i + 1);
    }
    all
}
