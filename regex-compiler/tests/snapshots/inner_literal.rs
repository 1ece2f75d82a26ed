// (\w+) took (\d+)(ms|s)\b
#[inline]
pub fn search(text: &[u8], pos: usize, request: Request) -> Option<Span> {
#[inline]
fn attempt(text: &[u8], mut pos: usize, state: &mut State) -> Option<usize> {
    let mark_1 = pos;
    // \w+
    let start_2 = pos;
    pos = skip_apart::<Class0>(text, pos);
    state.resume = pos + 1;
    if pos == start_2 { return None; }
    let mark_3 = pos;
    //  took 
    if starts_with(text, pos, b" took ") { pos += 6 } else { return None }
    let mark_4 = pos;
    // \d+
    let start_5 = pos;
    pos = skip_apart::<Class1>(text, pos);
    if pos == start_5 { return None; }
    let mark_6 = pos;
    let mark_7 = pos;
    // ms|s
    'done_8: {
        let before_10 = pos;
        'try_9: {
            // ms
            if starts_with(text, pos, b"ms") { pos += 2 } else { break 'try_9 }
            break 'done_8;
        }
        pos = before_10;
        // s
        if starts_with(text, pos, b"s") { pos += 1 } else { return None }
        break 'done_8;
    }
    let mark_11 = pos;
    // \b
    if !at_word_boundary(text, pos, Some(&WORD)) { return None; }
    state.fill(2, &[mark_1, mark_3, mark_4, mark_6, mark_7, mark_11]);
    Some(pos)
}
const CANDIDATES: &Candidates<BeforeLandmarks> = &Candidates {
    shortest: 9,
    longest: usize::MAX,
    ending: None,
    starts: BeforeLandmarks {
        landmarks: AtLandmarks {
            ladder: &Ladder {
                scanner: &Bytes([ByteProbe { offset: 5, ignored: 0, value: 107 }, ByteProbe { offset: 2, ignored: 0, value: 116 }, ByteProbe { offset: 3, ignored: 0, value: 111 }]),
                frame: Frame(b"\x09\x05\0\0k\x07\x01\xff\0\x02\0\0t\x03\0\0o\x08\x02\xff\0\x01\0\0 \0\x03\xff\0\x04\0\0o\x06\0\0 \x0d\x05\x01\x01\x01\x01\x01\x01\x01\x03\x04\x02\0\0\0\x06\0\0\0\x01\0\0\0\0\0\0\0\0\0\x02\x04\x08i)\x09\x0d\x09\x09\x09\x09\x09\x19(\x18\x08\x0a\x088\0\0\0\x01\0\0\x02\x04\x08\x08\x08\x08\0\x10 @\x1d\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1e\x12\x12\x12\x12\x16\0\0\0\x01\x02\x04\x02\x08\x10\x10\x10\x10\x10\x10\x10\x10"),
                gates: &[],
            },
            required_byte: None,
            before: 1,
            lead: 1,
            can_begin_with: None,
            open_end: None,
        },
        walk: Walk::Stretches(&[Stretch::Bytes { over: walk_back_chars::<Class0>, most: usize::MAX }]),
        between: None,
        after_failure: None,
    },
};
CANDIDATES.search(None, text, pos, request, attempt as Attempt)
}
type Class0 = With<Or<Or<Letters<b'a', b'z'>, Range<b'0', b'9'>>, Byte<b'_'>>, WordChars>;
type Class1 = With<Range<b'0', b'9'>, DigitChars>;
