//! A sweep with as many probes as it takes, in an order that it learns from the text.

use inline_regex_format::probe;

use super::Vector;
use crate::scan::Window;
use crate::table::entry;

/// The next window, of `N` vectors, in which some position passes all of `probes`. It stops short of
/// the text's end, with an empty window.
///
/// Each four bits of `order` name a probe, and the one that emptied the last window moves to the front.
#[inline(always)]
pub(super) fn narrow_with<V: Vector, const N: usize>(
    cpu: V,
    probes: &[u8],
    order: &mut u64,
    text: &[u8],
    mut at: usize,
) -> Window {
    const READ: usize = Window::BYTES + probe::MOST;
    const { assert!(N * V::LANES == Window::BYTES) };
    let is_zero = |lanes: V| lanes.equals(cpu.splat(0));
    let all_lanes = (1 << V::LANES) - 1;
    'windows: while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk::<READ>) {
        let mut buckets = [cpu.splat(0xFF); N];
        for rank in 0..probes.len() / probe::BYTES {
            let index = *order >> (4 * rank) & 15;
            let probe: &[u8; probe::BYTES] = entry(probes, index as usize);
            let (low, high) = (entry(&probe[probe::LOW..], 0), entry(&probe[probe::HIGH..], 0));
            let offset = usize::from(probe[probe::OFFSET]) % probe::MOST;
            let mut any = cpu.splat(0);
            for (i, buckets) in buckets.iter_mut().enumerate() {
                // SAFETY: the offset is below `probe::MOST`, and the vectors together span a window.
                let bytes = unsafe { cpu.load(bytes.as_ptr().add(offset + i * V::LANES)) };
                let passed = bytes.look_up(low, high);
                let spread = is_zero(is_zero(passed)).and(cpu.splat(probe[probe::SPREAD]));
                *buckets = buckets.and(passed.or(spread));
                any = any.or(*buckets);
            }
            if is_zero(any).bits() == all_lanes {
                if rank > 0 {
                    let earlier = (1 << (4 * rank)) - 1;
                    *order = *order & !(earlier << 4 | 15) | (*order & earlier) << 4 | index;
                }
                at += Window::BYTES;
                continue 'windows;
            }
        }
        let mut candidates = 0;
        for (i, &buckets) in buckets.iter().enumerate() {
            candidates |= (is_zero(buckets).bits() ^ all_lanes) << (i * V::LANES);
        }
        return Window { base: at, candidates, scanned: at + Window::BYTES };
    }
    Window::empty(at)
}
