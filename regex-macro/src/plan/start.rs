//! Decides where a search tries to match.
//!
//! A *landmark* is something that every match holds: a few rare bytes, or the text's end. The search
//! finds the next one, walks back over whatever could precede it, and tries each start from there.
//! The walk only has to go far enough, never to be exact, since the loops have the last word. No
//! match can start earlier, even one that holds a later landmark: the first one would then lie in
//! some earlier part of that match, and the walk passes over that part too.

use super::scanner::{self, Scanner, chance_of};
use crate::analyse::follow::Chars;
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{Prefix, bounded, prefixes};
use crate::analyse::shape::{Length, is_anchored, size};
use crate::tree::{ByteSet, Count, Look, Node};

#[derive(Debug, PartialEq)]
pub enum Start {
    /// Only at the text's start.
    Anchored,
    /// Before the text's end.
    NearEnd(Vec<Stretch>),
    /// Before each candidate of a scan.
    Scan(Scanner, Vec<Stretch>),
    Everywhere,
}

/// A part of a match that lies before the landmark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub bytes: ByteSet,
    pub length: Length,
}

/// The most stretches in a walk. The earliest are blended to fit.
const MOST_STRETCHES: usize = 4;
/// How many places in one sequence are considered for a landmark.
const MOST_PLACES: usize = 12;
/// A scan that stops at more positions than this is no better than trying them all.
const MOST_HITS: f32 = 0.85;
/// Nanoseconds per byte above which each branch of an alternation looks for its own landmark.
const POOR: f32 = 0.3;

/// Bytes that every match holds.
pub struct Landmark {
    pub prefixes: Vec<Prefix>,
    /// How many bytes of the match there are from here on, at least.
    length: usize,
    before: Vec<Stretch>,
}

impl Start {
    /// `node` has no groups.
    pub fn choose(node: &Node) -> Self {
        if is_anchored(node, Look::TextStart) {
            return Self::Anchored;
        }
        let pieces = pieces(node);
        if is_anchored(node, Look::TextEnd) {
            return Self::NearEnd(walk(pieces.iter().map(Stretch::of).collect()));
        }
        let frequencies = Frequencies::for_pattern(node);
        let mut best = (f32::INFINITY, Self::Everywhere);
        let consider = |best: &mut (f32, Self), landmark: Landmark| {
            let hit_cost = if landmark.before.iter().all(|stretch| stretch.length.is_fixed()) {
                10.0
            } else {
                20.0
            };
            if let Some(estimate) =
                scanner::choose(&landmark.prefixes, landmark.length, hit_cost, &frequencies)
                && estimate.hits < MOST_HITS
                && estimate.cost < best.0
            {
                *best = (estimate.cost, Self::Scan(estimate.scanner, walk(landmark.before)));
            }
        };
        landmarks(&pieces, 12).for_each(|landmark| consider(&mut best, landmark));
        if best.0 > POOR {
            branch_landmarks(&pieces, &frequencies)
                .for_each(|landmark| consider(&mut best, landmark));
        }
        best.1
    }
}

impl Stretch {
    const NOTHING: Self = Self { bytes: ByteSet::EMPTY, length: Length::ZERO };

    fn of(node: &Node) -> Self {
        Self { bytes: Chars::within(node).all_bytes(), length: Length::of(node) }
    }

    fn then(self, next: Self) -> Self {
        Self { bytes: self.bytes | next.bytes, length: self.length.then(next.length) }
    }

    pub fn total(stretches: &[Self]) -> Self {
        stretches.iter().copied().fold(Self::NOTHING, Self::then)
    }
}

impl Landmark {
    /// The one least likely to occur by chance, judged by its first four bytes, and that chance.
    pub fn rarest(node: &Node, frequencies: &Frequencies) -> Option<(Self, f32)> {
        let pieces = pieces(node);
        let rated =
            landmarks(&pieces, 2).chain(branch_landmarks(&pieces, frequencies)).map(|landmark| {
                let chance =
                    landmark.prefixes.iter().map(|prefix| chance_of(prefix, 4, frequencies)).sum();
                (landmark, chance)
            });
        // Moving away from the start must earn the longer walk.
        let cost =
            |(landmark, chance): &(Self, f32)| chance + 1e-6 * landmark.before.len().min(20) as f32;
        rated.min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }
}

/// The nodes that every match passes through, in order, with a loop's first round spelt out.
fn pieces(node: &Node) -> Vec<Node> {
    match node {
        Node::Concat(parts) => parts.iter().flat_map(pieces).collect(),
        Node::Repeat(body, count) if count.min > 0 && !matches!(**body, Node::Unit(_)) => {
            let later = Count { min: count.min - 1, max: count.max.map(|max| max - 1), ..*count };
            [pieces(body), vec![Node::repeat((**body).clone(), later)]].concat()
        }
        _ => vec![node.clone()],
    }
}

/// Landmarks at the start, after each piece of varying length, and every `spacing` pieces between.
fn landmarks(pieces: &[Node], spacing: usize) -> impl Iterator<Item = Landmark> {
    let stretches: Vec<Stretch> = pieces.iter().map(Stretch::of).collect();
    let mut places = Vec::new();
    for (place, stretch) in stretches.iter().enumerate() {
        let is_new = places.last().is_none_or(|last| {
            place - last >= spacing || stretches[*last..place].iter().any(|s| !s.length.is_fixed())
        });
        if is_new && stretch.length.min > 0 || place == 0 {
            places.push(place);
        }
    }
    places.truncate(MOST_PLACES * 12 / spacing);
    places.into_iter().map(move |place| Landmark {
        prefixes: prefixes(&pieces[place..]),
        length: Stretch::total(&stretches[place..]).length.min,
        before: stretches[..place].to_vec(),
    })
}

/// For each alternation, the union of its branches' own rarest landmarks.
fn branch_landmarks(pieces: &[Node], frequencies: &Frequencies) -> impl Iterator<Item = Landmark> {
    const MOST_NODES: usize = 5000;
    let unions = pieces.iter().enumerate().filter_map(|(place, piece)| {
        let Node::Alternation(branches) = piece else { return None };
        if size(piece) > MOST_NODES {
            return None;
        }
        let (mut all, mut length, mut inner) = (Vec::new(), usize::MAX, None);
        for branch in branches {
            let (landmark, _) = Landmark::rarest(branch, frequencies)?;
            let before = Stretch::total(&landmark.before);
            let either = |other: Stretch| Stretch {
                bytes: before.bytes | other.bytes,
                length: before.length.or(other.length),
            };
            inner = Some(inner.map_or(before, either));
            length = length.min(landmark.length);
            all.extend(landmark.prefixes);
        }
        let before = pieces[..place].iter().map(Stretch::of).chain(inner).collect();
        Some(Landmark { prefixes: bounded(all), length, before })
    });
    // Collected, because this function and `rarest` call each other.
    unions.take(MOST_PLACES).collect::<Vec<Landmark>>().into_iter()
}

/// Joins stretches into few.
fn walk(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    stretches.retain(|stretch| stretch.length != Length::ZERO);
    stretches.dedup_by(|later, earlier| {
        let joins =
            earlier.length.is_fixed() && later.length.is_fixed() || earlier.bytes == later.bytes;
        if joins {
            *earlier = earlier.then(*later);
        }
        joins
    });
    if stretches.len() > MOST_STRETCHES {
        let earliest = ..=stretches.len() - MOST_STRETCHES;
        let blended = Stretch::total(&stretches[earliest]);
        stretches.splice(earliest, [blended]);
    }
    stretches
}
