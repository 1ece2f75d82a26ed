// (?:cat|cow|dog|hen)s?!
#[inline]
pub fn search(text: &[u8], pos: usize, request: Request) -> Option<Span> {
#[inline]
fn attempt(text: &[u8], mut pos: usize, state: &mut State) -> Option<usize> {
    // cat|cow|dog|hen
    'done_1: {
        match text.get(pos) {
            Some(b'c') => {
                // c
                if starts_with(text, pos, b"c") { pos += 1 } else { return None }
                // at|cow
                let before_3 = pos;
                'try_2: {
                    // at
                    if starts_with(text, pos, b"at") { pos += 2 } else { break 'try_2 }
                    break 'done_1;
                }
                pos = before_3;
                // ow
                if starts_with(text, pos, b"ow") { pos += 2 } else { return None }
                break 'done_1;
            }
            Some(b'd') => {
                // dog
                if starts_with(text, pos, b"dog") { pos += 3 } else { return None }
                break 'done_1;
            }
            Some(b'h') => {
                // hen
                if starts_with(text, pos, b"hen") { pos += 3 } else { return None }
                break 'done_1;
            }
            _ => return None,
        }
    }
    // s?
    let (end, taken_4) = count_few::<Class0>(text, pos, 1); pos = end;
    // !
    if starts_with(text, pos, b"!") { pos += 1 } else { return None }
    Some(pos)
}
const CANDIDATES: &Candidates<BeforeLandmarks> = &Candidates {
    shortest: 4,
    longest: usize::MAX,
    ending: None,
    starts: BeforeLandmarks {
        landmarks: AtLandmarks {
            ladder: &Ladder {
                scanner: &Bytes([ByteProbe { offset: 1, ignored: 0, value: 33 }, ByteProbe { offset: 1, ignored: 0, value: 33 }, ByteProbe { offset: 1, ignored: 0, value: 33 }]),
                frame: Frame(b"\x02\x01\0\0!\0\x01\xff\0\0\x01\0\x03\x03\x01\0\x03\x01\0\0\0\0\0\x01\x01\0\0\0\0\0\0\x01\x02\0\0\0\0\0\0\0\0"),
                gates: &[Gate { frame: Frame(b"\x01\0\x01\xff\0\0\0\0\x01\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0"), before: &[] }],
            },
            required_byte: None,
            before: 3,
            lead: 1,
            can_begin_with: None,
            open_end: None,
        },
        walk: Walk::Stretches(&[Stretch::Bytes { over: skip_back::<Class0>, most: 1 }, Stretch::Fixed(3)]),
        between: None,
        after_failure: None,
    },
};
CANDIDATES.search(Some(FALLBACK), text, pos, request, attempt as Attempt)
}
const ALPHABET: &Alphabet = &Alphabet {
    bytes: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\x03\x04\x05\0\x06\x07\0\0\0\0\0\x08\x09\0\0\0\x0a\x0b\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
    edges: &[],
    tables: &[],
    wide: b"\0\0\0\0",
    traits: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
    members: &[],
    word: None,
    by_chars: false,
};
const NFA: &Nfa = &Nfa {
    program: b"\x05\0\0\0\0\x01\0\0\0\x0a\x10\0\x08\x02\x10\0\0\x0b0\0\0\x02@\0\0\x0c0\0\0\x09`\0\x08\x05p\0\0\x03\x80\0\0\x060\0\0\x09\xa0\0\0\x04\xb0\0\0\x080\0\0\x05\xd0\0\0\x07\xe0\0\x08\x0c\xf0\0\x08\x09\0\x01",
    long_program: &[],
    chains: &[],
    alphabet: ALPHABET,
    start: 17,
    size: Size { states: 18, threads: 13, forks: 4, outer_threads: 13, levels: 1 },
};
fn dfa_indices() -> &'static [Index] {
    static INDICES: [Index; 1] = [Index::EMPTY; 1];
    &INDICES
}
const FALLBACK: &Fallback = &Fallback {
    forward: Some(&LazyDfa::<false> {
        nfa: NFA,
        space: Stack::<64>::lend,
        indices: dfa_indices,
        number: 0,
    }),
    reverse: None,
    is_exact: true,
    engine: None,
    budget: Budget { allowance: 320, per_byte: 10 },
    attempt_price: 15,
    wide_price: 0,
    is_tangled: false,
    straight_to_dfa: None,
    whole: false,
    utf8: true,
};
pub const MATCHER: Matcher = Matcher { search, shortcut: None, shortest: 4, whole: Whole::Preferred };
#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool { MATCHER.is_match(text, pos) }
type Class0 = Byte<b's'>;
