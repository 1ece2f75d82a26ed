//! Compares texts in any case, by a table that the macro takes from the same source as its classes.

use inline_regex_automaton::packed::entry;
use inline_regex_automaton::utf8::{decode_wide, decode_wide_before};

use super::Compared;

/// The price of comparing one character, in the guard's units: if it is ASCII, and if it takes the table.
const ASCII_PRICE: u64 = 16;
const WIDE_PRICE: u64 = 256;

/// Simple case folding, as ascending runs of four 32-bit numbers: the first character, the last, the
/// step between them, and how far below each one the lowest of its cases is.
#[derive(Clone, Copy, Debug)]
pub struct Cases(pub &'static [u8]);

impl Cases {
    /// Compares `group` with the valid text on one side of `pos`.
    #[inline(never)]
    pub(super) fn compare(self, text: &[u8], pos: usize, group: &[u8], backward: bool) -> Compared {
        let (mut here, mut price) = (Reader { text, pos, backward }, 0);
        let mut group =
            Reader { text: group, pos: if backward { group.len() } else { 0 }, backward };
        while let Some(wanted) = group.next() {
            let Some(found) = here.next() else { return Compared { end: None, price } };
            price += if (wanted | found) < 0x80 { ASCII_PRICE } else { WIDE_PRICE };
            if found != wanted && self.lowest(found) != self.lowest(wanted) {
                return Compared { end: None, price };
            }
        }
        Compared { end: Some(here.pos), price }
    }

    #[inline]
    fn lowest(self, c: u32) -> u32 {
        if c < 0x80 {
            return (c as u8).to_ascii_uppercase().into();
        }
        let number = |index: usize| u32::from_le_bytes(*entry(self.0, index));
        let (mut low, mut high) = (0, self.0.len() / 16);
        while high - low > 1 {
            let middle = low.midpoint(high);
            (low, high) = if number(4 * middle) <= c { (middle, high) } else { (low, middle) };
        }
        let [first, last, step, distance] = [0, 1, 2, 3].map(|field| number(4 * low + field));
        if c <= last && (c - first) % step == 0 { c - distance } else { c }
    }
}

struct Reader<'t> {
    text: &'t [u8],
    pos: usize,
    backward: bool,
}

impl Reader<'_> {
    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        let (c, len) = match *self.text.get(self.pos.wrapping_sub(self.backward.into()))? {
            byte @ 0..0x80 => (byte.into(), 1),
            _ if self.backward => decode_wide_before(self.text, self.pos)?,
            _ => decode_wide(self.text, self.pos)?,
        };
        self.pos = if self.backward { self.pos - len } else { self.pos + len };
        Some(c)
    }
}
