// ^(?:a|aa)*b
#[inline]
pub fn search(text: &[u8], pos: usize, request: Request) -> Option<Span> {
type Guarded = Guard<0, 0>;
#[inline]
fn attempt(text: &[u8], mut pos: usize, state: &mut State<Guarded>) -> Option<usize> {
    // ^
    if pos != 0 { return None; }
    // (?:a|aa)*
    repeat_1(text, pos, state)
}
#[inline]
fn repeat_1(text: &[u8], mut pos: usize, state: &mut State<Guarded>) -> Option<usize> {
    if state.guard.is_too_deep(pos, 0) { return Some(GAVE_UP); }
    let mut forgot_2: usize = 0;
    'rounds_3: loop {
        if state.guard.is_spent(pos, 8) { return Some(GAVE_UP); }
        let at_fork_4 = match text.get(pos) { Some(b'a') => 1, _ => 0 };
        let before_8 = pos;
        'try_5: {
            // a
            if starts_with(text, pos, b"a") { pos += 1 } else { break 'try_5 }
            // a
            let before_7 = pos;
            'try_6: {
                if at_fork_4 != 0 {
                    if !state.guard.is_deep() {
                        pos = match repeat_1(text, pos, state) { Some(end) => end, None => break 'try_6 };
                        return Some(pos);
                    }
                    forgot_2 = 1;
                }
                continue 'rounds_3;
            }
            pos = before_7;
            // a
            if starts_with(text, pos, b"a") { pos += 1 } else { break 'try_5 }
            if at_fork_4 != 0 {
                if !state.guard.is_deep() {
                    pos = match repeat_1(text, pos, state) { Some(end) => end, None => break 'try_5 };
                    return Some(pos);
                }
                forgot_2 = 1;
            }
            continue 'rounds_3;
        }
        pos = before_8;
        let before_10 = pos;
        'try_9: {
            // b
            if starts_with(text, pos, b"b") { pos += 1 } else { break 'try_9 }
            return Some(pos);
        }
        pos = before_10;
        if forgot_2 != 0 {
            return Some(GAVE_UP);
        }
        return None;
    }
}
const CANDIDATES: &Candidates<TextStart> = &Candidates {
    shortest: 1,
    longest: usize::MAX,
    ending: None,
    starts: TextStart,
};
CANDIDATES.search(Some(FALLBACK), text, pos, request, attempt as Attempt<Guarded>)
}
const ALPHABET: &Alphabet = &Alphabet {
    bytes: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
    edges: &[],
    tables: &[],
    wide: b"\0\0\0\0",
    traits: b"\0\0\0\0\0\0\x01\0",
    members: &[],
    word: None,
    by_chars: false,
};
const FALLBACK: &Fallback = &Fallback {
    forward: Some(&ShippedDfa {
        table: Shipped {
            cells: entries(b"\x08\0\0\0\x08\0\0\0\x08\0\0\0\x0c\0\0\0\x10\0\0\0\x10\0\0\0\x10\0\0\0\x14\0\0\0\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\x18\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80 \0\0\0$\0\0\0\0\0\0\x80\0\0\0\x80(\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\x80,\0\0\0$\0\0\0\0\0\0\x80\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\x80(\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\x80,\0\0\0$\0\0\0\0\0\0\x80"),
            start_stride: 4,
            spellings: None,
        },
        alphabet: ALPHABET,
    }),
    reverse: None,
    is_exact: true,
    engine: None,
    budget: Budget { allowance: 320, per_byte: 10 },
    attempt_price: 0,
    wide_price: 0,
    is_tangled: false,
    straight_to_dfa: None,
    whole: false,
    utf8: true,
};
pub const MATCHER: Matcher = Matcher { search, shortcut: None, shortest: 1, whole: Whole::Preferred };
#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool { MATCHER.is_match(text, pos) }
