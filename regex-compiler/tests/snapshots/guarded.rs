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
const CANDIDATES: &Candidates<TextStart> = &Candidates { shortest: 1, longest: usize::MAX, ending: &[], starts: TextStart };
CANDIDATES.search_guarded(FALLBACK, text, pos, request, attempt as Attempt<Guarded>)
}
const ALPHABET: &Alphabet = &Alphabet { bytes: b"\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x02\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", edges: b"", tables: &[], wide: b"\x01", contexts: b"\x01\0\0\0\0", invalid: 4 };
const FALLBACK: &Fallback = &Fallback { engine: &Tables { forward: Table { transitions: b"\0\0\0\0\0\0\0\0\0\0\x0a\0\x0f\0\x0f\0\x0f\0\x0f\0\0\0\0\0\x14\0\x19\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1e\0\x19\0\0\0#\0#\0#\0#\0#\0\0\0\0\0\x1e\0\x19\0\0\0\0\0\0\0\0\0\0\0\0\0", first_matched: 35 }, reverse: None, alphabet: ALPHABET, otherwise: &Automaton { nfa: Nfa { program: b"\x05\0\0\0\0\0\0\0\0b\0\0\0\0\0\0\x08\x05\0\0\x10\0\0\0\0a\0\0 \0\0\0\x08\x02\0\00\0\0\0\0a\0\0@\0\0\0\x0a\0\0\0 \0\0\0", chains: b"", start: 6, size: Size { states: 7, threads: 3, forks: 2, levels: 1 }, threads: 3, classes: &[], word: None, by_chars: true }, space: Stack::<32>::lend, window: 1 } }, budget: Budget { allowance: 192, per_byte: 8 }, screen: None, whole: false, utf8: true };
pub const MATCHER: Matcher = Matcher { search, shortcut: None, whole: Whole::Preferred };
#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool { MATCHER.is_match(text, pos) }
