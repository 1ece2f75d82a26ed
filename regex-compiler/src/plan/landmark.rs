//! Finds landmarks: bytes that every match holds, and what can come before them in a match.

use std::rc::Rc;

use super::scanner::chance_of;
use crate::analyse::follow::Chars;
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{Detail, LONGEST, Prefix, blend, bounded, prefixes_in};
use crate::analyse::rewrite::after_rounds;
use crate::analyse::shape::Length;
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Class, Kind, Node, Wide};

/// A part of a match that lies before the landmark.
#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    /// Those that it can hold, with all beyond ASCII if it can hold a wide character.
    pub bytes: ByteSet,
    /// Its class, if it is a run of one.
    pub class: Option<Class>,
    pub length: Length,
    /// Its length in characters, where a byte that a class takes alone counts as one.
    pub units: Length,
}

/// Byte frequencies are those of mixed text, but digits and other scripts come in floods. This share
/// of text is assumed to be all digits, and again all of another script.
pub const FLOODS: f32 = 0.03;
/// The most stretches in a walk. The earliest are blended to fit.
pub const MOST_STRETCHES: usize = 8;
/// How many places in one sequence are considered for a landmark.
const MOST_PLACES: usize = 28;
/// Within a stretch of fixed length, a landmark is tried every so many bytes. Their prefixes overlap.
pub const SPACING: usize = 12;

#[derive(Clone)]
pub struct Landmark {
    pub prefixes: Vec<Prefix>,
    /// How many bytes of the match there are from here on, at least.
    pub length: usize,
    pub before: Vec<Stretch>,
    /// The index of the piece in which it begins.
    pub place: usize,
    /// What its stretches stand for: the pieces, and what lies before it in the one at `place`.
    pieces: Rc<[Node]>,
    inside: Inside,
}

#[derive(Clone)]
enum Inside {
    Rounds(Option<Node>),
    /// Whatever precedes one of these.
    Branches(Vec<Landmark>),
}

/// The nodes that every match passes through, in order, with a loop's first few rounds spelt out.
pub struct Pieces {
    pub nodes: Rc<[Node]>,
    pub stretches: Vec<Stretch>,
}

impl Stretch {
    const NOTHING: Self =
        Self { bytes: ByteSet::EMPTY, class: None, length: Length::ZERO, units: Length::ZERO };

    fn of(node: &Node) -> Self {
        let member = if let Kind::Repeat(body, _) = &node.kind { body } else { node };
        let class = if let Kind::Unit(class) = &member.kind { Some(class.clone()) } else { None };
        match node.kind {
            Kind::Unit(Class { bytes, wide: None }) => {
                Self { bytes, class, length: Length::ONE, units: Length::ONE }
            }
            _ => Self {
                bytes: Chars::within(node).all_bytes(),
                class,
                length: Length::of(node),
                units: Length::in_units(node),
            },
        }
    }

    fn then(&self, next: &Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            class: self.class.clone().filter(|_| self.class == next.class),
            length: self.length.then(next.length),
            units: self.units.then(next.units),
        }
    }

    /// A walk that covers each of `walks`. Blending the endless ones apart from the others keeps
    /// one branch's `.{0,9}` and another's `[a-z]*` from adding up to `.*`.
    fn any_of(walks: &[Self]) -> Vec<Self> {
        let blend = |endless: bool| {
            let alike = walks.iter().filter(|walk| walk.length.max.is_none() == endless).cloned();
            alike.reduce(|a, b| Self {
                bytes: a.bytes | b.bytes,
                class: None,
                length: a.length.or(b.length),
                units: a.units.or(b.units),
            })
        };
        let mut blends = [false, true].into_iter().filter_map(blend).collect_vec();
        if let [bounded, endless] = &mut blends[..] {
            (bounded.length.min, endless.length.min) =
                (0, bounded.length.min.min(endless.length.min));
        }
        blends
    }

    /// How many bytes a walk over it passes in typical text.
    pub fn expected_walk(&self, frequencies: &Frequencies) -> f32 {
        if let Some(max @ ..=1) = self.length.max {
            return max as f32;
        }
        let run = 1.0 / frequencies.of(!self.bytes).max(1e-3);
        self.length.max.map_or(run, |max| run.min(max as f32))
    }

    /// Its length in characters, if that is fixed and so short that a walk need not test them.
    pub fn fixed_chars(&self) -> Option<usize> {
        const MOST_UNTESTED: usize = 4;
        Some(self.units.min).filter(|&chars| self.units.is_fixed() && chars <= MOST_UNTESTED)
    }

    /// Whether a walk has to scan it.
    pub fn is_scanned(&self) -> bool {
        !self.length.is_fixed() && self.fixed_chars().is_none()
    }

    /// Its most characters, if counting them can spare many attempts that its most bytes allow.
    pub fn most_chars(&self) -> Option<usize> {
        const FEWEST_SPARED: usize = 16;
        let (bytes, chars) = self.length.max.zip(self.units.max)?;
        (bytes - chars >= FEWEST_SPARED).then_some(chars)
    }

    /// The class by which a walk tests wide characters, where passing them all could take it far astray.
    pub fn decoded_class(&self) -> Option<&Class> {
        const MOST_NEAR_BYTES: usize = 16;
        let is_far = self.length.max.is_none_or(|max| max > MOST_NEAR_BYTES);
        self.class
            .as_ref()
            .filter(|class| class.wide.is_some() && is_far && self.most_chars().is_none())
    }

    /// In a valid text, a walk need not decode wide characters where it would pass nearly all of them.
    pub fn expect_valid_text(&mut self) {
        /// `\S` lacks 19.
        const MOST_LACKED: usize = 32;
        let has_most = |wide: &Wide| {
            wide.complement().is_none_or(|others| others.members(MOST_LACKED).is_some())
        };
        self.class.take_if(|class| class.wide.as_ref().is_some_and(has_most));
    }

    /// What the last byte of all the stretches can be, unless they can be empty.
    pub fn last_byte(stretches: &[Self]) -> Option<ByteSet> {
        let last_required = stretches.iter().rposition(|stretch| stretch.length.min > 0)?;
        Some(Self::total(&stretches[last_required..]).bytes)
    }

    pub fn total(stretches: &[Self]) -> Self {
        stretches.iter().fold(Self::NOTHING, |total, next| total.then(next))
    }

    /// Joins stretches into at most `most`.
    pub fn joined(mut stretches: Vec<Self>, most: usize) -> Vec<Self> {
        stretches.retain(|stretch| stretch.length != Length::ZERO);
        stretches.dedup_by(|later, earlier| {
            let joins = earlier.length.is_fixed() && later.length.is_fixed()
                || earlier.bytes == later.bytes;
            if joins {
                *earlier = earlier.then(later);
            }
            joins
        });
        if let Some(excess @ 1..) = stretches.len().checked_sub(most) {
            stretches[excess] = Self::total(&stretches[..=excess]);
            stretches.drain(..excess);
        }
        stretches
    }
}

impl Landmark {
    /// The one least likely to occur by chance, where each byte of its walk adds `walk_penalty`.
    pub fn rarest(node: &Node, walk_penalty: f32, frequencies: &Frequencies) -> Option<Self> {
        /// Only the first four bytes of each are rated.
        const SPACING: usize = 2;
        let pieces = Pieces::of(node);
        let rated = pieces
            .landmarks(SPACING, Detail::Leads)
            .chain(pieces.branch_landmarks(frequencies))
            .map(|landmark| {
                let walk: f32 =
                    landmark.before.iter().map(|stretch| stretch.expected_walk(frequencies)).sum();
                let flooding = FLOODS * landmark.chance_among(ByteSet::range(b'0'..=b'9'));
                (landmark.chance(frequencies) + flooding + walk_penalty * walk, landmark)
            });
        rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, landmark)| landmark)
    }

    /// The same, described from one byte earlier, if a match has one there whose place varies. So
    /// `,\s*]` is found by `[,\s]]`, and a text full of brackets costs little.
    pub fn with_byte_before(&self) -> Option<Self> {
        // The stretches of branches stand in for each other, so the last need not be passed last.
        matches!(self.inside, Inside::Rounds(_)).then_some(())?;
        self.before.last().filter(|stretch| stretch.is_scanned())?;
        // A scanner needs all its probes for the spellings of wide characters.
        (!blend(&self.prefixes, 0).intersects(ByteSet::HIGH)).then_some(())?;
        let bytes = Stretch::last_byte(&self.before)?;
        let prefixes = self.prefixes.iter().map(|prefix| prefix.after(bytes)).collect_vec();
        Some(Self { prefixes, length: self.length + 1, ..self.clone() })
    }

    /// The same with one more byte, which only some matches have, if it is too short for a scanner's
    /// probes. So `\t| {4}` is found by a tab or two spaces.
    pub fn with_byte_after(&self) -> Option<Self> {
        const MOST_SHORT: usize = 2;
        let is_longer =
            |prefix: &Prefix| prefix.sets.len() > self.length && prefix.rough_char.is_none();
        ((1..=MOST_SHORT).contains(&self.length) && self.prefixes.iter().any(is_longer))
            .then(|| Self { length: self.length + 1, ..self.clone() })
    }

    /// The part of the pattern that lies before it.
    pub fn preceding(&self) -> Node {
        let inside = match &self.inside {
            Inside::Rounds(rounds) => rounds.clone().unwrap_or(Node::EMPTY),
            Inside::Branches(own) => {
                Node::alternation(own.iter().map(Self::preceding).collect_vec())
            }
        };
        Node::concat([&self.pieces[..self.place], &[inside]].concat())
    }

    /// The share of positions that are candidates in a text made of `family`, such as a table of numbers.
    pub fn chance_among(&self, family: ByteSet) -> f32 {
        /// A scanner makes three probes, nearly always among the first few bytes.
        const PROBES: usize = 3;
        const NEAR: usize = 6;
        let mut strictest = [1.0_f32; PROBES];
        for offset in 0..self.length.min(NEAR) {
            let mut share =
                (blend(&self.prefixes, offset) & family).len() as f32 / family.len() as f32;
            if share == 0.0 {
                return 0.0;
            }
            for known in &mut strictest {
                (*known, share) = (known.min(share), known.max(share));
            }
        }
        strictest.iter().product()
    }

    /// The chance that a position holds its first four bytes.
    pub fn chance(&self, frequencies: &Frequencies) -> f32 {
        self.prefixes.iter().map(|prefix| chance_of(prefix, 4, frequencies)).sum()
    }
}

impl Pieces {
    pub fn of(node: &Node) -> Self {
        let mut nodes = Vec::new();
        add_pieces(node, &mut nodes);
        Self::from_nodes(nodes)
    }

    pub fn from_nodes(nodes: Vec<Node>) -> Self {
        Self { stretches: nodes.iter().map(Stretch::of).collect_vec(), nodes: nodes.into() }
    }

    /// The rarest byte that makes up a required piece.
    pub fn rarest_byte(&self, frequencies: &Frequencies) -> Option<u8> {
        let required = self.stretches.iter().filter(|stretch| stretch.length.min > 0);
        let bytes = required.filter_map(|stretch| stretch.bytes.single());
        bytes.min_by(|&a, &b| frequencies.of_byte(a).total_cmp(&frequencies.of_byte(b)))
    }

    /// The landmark that begins with `first` in the piece at `place`, after `inside` of that piece.
    pub fn landmark(
        &self,
        place: usize,
        first: &Node,
        inside: Option<Node>,
        detail: Detail,
    ) -> Landmark {
        let after: usize =
            self.stretches[place + 1..].iter().map(|stretch| stretch.length.min).sum();
        let (pieces, length) =
            ([first].into_iter().chain(&self.nodes[place + 1..]), Length::of(first).min + after);
        let mut prefixes = prefixes_in(&mut pieces.clone(), detail);
        if prefixes.iter().any(|prefix| prefix.sets.len() < LONGEST.min(length)) {
            let rough = rough_sets(pieces);
            prefixes.iter_mut().for_each(|prefix| prefix.extend(&rough));
        }
        Landmark {
            prefixes,
            length,
            before: self.stretches[..place]
                .iter()
                .cloned()
                .chain(inside.iter().map(Stretch::of))
                .collect_vec(),
            place,
            pieces: self.nodes.clone(),
            inside: Inside::Rounds(inside),
        }
    }

    /// Landmarks at the start, after each piece of varying length, every `spacing` bytes between,
    /// and at the last member of each run.
    pub fn landmarks(&self, spacing: usize, detail: Detail) -> impl Iterator<Item = Landmark> {
        let mut moved = Length::ZERO;
        let at_place = move |(place, piece): (usize, &Node)| {
            let length = self.stretches[place].length;
            let is_due =
                place == 0 || length.min > 0 && (moved.min >= spacing || !moved.is_fixed());
            moved = if is_due { length } else { moved.then(length) };
            let at_last_member = match &piece.kind {
                Kind::Repeat(body, count)
                    if count.min > 0
                        && (count.max != Some(count.min) || count.min > spacing)
                        && place + 1 < self.nodes.len() =>
                {
                    Some(self.landmark(place, body, Some(after_rounds(body, *count, 1)), detail))
                }
                _ => None,
            };
            is_due
                .then(|| self.landmark(place, piece, None, detail))
                .into_iter()
                .chain(at_last_member)
        };
        self.nodes.iter().enumerate().flat_map(at_place).take(MOST_PLACES * SPACING / spacing)
    }

    /// For each alternation, the union of its branches' own rarest landmarks.
    pub fn branch_landmarks(&self, frequencies: &Frequencies) -> Vec<Landmark> {
        /// More would fill any scanner.
        const MOST_BRANCHES: usize = 400;
        /// One branch's walk is taken at the candidates of all.
        const SHARED_WALK_PENALTY: f32 = 1e-4;
        let unions = self.nodes.iter().enumerate().filter_map(|(place, piece)| {
            let Kind::Alternation(branches) = &piece.kind else { return None };
            // Skipping the copies of a loop's body keeps nested counts from multiplying this work.
            if branches.len() > MOST_BRANCHES || self.nodes[..place].contains(piece) {
                return None;
            }
            let (mut all, mut length, mut walks) = (Vec::new(), usize::MAX, Vec::new());
            let mut own = Vec::new();
            for branch in branches {
                let mut landmark = Landmark::rarest(branch, SHARED_WALK_PENALTY, frequencies)?;
                walks.push(Stretch::total(&landmark.before));
                length = length.min(landmark.length);
                all.append(&mut landmark.prefixes);
                own.push(landmark);
            }
            let before = self.stretches[..place]
                .iter()
                .cloned()
                .chain(Stretch::any_of(&walks))
                .collect_vec();
            let (pieces, inside) = (self.nodes.clone(), Inside::Branches(own));
            Some(Landmark { prefixes: bounded(all), length, before, place, pieces, inside })
        });
        unions.take(MOST_PLACES).collect_vec()
    }
}

/// For each of the first bytes that `pieces` are sure to have, the bytes of all that can hold it.
fn rough_sets<'n>(pieces: impl Iterator<Item = &'n Node>) -> Vec<ByteSet> {
    let (mut sets, mut shifting, mut has_shifted) = (Vec::new(), ByteSet::EMPTY, false);
    for piece in pieces {
        let (bytes, length) = (Chars::within(piece).exact_bytes(), Length::of(piece));
        // After a piece of varying length, no later one has a place of its own.
        has_shifted |= !length.is_fixed();
        if has_shifted {
            shifting = shifting | bytes;
        }
        sets.resize(LONGEST.min(sets.len() + length.min), shifting | bytes);
        if sets.len() == LONGEST {
            break;
        }
    }
    sets
}

pub fn add_pieces(node: &Node, pieces: &mut Vec<Node>) {
    match &node.kind {
        Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
            node.children().iter().for_each(|part| add_pieces(part, pieces))
        }
        Kind::Repeat(body, count) if count.min > 0 && !matches!(body.kind, Kind::Unit(_)) => {
            let start = pieces.len();
            add_pieces(body, pieces);
            let round = start..pieces.len();
            let rounds = if round.len() * count.min <= 2 * MOST_STRETCHES { count.min } else { 1 };
            (1..rounds).for_each(|_| pieces.extend_from_within(round.clone()));
            pieces.extend_from_slice(after_rounds(body, *count, rounds).parts());
        }
        _ => pieces.push(node.clone()),
    }
}
