//! A ladder for `a-{6}b-{7}Q.*!` loses no match on any rung.

use std::vec::Vec;

use crate::prefilter::cursor::{Cursor, Lessons};
use crate::prefilter::filters::{ByteProbe, Bytes};
use crate::prefilter::ladder::*;
use crate::prefilter::walk::Stretch;
use crate::prefilter::{Frame, Gate, Order};
use crate::text::class::{Byte, Not};
use crate::text::step::skip_back;
use crate::vector::narrow;
use inline_regex_automaton::probe;

const LANDMARK: &[u8; probe::MOST] = b"a------b-------Q";
const SCANNER: Bytes = Bytes([exact(0), exact(15), exact(15)]);
const FRAME: Frame = Frame(&[3, 15, 0, 0, b'Q', 0, 0, 0, b'a', 7, 0, 0, b'b']);
const GATE: Gate = Gate {
    frame: Frame(&[1, 0, 0, 0, b'!']),
    before: &[Stretch::Bytes { over: skip_back::<Not<Byte<b'\n'>>>, most: usize::MAX }],
};
/// Passes the scanner, but not the frame.
const DECOY: &[u8] = b"a--------------Q";

const fn exact(offset: usize) -> ByteProbe {
    ByteProbe { offset: offset as u8, ignored: 0, value: LANDMARK[offset] }
}

fn is_match(text: &[u8], pos: usize) -> bool {
    text[pos..].starts_with(LANDMARK)
        && text[pos..].iter().find(|byte| b"!\n".contains(byte)) == Some(&b'!')
}

/// Checks a search with one cursor, and returns how many attempts it made and what it learnt.
fn search(gates: &'static [Gate], text: &[u8]) -> (usize, Lessons) {
    let ladder = Ladder { scanner: &SCANNER, frame: FRAME, gates };
    let (mut cursor, mut found, mut pos, mut attempts) = (Cursor::new(), Vec::new(), 0, 0);
    while let Some(candidate) = ladder.next(text, pos, &mut cursor) {
        assert!(candidate >= pos);
        if ladder.should_skip(text, candidate, &cursor) {
            let Some(start) = ladder.skip(text, candidate, &mut cursor) else { break };
            pos = start;
            continue;
        }
        (pos, attempts) = (candidate + 1, attempts + 1);
        if is_match(text, candidate) {
            found.push(candidate);
            cursor.hit();
        } else {
            cursor.miss();
        }
    }
    let expected = (0..text.len()).filter(|&pos| text[pos] == b'a' && is_match(text, pos));
    assert_eq!(found, Vec::from_iter(expected));
    (attempts, cursor.lessons)
}

/// `length` bytes of `unit` over and over, a match, and enough text for a ladder to be climbed.
fn match_after(unit: &[u8], length: usize) -> Vec<u8> {
    let mut text = unit.repeat(length / unit.len() + 1);
    text.truncate(length);
    [&text[..], LANDMARK, b"!", &[b'-'; 2 * SHORT_TEXT]].concat()
}

#[test]
fn a_match_is_found_at_every_offset_from_a_cut() {
    for unit in [b"-", b"Q", DECOY] {
        for length in 1000..1800 {
            search(&[], &match_after(unit, length));
        }
    }
}

#[test]
fn sweeps_shrink_while_jumps_pay_and_grow_while_they_do_not() {
    let sparse = [&[b'-'; 5000][..], b"Q"].concat();
    assert!(search(&[], &match_after(&sparse, 30_000)).1.doublings < FIRST_DOUBLINGS);
    assert!(search(&[], &match_after(b"Q", 30_000)).1.doublings > FIRST_DOUBLINGS);
}

#[test]
fn false_candidates_make_the_sweep_thorough_for_as_long_as_that_helps() {
    let decoys = match_after(DECOY, 1000 * DECOY.len());
    let (attempts, lessons) = search(&[], &decoys);
    // Without vectors there is no thorough sweep.
    if narrow(FRAME, &mut Order::default(), &decoys, 0).scanned > 0 {
        assert!(lessons.quick_gap > 0 && attempts < 100, "{attempts}");
    }
    let unfinished = [&LANDMARK[..], b"\n"].concat();
    assert_eq!(search(&[], &match_after(&unfinished, 2000)).1.quick_gap, 0);
}

#[test]
fn a_thorough_sweep_ends_among_dense_matches() {
    let matches = [&LANDMARK[..], b"!"].concat().repeat(4000);
    assert_eq!(search(&[], &[DECOY.repeat(1000), matches].concat()).1.quick_gap, 0);
}

#[test]
fn a_gate_skips_to_the_line_that_has_its_literal() {
    let unfinished = [&LANDMARK[..], b"\n"].concat();
    for lines in [200, 1000] {
        let text = match_after(&unfinished, lines * unfinished.len());
        let (attempts, _) = search(&[GATE], &text.repeat(3));
        assert!(attempts < lines, "{attempts} of {lines}");
        assert!(search(&[GATE], &unfinished.repeat(lines)).0 < lines / 4);
    }
}

#[test]
fn no_match_is_lost_between_regions() {
    let units = [&b"-"[..], b"Q", b"a", b"\n", b"!", DECOY, LANDMARK];
    let mut seed = 1_u32;
    let mut draw = |limit: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % limit
    };
    for _ in 0..60 {
        let mut text = Vec::new();
        while text.len() < 12_000 {
            let unit = [units[draw(7)], units[draw(7)], &b"-".repeat(draw(3).pow(8))].concat();
            text.extend(unit.iter().cycle().take(draw(2000)));
            text.extend([&LANDMARK[..], [b"!", b"\n"][draw(2)]].concat());
        }
        search(&[], &text);
        search(&[GATE], &text);
    }
}
