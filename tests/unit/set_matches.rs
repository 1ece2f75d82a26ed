use super::*;

#[test]
fn each_pattern_has_a_bit_whatever_the_storage() {
    for len in [2, 64, 65, 1024, 1025] {
        let mut found = SetMatches::none(len);
        assert_eq!(matches!(found.words, Words::Heap(_)), len > 1024);
        assert_eq!(found.words_mut().len(), len.div_ceil(64));
        for index in (0..len).rev() {
            assert!(!found.matched(index) && !found.matched_all());
            found.words_mut()[index / 64] |= 1 << (index % 64);
            assert!(found.matched_any());
            assert_eq!(found.iter().next(), Some(index));
            let mut indices = found.iter();
            assert_eq!(indices.next_back(), Some(len - 1));
            assert!(indices.eq(index..len - 1));
        }
        assert!(found.matched_all() && found.into_iter().eq(0..len));
    }
}
