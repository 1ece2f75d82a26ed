//! Classes as types. Generated code spells each from these parts, so that it needs no `impl` of its
//! own, and all patterns with the same class share the routines for it.

use core::marker::PhantomData;

use crate::vector::Block;

/// A set of bytes, and perhaps of multi-byte characters.
pub trait Class {
    /// The members that are longer than one byte.
    type Wide: Chars;
    /// A bit for each byte that, alone, is a member.
    const BITS: [u64; 4];
    /// Whether `lanes` is implemented.
    const VECTOR: bool = true;
    /// How many bytes and ranges `lanes` compares with.
    const COMPARISONS: usize = 1;
    /// Whether there are any wide members.
    const WIDE: bool = false;
    /// The only byte that is a member, if there is just one.
    const ONLY: Option<u8> = None;
    /// The only byte that is not.
    const STOP: Option<u8> = None;

    #[inline(always)]
    fn has(byte: u8) -> bool {
        has_byte(&Self::BITS, byte)
    }

    /// `has` for sixteen bytes at once.
    #[inline(always)]
    fn lanes(block: Block) -> Block {
        block
    }
}

/// A set of multi-byte characters.
pub trait Chars {
    const IS_EVERYTHING: bool = false;

    fn contains(c: u32) -> bool;
}

pub struct Byte<const BYTE: u8>;
pub struct Range<const LOW: u8, const HIGH: u8>;
/// A range of lower-case letters, and their capitals.
pub struct Letters<const LOW: u8, const HIGH: u8>;
/// Bytes too scattered for a vector test, a bit each.
pub struct Scattered<const ASCII: u128, const HIGH: u128>;
pub struct NoChars;
pub struct CharRange<const LOW: u32, const HIGH: u32>;
pub struct Or<A, B>(PhantomData<(A, B)>);
pub struct Not<A>(PhantomData<A>);
/// The bytes of a `Class`, and some [`Chars`].
pub struct With<B, C>(PhantomData<(B, C)>);

const CASE_BIT: u8 = 0x20;

#[inline(always)]
pub(crate) fn has_byte(bits: &[u64; 4], byte: u8) -> bool {
    bits[byte as usize / 64] >> (byte % 64) & 1 == 1
}

const fn range_bits(low: u8, high: u8) -> [u64; 4] {
    let (mut bits, mut byte) = ([0; 4], low as usize);
    while byte <= high as usize {
        bits[byte / 64] |= 1 << (byte % 64);
        byte += 1;
    }
    bits
}

const fn union(a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
    [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]]
}

impl<const BYTE: u8> Class for Byte<BYTE> {
    type Wide = NoChars;
    const BITS: [u64; 4] = range_bits(BYTE, BYTE);
    const ONLY: Option<u8> = Some(BYTE);

    #[inline(always)]
    fn has(byte: u8) -> bool {
        byte == BYTE
    }

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        block.is(BYTE)
    }
}

impl<const LOW: u8, const HIGH: u8> Class for Range<LOW, HIGH> {
    type Wide = NoChars;
    const BITS: [u64; 4] = range_bits(LOW, HIGH);

    #[inline(always)]
    fn has(byte: u8) -> bool {
        byte.wrapping_sub(LOW) <= HIGH - LOW
    }

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        block.within(LOW, HIGH)
    }
}

impl<const LOW: u8, const HIGH: u8> Class for Letters<LOW, HIGH> {
    type Wide = NoChars;
    const BITS: [u64; 4] =
        union(range_bits(LOW, HIGH), range_bits(LOW ^ CASE_BIT, HIGH ^ CASE_BIT));

    #[inline(always)]
    fn has(byte: u8) -> bool {
        (byte | CASE_BIT).wrapping_sub(LOW) <= HIGH - LOW
    }

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        if LOW == HIGH {
            block.with(CASE_BIT).is(LOW)
        } else {
            block.with(CASE_BIT).within(LOW, HIGH)
        }
    }
}

impl<const ASCII: u128, const HIGH: u128> Class for Scattered<ASCII, HIGH> {
    type Wide = NoChars;
    const BITS: [u64; 4] = [ASCII as u64, (ASCII >> 64) as u64, HIGH as u64, (HIGH >> 64) as u64];
    const VECTOR: bool = false;
}

impl<A: Class, B: Class> Class for Or<A, B> {
    type Wide = NoChars;
    const BITS: [u64; 4] = union(A::BITS, B::BITS);
    const COMPARISONS: usize = A::COMPARISONS + B::COMPARISONS;

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        A::lanes(block) | B::lanes(block)
    }
}

impl<A: Class> Class for Not<A> {
    type Wide = NoChars;
    const BITS: [u64; 4] = [!A::BITS[0], !A::BITS[1], !A::BITS[2], !A::BITS[3]];
    const COMPARISONS: usize = A::COMPARISONS;
    const STOP: Option<u8> = A::ONLY;

    #[inline(always)]
    fn has(byte: u8) -> bool {
        !A::has(byte)
    }

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        !A::lanes(block)
    }
}

impl<B: Class, C: Chars> Class for With<B, C> {
    type Wide = C;
    const BITS: [u64; 4] = B::BITS;
    const VECTOR: bool = B::VECTOR;
    const COMPARISONS: usize = B::COMPARISONS;
    const WIDE: bool = true;

    #[inline(always)]
    fn has(byte: u8) -> bool {
        B::has(byte)
    }

    #[inline(always)]
    fn lanes(block: Block) -> Block {
        B::lanes(block)
    }
}

impl Chars for NoChars {
    #[inline(always)]
    fn contains(_: u32) -> bool {
        false
    }
}

impl<const LOW: u32, const HIGH: u32> Chars for CharRange<LOW, HIGH> {
    const IS_EVERYTHING: bool = LOW <= 0x80 && HIGH >= char::MAX as u32;

    #[inline(always)]
    fn contains(c: u32) -> bool {
        c.wrapping_sub(LOW) <= HIGH - LOW
    }
}

impl<A: Chars, B: Chars> Chars for Or<A, B> {
    #[inline(always)]
    fn contains(c: u32) -> bool {
        A::contains(c) || B::contains(c)
    }
}

impl<A: Chars> Chars for Not<A> {
    #[inline(always)]
    fn contains(c: u32) -> bool {
        !A::contains(c)
    }
}
