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
            let walked = landmark.before.iter().filter(|stretch| !stretch.length.is_fixed());
            let hit_cost = 10.0
                + walked
                    .map(|stretch| 6.0 + stretch.expected_walk(&frequencies) / 4.0)
                    .sum::<f32>();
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

    /// A walk that covers each of `walks`. Blending the endless ones apart from the others keeps
    /// one branch's `.{0,9}` and another's `[a-z]*` from adding up to `.*`.
    fn any_of(walks: &[Self]) -> Vec<Self> {
        let blend = |endless: bool| {
            let alike = walks.iter().copied().filter(|walk| walk.length.max.is_none() == endless);
            alike.reduce(|a, b| Self { bytes: a.bytes | b.bytes, length: a.length.or(b.length) })
        };
        let mut blends: Vec<Self> = [false, true].into_iter().filter_map(blend).collect();
        if let [bounded, endless] = &mut blends[..] {
            (bounded.length.min, endless.length.min) =
                (0, bounded.length.min.min(endless.length.min));
        }
        blends
    }

    /// How many bytes a walk over it passes in typical text.
    fn expected_walk(&self, frequencies: &Frequencies) -> f32 {
        let run = 1.0 / frequencies.of(!self.bytes).max(1e-3);
        self.length.max.map_or(run, |max| run.min(max as f32))
    }

    pub fn total(stretches: &[Self]) -> Self {
        stretches.iter().copied().fold(Self::NOTHING, Self::then)
    }
}

impl Landmark {
    /// The one least likely to occur by chance, where each byte of its walk adds `walk_penalty`.
    pub fn rarest(node: &Node, walk_penalty: f32, frequencies: &Frequencies) -> Option<Self> {
        let pieces = pieces(node);
        let rated =
            landmarks(&pieces, 2).chain(branch_landmarks(&pieces, frequencies)).map(|landmark| {
                let walk: f32 =
                    landmark.before.iter().map(|stretch| stretch.expected_walk(frequencies)).sum();
                (landmark.chance(frequencies) + walk_penalty * walk, landmark)
            });
        rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, landmark)| landmark)
    }

    /// The chance that a position holds its first four bytes.
    pub fn chance(&self, frequencies: &Frequencies) -> f32 {
        self.prefixes.iter().map(|prefix| chance_of(prefix, 4, frequencies)).sum()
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
    /// One branch's walk is taken at the candidates of all.
    const SHARED_WALK_PENALTY: f32 = 1e-4;
    let unions = pieces.iter().enumerate().filter_map(|(place, piece)| {
        let Node::Alternation(branches) = piece else { return None };
        if size(piece) > MOST_NODES {
            return None;
        }
        let (mut all, mut length, mut walks) = (Vec::new(), usize::MAX, Vec::new());
        for branch in branches {
            let landmark = Landmark::rarest(branch, SHARED_WALK_PENALTY, frequencies)?;
            walks.push(Stretch::total(&landmark.before));
            length = length.min(landmark.length);
            all.extend(landmark.prefixes);
        }
        let before =
            pieces[..place].iter().map(Stretch::of).chain(Stretch::any_of(&walks)).collect();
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
