// ^(?:a|aa)*b
#[inline]
pub fn is_match(text: &[u8], pos: usize) -> bool {
    match detect(text, pos, &mut Cursor::new()) {
        Some((pos, GAVE_UP)) => AUTOMATON.is_match(text, pos),
        found => found.is_some(),
    }
}
#[inline]
fn detect(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<Span> {
    if text.len() - pos < 1 {
        return None;
    }
    let guard = &mut Guard::new(pos, 4096, 6);
    Some((pos, detect_at(text, pos, guard)?))
}
#[inline]
fn detect_repeat_0(
    text: &[u8],
    pos: usize,
    guard: &mut Guard<0>,
    rounds_0: usize,
) -> Option<usize> {
    if guard.is_too_deep(pos) {
        return Some(GAVE_UP);
    }
    'try_0: {
        if !starts_with(text, pos, b"a") {
            break 'try_0;
        }
        let pos = pos + 1;
        'try_1: {
            let Some(pos) = detect_repeat_0(text, pos, guard, rounds_0 + 1) else {
                break 'try_1;
            };
            return Some(pos);
        }
        if !starts_with(text, pos, b"a") {
            break 'try_0;
        }
        let pos = pos + 1;
        let Some(pos) = detect_repeat_0(text, pos, guard, rounds_0 + 1) else {
            break 'try_0;
        };
        return Some(pos);
    }
    if !starts_with(text, pos, b"b") {
        return None;
    }
    let pos = pos + 1;
    Some(pos)
}
#[inline]
fn detect_at(text: &[u8], pos: usize, guard: &mut Guard<0>) -> Option<usize> {
    if pos != 0 {
        return None;
    }
    detect_repeat_0(text, pos, guard, 0)
}
const AUTOMATON: &Automaton = &Automaton {
    nfa: Nfa {
        program: b"\0\0\0\0\0\0\0\0\x01b\0\0\0\0\0\0\x05\x05\0\0\x10\0\0\0\x01a\0\0 \0\0\0\x05\x02\0\00\0\0\0\x01a\0\0@\0\0\0\x07\0\0\0 \0\0\0",
        start: 6,
        classes: &[],
        word: None,
        utf8: true,
        anchored: true,
        threads: 3,
        forks: 2,
        window: 1,
    },
    space: Stack::<24>::lend,
    dfas: Some(Dfas {
        alphabet: Alphabet {
            bytes: b"\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x02\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
            edges: b"",
            tables: &[],
            wide: b"\x01",
        },
        forward: Dfa {
            transitions: b"\0\0\0\0\0\0\0\0\x08\0\x0c\0\x0c\0\x0c\0\0\0\0\0\x10\0\x14\0\0\0\0\0\0\0\0\0\0\0\0\0\x18\0\x14\0\x1c\0\x1c\0\x1c\0\x1c\0\0\0\0\0\x18\0\x14\0\0\0\0\0\0\0\0\0",
            symbols: 4,
            first_matched: 28,
        },
        reverse: Dfa {
            transitions: b"\0\0\0\0\0\0\0\0\x08\0\x0c\0\x0c\0\x0c\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\x10\0\x18\0\0\0\x14\0\0\0\x18\0\0\0\x14\0\0\0\0\0\0\0\0\0\0\0",
            symbols: 4,
            first_matched: 24,
        },
    }),
};
