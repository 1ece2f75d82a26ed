use crate::text::class::*;
use crate::vector::Block;

fn check<C: Class>(is_member: fn(u8) -> bool) {
    for byte in 0..=255 {
        assert_eq!(C::has(byte), is_member(byte), "{byte}");
        assert_eq!(C::BITS[usize::from(byte / 64)] >> (byte % 64) & 1 == 1, is_member(byte));
        assert!(!C::VECTOR || (C::lanes(Block::load(&[byte; 16])).bits() != 0) == is_member(byte));
    }
}

#[test]
fn every_form_of_a_class_has_the_same_members() {
    check::<Not<Byte<b'"'>>>(|byte| byte != b'"');
    check::<Letters<b'k', b'k'>>(|byte| byte.eq_ignore_ascii_case(&b'k'));
    check::<Or<Range<b'0', b'9'>, Letters<b'a', b'f'>>>(|byte| byte.is_ascii_hexdigit());
    check::<Not<Or<Byte<0>, Range<128, 255>>>>(|byte| (1..128).contains(&byte));
    check::<Scattered<{ 1 << 70 | 2 }, { 1 << 127 }>>(|byte| [1, 70, 255].contains(&byte));
}
