use std::vec;

use super::text_step::Letters;
use crate::text::masks::*;

#[test]
fn every_byte_lands_on_its_own_bit() {
    for len in (1..64).filter(|_| Short::<4>::PAYS) {
        for pos in 0..len {
            let mut text = vec![b'-'; len];
            text[pos] = b'q';
            assert!(Short::<4>::load(&text, 0, 63).unwrap().is_ascii());
            let start = Short::<2>::load(&text, len, 63).unwrap().members::<Letters>();
            let more =
                (32..len).step_by(16).map(|pos| Short::more(&text, pos).members::<Letters>());
            assert_eq!(more.fold(start, |all, more| all | more) & ((1 << len) - 1), 1 << pos);
            assert_eq!(
                Short::<4>::load(&text, 0, 63).unwrap().members::<Letters>() & ((1 << len) - 1),
                1 << pos
            );
            text[pos] = 0x80;
            assert!(!Short::<4>::load(&text, 0, 63).unwrap().is_ascii());
        }
    }
}

#[test]
fn one_block_holds_a_text_of_up_to_sixteen_bytes() {
    for len in (1..=16).filter(|_| Short::<1>::PAYS) {
        for pos in 0..len {
            let mut text = vec![b'-'; len];
            text[pos] = b'q';
            let members = Short::<1>::load(&text, 0, 16).unwrap().members::<Letters>();
            assert_eq!(members & ((1 << len) - 1), 1 << pos);
        }
    }
}

#[test]
fn positions_move_past_members() {
    assert_eq!(pass(0b0100111, 0b1101111, 3), 0b0011000);
    assert_eq!(pass_any(0b1000010, 0b0101110), 0b1011110);
}
