//! The bytes with which a part of a pattern must begin.

use super::utf8::spell;
use crate::collect::CollectVec;
use crate::sort::sort;
use crate::tree::{ByteSet, Class, Kind, Node, Wide, encode};

/// One way to begin: a set for each of the first few bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    pub sets: Vec<ByteSet>,
    /// Whether `sets` covers all of what was examined, so that what follows can be added.
    complete: bool,
    /// The first character that `sets` describes only roughly.
    pub rough_char: Option<RoughChar>,
}

/// A member of a class that has too many to spell out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RoughChar {
    pub offset: usize,
    pub class: Wide,
}

/// How many bytes a prefix may have.
pub const LONGEST: usize = inline_regex_automaton::probe::MOST;
/// A class with no more wide members than this is described by all their bytes. `\s` has 19.
const MOST_MEMBERS: usize = 16;
/// One with no more ranges than this, all of one width, is described by the bytes at each offset.
const MOST_SPELT_RANGES: usize = 8;
/// How many prefixes there may be before they are blended into one.
const MOST: usize = 400;
/// How many prefixes may come of multiplying choices that follow one another.
const MOST_PRODUCTS: usize = 32;

impl Prefix {
    fn new(mut sets: Vec<ByteSet>, complete: bool) -> Self {
        sets.truncate(LONGEST);
        Self { complete: complete && sets.len() < LONGEST, sets, rough_char: None }
    }

    fn then(&self, tail: &Self) -> Self {
        let moved =
            |RoughChar { offset, class }| RoughChar { offset: self.sets.len() + offset, class };
        let rough_char = self.rough_char.clone().or_else(|| tail.rough_char.clone().map(moved));
        Self { rough_char, ..Self::new([&self.sets[..], &tail.sets].concat(), tail.complete) }
    }

    /// The same, with one of `bytes` before it.
    pub fn after(&self, bytes: ByteSet) -> Self {
        Self::new(vec![bytes], true).then(self)
    }

    /// Describes what lies beyond its end by the sets of `rough` at the same offsets.
    pub fn extend(&mut self, rough: &[ByteSet]) {
        self.sets.extend_from_slice(rough.get(self.sets.len()..).unwrap_or_default());
        self.complete = false;
    }

    /// The bytes allowed at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

/// How closely a large class of wide characters is described.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// By its first bytes, which leaves room to describe what follows.
    Leads,
    /// By its width, and within the common two-byte alphabets by both bytes.
    Alphabets,
}

/// The first bytes of Latin-1, Greek and Cyrillic letters.
pub const ALPHABET_LEADS: [u8; 5] = [0xC3, 0xCE, 0xCF, 0xD0, 0xD1];

/// Every match of `parts`, one after another, begins with one of these.
pub fn prefixes<'n>(parts: impl IntoIterator<Item = &'n Node>) -> Vec<Prefix> {
    prefixes_in(&mut parts.into_iter(), Detail::Leads)
}

pub fn prefixes_in(parts: &mut dyn Iterator<Item = &Node>, detail: Detail) -> Vec<Prefix> {
    let mut heads = vec![Prefix::new(Vec::new(), true)];
    for part in parts {
        if let ([head], Kind::Unit(Class { bytes, wide: None })) = (&mut heads[..], &part.kind) {
            if !head.complete {
                break;
            }
            head.sets.push(*bytes);
            head.complete = head.sets.len() < LONGEST;
            continue;
        }
        let open = heads.iter().filter(|head| head.complete).count();
        if open == 0 {
            break;
        }
        let tails = of_node(part, detail);
        if open > 1 && tails.len() > 1 && open * tails.len() > MOST_PRODUCTS {
            for head in &mut heads {
                head.complete = false;
            }
            break;
        }
        for head in std::mem::take(&mut heads) {
            if head.complete {
                for tail in &tails {
                    heads.push(head.then(tail));
                }
            } else {
                heads.push(head);
            }
        }
    }
    if heads.len() == 1 { heads } else { bounded(heads) }
}

/// The bytes that any of `prefixes` allows at `offset`.
pub fn blend(prefixes: &[Prefix], offset: usize) -> ByteSet {
    prefixes.iter().fold(ByteSet::EMPTY, |all, prefix| all | prefix.at(offset))
}

/// Sorts the prefixes, and shortens them until there are few enough.
pub fn bounded(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    let blended = || {
        vec![Prefix::new((0..LONGEST).map(|offset| blend(&prefixes, offset)).collect_vec(), false)]
    };
    if prefixes.len() > 4 * MOST {
        return blended();
    }
    let mut shortened = [LONGEST, 8, 4].into_iter().map(|length| {
        let shorten = |prefix: &Prefix| match prefix.sets.get(..length) {
            Some(sets) => {
                Prefix { sets: sets.into(), complete: false, rough_char: prefix.rough_char.clone() }
            }
            None => prefix.clone(),
        };
        let mut short = prefixes.iter().map(shorten).collect_vec();
        sort(&mut short);
        short.dedup();
        short
    });
    shortened.find(|short| short.len() <= MOST).unwrap_or_else(blended)
}

fn of_node(node: &Node, detail: Detail) -> Vec<Prefix> {
    match &node.kind {
        Kind::Look(_) | Kind::Around(..) => vec![Prefix::new(Vec::new(), true)],
        Kind::BackReference { .. } => vec![Prefix::new(Vec::new(), false)],
        Kind::Unit(class) => of_class(class, detail),
        Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
            prefixes_in(&mut node.children().iter(), detail)
        }
        Kind::Alternation(branches) => {
            bounded(branches.iter().flat_map(|branch| of_node(branch, detail)).collect_vec())
        }
        Kind::Repeat(body, count) => {
            // A body with choices of its own is costly to examine, and seldom says more the second time.
            let is_plain = body.parts().iter().all(|part| matches!(part.kind, Kind::Unit(_)));
            let most_rounds = if is_plain { LONGEST } else { 1 };
            let rounds = count.min.clamp(1, most_rounds);
            let mut found = prefixes_in(&mut std::iter::repeat_n(&**body, rounds), detail);
            for prefix in &mut found {
                prefix.complete &= count.max == Some(rounds);
            }
            if count.min == 0 {
                found.push(Prefix::new(Vec::new(), true));
            }
            found
        }
    }
}

/// One prefix for each width of member, as far as that is worth knowing.
fn of_class(class: &Class, detail: Detail) -> Vec<Prefix> {
    let mut found = Vec::new();
    if !class.bytes.is_empty() || class.wide.is_none() {
        found.push(Prefix::new(vec![class.bytes], true));
    }
    let Some(wide) = &class.wide else { return found };
    let Some(members) = wide.members(MOST_MEMBERS) else {
        for mut prefix in of_many(wide, detail) {
            prefix.rough_char = Some(RoughChar { offset: 0, class: wide.clone() });
            found.push(prefix);
        }
        return found;
    };
    for bytes in members.into_iter().map(encode) {
        if found.last().is_none_or(|last| last.sets.len() != bytes.len()) {
            found.push(Prefix::new(vec![ByteSet::EMPTY; bytes.len()], true));
        }
        for (set, byte) in found.last_mut().into_iter().flat_map(|last| &mut last.sets).zip(bytes) {
            *set = *set | ByteSet::of(byte);
        }
    }
    found
}

/// The ways to begin a member of a large class.
fn of_many(wide: &Wide, detail: Detail) -> Vec<Prefix> {
    let mut found = Vec::new();
    let mut leads = wide.leads();
    if detail == Detail::Alphabets && !wide.is_negation() {
        for lead in ALPHABET_LEADS.into_iter().filter(|&lead| wide.leads().contains(lead)) {
            let is_member =
                |last: &u8| wide.contains(u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F));
            let lasts = (0x80..0xC0)
                .filter(is_member)
                .fold(ByteSet::EMPTY, |set, last| set | ByteSet::of(last));
            found.push(Prefix::new(vec![ByteSet::of(lead), lasts], true));
            leads = leads - ByteSet::of(lead);
        }
        // A scan would blend first bytes with different high nibbles into far more.
        for (high, width) in [(0xC0, 2), (0xD0, 2), (0xE0, 3), (0xF0, 4)] {
            let mut sets = vec![ByteSet::CONTINUATION; width];
            sets[0] = leads & ByteSet::range(high..=high | 0xF);
            found.extend((!sets[0].is_empty()).then(|| Prefix::new(sets, true)));
        }
        return found;
    }
    let (narrowest, widest) = wide.widths();
    if narrowest == widest && wide.ranges().len() <= MOST_SPELT_RANGES {
        let mut spellings = Vec::new();
        wide.ranges().iter().for_each(|&[low, high]| spell(low, high, &mut spellings));
        let spellings = spellings.into_iter().map(|sets| Prefix::new(sets, true)).collect_vec();
        let sets = (0..widest).map(|offset| blend(&spellings, offset)).collect_vec();
        return vec![Prefix::new(sets, true)];
    }
    let mut sets = vec![ByteSet::CONTINUATION; narrowest];
    sets[0] = leads;
    found.extend((!leads.is_empty()).then(|| Prefix::new(sets, narrowest == widest)));
    found
}
