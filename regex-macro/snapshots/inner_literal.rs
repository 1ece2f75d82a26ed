// (\w+) took (\d+)(ms|s)\b
#[inline]
pub fn captures(
    text: &[u8],
    pos: usize,
    cursor: &mut Cursor,
    slots: &mut [usize],
) -> bool {
    let Some(slots) = slots.first_chunk_mut::<8>() else { return false };
    capture(text, pos, cursor, slots).map(|span| (slots[0], slots[1]) = span).is_some()
}
#[inline]
fn capture(
    text: &[u8],
    pos: usize,
    cursor: &mut Cursor,
    slots: &mut [usize; 8],
) -> Option<Span> {
    if text.len() - pos < 9 {
        return None;
    }
    let mut pos = pos;
    loop {
        let landmark = cursor.next(CAPTURE_SCANNER, text, pos + 1)?;
        let first = landmark;
        let first = skip_back::<Class2>(text, pos, first);
        pos = first;
        while pos < landmark {
            let mut resume = pos + 1;
            if let Some(end) = capture_at(text, pos, slots, &mut resume) {
                return Some((pos, end));
            }
            pos = resume;
        }
    }
}
#[inline]
fn capture_at(
    text: &[u8],
    pos: usize,
    slots: &mut [usize; 8],
    resume: &mut usize,
) -> Option<usize> {
    let mark_2_0 = pos;
    let end = skip::<Class0>(text, pos);
    *resume = end + 1;
    if end - pos < 1 {
        return None;
    }
    let pos = end;
    let mark_3_1 = pos;
    if !starts_with(text, pos, b" took ") {
        return None;
    }
    let pos = pos + 6;
    let mark_4_2 = pos;
    let end = skip::<Class1>(text, pos);
    if end - pos < 1 {
        return None;
    }
    let pos = end;
    let mark_5_3 = pos;
    let mark_6_4 = pos;
    let pos = 'done_5: {
        'try_6: {
            if !starts_with(text, pos, b"ms") {
                break 'try_6;
            }
            let pos = pos + 2;
            break 'done_5 pos;
        }
        if !starts_with(text, pos, b"s") {
            return None;
        }
        let pos = pos + 1;
        break 'done_5 pos;
    };
    let mark_7_7 = pos;
    if !at_word_boundary(text, pos, Some(&WORD)) {
        return None;
    }
    slots[2] = mark_2_0;
    slots[3] = mark_3_1;
    slots[4] = mark_4_2;
    slots[5] = mark_5_3;
    slots[6] = mark_6_4;
    slots[7] = mark_7_7;
    Some(pos)
}
const CAPTURE_SCANNER: &Bytes = &Bytes([
    ByteProbe {
        offset: 4,
        ignored: 0,
        value: 107,
    },
    ByteProbe {
        offset: 1,
        ignored: 0,
        value: 116,
    },
    ByteProbe {
        offset: 2,
        ignored: 0,
        value: 111,
    },
]);
/// `[0-9A-Z_a-z…]`
struct Class0;
impl Class for Class0 {
    #[inline]
    fn has(byte: u8) -> bool {
        FLAGS_0[byte as usize] & 1 != 0
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.with(0x20).within(b'a', b'z') | block.within(b'0', b'9') | block.is(b'_')
    }
    const WIDE: bool = true;
    #[inline]
    fn has_wide(c: u32) -> bool {
        WORD.contains(c)
    }
}
/// `[0-9…]`
struct Class1;
impl Class for Class1 {
    #[inline]
    fn has(byte: u8) -> bool {
        byte.wrapping_sub(b'0') <= 9
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.within(b'0', b'9')
    }
    const WIDE: bool = true;
    #[inline]
    fn has_wide(c: u32) -> bool {
        DIGIT.contains(c)
    }
}
/// `[^\x00-/:-@[-^`{-\x7f]`
struct Class2;
impl Class for Class2 {
    #[inline]
    fn has(byte: u8) -> bool {
        FLAGS_0[byte as usize] & 2 != 0
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.with(0x20).within(b'a', b'z') | block.within(b'0', b'9') | block.is(b'_')
            | block.within(b'\x80', b'\xff')
    }
}
const FLAGS_0: &[u8; 256] = b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\0\0\0\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\0\x03\0\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\0\0\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02";
