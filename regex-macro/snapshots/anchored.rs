// ^ab*c$
#[inline]
pub fn is_match(text: &[u8], pos: usize) -> bool {
    is_short_match(text, pos).unwrap_or_else(|| is_long_match(text, pos))
}
#[inline]
fn is_long_match(text: &[u8], pos: usize) -> bool {
    search(text, pos, &mut Cursor::new()).is_some()
}
#[inline]
fn find(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<Span> {
    search(text, pos, cursor)
}
#[inline]
pub fn captures(
    text: &[u8],
    pos: usize,
    cursor: &mut Cursor,
    slots: &mut [usize],
) -> bool {
    let Some(slots) = slots.first_chunk_mut::<2>() else { return false };
    search(text, pos, cursor).map(|span| (slots[0], slots[1]) = span).is_some()
}
#[inline]
fn is_full_match(text: &[u8]) -> bool {
    let pos = 0;
    search(text, pos, &mut Cursor::new()).is_some()
}
#[inline]
fn shortest_match(text: &[u8], pos: usize) -> Option<usize> {
    Some(search(text, pos, &mut Cursor::new())?.1)
}
pub const MATCHER: Matcher = Matcher {
    is_match,
    shortest_match,
    is_full_match,
    find,
    captures,
};
#[inline]
fn search(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<Span> {
    if text.len() - pos < 2 {
        return None;
    }
    Some((pos, search_at(text, pos)?))
}
#[inline]
fn search_at(text: &[u8], pos: usize) -> Option<usize> {
    if pos != 0 {
        return None;
    }
    if !starts_with(text, pos, b"a") {
        return None;
    }
    let pos = pos + 1;
    let pos = skip::<Class0>(text, pos);
    if !starts_with(text, pos, b"c") {
        return None;
    }
    let pos = pos + 1;
    if pos != text.len() {
        return None;
    }
    Some(pos)
}
#[inline]
fn is_short_match(text: &[u8], pos: usize) -> Option<bool> {
    if text.len() < 2 {
        return Some(false);
    }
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
/// `b`
struct Class0;
impl Class for Class0 {
    #[inline]
    fn has(byte: u8) -> bool {
        byte == b'b'
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.is(b'b')
    }
}
/// `a`
struct Class1;
impl Class for Class1 {
    #[inline]
    fn has(byte: u8) -> bool {
        byte == b'a'
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.is(b'a')
    }
}
/// `c`
struct Class2;
impl Class for Class2 {
    #[inline]
    fn has(byte: u8) -> bool {
        byte == b'c'
    }
    const VECTOR: bool = true;
    #[inline]
    fn lanes(block: Block) -> Block {
        block.is(b'c')
    }
}
