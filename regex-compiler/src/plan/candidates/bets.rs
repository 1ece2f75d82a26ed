//! Rates a pattern's landmarks, and bets on the one that should be cheapest in typical text.

use super::walk::{STRETCH, Walk};
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::Detail;
use crate::analyse::shape::{Length, names_wide};
use crate::plan::landmark::{FLOODS, Landmark, MOST_STRETCHES, Pieces, SPACING, Stretch};
use crate::plan::scanner::{self, Scanner};
use crate::tree::{ByteSet, Node};

/// Nanoseconds for an attempt that soon fails.
const ATTEMPT: f32 = 10.0;
/// A scan that stops at more positions than this is no better than trying them all.
const MOST_HITS: f32 = 0.85;
/// The share of positions at which a pattern is assumed to match, so that even the rarest landmark pays for its walk.
const MATCHES: f32 = 1e-3;
/// Nanoseconds per byte below which no other landmark is worth rating: little more than the sweep.
const GOOD: f32 = 0.03;
/// And above which each branch of an alternation looks for its own.
const POOR: f32 = 0.3;
/// Between near equals, the landmark that tests what comes before a match has the better frame.
const LEAD_DISCOUNT: f32 = 0.9;
/// A scan that stops at every wide character is a cliff. This is enough for `.\n.` to scan for its
/// line break alone.
const WIDE_FLOOD_WEIGHT: f32 = 10.0;

/// A landmark with its scanner, and their nanoseconds per byte.
pub(super) struct Bet {
    cost: f32,
    pub scanner: Scanner,
    pub landmark: Landmark,
    /// How many bytes the scanner tests before the landmark.
    pub lead: usize,
    /// Whether the text's end can stand in for the landmark's last byte.
    pub is_open: bool,
}

impl Bet {
    /// `None` if no scan would beat trying every position.
    pub(super) fn best(node: &Node, pieces: &Pieces, frequencies: &Frequencies) -> Option<Self> {
        let mut bets = Bets { best: None, frequencies };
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
                .branch_landmarks(frequencies)
                .into_iter()
                .for_each(|landmark| bets.rate(landmark, &[], 0, false));
        }
        bets.best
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
            let (earlier, longer) = (landmark.with_byte_before(), landmark.with_byte_after());
            let (cost, walk) =
                (self.cost(), Stretch::joined(landmark.before.clone(), MOST_STRETCHES));
            self.rate(landmark, ahead, 0, false);
            // A poor walk can read the whole text, however few candidates one more byte leaves.
            let may_win = self.cost() < cost || !Walk::is_poor(&walk, self.frequencies);
            earlier.into_iter().filter(|_| may_win).for_each(|it| self.rate(it, ahead, 1, false));
            longer.into_iter().for_each(|landmark| self.rate(landmark, ahead, 0, true));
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
            let share = landmark.chance_among(ByteSet::HIGH);
            flooding += share.sqrt();
            if !matches!(estimate.scanner, Scanner::FirstChar(..)) {
                flooding += WIDE_FLOOD_WEIGHT * share;
            }
        }
        let risk = FLOODS * flooding * hit_cost;
        let cost =
            (estimate.cost + risk + MATCHES * walking) * if lead > 0 { LEAD_DISCOUNT } else { 1.0 };
        // A sieve reads on beyond the landmark's length, where the text may have ended.
        let is_sound = !(is_open && estimate.scanner.reads_ahead());
        if estimate.hits < MOST_HITS && cost < self.cost() && is_sound {
            self.best = Some(Bet { cost, scanner: estimate.scanner, landmark, lead, is_open });
        }
    }
}
