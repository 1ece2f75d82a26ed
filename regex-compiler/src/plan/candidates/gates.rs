//! Chooses the literals by which a search can skip text, when its own landmark proves common.

use super::STRONG_LITERAL;
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{LONGEST, prefixes};
use crate::collect::CollectVec;
use crate::plan::frame::Frame;
use crate::plan::landmark::{Landmark, Pieces, Stretch};
use crate::plan::scanner::Scanner;
use crate::sort::sort_by;
use crate::tree::Kind;

const MOST_GATES: usize = 3;
/// A gate only has to skip roughly, and its walk is data in every program that has the pattern.
const MOST_GATE_STRETCHES: usize = 3;

/// Another landmark, which serves only to skip text that lacks it.
#[derive(Debug)]
pub struct Gate {
    pub frame: Frame,
    pub before: Vec<Stretch>,
}

/// The rarest literals that every match holds outside the frame of `landmark`.
pub(super) fn gates(
    pieces: &Pieces,
    landmark: &Landmark,
    frame: &Frame,
    scanner: &Scanner,
    frequencies: &Frequencies,
) -> Vec<Gate> {
    let is_literal = |place: usize| match &pieces.nodes[place].kind {
        Kind::Unit(class) => {
            class.wide.is_none() && class.bytes.len() <= 2 || class.literal().is_some()
        }
        _ => false,
    };
    // Only a long text is tested with the frame, so a short one needs a gate for what the scanner ignores.
    let scans_literal =
        frame.0.iter().any(|probe| probe.set.len() <= 2 && scanner.tests(probe.offset));
    let is_covered = scans_literal || frame.literal_bytes() > 2;
    let is_framed = |place: usize| {
        let distance = pieces
            .stretches
            .get(landmark.place..place)
            .map(|between| Stretch::total(between).length);
        distance.is_some_and(|distance| distance.is_fixed() && distance.min < LONGEST)
    };
    // A walk makes each false candidate dear, however strong the landmark.
    let is_walked = !Stretch::total(&landmark.before).length.is_fixed();
    let is_strong = frame.literal_bytes() >= STRONG_LITERAL && !is_walked;
    let fewest = if is_strong { STRONG_LITERAL } else { 1 };
    let mut literals: Vec<(f32, usize, usize)> = Vec::new();
    for place in (0..pieces.nodes.len())
        .filter(|&place| is_literal(place) && (place == 0 || !is_literal(place - 1)))
    {
        let length = (place..pieces.nodes.len())
            .take(LONGEST)
            .take_while(|&place| is_literal(place))
            .count();
        let stretches = &pieces.stretches[place..place + length];
        let is_new = literals.iter().all(|&(_, known, known_length)| {
            pieces.stretches[known..known + known_length] != *stretches
        });
        // The scan has seen those already.
        let is_probed = |part: &Stretch| frame.0.iter().any(|probe| probe.set == part.bytes);
        let is_new = is_new && !(is_covered && length == 1 && is_probed(&stretches[0]));
        if length >= fewest && is_new && !(is_covered && is_framed(place)) {
            literals.push((
                stretches.iter().map(|stretch| frequencies.of(stretch.bytes)).product(),
                place,
                length,
            ));
        }
    }
    sort_by(&mut literals, &|a, b| a.0.total_cmp(&b.0));
    let gate = |&(_, place, length): &(f32, usize, usize)| {
        let mut prefixes = prefixes(&pieces.nodes[place..place + length]);
        if let Some(set) = Stretch::last_byte(&pieces.stretches[..place]) {
            prefixes = prefixes.iter().map(|prefix| prefix.after(set)).collect_vec();
        }
        let frame = Frame::new(&prefixes, prefixes[0].sets.len(), frequencies);
        (!frame.0.is_empty()).then(|| {
            let before = Stretch::joined(pieces.stretches[..place].to_vec(), MOST_GATE_STRETCHES);
            // A gate only has to skip roughly, so it never decodes.
            let before =
                before.into_iter().map(|part| Stretch { class: None, ..part }).collect_vec();
            Gate { frame, before }
        })
    };
    literals.iter().filter_map(gate).take(MOST_GATES).collect_vec()
}
