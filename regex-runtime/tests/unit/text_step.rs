use crate::text::class::Class;
use std::vec;

use crate::text::class::{self, Byte, CharRange, Not, With};
use crate::text::step::*;

pub(crate) type Letters = With<class::Letters<b'a', b'z'>, CharRange<0xE9, 0xE9>>;
type NotQuote = Not<Byte<b'"'>>;

fn runs_agree_with_a_plain_loop<C: Class>(len: usize) {
    for stop in 0..=len {
        let mut text = vec![b'K'; len];
        text.get_mut(stop).into_iter().for_each(|byte| *byte = b'"');
        for pos in 0..=len {
            let end = if pos <= stop { stop } else { len };
            assert_eq!(skip::<C>(&text, pos), end);
            let taken = (end - pos).min(20);
            assert_eq!(count::<C>(&text, pos, 20), (pos + taken, taken));
            assert_eq!(count_few::<C>(&text, pos, 20), (pos + taken, taken));
            let start = if pos > stop { stop + 1 } else { 0 };
            for floor in [0, pos / 2, pos] {
                assert_eq!(skip_back::<C>(&text, floor, pos), start.max(floor));
            }
        }
    }
}

#[test]
fn runs_end_where_they_should_at_every_length_and_offset() {
    (0..70).for_each(runs_agree_with_a_plain_loop::<Letters>);
    (0..40).chain([200]).for_each(runs_agree_with_a_plain_loop::<NotQuote>);
}

#[test]
fn runs_count_characters_not_bytes() {
    let text = "aébéü".as_bytes();
    assert_eq!(skip::<Letters>(text, 0), 6);
    assert_eq!(count::<Letters>(text, 0, 3), (4, 3));
    assert_eq!([1, 2, 6].map(|pos| step::<Letters>(text, pos)), [Some(3), None, None]);
    assert_eq!([3, 2, 8].map(|pos| step_back::<Letters>(text, pos)), [Some(1), None, None]);
}
