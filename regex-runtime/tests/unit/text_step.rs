use crate::text::class::Class;
use std::vec;

use crate::text::class::{self, Byte, CharRange, Not, Or, With};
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
    (0..40).chain([200, 300]).for_each(runs_agree_with_a_plain_loop::<NotQuote>);
}

#[test]
fn runs_count_characters_not_bytes() {
    let text = "aébéü".as_bytes();
    assert_eq!(skip::<Letters>(text, 0), 6);
    assert_eq!(count::<Letters>(text, 0, 3), (4, 3));
    assert_eq!([1, 2, 6].map(|pos| step::<Letters>(text, pos)), [Some(3), None, None]);
    assert_eq!([3, 2, 8].map(|pos| step_back::<Letters>(text, pos)), [Some(1), None, None]);
}

#[test]
fn runs_over_wide_characters_stop_at_other_characters_and_invalid_bytes() {
    type Mixed = With<Byte<b'a'>, Or<CharRange<0xE9, 0x4E00>, CharRange<0x1F600, 0x1F600>>>;
    runs_pass_just_the_members::<Mixed>(
        &["a", "aaaaaaaaaaaaaaaaaaaa", "é", "я", "क", "一", "😀"],
        &[b"-", "è".as_bytes(), "丁".as_bytes(), "😁".as_bytes(), b"\xFF", b"\xE4\xB8-", b"-\x80"],
    );
}

#[test]
fn runs_over_any_wide_character_stop_at_each_kind_of_invalid_bytes() {
    runs_pass_just_the_members::<With<Byte<b'a'>, CharRange<0x80, 0x10_FFFF>>>(
        &[
            "a",
            "\u{80}",
            "яяяяяaя",
            "\u{7FF}\u{800}",
            "一二三四五六",
            "\u{D7FF}\u{E000}\u{FFFF}",
            "😀",
        ],
        &[
            b"-",
            b"\xC1\xBF",
            b"\xE0\x9F\xBF",
            b"\xED\xA0\x80",
            b"\xF4\x90\x80\x80",
            b"\xE4\xB8",
            b"\xD1",
            b"a\x80",
        ],
    );
}

/// Runs both ways, from every piece of texts that are made of `members` and `others`.
fn runs_pass_just_the_members<C: Class>(members: &[&str], others: &[&[u8]]) {
    let mut seed = 1_u32;
    for _ in 0..150 {
        // Each piece is listed by its end and the start of the run of members that ends there.
        let (mut text, mut pieces, mut run_start) = (vec![], vec![], 0);
        for _ in 0..12 {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let (index, is_member) = ((seed >> 8) as usize, seed >> 29 != 0);
            text.extend(if is_member {
                members[index % members.len()].as_bytes()
            } else {
                others[index % others.len()]
            });
            run_start = if is_member { run_start } else { text.len() };
            pieces.push((text.len(), run_start));
        }
        for (end, start) in pieces {
            let run = core::str::from_utf8(&text[start..end]).unwrap();
            for (most, (offset, _)) in run.char_indices().enumerate() {
                assert_eq!(count::<C>(&text, start, most), (start + offset, most));
            }
            assert_eq!(count::<C>(&text[..end], start, usize::MAX), (end, run.chars().count()));
            let valid = text[end..].utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let more = valid.find(|c| !members.iter().any(|member| member.contains(c)));
            assert_eq!(skip::<C>(&text, start), end + more.unwrap_or(valid.len()), "{text:x?}");
            for floor in 0..=end {
                let lowest = (floor.max(start)..=end).find(|pos| run.is_char_boundary(pos - start));
                assert_eq!(Some(skip_back_chars::<C>(&text, floor, end)), lowest, "{text:x?}");
            }
        }
    }
}

#[test]
fn a_byte_is_found_at_every_distance_and_alignment() {
    let mut buffer = [b'-'; 400];
    for start in 0..33 {
        for len in [0, 1, 15, 16, 17, 63, 64, 127, 128, 129, 300, 367] {
            let text = &mut buffer[start..start + len];
            assert_eq!([0, len].map(|pos| find_byte(0xE9, text, pos)), [len; 2]);
            for found in 0..len {
                text[found] = 0xE9;
                let expected = [found, found, len];
                assert_eq!([0, found, found + 1].map(|pos| find_byte(0xE9, text, pos)), expected);
                text[found] = b'-';
            }
        }
    }
}
