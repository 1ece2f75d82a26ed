// (?:cat|cow|dog|hen)s?!
#[inline]
pub fn is_match(text: &[u8], pos: usize) -> bool {
    detect(text, pos, &mut Cursor::new()).is_some()
}
#[inline]
fn detect(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<Span> {
    if text.len() - pos < 4 {
        return None;
    }
    let mut pos = pos;
    loop {
        let landmark = cursor.next(DETECT_SCANNER, text, pos + 3)?;
        let first = landmark;
        let first = skip_back::<Class0>(text, pos.max(first.saturating_sub(1)), first);
        let first = pos.max(first.saturating_sub(3));
        pos = first;
        while pos + 3 <= landmark {
            if let Some(end) = detect_at(text, pos) {
                return Some((pos, end));
            }
            pos += 1;
        }
    }
}
#[inline]
fn detect_at(text: &[u8], pos: usize) -> Option<usize> {
    let pos = 'done_0: {
        match text.get(pos) {
            Some(b'c') => {
                if !starts_with(text, pos, b"c") {
                    return None;
                }
                let pos = pos + 1;
                'try_1: {
                    if !starts_with(text, pos, b"at") {
                        break 'try_1;
                    }
                    let pos = pos + 2;
                    break 'done_0 pos;
                }
                if !starts_with(text, pos, b"ow") {
                    return None;
                }
                let pos = pos + 2;
                break 'done_0 pos;
            }
            Some(b'd') => {
                if !starts_with(text, pos, b"dog") {
                    return None;
                }
                let pos = pos + 3;
                break 'done_0 pos;
            }
            Some(b'h') => {
                if !starts_with(text, pos, b"hen") {
                    return None;
                }
                let pos = pos + 3;
                break 'done_0 pos;
            }
            _ => {
                return None;
            }
        }
    };
    let (pos, taken) = skip_few::<Class0>(text, pos, 1);
    if !starts_with(text, pos, b"!") {
        return None;
    }
    let pos = pos + 1;
    Some(pos)
}
const DETECT_SCANNER: &Bytes = &Bytes([
    ByteProbe {
        offset: 0,
        ignored: 0,
        value: 33,
    },
    ByteProbe {
        offset: 0,
        ignored: 0,
        value: 33,
    },
    ByteProbe {
        offset: 0,
        ignored: 0,
        value: 33,
    },
]);
/// `s`
struct Class0;
impl Class for Class0 {
    #[inline]
    fn has(byte: u8) -> bool {
        byte == b's'
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.is(b's')
    }
}
