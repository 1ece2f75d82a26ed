//! All that a landmark tells about the bytes at fixed offsets from it.

use inline_regex_format::probe;

use super::Window;
use crate::step::find_byte;
use crate::table::entry;
use crate::vector::narrow;

/// Probes in the layout of [`probe`], the one expected to be rarest first.
#[derive(Clone, Copy, Debug)]
pub struct Frame(pub &'static [u8]);

/// The order in which a frame's probes are tried. All zeros is the order written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Order(u64);

impl Order {
    const WRITTEN: u64 = 0xFEDC_BA98_7654_3210;
}

impl Frame {
    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The next window with a position that passes every probe, or an empty one near the text's end.
    pub(super) fn narrow(self, order: &mut Order, text: &[u8], at: usize) -> Window {
        let mut indices = order.0 ^ Order::WRITTEN;
        let window = narrow(self.0, &mut indices, text, at);
        order.0 = indices ^ Order::WRITTEN;
        window
    }

    /// Passes the positions that the first probe rules out, if it is one byte, as fast as `memchr`.
    pub(super) fn jump(self, order: Order, text: &[u8], at: usize) -> usize {
        let first: &[u8; probe::BYTES] = entry(self.0, (order.0 % 16) as usize);
        if first[probe::IS_EXACT] == 0 {
            return at;
        }
        let offset = usize::from(first[probe::OFFSET]);
        match find_byte(first[probe::EXACT_BYTE], text, text.len().min(at + offset)) {
            found if found < text.len() => found - offset,
            absent => absent,
        }
    }

    /// A position before which none from `at` on passes every probe.
    pub(super) fn seek(self, text: &[u8], at: usize) -> usize {
        let mut order = Order::default();
        let at = self.jump(order, text, at);
        match self.narrow(&mut order, text, at) {
            Window { candidates: 0, scanned, .. } => self.jump(order, text, scanned),
            Window { base, candidates, .. } => base + candidates.trailing_zeros() as usize,
        }
    }
}
