//! Decides where a search tries to match.
//!
//! A *landmark* is something that every match holds: a few rare bytes, or the text's end. The search
//! finds the next one, walks back over whatever could precede it, and tries each start from there.
//! The walk only has to go far enough, never to be exact, since the loops have the last word. No
//! match can start earlier, even one that holds a later landmark: the first one would then lie in
//! some earlier part of that match, and the walk passes over that part too.

use super::scanner::{self, Scanner, chance_of};
use crate::analyse::follow::{Chars, Follow};
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{Prefix, bounded, prefixes};
use crate::analyse::rewrite::after_rounds;
use crate::analyse::shape::{Length, is_anchored, size};
use crate::tree::{ByteSet, Class, Kind, Look, Node, Span, WordTest};

#[derive(Debug, PartialEq)]
pub enum Start {
    /// Only at the text's start.
    Anchored,
    /// Before the text's end.
    NearEnd(Vec<Stretch>),
    /// Before each candidate of a scan.
    Scan(Scanner, Vec<Stretch>),
    /// At the text's start, and after each candidate of a scan that begins with the byte before a match.
    AfterByte(Scanner),
    Everywhere,
}

/// A part of a match that lies before the landmark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub bytes: ByteSet,
    pub length: Length,
}

/// The most stretches in a walk. The earliest are blended to fit.
const MOST_STRETCHES: usize = 8;
/// How many places in one sequence are considered for a landmark.
const MOST_PLACES: usize = 16;
/// A scan that stops at more positions than this is no better than trying them all.
const MOST_HITS: f32 = 0.85;
/// The share of positions at which a pattern is assumed to match, so that even the rarest landmark pays for its walk.
const MATCHES: f32 = 1e-3;
/// Nanoseconds for an attempt that fails.
const ATTEMPT: f32 = 10.0;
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
        let scan = |landmark: Landmark| {
            let walk = walk(landmark.before);
            let looked_at = walk.iter().filter(|stretch| !stretch.length.is_fixed());
            let walking: f32 =
                looked_at.map(|stretch| 6.0 + stretch.expected_walk(&frequencies) / 4.0).sum();
            let estimate = scanner::choose(
                &landmark.prefixes,
                landmark.length,
                ATTEMPT + walking,
                &frequencies,
            )?;
            (estimate.hits < MOST_HITS)
                .then_some((estimate.cost + MATCHES * walking, Self::Scan(estimate.scanner, walk)))
        };
        let mut options: Vec<(f32, Self)> =
            landmarks(&pieces, 12).into_iter().filter_map(scan).collect();
        if let Some(byte) = byte_before(&pieces) {
            let pieces =
                [&[Node::new(Kind::Unit(Class::of_bytes(byte)), Span::NONE)], &pieces[..]].concat();
            let length = Length::of(node).min + 1;
            let estimate = scanner::choose(&prefixes(&pieces), length, ATTEMPT, &frequencies);
            options.extend(
                estimate
                    .map(|estimate| (estimate.cost + MATCHES, Self::AfterByte(estimate.scanner))),
            );
        }
        if options.iter().all(|(cost, _)| *cost > POOR) {
            options.extend(branch_landmarks(&pieces, &frequencies).into_iter().filter_map(scan));
        }
        options
            .into_iter()
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(Self::Everywhere, |(_, start)| start)
    }
}

/// What an assertion at the start requires of the byte before a match.
fn byte_before(pieces: &[Node]) -> Option<ByteSet> {
    let [Node { kind: Kind::Look(look), .. }, rest @ ..] = pieces else { return None };
    match *look {
        Look::LineStart => Some(ByteSet::of(b'\n')),
        Look::CrlfLineStart => Some(ByteSet::of(b'\n') | ByteSet::of(b'\r')),
        Look::Word { test: WordTest::Start | WordTest::StartHalf, .. } => Some(!ByteSet::WORD),
        Look::Word { test: WordTest::Boundary, unicode } => {
            let first = Follow::accept().before(&Node::concat(rest.into()));
            (!first.at_end && first.next.is_word(unicode)).then(|| !ByteSet::WORD)
        }
        _ => None,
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
        let rated = landmarks(&pieces, 2)
            .into_iter()
            .chain(branch_landmarks(&pieces, frequencies))
            .map(|landmark| {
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

/// The nodes that every match passes through, in order, with a loop's first few rounds spelt out.
fn pieces(node: &Node) -> Vec<Node> {
    match &node.kind {
        Kind::Concat(parts) => parts.iter().flat_map(pieces).collect(),
        Kind::Repeat(body, count) if count.min > 0 && !matches!(body.kind, Kind::Unit(_)) => {
            let round = pieces(body);
            let rounds = if round.len() * count.min <= 2 * MOST_STRETCHES { count.min } else { 1 };
            let mut pieces = vec![round; rounds].concat();
            pieces.extend_from_slice(after_rounds(body, *count, rounds).parts());
            pieces
        }
        _ => vec![node.clone()],
    }
}

/// Landmarks at the start, after each piece of varying length, every `spacing` pieces between,
/// and at the last member of each run.
fn landmarks(pieces: &[Node], spacing: usize) -> Vec<Landmark> {
    let stretches: Vec<Stretch> = pieces.iter().map(Stretch::of).collect();
    let (mut found, mut last) = (Vec::new(), 0);
    for (place, piece) in pieces.iter().enumerate() {
        if found.len() >= MOST_PLACES * 12 / spacing {
            break;
        }
        let mut add = |first: &Node, also_before: Option<Stretch>| {
            found.push(Landmark {
                prefixes: prefixes([first].into_iter().chain(&pieces[place + 1..])),
                length: Length::of(first).min + Stretch::total(&stretches[place + 1..]).length.min,
                before: stretches[..place].iter().copied().chain(also_before).collect(),
            });
        };
        let has_moved = place - last >= spacing
            || stretches[last..place].iter().any(|stretch| !stretch.length.is_fixed());
        if place == 0 || has_moved && stretches[place].length.min > 0 {
            add(piece, None);
            last = place;
        }
        if let Kind::Repeat(body, count) = &piece.kind {
            if count.min > 0 && count.max != Some(count.min) && place + 1 < pieces.len() {
                add(body, Some(Stretch::of(&after_rounds(body, *count, 1))));
            }
        }
    }
    found
}

/// For each alternation, the union of its branches' own rarest landmarks.
fn branch_landmarks(pieces: &[Node], frequencies: &Frequencies) -> Vec<Landmark> {
    const MOST_NODES: usize = 5000;
    /// One branch's walk is taken at the candidates of all.
    const SHARED_WALK_PENALTY: f32 = 1e-4;
    let unions = pieces.iter().enumerate().filter_map(|(place, piece)| {
        let Kind::Alternation(branches) = &piece.kind else { return None };
        // Skipping the copies of a loop's body keeps nested counts from multiplying this work.
        if size(piece) > MOST_NODES || pieces[..place].contains(piece) {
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
    unions.take(MOST_PLACES).collect()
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
        let excess = stretches.len() - MOST_STRETCHES;
        stretches[excess] = Stretch::total(&stretches[..=excess]);
        return stretches[excess..].to_vec();
    }
    stretches
}
