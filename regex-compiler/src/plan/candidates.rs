//! Decides where a search makes its attempts.
//!
//! It bets on the landmark that should be cheapest in typical text, and hands the runtime a frame and
//! gates to turn to when a text proves the bet wrong.

mod bets;
mod gates;
mod walk;

use super::frame::Frame;
use super::landmark::{Landmark, MOST_STRETCHES, Pieces, Stretch};
use super::scanner::{self, Scanner};
use crate::analyse::follow::Follow;
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{LONGEST, Prefix, blend};
use crate::analyse::relax::with_look_ahead_consumed;
use crate::analyse::shape::{Length, is_anchored};
use crate::tree::{ByteSet, Kind, Look, Node};
use bets::Bet;
pub use gates::Gate;
use gates::gates;
pub use walk::Walk;

/// A stretch is loose if it passes more ASCII bytes than this that cannot begin a match.
const MOST_TIGHT_BYTES: u32 = 8;
/// A walk back over no more ASCII bytes than this soon ends.
const MOST_NEAR_BYTES: u32 = 64;
/// Where a walk leads to the start, its first byte is a gate too, unless it is likelier than this.
const MOST_FIRST_CHANCE: f32 = 0.5;
/// A line is likely enough to lack a byte that is rarer than this.
const MOST_RARE_CHANCE: f32 = 0.015;
/// No text holds so many literal bytes densely by chance. Beside such a landmark, a gate must have as many.
const STRONG_LITERAL: usize = 3;
/// A scanner tells this many literals apart. With more, it stops at mixtures of them.
const MOST_STRONG_PREFIXES: usize = 8;
/// How many bytes a DFA reads in the time of a failed attempt: after a scan, and with none.
const ATTEMPT_PRICE: usize = 7;
const UNSCANNED_ATTEMPT_PRICE: usize = 3;

#[derive(Debug)]
pub struct Candidates {
    pub shortest: usize,
    /// The most bytes in a match that must cover the text.
    pub longest: Option<usize>,
    /// If every match, or its final look-ahead, ends where the text does: the way back from there.
    pub ending: Option<Walk>,
    pub starts: Starts,
}

#[derive(Debug)]
pub enum Starts {
    /// With a scanner, only if that finds a landmark.
    TextStart(Option<Box<Scanner>>),
    /// With the bytes that cannot begin a match, if those are worth skipping.
    Everywhere(Option<ByteSet>),
    Scan(Box<Scan>),
}

/// The fields are those of the runtime's `AtLandmarks` and `BeforeLandmarks`, with walks in the text's order.
#[derive(Debug)]
pub struct Scan {
    pub scanner: Scanner,
    pub frame: Frame,
    pub gates: Vec<Gate>,
    pub walk: Walk,
    /// How many different literal bytes the landmark has. The more, the less often it is there by chance.
    pub literal_bytes: usize,
    /// The bytes with which the landmark can begin.
    pub opening: ByteSet,
    pub required_byte: Option<RequiredByte>,
    pub lead: usize,
    /// With a `lead` before the match: the bytes with which a match can begin.
    pub first_bytes: Option<ByteSet>,
    pub open_end: Option<OpenEnd>,
    pub between: Option<ByteSet>,
    /// The bytes that no match follows, because of a leading assertion.
    pub never_before: Option<ByteSet>,
}

#[derive(Clone, Copy, Debug)]
pub struct RequiredByte {
    pub byte: u8,
    pub is_rare: bool,
}

/// The bytes of a landmark before its last, for which the text's end can stand in.
#[derive(Clone, Copy, Debug)]
pub struct OpenEnd {
    pub length: usize,
    /// What the last of them can be.
    pub last: ByteSet,
}

impl Candidates {
    /// Every position that the anchors allow.
    pub fn unscanned(node: &Node) -> Self {
        let (length, at_start) = (Length::of(node), is_anchored(node, Look::TextStart));
        let longest = length.max.filter(|_| at_start && is_anchored(node, Look::TextEnd));
        let starts = if at_start { Starts::TextStart(None) } else { Starts::Everywhere(None) };
        Self { shortest: length.min, longest, ending: None, starts }
    }

    pub fn new(node: &Node, utf8: bool) -> Self {
        let mut candidates = Self::for_any_text(node);
        if utf8 {
            let stretches = candidates.walks().flat_map(|walk| &mut walk.stretches);
            stretches.for_each(Stretch::expect_valid_text);
        }
        candidates
    }

    fn for_any_text(node: &Node) -> Self {
        let mut candidates = Self::unscanned(node);
        if let Starts::TextStart(scanner) = &mut candidates.starts {
            *scanner = scanner_before_attempt(node).map(Box::new);
            return candidates;
        }
        let pieces = Pieces::of(node);
        let consumed = with_look_ahead_consumed(node);
        if is_anchored(consumed.as_ref().unwrap_or(node), Look::TextEnd) {
            let longer = consumed.as_ref().map(Pieces::of);
            let Pieces { nodes, stretches } = longer.as_ref().unwrap_or(&pieces);
            let stretches = Stretch::joined(stretches.clone(), MOST_STRETCHES);
            let is_near = |stretch: &Stretch| {
                stretch.length.max.is_some_and(|max| max <= 2 * LONGEST)
                    || (stretch.bytes - ByteSet::HIGH).len() <= MOST_NEAR_BYTES
            };
            let are_near = stretches.iter().all(is_near);
            // An attempt that fails in a look-ahead lets the search pass only a leading run.
            let has_few_attempts = consumed.is_none()
                || stretches.first().is_some_and(|first| first.length.max.is_none())
                || Stretch::total(&stretches).length.max.is_some();
            // A walk checks nothing, so it would go far where a DFA stops at the last few bytes.
            let is_poor = !are_near && stretches.len() > 1
                || Walk::is_poor(&stretches, &Frequencies::for_pattern(node));
            let reversed = is_poor.then(|| Node::concat(nodes.to_vec()));
            let needs_no_scan = reversed.is_some() || are_near && has_few_attempts;
            candidates.ending = Some(Walk { stretches, reversed });
            if needs_no_scan {
                return candidates;
            }
        }
        candidates.starts = match Scan::new(node, &pieces) {
            Some(scan) => Starts::Scan(Box::new(scan)),
            None => {
                let others = !Follow::accept().before(node).next.first_bytes();
                Starts::Everywhere(Some(others).filter(|others| others.intersects(!ByteSet::HIGH)))
            }
        };
        candidates
    }

    pub fn scan(&self) -> Option<&Scan> {
        if let Starts::Scan(scan) = &self.starts { Some(scan) } else { None }
    }

    pub fn walks(&mut self) -> impl Iterator<Item = &mut Walk> {
        let scan = if let Starts::Scan(scan) = &mut self.starts { Some(scan) } else { None };
        self.ending.iter_mut().chain(scan.map(|scan| &mut scan.walk))
    }

    /// The bytes that, at the start of a text, suggest that it is full of candidates on which the loops
    /// are slower than a DFA: because they are tangled, or decode one character at a time.
    pub fn straight_to_dfa(&self, is_tangled: bool, reads_chars: bool) -> Option<ByteSet> {
        let (opening, flooding) = match &self.starts {
            _ if self.ending.is_some() => return None,
            Starts::Everywhere(others) => (!others.unwrap_or_default(), None),
            Starts::Scan(scan) if scan.gates.iter().all(|gate| gate.frame.literal_bytes() == 0) => {
                (scan.opening, reads_chars.then(|| scan.scanner.flooding_leads()))
            }
            _ => return None,
        };
        let wide = if reads_chars { flooding.unwrap_or(opening) } else { ByteSet::EMPTY };
        let ascii = if is_tangled { opening - ByteSet::HIGH } else { ByteSet::EMPTY };
        Some(wide & ByteSet::HIGH | ascii).filter(|first_bytes| !first_bytes.is_empty())
    }

    /// How many bytes a DFA reads in the time of a failed attempt. `None` if too few can fail for
    /// that to matter.
    pub fn attempt_price(&self) -> Option<usize> {
        let longest = |walk: &Walk| Stretch::total(&walk.stretches).length;
        let is_short = |walk: &Walk| longest(walk).max.is_some_and(|max| max <= 4 * LONGEST);
        match &self.starts {
            _ if self.ending.as_ref().is_some_and(is_short) => None,
            Starts::TextStart(_) => None,
            Starts::Everywhere(_) => Some(UNSCANNED_ATTEMPT_PRICE),
            Starts::Scan(scan) if scan.literal_bytes >= STRONG_LITERAL && scan.walk.is_exact() => {
                None
            }
            Starts::Scan(scan) => Some(ATTEMPT_PRICE + scan.walk.price()),
        }
    }
}

/// An anchored pattern that begins as `^.*` does is a search in disguise, which a scan can rule out.
fn scanner_before_attempt(node: &Node) -> Option<Scanner> {
    /// Nanoseconds for such an attempt, and the share of positions at which a landmark is too likely.
    const ATTEMPT: f32 = 200.0;
    const MOST_HITS: f32 = 1e-3;
    let mut first = node;
    while let Kind::Concat(_) | Kind::Group(..) = first.kind {
        first = first.children().iter().find(|part| !matches!(part.kind, Kind::Look(_)))?;
    }
    let Kind::Repeat(body, count) = &first.kind else { return None };
    let Kind::Unit(class) = &body.kind else { return None };
    if !class.bytes.contains(b' ')
        || class.bytes.len() <= MOST_NEAR_BYTES
        || count.max.is_some_and(|max| max <= 2 * LONGEST)
    {
        return None;
    }
    let frequencies = Frequencies::for_pattern(node);
    let landmark = Landmark::rarest(node, 0.0, &frequencies)?;
    let estimate =
        scanner::choose(&landmark.prefixes, (landmark.length, 0), ATTEMPT, &frequencies)?;
    (estimate.hits < MOST_HITS).then_some(estimate.scanner)
}

impl Scan {
    fn new(node: &Node, pieces: &Pieces) -> Option<Self> {
        let frequencies = Frequencies::for_pattern(node);
        let Bet { scanner, landmark, lead, is_open, .. } = Bet::best(node, pieces, &frequencies)?;
        let frame = match scanner.reads_ahead() {
            true => Frame::default(),
            false => Frame::new(&landmark.prefixes, landmark.length, &frequencies),
        };
        let mut gates = gates(pieces, &landmark, &frame, &scanner, &frequencies);
        let fewest = landmark.prefixes.iter().map(literal_bytes).min();
        let literal_bytes =
            fewest.filter(|_| landmark.prefixes.len() <= MOST_STRONG_PREFIXES).unwrap_or(0);
        let frame = frame.beside(&scanner);
        let required_byte = pieces.rarest_byte(&frequencies).and_then(|byte| {
            let is_rare = frequencies.of_byte(byte) < MOST_RARE_CHANCE || byte == b'\n';
            match scanner {
                Scanner::Bytes(_) => None,
                Scanner::FirstChar(..) => Some(RequiredByte { byte, is_rare }),
                _ => is_rare.then_some(RequiredByte { byte, is_rare }),
            }
        });
        let (walk, length) = (landmark.before.clone(), landmark.length - 1);
        let open_end =
            is_open.then(|| OpenEnd { length, last: blend(&landmark.prefixes, length - 1) });
        let first_bytes = || Follow::accept().before(node).next.first_bytes();
        let before = Stretch::total(&walk).length;
        let first = (!before.is_fixed()).then(first_bytes);
        if gates.iter().all(|gate| !gate.before.is_empty()) {
            let first = first.filter(|&first| frequencies.of(first) < MOST_FIRST_CHANCE);
            gates.extend(
                first.map(|first| Gate { frame: Frame::of_set(first), before: Vec::new() }),
            );
        }
        let between = first.map(|first| !first);
        let is_loose = |others: &ByteSet| {
            walk.iter().any(|stretch| {
                stretch.is_scanned()
                    && (stretch.bytes & (*others - ByteSet::HIGH)).len() > MOST_TIGHT_BYTES
            })
        };
        Some(Self {
            opening: blend(&landmark.prefixes, lead),
            scanner,
            frame,
            required_byte,
            gates,
            between: between.filter(is_loose),
            walk: Walk {
                reversed: Walk::is_poor(&walk, &frequencies).then(|| landmark.preceding()),
                stretches: walk,
            },
            literal_bytes,
            never_before: pieces.never_before(),
            lead,
            first_bytes: (lead > before.min).then(first_bytes),
            open_end,
        })
    }
}

/// How many different literal bytes it has, in one case or both.
fn literal_bytes(prefix: &Prefix) -> usize {
    let is_new_literal =
        |&(offset, set): &(usize, &ByteSet)| set.len() <= 2 && !prefix.sets[..offset].contains(set);
    prefix.sets.iter().enumerate().filter(is_new_literal).count()
}
