//! Everything that a landmark's prefixes tell about fixed offsets, for a scan that has to be thorough.

use super::scanner::{ByteProbe, NibbleProbe, Rectangle, Scanner};
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{LONGEST, Prefix, blend};
use crate::collect::CollectVec;
use crate::sort::sort_by;
use crate::tree::ByteSet;

/// A probe that passes more of typical text than this is not worth its time.
const MOST_CHANCE: f32 = 0.9;
/// This many different exact bytes leave no false candidate that is worth the tables of a set.
const ENOUGH_EXACT: u32 = 5;
const MOST_EXACT: usize = 8;
const BUCKETS: usize = 8;
/// More prefixes than this fill every bucket.
const MOST_PREFIXES: usize = 64;

/// The rarest exact probe comes first, since the runtime jumps to it, and then the rest by rarity.
#[derive(Debug, Default, PartialEq)]
pub struct Frame(pub Vec<Probe>);

#[derive(Debug, PartialEq)]
pub struct Probe {
    pub offset: usize,
    /// Every byte that passes.
    pub set: ByteSet,
    pub test: Test,
}

#[derive(Debug, PartialEq)]
pub enum Test {
    Compare(ByteProbe),
    Shufti(NibbleProbe),
    /// The prefixes differ here, and its bits are their buckets.
    Teddy(NibbleProbe),
}

impl Frame {
    /// `length` bytes are sure to follow a true candidate.
    pub fn new(prefixes: &[Prefix], length: usize, frequencies: &Frequencies) -> Self {
        let mut offsets: Vec<(usize, ByteSet, f32)> = Vec::new();
        for offset in (0..length.min(LONGEST)).filter(|_| prefixes.len() <= MOST_PREFIXES) {
            let set = blend(prefixes, offset);
            let chance = frequencies.of(set);
            if chance < MOST_CHANCE || prefixes.iter().any(|prefix| prefix.at(offset) != set) {
                // In a text full of one byte, a second probe for it tells little.
                let repeats = offsets.iter().filter(|(_, earlier, _)| *earlier == set).count();
                offsets.push((offset, set, chance + repeats as f32));
            }
        }
        sort_by(&mut offsets, &|a, b| a.2.total_cmp(&b.2));
        let is_exact = |(_, set, _): &(usize, ByteSet, f32)| set.len() == 1;
        let exact_bytes = offsets.iter().filter(|offset| is_exact(offset));
        let exact_bytes = exact_bytes.fold(ByteSet::EMPTY, |all, &(_, set, _)| all | set);
        match offsets.iter().position(is_exact) {
            Some(_) if exact_bytes.len() >= ENOUGH_EXACT => {
                offsets.retain(is_exact);
                offsets.truncate(MOST_EXACT)
            }
            Some(exact) => offsets[..=exact].rotate_right(1),
            // A scanner tests one set as well as a frame can.
            None if prefixes.len() == 1
                && offsets.iter().all(|(_, set, _)| *set == offsets[0].1)
                || offsets.len() < 2 =>
            {
                offsets.clear()
            }
            None => {}
        }
        Self(
            offsets
                .into_iter()
                .map(|(offset, set, _)| Probe::new(prefixes, offset, set))
                .collect_vec(),
        )
    }

    pub fn of_set(set: ByteSet) -> Self {
        Self(vec![Probe::of_set(0, set)])
    }

    /// Keeps only the probe to jump to, if `scanner` makes all the tests.
    pub fn beside(mut self, scanner: &Scanner) -> Self {
        if self
            .0
            .iter()
            .all(|probe| scanner.tests(probe.offset) && !matches!(probe.test, Test::Teddy(_)))
        {
            self.0.truncate(self.0.first().map_or(0, |first| usize::from(first.set.len() == 1)));
        }
        self
    }

    /// How many of its probes pass one byte, in either case or one.
    pub fn literal_bytes(&self) -> usize {
        self.0.iter().filter(|probe| probe.set.len() <= 2).count()
    }
}

impl Probe {
    fn of_set(offset: usize, set: ByteSet) -> Self {
        let test = ByteProbe::new(offset, set)
            .map_or_else(|| Test::Shufti(NibbleProbe::of_set(offset, set)), Test::Compare);
        Self { offset, set, test }
    }

    fn new(prefixes: &[Prefix], offset: usize, set: ByteSet) -> Self {
        if prefixes.iter().all(|prefix| prefix.at(offset) == set) {
            return Self::of_set(offset, set);
        }
        let bucket = |prefixes: &[Prefix]| Rectangle::around(blend(prefixes, offset));
        let buckets = prefixes.chunks(prefixes.len().div_ceil(BUCKETS)).map(bucket).collect_vec();
        let nibbles = NibbleProbe::new(offset, &buckets);
        // A bucket blends the first bytes of a class with those of other scripts, which could fill a text.
        let is_loose = set.intersects(ByteSet::HIGH)
            && (nibbles.passes() - set).intersects(ByteSet::HIGH - ByteSet::CONTINUATION);
        let test = if is_loose {
            Test::Shufti(NibbleProbe::of_set(offset, set))
        } else {
            Test::Teddy(nibbles)
        };
        Self { offset, set, test }
    }
}
