//! Runs of a class that holds every wide character, as `.` and `[^"]` do. Those need no decoding,
//! only a check that they are valid, which a block can make.

use inline_regex_automaton::utf8::next_boundary;

use super::wide;
use crate::text::class::{Chars, Class};
use crate::vector::{Block, HAS_VECTORS, chunk_at};

/// A run that reaches this far into a block may have stopped only at a character that the block cuts.
const NEARLY_ALL: usize = Block::BYTES - 2;

#[inline(always)]
pub(super) fn suits<C: Class>() -> bool {
    const { HAS_VECTORS && C::VECTOR && C::Wide::IS_EVERYTHING }
}

/// As [`wide::count`], which it leaves the last few characters to.
#[inline(never)]
pub(super) fn count<C: Class>(text: &[u8], mut pos: usize, most: usize) -> (usize, usize) {
    let mut taken = 0;
    while let Some(bytes) = chunk_at(text, pos) {
        let block = Block::load(bytes);
        let run = members::<C>(block).trailing_ones();
        let chars = (!continuations(block) & ((1 << run) - 1)).count_ones() as usize;
        if chars > most - taken {
            break;
        }
        (pos, taken) = (pos + run as usize, taken + chars);
        if (run as usize) < NEARLY_ALL {
            break;
        }
    }
    let (end, more) = wide::count::<C::Wide>(&C::BITS, text, pos, most - taken);
    (end, taken + more)
}

/// Passes members backwards as far as blocks can tell, and not the one that holds `floor - 1`.
#[inline(never)]
pub(super) fn skip_back<C: Class>(text: &[u8], floor: usize, mut pos: usize) -> usize {
    while pos >= Block::BYTES {
        let run =
            (members::<C>(Block::at(text, pos - Block::BYTES)) as u16).leading_ones() as usize;
        if pos - run < floor {
            return next_boundary(text, floor).min(pos);
        }
        pos -= run;
        if run < NEARLY_ALL {
            break;
        }
    }
    pos
}

/// The bytes of the members that lie wholly in `block`, except for those of four bytes.
#[inline(always)]
fn members<C: Class>(block: Block) -> u32 {
    let has_second = continuations(block) >> 1;
    let has_low_second = block.within(0x80, 0x9F).bits() >> 1;
    let overlong = block.is(0xE0).bits() & has_low_second;
    let surrogates = block.is(0xED).bits() & !has_low_second;
    let twos = block.within(0xC2, 0xDF).bits() & has_second;
    let threes =
        block.within(0xE0, 0xEF).bits() & has_second & has_second >> 1 & !(overlong | surrogates);
    C::lanes(block).bits() | (twos * 0b11) | (threes * 0b111)
}

#[inline(always)]
fn continuations(block: Block) -> u32 {
    block.within(0x80, 0xBF).bits()
}
