// ^ab*c$
#[inline]
pub fn search(text: &[u8], pos: usize, request: Request) -> Option<Span> {
#[inline]
fn attempt(text: &[u8], mut pos: usize, state: &mut State) -> Option<usize> {
    // ^
    if pos != 0 { return None; }
    // a
    if starts_with(text, pos, b"a") { pos += 1 } else { return None }
    // b*
    pos = skip::<Class0>(text, pos);
    // c
    if starts_with(text, pos, b"c") { pos += 1 } else { return None }
    // $
    if pos != text.len() { return None; }
    Some(pos)
}
const CANDIDATES: &Candidates<TextStart> = &Candidates {
    shortest: 2,
    longest: usize::MAX,
    ending: None,
    starts: TextStart,
};
CANDIDATES.search(None, text, pos, request, attempt as Attempt)
}
#[inline]
fn shortcut(text: &[u8], pos: usize) -> Option<bool> {
    if text.len() < 2 { return Some(false); }
    let short = Short::<2>::load(text, 2, 63)?;
    let mut mask_0 = short.members::<Class1>();
    let mut mask_1 = short.members::<Class0>();
    let mut mask_2 = short.members::<Class2>();
    let mut read = 32;
    while read < text.len() {
        let short = Short::more(text, read);
        mask_0 |= short.members::<Class1>();
        mask_1 |= short.members::<Class0>();
        mask_2 |= short.members::<Class2>();
        read += 16;
    }
    let (end, live) = (1_u64 << text.len(), u64::MAX << pos);
    let live = live & 1;
    let live = (live & mask_0) << 1;
    let live = pass_any(live, mask_1);
    let live = (live & mask_2) << 1;
    let live = live & end;
    Some(live & (end | (end - 1)) != 0)
}
pub const MATCHER: Matcher = Matcher { search, shortcut: Some(shortcut), shortest: 2, whole: Whole::Preferred };
type Class0 = Byte<b'b'>;
type Class1 = Byte<b'a'>;
type Class2 = Byte<b'c'>;
