// (\w+) took (\d+)(ms|s)\b
#[inline]
pub fn captures(
    text: &[u8],
    pos: usize,
    cursor: &mut Cursor,
    slots: &mut [usize],
) -> bool {
    let Some(slots) = slots.first_chunk_mut::<8>() else { return false };
    match capture(text, pos, cursor, slots) {
        Some((pos, GAVE_UP)) => AUTOMATON.captures(text, pos, slots),
        found => found.map(|span| (slots[0], slots[1]) = span).is_some(),
    }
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
    let guard = &mut Guard::new(pos, 256, 8);
    let mut pos = pos;
    loop {
        let landmark = cursor.next(SCANNER, text, pos + 1)?;
        let first = landmark;
        let first = skip_back::<Class2>(text, pos, first);
        pos = first;
        while pos < landmark {
            let mut resume = pos + 1;
            if let Some(end) = capture_at(text, pos, guard, slots, &mut resume) {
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
    guard: &mut Guard<1>,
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
    let room = guard.untried(0, pos, 4)?;
    let span = &text[..next_boundary(text, up_to(text, pos, room).len())];
    let end = skip::<Class1>(span, pos);
    if guard.is_spent_on_run(pos, end) {
        return Some(GAVE_UP);
    }
    if end - pos < 1 {
        return None;
    }
    let stop = end;
    'try_3: {
        let pos = stop;
        let mark_5_4 = pos;
        let mark_6_5 = pos;
        let pos = 'done_6: {
            'try_7: {
                if !starts_with(text, pos, b"ms") {
                    break 'try_7;
                }
                let pos = pos + 2;
                break 'done_6 pos;
            }
            if !starts_with(text, pos, b"s") {
                break 'try_3;
            }
            let pos = pos + 1;
            break 'done_6 pos;
        };
        let mark_7_8 = pos;
        if !at_word_boundary(text, pos, Some(&WORD)) {
            break 'try_3;
        }
        slots[2] = mark_2_0;
        slots[3] = mark_3_1;
        slots[4] = mark_4_2;
        slots[5] = mark_5_4;
        slots[6] = mark_6_5;
        slots[7] = mark_7_8;
        return Some(pos);
    }
    guard.failed(0, pos, end);
    None
}
const SCANNER: &Bytes = &Bytes([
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
const AUTOMATON: &Automaton = &Automaton {
    nfa: Nfa {
        program: b"\0\0\0\0\0\0\0\0\x07\x0c\0\0\0\0\0\0\x06\x07\0\0\x10\0\0\0\x01s\0\0 \0\0\0\x01m\0\00\0\0\0\x01s\0\0 \0\0\0\x05\x04\0\0P\0\0\0\x06\x06\0\0`\0\0\0\x06\x05\0\0p\0\0\0\x05\x0a\0\0\x80\0\0\0\x03\0\0\0\x90\0\0\0\x06\x04\0\0\xa0\0\0\0\x01 \0\0\xb0\0\0\0\x01k\0\0\xc0\0\0\0\x01o\0\0\xd0\0\0\0\x01o\0\0\xe0\0\0\0\x01t\0\0\xf0\0\0\0\x01 \0\0\0\x01\0\0\x06\x03\0\0\x10\x01\0\0\x05\x14\0\0 \x01\0\0\x03\x01\0\00\x01\0\0\x06\x02\0\0@\x01\0\0",
        start: 21,
        classes: &[
            (
                b"\0\0\0\0\0\0\xff\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                Some(&DIGIT),
            ),
            (
                b"\0\0\0\0\0\0\xff\x03\xfe\xff\xff\x87\xfe\xff\xff\x07\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                Some(&WORD),
            ),
        ],
        word: Some(&WORD),
        utf8: true,
        anchored: false,
        threads: 11,
        forks: 9,
        window: 6,
    },
    space: Stack::<200>::lend,
    dfas: Some(Dfas {
        alphabet: Alphabet {
            bytes: b"\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x02\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x03\x03\x03\x03\x03\x03\x03\x03\x03\x03\x01\x01\x01\x01\x01\x01\x01\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x01\x01\x01\x01\x04\x01\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x05\x04\x06\x04\x07\x04\x04\x04\x08\x09\x04\x04\x04\x04\x04\x04\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
            edges: b"",
            tables: &[&DIGIT, &WORD],
            wide: b"\x01\x04\x0a\x03",
        },
        forward: Dfa {
            transitions: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x16\0\x16\0\x16\0!\0!\0!\0!\0!\0!\0!\0\x16\0\x16\0\x16\0\x16\0,\0,\0,\0,\0,\0,\0,\0\x16\0\x16\0\x16\0\x16\0,\0,\0,\0,\0,\0,\0,\0\x16\0\x16\0\x16\07\0,\0,\0,\0,\0,\0,\0,\0\x16\0\x16\0\x16\0\x16\0,\0,\0,\0,\0,\0,\0B\0\x16\0\x16\0\x16\07\0,\0,\0,\0,\0M\0,\0,\0\x16\0\x16\0\x16\07\0,\0,\0,\0,\0X\0,\0,\0\x16\0\x16\0\x16\07\0,\0,\0c\0,\0,\0,\0,\0\x16\0\x16\0\x16\0n\0,\0,\0,\0,\0,\0,\0,\0\x16\0\x16\0\x16\0\x16\0y\0,\0,\0,\0,\0,\0B\0\x84\0\x16\0\x16\07\0y\0,\0,\0\x8f\0,\0\x9a\0,\0\x84\0\x16\0\x16\0\x16\0y\0,\0,\0\x8f\0,\0\x9a\0,\0\x84\0\x16\0\x16\07\0,\0,\0,\0,\0,\0\x9a\0,\0\x16\0\xa5\0\xa5\0\xa5\0,\0,\0,\0,\0,\0,\0,\0\xa5\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
            symbols: 11,
            first_matched: 165,
        },
        reverse: Dfa {
            transitions: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x16\0\x16\0\x16\0!\0!\0!\0!\0!\0!\0!\0\x16\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0,\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\07\0\0\0\0\0B\0\0\0\0\0\0\0M\0\0\0\0\0X\07\0\0\0\0\0\0\0\0\0\0\0\0\0M\0\0\0\0\0\0\07\0\0\0\0\0\0\0\0\0\0\0\0\0M\0\0\0\0\0X\07\0\0\0\0\0\0\0\0\0\0\0\0\0M\0\0\0\0\0\0\0\0\0\0\0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0y\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x84\0\0\0\0\0\0\0\x8f\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x9a\0\x9a\0\x9a\0\x9a\0\x9a\0\x9a\0\x9a\0\0\0\xa5\0\xa5\0\xa5\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xa5\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xa5\0\xa5\0\xa5\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xb0\0\xa5\0",
            symbols: 11,
            first_matched: 165,
        },
    }),
};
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
