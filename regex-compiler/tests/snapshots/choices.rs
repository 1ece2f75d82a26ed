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
const CANDIDATES: &Candidates<BeforeLandmarks> = &Candidates { shortest: 4, longest: usize::MAX, ending: &[], starts: BeforeLandmarks { landmarks: AtLandmarks { ladder: Ladder { scanner: &Bytes([ByteProbe { offset: 0, ignored: 0, value: 33 }, ByteProbe { offset: 0, ignored: 0, value: 33 }, ByteProbe { offset: 0, ignored: 0, value: 33 }]), frame: Frame(b"\x01\0\0\0!"), gates: &[Gate(Frame(b"\x01\0\x01\xff\0\0\0\0\x01\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0"), &[])] }, before: 3, lead: 0, open_end: None }, walk: &[Stretch::Over(skip_back::<Class0>, 0, 1), Stretch::Fixed(3)], between: None } };
CANDIDATES.search(text, pos, request, attempt as Attempt)
}
pub const MATCHER: Matcher = Matcher { search, shortcut: None, whole: Whole::Preferred };
#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool { MATCHER.is_match(text, pos) }
type Class0 = Byte<b's'>;
