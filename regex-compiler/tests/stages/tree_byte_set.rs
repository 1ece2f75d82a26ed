use inline_regex_compiler::tree::byte_set::*;

#[test]
fn ranges_round_trip() {
    assert_eq!(ByteSet::WORD.ranges(), [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
    assert_eq!(ByteSet::range(100..=200).ranges(), [(100, 200)]);
    assert_eq!((!ByteSet::of(b'\n')).ranges(), [(0, 9), (11, 255)]);
}
