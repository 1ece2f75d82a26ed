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
    if state.guard.is_too_deep(pos, 24) { return Some(GAVE_UP); }
    let before_5 = pos;
    'try_2: {
        // a
        if starts_with(text, pos, b"a") { pos += 1 } else { break 'try_2 }
        // a
        let before_4 = pos;
        'try_3: {
            pos = match repeat_1(text, pos, state) { Some(end) => end, None => break 'try_3 };
            return Some(pos);
        }
        pos = before_4;
        // a
        if starts_with(text, pos, b"a") { pos += 1 } else { break 'try_2 }
        pos = match repeat_1(text, pos, state) { Some(end) => end, None => break 'try_2 };
        return Some(pos);
    }
    pos = before_5;
    // b
    if starts_with(text, pos, b"b") { pos += 1 } else { return None }
    Some(pos)
}
const CANDIDATES: &Candidates<TextStart> = &Candidates {
    shortest: 1,
    longest: usize::MAX,
    ending: None,
    starts: TextStart,
};
CANDIDATES.search_with(FALLBACK, text, pos, request, attempt as Attempt<Guarded>)
}
const ALPHABET: &Alphabet = &Alphabet {
    bytes: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
    edges: b"",
    tables: &[],
    wide: b"\0\0\0\0",
    traits: b"\0\0\0\0\0\0\x01\0",
    members: b"",
    word: None,
    by_chars: false,
};
const FALLBACK: &Fallback = &Fallback {
    forward: Some(&ShippedDfa {
        table: Shipped { cells: b"\x08\0\0\0\x08\0\0\0\x08\0\0\0\x0c\0\0\0\x10\0\0\0\x10\0\0\0\x10\0\0\0\x14\0\0\0\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\x18\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80\0\0\0\x80 \0\0\0$\0\0\0\0\0\0\x80\0\0\0\x80(\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\x80,\0\0\0$\0\0\0\0\0\0\x80\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\xc0\0\0\0\x80(\0\0\0\x1c\0\0\0\0\0\0\x80\0\0\0\x80,\0\0\0$\0\0\0\0\0\0\x80", start_stride: 4 },
        alphabet: ALPHABET,
    }),
    reverse: None,
    is_exact: true,
    engine: None,
    budget: Budget { allowance: 384, per_byte: 10 },
    attempt_price: 0,
    whole: false,
    utf8: true,
};
pub const MATCHER: Matcher = Matcher { search, shortcut: None, whole: Whole::Preferred };
#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool { MATCHER.is_match(text, pos) }
