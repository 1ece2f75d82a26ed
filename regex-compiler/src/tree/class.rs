//! Sets of characters, split by how they are matched: single bytes, and multi-byte characters.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;
use std::sync::LazyLock;

use super::ByteSet;
use crate::collect::CollectVec;
use crate::sort::sort;
use crate::unicode::{self, Range};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// ASCII characters or, where Unicode is off, any bytes.
    pub bytes: ByteSet,
    /// Never present beside bytes beyond ASCII.
    pub wide: Option<Wide>,
}

/// Characters beyond ASCII, as ascending inclusive ranges. Never empty.
#[derive(Clone, Debug)]
pub struct Wide(Rc<Ranges>);

#[derive(Debug)]
struct Ranges {
    ranges: Vec<Range>,
    /// The first bytes of the characters.
    leads: ByteSet,
    shared_name: Option<&'static str>,
}

/// The classes whose tables all patterns share, by the name that generated code has for them.
static SHARED: LazyLock<[(&str, Vec<Range>); 3]> = LazyLock::new(|| {
    [("WORD", r"\w"), ("DIGIT", r"\d"), ("SPACE", r"\s")]
        .map(|(name, spelling)| (name, beyond_ascii(&unicode::class(spelling))))
});

const LAST: u32 = char::MAX as u32;

fn beyond_ascii(ranges: &[Range]) -> Vec<Range> {
    let mut wide = ranges[ranges.partition_point(|range| range[1] < 0x80)..].to_vec();
    if let Some([low, _]) = wide.first_mut() {
        *low = 0x80.max(*low);
    }
    wide
}

/// The UTF-8 form of a character.
pub fn encode(c: u32) -> Vec<u8> {
    char::from_u32(c).unwrap_or(char::REPLACEMENT_CHARACTER).to_string().into_bytes()
}

impl Class {
    pub fn of_bytes(bytes: ByteSet) -> Self {
        Self { bytes, wide: None }
    }

    pub fn of_char(c: char) -> Self {
        if c.is_ascii() {
            Self::of_bytes(ByteSet::of(c as u8))
        } else {
            Self { bytes: ByteSet::EMPTY, wide: Wide::new(vec![[c as u32; 2]]) }
        }
    }

    /// From ascending ranges of characters that do not touch.
    pub fn of_ranges(ranges: &[Range]) -> Self {
        let mut bytes = ByteSet::EMPTY;
        for &[low, high] in ranges.iter().take_while(|range| range[0] < 0x80) {
            bytes = bytes | ByteSet::range(low as u8..=high.min(0x7F) as u8);
        }
        Self { bytes, wide: Wide::new(beyond_ascii(ranges)) }
    }

    /// What is in any of them, unless that is both wide characters and bytes beyond ASCII.
    pub fn union(classes: &[&Self]) -> Option<Self> {
        let bytes = classes.iter().fold(ByteSet::EMPTY, |bytes, class| bytes | class.bytes);
        let mut wides = classes.iter().filter_map(|class| class.wide.as_ref()).collect_vec();
        wides.dedup();
        let wide = match wides[..] {
            [] => None,
            _ if bytes.intersects(ByteSet::HIGH) => return None,
            [only] => Some(only.clone()),
            _ => {
                let mut ranges = wides.iter().flat_map(|wide| wide.ranges()).copied().collect_vec();
                sort(&mut ranges);
                ranges.dedup_by(|later, earlier| {
                    let touches = later[0] <= earlier[1] + 1;
                    if touches {
                        earlier[1] = earlier[1].max(later[1]);
                    }
                    touches
                });
                Wide::new(ranges)
            }
        };
        Some(Self { bytes, wide })
    }

    /// The bytes of the only member.
    pub fn literal(&self) -> Option<Vec<u8>> {
        match &self.wide {
            None => self.bytes.single().map(|byte| vec![byte]),
            Some(wide) => wide.single().filter(|_| self.bytes.is_empty()).map(encode),
        }
    }

    /// The fewest and most bytes in a member.
    pub fn widths(&self) -> (usize, usize) {
        match &self.wide {
            None => (1, 1),
            Some(wide) if self.bytes.is_empty() => wide.widths(),
            Some(wide) => (1, wide.widths().1),
        }
    }
}

impl Wide {
    fn new(ranges: Vec<Range>) -> Option<Self> {
        let lead = |c: u32| match c {
            0..0x800 => 0xC0 | (c >> 6) as u8,
            0x800..0x1_0000 => 0xE0 | (c >> 12) as u8,
            _ => 0xF0 | (c >> 18) as u8,
        };
        let (mut leads, mut highest) = (ByteSet::EMPTY, 0);
        for &[low, high] in &ranges {
            if lead(high) > highest {
                highest = lead(high);
                leads = leads | ByteSet::range(lead(low)..=highest);
            }
        }
        let shared_name =
            SHARED.iter().find(|(_, shared)| *shared == ranges).map(|(name, _)| *name);
        (!ranges.is_empty()).then(|| Self(Rc::new(Ranges { ranges, leads, shared_name })))
    }

    /// The wide part of `\w`.
    pub fn word() -> Self {
        thread_local! {
            static WORD: Option<Wide> = Wide::new(SHARED[0].1.clone());
        }
        WORD.with(Clone::clone).expect("there are letters beyond ASCII")
    }

    pub fn ranges(&self) -> &[Range] {
        &self.0.ranges
    }

    pub fn leads(&self) -> ByteSet {
        self.0.leads
    }

    pub fn single(&self) -> Option<u32> {
        match self.ranges() {
            [[low, high]] if low == high => Some(*low),
            _ => None,
        }
    }

    /// The members, unless there are more than `most`.
    pub fn members(&self, most: usize) -> Option<Vec<u32>> {
        let members =
            self.ranges().iter().flat_map(|&[low, high]| low..=high).take(most + 1).collect_vec();
        (members.len() <= most).then_some(members)
    }

    pub fn widths(&self) -> (usize, usize) {
        let width = |c: u32| 2 + usize::from(c >= 0x800) + usize::from(c >= 0x1_0000);
        let ranges = self.ranges();
        (width(ranges[0][0]), width(ranges[ranges.len() - 1][1]))
    }

    pub fn is_everything(&self) -> bool {
        matches!(self.ranges(), [[0x80, LAST]] | [[0x80, 0xD7FF], [0xE000, LAST]])
    }

    /// Whether it reaches the last character, as only a negated class does.
    pub fn is_negation(&self) -> bool {
        self.contains(LAST)
    }

    pub fn complement(&self) -> Option<Self> {
        let (mut gaps, mut next) = (Vec::new(), 0x80);
        for &[low, high] in self.ranges().iter().chain(&[[LAST + 1; 2]]) {
            if next < low {
                gaps.push([next, low - 1]);
            }
            next = high + 1;
        }
        Self::new(gaps)
    }

    /// The name of the shared table that holds exactly these characters.
    pub fn shared_name(&self) -> Option<&'static str> {
        self.0.shared_name
    }

    /// The first range that ends at or after `c`.
    pub fn range_reaching(&self, c: u32) -> Option<Range> {
        reaching(self.ranges(), c)
    }

    pub fn contains(&self, c: u32) -> bool {
        reaching(self.ranges(), c).is_some_and(|[low, _]| low <= c)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        if self.ranges().len() > other.ranges().len() {
            return other.intersects(self);
        }
        self.ranges().iter().any(|&[low, high]| {
            reaching(other.ranges(), low).is_some_and(|[start, _]| start <= high)
        })
    }

    pub fn is_word(&self) -> bool {
        let other = &SHARED[0].1;
        let is_covered = |&[low, high]: &[u32; 2]| {
            reaching(other, low).is_some_and(|[start, end]| start <= low && high <= end)
        };
        matches!(self.shared_name(), Some("WORD" | "DIGIT")) || self.ranges().iter().all(is_covered)
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.ranges() == other.ranges()
    }
}

impl Eq for Wide {}

impl Ord for Wide {
    fn cmp(&self, other: &Self) -> Ordering {
        // Unoptimised, only the test for equality is quick.
        if self == other { Ordering::Equal } else { self.ranges().cmp(other.ranges()) }
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The first range that ends at or after `c`.
fn reaching(ranges: &[Range], c: u32) -> Option<Range> {
    ranges.get(ranges.partition_point(|range| range[1] < c)).copied()
}

/// Close to pattern syntax, for people: `…` stands for many characters beyond ASCII.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |byte: u8| match byte {
            b'"' | b'\'' => char::from(byte).to_string(),
            _ => byte.escape_ascii().to_string(),
        };
        let has_all_wide = self.wide.as_ref().is_some_and(Wide::is_everything);
        let negated = has_all_wide || self.bytes.len() > 128;
        let listed = if has_all_wide {
            !(self.bytes | ByteSet::HIGH)
        } else if negated {
            !self.bytes
        } else {
            self.bytes
        };
        if negated && listed.is_empty() {
            return f.write_str("(?s:.)");
        }
        let mut members = String::new();
        for (low, high) in listed.ranges() {
            members += &show(low);
            if high > low {
                members += if high - low > 1 { "-" } else { "" };
                members += &show(high);
            }
        }
        match self.wide.as_ref().filter(|_| !negated).map(|wide| wide.members(4)) {
            Some(Some(few)) => members.extend(few.into_iter().filter_map(char::from_u32)),
            Some(None) => members.push('…'),
            None => {}
        }
        match self.literal() {
            Some(_) => f.write_str(&members),
            None => write!(f, "[{}{members}]", if negated { "^" } else { "" }),
        }
    }
}
