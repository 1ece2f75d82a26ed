use inline_regex_compiler::analyse::utf8::*;
use inline_regex_compiler::tree::{ByteSet, encode};

#[test]
fn spellings_cover_exactly_the_range() {
    for (low, high) in [(0x80, 0x10_FFFF), (0xE9, 0xE9), (0x7C1, 0x1042), (0xD700, 0x1_1001)] {
        let mut spellings = Vec::new();
        spell(low, high, &mut spellings);
        let sequences =
            |sets: &Vec<ByteSet>| sets.iter().map(|set| set.len() as usize).product::<usize>();
        let chars = (low..=high).filter(|&c| char::from_u32(c).is_some());
        assert_eq!(spellings.iter().map(sequences).sum::<usize>(), chars.clone().count());
        for bytes in chars.step_by(37).map(encode) {
            let spells = |sets: &Vec<ByteSet>| {
                sets.iter().zip(&bytes).all(|(set, &byte)| set.contains(byte))
            };
            assert!(spellings.iter().any(spells), "{bytes:x?}");
        }
    }
}
