//! Picks the runtime scanner that finds a list of prefixes most cheaply.

pub mod describe;

use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{LONGEST, Prefix, blend};
use crate::tree::ByteSet;

/// Each variant is the runtime's type of the same name.
#[derive(Debug, PartialEq)]
pub enum Scanner {
    Bytes([ByteProbe; 3]),
    Sets([NibbleProbe; 3]),
    Buckets([NibbleProbe; 3]),
    Streak { set: NibbleProbe, length: usize },
    Sieve(Sieve),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteProbe {
    pub offset: usize,
    pub ignored: u8,
    pub value: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NibbleProbe {
    pub offset: usize,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Neighbours share a bucket, so it pays to sort them.
#[derive(Debug, PartialEq)]
pub struct Sieve(pub Vec<Prefix>);

/// A scanner with its expected share of positions that are candidates, and its nanoseconds per byte.
pub struct Estimate {
    pub scanner: Scanner,
    pub hits: f32,
    pub cost: f32,
}

/// Nanoseconds per byte to sweep with one comparison per probe, with one table look-up, with three, and to sieve.
const COMPARE: f32 = 0.025;
const STREAK: f32 = 0.04;
const LOOK_UP: f32 = 0.05;
const SIEVE: f32 = 0.6;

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
    f32::powf(product, 0.8) * f32::powf(least, 0.2)
}

/// `length` bytes are sure to follow a true candidate, of which `lead` come before the match, and
/// each candidate costs `hit_cost` nanoseconds.
pub fn choose(
    prefixes: &[Prefix],
    (length, lead): (usize, usize),
    hit_cost: f32,
    frequencies: &Frequencies,
) -> Option<Estimate> {
    let blended: Vec<ByteSet> =
        (0..length.min(LONGEST)).map(|offset| blend(prefixes, offset)).collect();
    let chances: Vec<f32> = blended.iter().map(|&set| frequencies.of(set)).collect();
    let mut rarest: Vec<usize> = (0..chances.len()).collect();
    // A text that is full of one byte defeats every probe for it.
    let rank = |offset: usize| {
        chances[offset]
            * if blended[..offset].contains(&blended[offset]) { REPEAT_PENALTY } else { 1.0 }
    };
    rarest.sort_by(|&a, &b| rank(a).total_cmp(&rank(b)));
    let exact = rarest.iter().filter_map(|&offset| ByteProbe::new(offset, blended[offset]));
    let exact: Vec<ByteProbe> = exact.take(3).collect();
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
    let (set, length, hits) = best_streak(&blended, lead, *rarest.first()?, frequencies);
    options.push(estimate(Scanner::Streak { set, length }, STREAK, hits));
    if exact.iter().map(|probe| probe.offset).ne(rarest.iter().copied()) {
        let hits = passing(&mut rarest.iter().copied());
        options.push(estimate(
            Scanner::Sets(three(|probe| {
                NibbleProbe::of_set(offsets[probe], blended[offsets[probe]])
            })),
            LOOK_UP,
            hits,
        ));
    }
    // Buckets tell more than sets only where the prefixes differ at two offsets.
    let differs =
        |&&offset: &&usize| prefixes.iter().any(|prefix| prefix.at(offset) != blended[offset]);
    if prefixes.len() <= 64 && rarest.iter().filter(differs).count() > 1 {
        let (probes, hits) = buckets(prefixes, offsets, rarest.len(), frequencies);
        options.push(estimate(Scanner::Buckets(probes), LOOK_UP, hits));
    }
    if prefixes.len() > 8 {
        let sieve = Sieve(prefixes.to_vec());
        let (confirmations, hits) = sieve.rates(frequencies);
        options.push(estimate(Scanner::Sieve(sieve), SIEVE + confirmations * 10.0, hits));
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
            Self::Sets(probes) => probes.iter().any(|probe| probe.offset == offset),
            Self::Buckets(_) | Self::Streak { .. } | Self::Sieve(_) => false,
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

/// The bytes with a high nibble from one set and a low nibble from another: what one bit of a
/// [`NibbleProbe`] can stand for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Rectangle {
    highs: u16,
    lows: u16,
}

impl Rectangle {
    pub fn around(set: ByteSet) -> Self {
        let rows = (0..16).filter(|&high| set.row(high) != 0);
        rows.fold(Self::default(), |all, high| {
            all.join(Self { highs: 1 << high, lows: set.row(high) })
        })
    }

    pub fn join(self, other: Self) -> Self {
        Self { highs: self.highs | other.highs, lows: self.lows | other.lows }
    }

    fn chance(self, frequencies: &Frequencies) -> f32 {
        let (mut sum, mut highs) = (0.0, self.highs);
        while highs != 0 {
            let mut lows = self.lows;
            while lows != 0 {
                sum += frequencies
                    .of_byte((highs.trailing_zeros() * 16 + lows.trailing_zeros()) as u8);
                lows &= lows - 1;
            }
            highs &= highs - 1;
        }
        f32::min(sum, 1.0)
    }
}

impl NibbleProbe {
    /// Rectangles after the eighth share its bit.
    pub fn new(offset: usize, rectangles: &[Rectangle]) -> Self {
        let mut probe = Self { offset, low: [0; 16], high: [0; 16] };
        for (bit, rectangle) in rectangles.iter().enumerate() {
            for (table, mut nibbles) in
                [(&mut probe.low, rectangle.lows), (&mut probe.high, rectangle.highs)]
            {
                while nibbles != 0 {
                    table[nibbles.trailing_zeros() as usize] |= 1 << bit.min(7);
                    nibbles &= nibbles - 1;
                }
            }
        }
        probe
    }

    /// Exact for any set of ASCII, which has only eight rows.
    pub fn of_set(offset: usize, set: ByteSet) -> Self {
        if let Some(byte) = set.single() {
            return Self::new(
                offset,
                &[Rectangle { highs: 1 << (byte / 16), lows: 1 << (byte % 16) }],
            );
        }
        let mut rectangles: Vec<Rectangle> = Vec::new();
        for high in (0..16).filter(|&high| set.row(high) != 0) {
            match rectangles.iter_mut().find(|rectangle| rectangle.lows == set.row(high)) {
                Some(rectangle) => rectangle.highs |= 1 << high,
                None => rectangles.push(Rectangle { highs: 1 << high, lows: set.row(high) }),
            }
        }
        Self::new(offset, &rectangles)
    }

    /// The bytes that leave some bit set.
    pub fn passes(&self) -> ByteSet {
        let passing = (0..=255_u8).filter(|byte| {
            self.low[usize::from(byte % 16)] & self.high[usize::from(byte / 16)] != 0
        });
        passing.fold(ByteSet::EMPTY, |set, byte| set | ByteSet::of(byte))
    }
}

/// The rarest single set, or the first few blended if so many in a row are rarer still.
fn best_streak(
    blended: &[ByteSet],
    lead: usize,
    rarest: usize,
    frequencies: &Frequencies,
) -> (NibbleProbe, usize, f32) {
    let mut best = (rarest, blended[rarest], 1, frequencies.of(blended[rarest]));
    let (mut all, mut chance) = (ByteSet::EMPTY, 0.0);
    for (length, &set) in (1..).zip(&blended[lead..]) {
        chance += frequencies.of(set - all);
        all = all | set;
        // Members of a class cluster, so each is likelier than the first, until a space ends the word.
        // A text of wide characters has more bytes in a word, or no spaces at all.
        let is_endless = all.contains(b' ')
            || all.intersects(ByteSet::CONTINUATION) && frequencies.expects_wide();
        let next = if is_endless { chance.clamp(CLUSTERING, 1.0) } else { CLUSTERING };
        let hits = chance * next.powi(length as i32 - 1);
        if hits < best.3 {
            best = (lead, all, length, hits);
        }
    }
    (NibbleProbe::of_set(best.0, best.1), best.2, best.3)
}

/// Deals prefixes into eight buckets, each to the one where it adds the fewest candidates.
/// Only the first `distinct` offsets differ.
fn buckets(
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
    for item in
        prefixes.iter().map(|prefix| offsets.map(|offset| Rectangle::around(prefix.at(offset))))
    {
        if items.iter().all(|(known, _)| *known != item) {
            items.push((item, chance(&item)));
        }
    }
    items.sort_by(|a, b| b.1.total_cmp(&a.1));
    let leftovers = items.split_off(items.len().min(8));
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
    let column = |probe: usize| items.iter().map(|(bucket, _)| bucket[probe]).collect::<Vec<_>>();
    (
        three(|probe| NibbleProbe::new(offsets[probe], &column(probe))),
        items.iter().map(|item| item.1).sum(),
    )
}

impl Sieve {
    /// What one of the 64 buckets allows at one of the first four offsets.
    pub fn allowed(&self, bucket: usize, offset: usize) -> ByteSet {
        let size = self.0.len().div_ceil(64);
        self.0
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
            self.0.iter().map(|prefix| chance_of(prefix, 8, frequencies)).sum(),
        )
    }
}

/// The chance that a position holds the first `length` bytes of `prefix`.
pub fn chance_of(prefix: &Prefix, length: usize, frequencies: &Frequencies) -> f32 {
    together(prefix.sets.iter().take(length).map(|&set| frequencies.of(set)))
}
