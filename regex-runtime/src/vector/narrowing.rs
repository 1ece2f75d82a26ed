//! A sweep with as many probes as it takes, in an order that it learns from the text.

use inline_regex_automaton::probe;

use super::Vector;
use crate::prefilter::{Frame, Order, Window};

/// Fetching a probe costs as much as testing a window with it, so each is used on two.
pub(crate) const STRIDE: usize = 2 * Window::BYTES;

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
