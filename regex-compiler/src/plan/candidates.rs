//! Decides where a search makes its attempts.
//!
//! It bets on the landmark that should be cheapest in typical text, and hands the runtime a frame and
//! gates to turn to when a text proves the bet wrong.

use super::frame::Frame;
use super::landmark::{FLOODS, Landmark, MOST_STRETCHES, Pieces, SPACING, Stretch};
use super::scanner::{self, Estimate, Scanner};
use crate::analyse::follow::Follow;
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{Detail, LONGEST, Prefix, blend, prefixes};
use crate::analyse::relax::with_look_ahead_consumed;
use crate::analyse::shape::{Length, is_anchored, names_wide};
use crate::sort::sort_by;
use crate::tree::{ByteSet, Kind, Look, Node};

/// A scan that stops at more positions than this is no better than trying them all.
const MOST_HITS: f32 = 0.85;
/// The share of positions at which a pattern is assumed to match, so that even the rarest landmark pays for its walk.
const MATCHES: f32 = 1e-3;
/// Nanoseconds for an attempt that fails, to begin a stretch of a walk, and to begin a reverse DFA.
const ATTEMPT: f32 = 10.0;
const STRETCH: f32 = 6.0;
const REVERSE_DFA: f32 = 24.0;
/// Nanoseconds per byte below which no other landmark is worth rating: little more than the sweep.
const GOOD: f32 = 0.03;
/// And above which each branch of an alternation looks for its own.
const POOR: f32 = 0.3;
/// Between near equals, the landmark that tests what comes before a match has the better frame.
const LEAD_DISCOUNT: f32 = 0.9;
/// A stretch is loose if it passes more ASCII bytes than this that cannot begin a match.
const MOST_TIGHT_BYTES: u32 = 8;
/// A walk back over no more ASCII bytes than this soon ends.
const MOST_NEAR_BYTES: u32 = 64;
/// A landmark that is this likely among bytes beyond ASCII stops a scan at most of their characters.
const FLOODING_CHANCE: f32 = 0.05;
const MOST_GATES: usize = 3;
/// Where a walk leads to the start, its first byte is a gate too, unless it is likelier than this.
const MOST_FIRST_CHANCE: f32 = 0.5;
/// A gate only has to skip roughly, and its walk is data in every program that has the pattern.
const MOST_GATE_STRETCHES: usize = 3;
/// Beside a landmark with this many literal bytes, so seldom false, a gate must have as many.
const STRONG_LITERAL: usize = 3;
/// A scanner tells this many literals apart. With more, it stops at mixtures of them.
const MOST_STRONG_PREFIXES: usize = 8;
/// A walk over more stretches of varying length than this costs as much as a reverse DFA.
const MOST_WALKED: usize = 3;
/// A stretch that blends several classes is loose if it is expected to pass more bytes than this.
const MOST_BLENDED_BYTES: f32 = 12.0;
/// How many bytes a DFA reads in the time of a failed attempt: after a scan, and with none.
const ATTEMPT_PRICE: usize = 7;
const UNSCANNED_ATTEMPT_PRICE: usize = 3;
/// And in that of passing a stretch of varying length, in both directions.
const STRETCH_PRICE: usize = 8;

#[derive(Debug)]
pub struct Candidates {
    pub shortest: usize,
    /// The most bytes in a match that must cover the text.
    pub longest: Option<usize>,
    /// If every match, or its final look-ahead, ends where the text does: the way back from there.
    pub ending: Option<Walk>,
    pub starts: Starts,
}

/// The way back to the earliest start of a match.
#[derive(Debug)]
pub struct Walk {
    /// In the text's order.
    pub stretches: Vec<Stretch>,
    /// Where those would be slow or go much too far, a reverse DFA of this takes their place.
    pub reversed: Option<Node>,
}

impl Walk {
    /// Whether it leads to one attempt: its length is fixed, or it is one endless run.
    fn is_exact(&self) -> bool {
        match &self.stretches[..] {
            [Stretch { class: Some(_), length: Length { max: None, .. }, .. }] => true,
            stretches => Stretch::total(stretches).length.is_fixed(),
        }
    }

    /// How many bytes a DFA reads in its time, and in that of an attempt coming back over it.
    fn price(&self) -> usize {
        let varying = self.stretches.iter().filter(|stretch| stretch.is_scanned());
        if self.reversed.is_some() { REVERSE_DFA as usize } else { STRETCH_PRICE * varying.count() }
    }

    /// Whether a reverse DFA should take the place of these stretches.
    fn is_poor(stretches: &[Stretch], frequencies: &Frequencies) -> bool {
        let mut varying = stretches.iter().filter(|stretch| stretch.is_scanned());
        let is_loose = |stretch: &Stretch| {
            stretch.class.is_none() && stretch.expected_walk(frequencies) > MOST_BLENDED_BYTES
        };
        varying.clone().count() > MOST_WALKED || varying.any(is_loose)
    }

    /// The nanoseconds that it is expected to take.
    fn cost(stretches: &[Stretch], frequencies: &Frequencies) -> f32 {
        let varying = stretches.iter().filter(|stretch| !stretch.length.is_fixed());
        let lengths = varying.map(|stretch| stretch.expected_walk(frequencies));
        match Self::is_poor(stretches, frequencies) {
            true => REVERSE_DFA + lengths.sum::<f32>(),
            false => lengths.map(|bytes| STRETCH + bytes / 4.0).sum(),
        }
    }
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
    /// Whether the landmark is a literal that is seldom there by chance.
    pub is_strong: bool,
    /// The bytes with which the landmark can begin.
    pub opening: ByteSet,
    /// Whether it stops at nearly every character of a text in another script.
    pub passes_wide_text: bool,
    pub lead: usize,
    pub open_end: Option<OpenEnd>,
    pub between: Option<ByteSet>,
    /// The bytes that no match follows, because of a leading assertion.
    pub never_before: Option<ByteSet>,
}

/// The bytes of a landmark before its line break, for which the text's end can stand in.
#[derive(Clone, Copy, Debug)]
pub struct OpenEnd {
    pub length: usize,
    /// What the last of them can be.
    pub last: ByteSet,
}

/// Another landmark, which serves only to skip text that lacks it.
#[derive(Debug)]
pub struct Gate {
    pub frame: Frame,
    pub before: Vec<Stretch>,
}

/// A landmark with its scanner, and their nanoseconds per byte.
struct Bet {
    cost: f32,
    /// Nanoseconds for each candidate.
    hit_cost: f32,
    scanner: Scanner,
    landmark: Landmark,
    lead: usize,
    is_open: bool,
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
            // A look-ahead reads to the end anyway, and more quickly than a DFA.
            let reversed = (is_poor && consumed.is_none()).then(|| Node::concat(nodes.to_vec()));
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
    pub fn ill_omens(&self, is_tangled: bool, reads_chars: bool) -> Option<ByteSet> {
        let (opening, is_flooded) = match &self.starts {
            _ if self.ending.is_some() => return None,
            Starts::Everywhere(others) => (!others.unwrap_or_default(), true),
            Starts::Scan(scan) if scan.gates.iter().all(|gate| gate.frame.literal_bytes() == 0) => {
                (scan.opening, scan.passes_wide_text)
            }
            _ => return None,
        };
        let wide = if is_flooded && reads_chars { ByteSet::HIGH } else { ByteSet::EMPTY };
        let ascii = if is_tangled { !ByteSet::HIGH } else { ByteSet::EMPTY };
        Some(opening & (wide | ascii)).filter(|omens| !omens.is_empty())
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
            Starts::Scan(scan) if scan.is_strong && scan.walk.is_exact() => None,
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
        let mut bets = Bets { best: None, frequencies: &frequencies };
        let details = [Detail::Leads, Detail::Alphabets]
            .into_iter()
            .take(1 + usize::from(node.contains(names_wide)));
        let views = pieces.views_ahead();
        for detail in details {
            for view in views.iter().chain([pieces]) {
                bets.rate_all(view, detail);
            }
        }
        if let Some(view) = pieces.view_to_line_end() {
            let near_end = view
                .landmarks(SPACING, Detail::Leads)
                .filter(|landmark| (2..=4).contains(&landmark.length));
            near_end.for_each(|landmark| bets.rate(landmark, &[], 0, true));
        }
        if bets.cost() > POOR {
            pieces
                .branch_landmarks(&frequencies)
                .into_iter()
                .for_each(|landmark| bets.rate(landmark, &[], 0, false));
        }

        let Bet { scanner, landmark, lead, is_open, .. } = bets.best?.sharpened(&frequencies);
        let frame = match scanner.reads_ahead() {
            true => Frame::default(),
            false => Frame::new(&landmark.prefixes, landmark.length, &frequencies),
        };
        let mut gates = gates(pieces, &landmark, &frame, &scanner, &frequencies);
        let is_strong = landmark.prefixes.len() <= MOST_STRONG_PREFIXES
            && landmark.prefixes.iter().all(is_strong_literal);
        let frame = frame.beside(&scanner);
        let (walk, length) = (landmark.before.clone(), landmark.length - 1);
        let open_end =
            is_open.then(|| OpenEnd { length, last: blend(&landmark.prefixes, length - 1) });
        let first = (!Stretch::total(&walk).length.is_fixed())
            .then(|| Follow::accept().before(node).next.first_bytes());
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
            passes_wide_text: !matches!(scanner, Scanner::FirstChar(..))
                && landmark.chance_among(ByteSet::HIGH) > FLOODING_CHANCE,
            scanner,
            frame,
            gates,
            between: between.filter(is_loose),
            walk: Walk {
                reversed: Walk::is_poor(&walk, &frequencies).then(|| landmark.preceding()),
                stretches: walk,
            },
            is_strong,
            never_before: pieces.never_before(),
            lead,
            open_end,
        })
    }
}

impl Bet {
    /// Also tests the byte before the landmark, if a match has one there whose place varies. So
    /// `,\s*]` is found by `[,\s]]`, and a text full of brackets costs little.
    fn sharpened(self, frequencies: &Frequencies) -> Self {
        let landmark = self.landmark.with_byte_before().filter(|_| self.lead == 0 && !self.is_open);
        let Some(landmark) = landmark else { return self };
        match scanner::choose(&landmark.prefixes, (landmark.length, 1), self.hit_cost, frequencies)
        {
            Some(Estimate { scanner, .. }) => Self { scanner, landmark, lead: 1, ..self },
            None => self,
        }
    }
}

struct Bets<'f> {
    best: Option<Bet>,
    frequencies: &'f Frequencies,
}

impl Bets<'_> {
    fn cost(&self) -> f32 {
        self.best.as_ref().map_or(f32::INFINITY, |best| best.cost)
    }

    fn rate_all(&mut self, pieces: &Pieces, detail: Detail) {
        if let Some(lead) = pieces.lead() {
            let (length, led) =
                (Length::of(&lead).min, Pieces::from_nodes([&[lead], &pieces.nodes[..]].concat()));
            self.rate(
                led.landmark(0, &led.nodes[0], None, detail),
                &pieces.stretches,
                length,
                false,
            );
        }
        let mut landmarks = pieces.landmarks(SPACING, detail);
        while let Some(landmark) = (self.cost() > GOOD).then(|| landmarks.next()).flatten() {
            let ahead = &pieces.stretches[landmark.place..];
            self.rate(landmark, ahead, 0, false);
        }
    }

    /// Nanoseconds for an attempt that fails somewhere in the stretches `ahead` of its landmark.
    fn attempt(&self, ahead: &[Stretch]) -> f32 {
        /// Text is more orderly than chance, so a class follows another so many times as often.
        const ORDERLINESS: f32 = 2.0;
        let (mut cost, mut reach) = (ATTEMPT, 1.0);
        // The first endless one is part of any attempt.
        for stretch in ahead.iter().skip_while(|stretch| stretch.length.max.is_some()).skip(1) {
            if stretch.length.max.is_none() {
                cost += reach * STRETCH;
            }
            if stretch.length.min > 0 {
                reach *= (ORDERLINESS * self.frequencies.of(stretch.bytes)).min(1.0);
            }
        }
        cost
    }

    fn rate(&mut self, mut landmark: Landmark, ahead: &[Stretch], lead: usize, is_open: bool) {
        landmark.before = Stretch::joined(landmark.before, MOST_STRETCHES);
        let walking = Walk::cost(&landmark.before, self.frequencies);
        let hit_cost = self.attempt(ahead) + walking;
        let Some(estimate) = scanner::choose(
            &landmark.prefixes,
            (landmark.length, lead),
            hit_cost,
            self.frequencies,
        ) else {
            return;
        };
        let mut flooding = landmark.chance_among(ByteSet::range(b'0'..=b'9'));
        if !self.frequencies.expects_wide() {
            // Even a few of a script's bytes can be most of its text.
            flooding += landmark.chance_among(ByteSet::HIGH).sqrt();
        }
        let risk = FLOODS * flooding * hit_cost;
        let cost =
            (estimate.cost + risk + MATCHES * walking) * if lead > 0 { LEAD_DISCOUNT } else { 1.0 };
        // A sieve reads on beyond the landmark's length, where the text may have ended.
        let is_sound = !(is_open && estimate.scanner.reads_ahead());
        if estimate.hits < MOST_HITS && cost < self.cost() && is_sound {
            self.best =
                Some(Bet { cost, hit_cost, scanner: estimate.scanner, landmark, lead, is_open });
        }
    }
}

/// Whether it has so many different literal bytes, in one case or both, that no text holds it densely.
fn is_strong_literal(prefix: &Prefix) -> bool {
    let is_new_literal =
        |&(offset, set): &(usize, &ByteSet)| set.len() <= 2 && !prefix.sets[..offset].contains(set);
    prefix.sets.iter().enumerate().filter(is_new_literal).count() >= STRONG_LITERAL
}

/// The rarest literals that every match holds outside the frame of `landmark`.
fn gates(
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
    let fewest = if frame.literal_bytes() >= STRONG_LITERAL { STRONG_LITERAL } else { 1 };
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
            prefixes = prefixes.iter().map(|prefix| prefix.after(set)).collect();
        }
        let frame = Frame::new(&prefixes, prefixes[0].sets.len(), frequencies);
        (!frame.0.is_empty()).then(|| {
            let before = Stretch::joined(pieces.stretches[..place].to_vec(), MOST_GATE_STRETCHES);
            // A gate only has to skip roughly, so it never decodes.
            let before = before.into_iter().map(|part| Stretch { class: None, ..part }).collect();
            Gate { frame, before }
        })
    };
    literals.iter().filter_map(gate).take(MOST_GATES).collect()
}
