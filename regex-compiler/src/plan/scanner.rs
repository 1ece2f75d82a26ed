//! Picks the runtime scanner that finds a list of prefixes most cheaply.

pub mod describe;
pub mod first_char;
mod nibbles;
mod scripts;

use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{LONGEST, Prefix, blend};
use crate::collect::CollectVec;
use crate::sort::sort_by;
use crate::tree::ByteSet;
use first_char::FirstChars;
pub use nibbles::{NibbleProbe, Rectangle};

/// Each variant is the runtime's type of the same name.
#[derive(Debug, PartialEq)]
pub enum Scanner {
    Bytes([ByteProbe; 3]),
    Shufti([NibbleProbe; 3]),
    Teddy([NibbleProbe; 3]),
    Streak { set: NibbleProbe, length: usize, begins_run: bool },
    Sieve(Box<Sieve>),
    FirstChar(Box<Scanner>, FirstChars),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteProbe {
    pub offset: usize,
    pub ignored: u8,
    pub value: u8,
}

#[derive(Debug, PartialEq)]
pub struct Sieve {
    /// Its first stage.
    pub teddy: [NibbleProbe; 3],
    /// Neighbours share a bucket, so it pays to sort them.
    pub literals: Vec<Prefix>,
}

/// A scanner with its expected share of positions that are candidates, and its nanoseconds per byte.
pub struct Estimate {
    pub scanner: Scanner,
    pub hits: f32,
    pub cost: f32,
}

/// Nanoseconds per byte to sweep with one comparison per probe, with one table look-up, and with three.
const COMPARE: f32 = 0.025;
const STREAK: f32 = 0.04;
const LOOK_UP: f32 = 0.05;
/// Nanoseconds for a sieve to look up a candidate's buckets, and to compare it with their literals.
const SIFT: f32 = 1.2;
const CONFIRM: f32 = 10.0;
/// The most positions that its first stage is expected to pass, however full its buckets.
const MOST_SIFTED: f32 = 0.5;
/// Nanoseconds per byte that a sieve must save to be worth its table of 8 KiB.
const SIEVE_TABLE: f32 = 0.2;

/// Teddy has eight buckets, and more prefixes than this leave it no better than sets.
const BUCKETS: usize = 8;
const MOST_FOR_TEDDY: usize = 64;

/// The most hits expected of a set of ASCII, however common in English: some texts have none of it.
const MOST_ASCII_HITS: f32 = 0.8;

/// How many times likelier a set counts as, where an earlier offset has it too.
const REPEAT_PENALTY: f32 = 8.0;

/// The least chance that a member of a class is followed by another.
const CLUSTERING: f32 = 0.7;

/// A value for each probe.
fn three<T>(item: impl Fn(usize) -> T) -> [T; 3] {
    [item(0), item(1), item(2)]
}

/// The chance that several tests pass at one position. Real text repeats itself, so each test after
/// the strictest counts for less than it would alone.
fn together(chances: impl IntoIterator<Item = f32>) -> f32 {
    let (product, least) = chances
        .into_iter()
        .fold((1.0, 1.0), |(product, least), chance| (product * chance, chance.min(least)));
    // Close to `product^0.8 * least^0.2`. Unlike powers, square roots are the same on every host.
    let eighth_root = (least / product.max(f32::MIN_POSITIVE)).sqrt().sqrt().sqrt();
    let sixteenth_root = eighth_root.sqrt();
    product * eighth_root * sixteenth_root * sixteenth_root.sqrt().sqrt()
}

/// `length` bytes are sure to follow a true candidate, of which `lead` come before the match, and
/// each candidate costs `hit_cost` nanoseconds.
pub fn choose(
    prefixes: &[Prefix],
    (length, lead): (usize, usize),
    hit_cost: f32,
    frequencies: &Frequencies,
) -> Option<Estimate> {
    let mut best = cheapest(prefixes, length, lead, hit_cost, frequencies)?;
    if let Some(chars) = FirstChars::new(prefixes, lead).filter(|_| !best.scanner.reads_ahead()) {
        best.scanner = Scanner::FirstChar(Box::new(best.scanner), chars);
    }
    Some(best)
}

fn cheapest(
    prefixes: &[Prefix],
    length: usize,
    lead: usize,
    hit_cost: f32,
    frequencies: &Frequencies,
) -> Option<Estimate> {
    let blended = (0..length.min(LONGEST)).map(|offset| blend(prefixes, offset)).collect_vec();
    let chances = blended.iter().map(|&set| frequencies.of(set)).collect_vec();
    let mut rarest = (0..chances.len()).collect_vec();
    // A text that is full of one byte defeats every probe for it.
    let rank = |offset: usize| {
        chances[offset]
            * if blended[..offset].contains(&blended[offset]) { REPEAT_PENALTY } else { 1.0 }
    };
    sort_by(&mut rarest, &|&a, &b| rank(a).total_cmp(&rank(b)));
    let exact = rarest.iter().filter_map(|&offset| ByteProbe::new(offset, blended[offset]));
    let exact = exact.take(3).collect_vec();
    rarest.truncate(3);
    let offsets = three(|probe| rarest.get(probe).or(rarest.first()).copied().unwrap_or(0));
    // Indentation is far likelier than its spaces would be one by one.
    let is_indentation = blended.first() == Some(&ByteSet::of(b'\n'))
        && blended[1..].iter().all(|set| set.contains(b' '));
    let fewest_hits = if is_indentation { chances[0] * CLUSTERING } else { 0.0 };
    let estimate = |scanner: Scanner, sweep: f32, hits: f32| {
        let hits = hits.max(fewest_hits);
        Estimate { scanner, hits, cost: sweep + hits * hit_cost }
    };

    let passing = |offsets: &mut dyn Iterator<Item = usize>| {
        let mut tested = Vec::new();
        together(offsets.map(|offset| {
            let follows_itself = offset > 0
                && blended[offset - 1] == blended[offset]
                && tested.contains(&blended[offset]);
            tested.push(blended[offset]);
            if follows_itself { chances[offset].max(CLUSTERING) } else { chances[offset] }
        }))
    };

    let mut options = Vec::new();

    if let Some(&first) = exact.first() {
        let hits = passing(&mut exact.iter().map(|probe| probe.offset));
        let bytes = estimate(
            Scanner::Bytes(three(|probe| exact.get(probe).copied().unwrap_or(first))),
            COMPARE,
            hits,
        );
        // No other scanner sweeps for less.
        if bytes.cost < STREAK {
            return Some(bytes);
        }
        options.push(bytes);
    }
    let (streak, hits) = best_streak(&blended, lead, *rarest.first()?, frequencies);
    options.push(estimate(streak, STREAK, hits));
    if exact.iter().map(|probe| probe.offset).ne(rarest.iter().copied()) {
        let hits = passing(&mut rarest.iter().copied());
        options.push(estimate(
            Scanner::Shufti(three(|probe| {
                NibbleProbe::of_set(offsets[probe], blended[offsets[probe]])
            })),
            LOOK_UP,
            hits,
        ));
    }
    // Teddy tells more than sets only where the prefixes differ at two offsets.
    let differs =
        |&&offset: &&usize| prefixes.iter().any(|prefix| prefix.at(offset) != blended[offset]);
    let has_few = prefixes.len() <= MOST_FOR_TEDDY;
    let wants_teddy = has_few && rarest.iter().filter(differs).count() > 1;
    if wants_teddy || prefixes.len() > BUCKETS {
        let (teddy, teddy_hits) = teddy(prefixes, offsets, rarest.len(), frequencies);
        if wants_teddy {
            options.push(estimate(Scanner::Teddy(teddy), LOOK_UP, teddy_hits));
        }
        // A sieve confirms every position that a prefix of classes lets through, one at a time.
        let has_literal = |prefix: &Prefix| {
            prefix.rough_char.as_ref().is_none_or(|rough| rough.offset > 2)
                && prefix.sets.iter().take(4).any(|set| set.len() <= 2)
        };
        if prefixes.len() > MOST_FOR_TEDDY
            || prefixes.len() > BUCKETS && prefixes.iter().all(has_literal)
        {
            let sieve = Sieve { teddy, literals: prefixes.to_vec() };
            let (confirmations, hits) = sieve.rates(frequencies);
            let sifting = teddy_hits.min(MOST_SIFTED) * SIFT + confirmations * CONFIRM;
            options.push(estimate(
                Scanner::Sieve(Box::new(sieve)),
                LOOK_UP + SIEVE_TABLE + sifting,
                hits,
            ));
        }
    }
    options.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
}

impl Scanner {
    /// Whether it needs more of the text than the `length` that was given to [`choose`].
    pub fn reads_ahead(&self) -> bool {
        matches!(self, Self::Sieve(_))
    }

    /// Whether it tests the byte at `offset` for just what the prefixes allow there.
    pub fn tests(&self, offset: usize) -> bool {
        match self {
            Self::Bytes(probes) => probes.iter().any(|probe| probe.offset == offset),
            Self::Shufti(probes) => probes.iter().any(|probe| probe.offset == offset),
            Self::FirstChar(scanner, _) => scanner.tests(offset),
            Self::Teddy(_) | Self::Streak { .. } | Self::Sieve(_) => false,
        }
    }
}

impl ByteProbe {
    /// `None` unless `set` is one byte, or two that differ in one bit, as the cases of a letter do.
    pub fn new(offset: usize, set: ByteSet) -> Option<Self> {
        let (common, value) = (set.len() <= 2).then(|| set.common_bits())?;
        (common.count_zeros() <= 1).then_some(Self {
            offset,
            ignored: !common,
            value: value | !common,
        })
    }
}

/// The rarest single set, or the first few blended if so many in a row are rarer still, and its hits.
fn best_streak(
    blended: &[ByteSet],
    lead: usize,
    rarest: usize,
    frequencies: &Frequencies,
) -> (Scanner, f32) {
    let (mut offset, mut bytes, mut length) = (rarest, blended[rarest], 1);
    let mut hits = frequencies.of(bytes);
    let (mut all, mut chance) = (ByteSet::EMPTY, 0.0);
    for (so_many, &set) in (1..).zip(&blended[lead..]) {
        chance += frequencies.of(set - all);
        all = all | set;
        // Members of a class cluster, so each is likelier than the first, until a space ends the word.
        // A text of wide characters has more bytes in a word, or no spaces at all.
        let is_endless = all.contains(b' ')
            || all.intersects(ByteSet::CONTINUATION) && frequencies.expects_wide();
        let next = if is_endless { chance.clamp(CLUSTERING, 1.0) } else { CLUSTERING };
        let in_a_row = (1..so_many).fold(chance.min(1.0), |chance, _| chance * next);
        // Where a longer streak seems no rarer, it still costs no more.
        if in_a_row < hits || in_a_row == hits && all == bytes {
            (offset, bytes, length, hits) = (lead, all, so_many, in_a_row);
        }
    }
    let most_hits = if bytes.intersects(ByteSet::HIGH) { 1.0 } else { MOST_ASCII_HITS };
    let set = NibbleProbe::of_set(offset, bytes);
    let begins_run =
        length > 1 && offset > 0 && !(blended[offset - 1] - ByteSet::HIGH).intersects(set.passes());
    (Scanner::Streak { set, length, begins_run }, hits.min(most_hits))
}

/// Deals prefixes into eight buckets, each to the one where it adds the fewest candidates.
/// Only the first `distinct` offsets differ.
fn teddy(
    prefixes: &[Prefix],
    offsets: [usize; 3],
    distinct: usize,
    frequencies: &Frequencies,
) -> ([NibbleProbe; 3], f32) {
    type Bucket = [Rectangle; 3];
    let chance = |bucket: &Bucket| {
        together(bucket[..distinct].iter().map(|rectangle| rectangle.chance(frequencies)))
    };
    let mut items: Vec<(Bucket, f32)> = Vec::new();
    // Dealing hundreds one by one would be slow and gain little, so neighbours go together.
    for neighbours in prefixes.chunks(prefixes.len().div_ceil(MOST_FOR_TEDDY)) {
        let item = offsets.map(|offset| Rectangle::around(blend(neighbours, offset)));
        if items.iter().all(|(known, _)| *known != item) {
            items.push((item, chance(&item)));
        }
    }
    sort_by(&mut items, &|a, b| b.1.total_cmp(&a.1));
    let leftovers = items.split_off(items.len().min(BUCKETS));
    for (item, _) in leftovers {
        let joined = items.iter_mut().map(|bucket| {
            let both = three(|probe| bucket.0[probe].join(item[probe]));
            (bucket, (both, chance(&both)))
        });
        if let Some((bucket, both)) =
            joined.min_by(|a, b| (a.1.1 - a.0.1).total_cmp(&(b.1.1 - b.0.1)))
        {
            *bucket = both;
        }
    }
    let column = |probe: usize| items.iter().map(|(bucket, _)| bucket[probe]).collect_vec();
    (
        three(|probe| NibbleProbe::new(offsets[probe], &column(probe))),
        items.iter().map(|item| item.1).sum(),
    )
}

impl Sieve {
    /// What one of the 64 buckets allows at one of the first four offsets.
    pub fn allowed(&self, bucket: usize, offset: usize) -> ByteSet {
        let size = self.literals.len().div_ceil(64);
        self.literals
            .iter()
            .skip(bucket * size)
            .take(size)
            .fold(ByteSet::EMPTY, |all, prefix| all | prefix.at(offset))
    }

    /// The shares of positions that need confirming, and that are confirmed.
    fn rates(&self, frequencies: &Frequencies) -> (f32, f32) {
        let in_bucket = |bucket: usize| {
            (0..4).map(|offset| frequencies.of(self.allowed(bucket, offset))).product::<f32>()
        };
        (
            (0..64).map(in_bucket).sum(),
            self.literals.iter().map(|prefix| chance_of(prefix, 8, frequencies)).sum(),
        )
    }
}

/// The chance that a position holds the first `length` bytes of `prefix`.
pub fn chance_of(prefix: &Prefix, length: usize, frequencies: &Frequencies) -> f32 {
    together(prefix.sets.iter().take(length).map(|&set| frequencies.of(set)))
}
