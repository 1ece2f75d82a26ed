use inline_regex_automaton::utf8::is_continuation;
use std::vec::Vec;

use crate::prefilter::walk::*;
use crate::text::class::{Byte, CharRange, Not, With};
use crate::text::step::skip_back;

/// `a{1,3}..b*`, from its end.
const WALK: [Stretch; 3] = [
    Stretch::Bytes { over: skip_back::<Byte<b'b'>>, most: usize::MAX },
    Stretch::Fixed(2),
    Stretch::Bytes { over: skip_back::<Byte<b'a'>>, most: 3 },
];

fn matches(text: &[u8]) -> bool {
    let is_all = |part: &[u8], byte| part.iter().all(|&other| other == byte);
    (1..=3).any(|n| n + 2 <= text.len() && is_all(&text[..n], b'a') && is_all(&text[n + 2..], b'b'))
}

fn every_text() -> impl Iterator<Item = Vec<u8>> {
    let text = |len, n: usize| (0..len).map(|i| b"abc"[n / 3_usize.pow(i) % 3]).collect();
    (0..8).flat_map(move |len| (0..3_usize.pow(len)).map(move |n| text(len, n)))
}

/// A gate walks back from a position that may come before its landmark.
#[test]
fn a_walk_from_anywhere_in_a_match_reaches_its_start() {
    for text in every_text() {
        for start in (0..text.len()).filter(|&start| matches(&text[start..])) {
            for from in start..=text.len() {
                assert!(walk_back(&WALK, &text, 0, from) <= start, "{text:?} {from}");
                assert_eq!(walk_back(&WALK, &text, start, from), start, "{text:?} {from}");
            }
        }
    }
    assert_eq!(walk_back(&WALK, b"aaaaaccbb", 0, 9), 2);
}

#[test]
fn a_walk_counts_characters_of_any_width() {
    let text = "ab\né日a😀😀ééab日".as_bytes();
    let starts = Vec::from_iter((3..text.len()).filter(|&pos| !is_continuation(text[pos])));
    for most in 1..12 {
        let walk = [Stretch::Chars { over: skip_back::<Not<Byte<b'\n'>>>, most }];
        for end in 3..=text.len() {
            let passed = starts.partition_point(|&start| start < end);
            assert_eq!(walk_back(&walk, text, 0, end), starts[passed.saturating_sub(most)]);
        }
    }
}

#[test]
fn a_walk_that_decodes_can_begin_inside_a_character() {
    type Accents = With<Byte<b'a'>, CharRange<0xE0, 0xFF>>;
    let walk = [Stretch::Fixed(1), Stretch::Bytes { over: walk_back_chars::<Accents>, most: 99 }];
    let text = "日aéé".as_bytes();
    assert_eq!([0, 5, 7].map(|floor| walk_back(&walk, text, floor, text.len())), [3, 6, 7]);

    let walk = [Stretch::Bytes {
        over: walk_back_chars::<With<Byte<0>, CharRange<0x80, 0x10_FFFF>>>,
        most: 99,
    }];
    for wide in ["é", "日", "😀"] {
        assert_eq!(walk_back(&walk, &[wide.as_bytes(), b"\x80"].concat(), 0, wide.len()), 0);
    }
}
