//! Sets of characters, split by how they are matched: single bytes, and multi-byte characters.

use std::fmt;
use std::rc::Rc;
use std::sync::LazyLock;

use regex_syntax::hir::{self, HirKind};

use super::ByteSet;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// ASCII characters or, where Unicode is off, any bytes.
    pub bytes: ByteSet,
    /// Never present beside bytes beyond ASCII.
    pub wide: Option<Wide>,
}

/// The first and last character.
type Range = [u32; 2];

/// Characters beyond ASCII, as ascending inclusive ranges. Never empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wide(Rc<Ranges>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Ranges {
    ranges: Vec<Range>,
    /// The first bytes of the characters.
    leads: ByteSet,
}

/// The classes whose tables all patterns share, by the name that generated code has for them.
static SHARED: LazyLock<[(&str, Vec<Range>); 3]> = LazyLock::new(|| {
    [("WORD", r"\w"), ("DIGIT", r"\d"), ("SPACE", r"\s")].map(|(name, pattern)| {
        match regex_syntax::parse(pattern).map(hir::Hir::into_kind) {
            Ok(HirKind::Class(hir::Class::Unicode(class))) => (name, wide_ranges(&class)),
            _ => unreachable!("regex-syntax is built with its Unicode tables"),
        }
    })
});

const LAST: u32 = char::MAX as u32;

fn wide_ranges(class: &hir::ClassUnicode) -> Vec<Range> {
    let mut ranges = Vec::with_capacity(class.ranges().len());
    for range in class.ranges() {
        if !range.end().is_ascii() {
            ranges.push([(range.start() as u32).max(0x80), range.end() as u32]);
        }
    }
    ranges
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

    pub fn from_hir(class: &hir::Class) -> Self {
        let mut bytes = ByteSet::EMPTY;
        match class {
            hir::Class::Bytes(class) => {
                for range in class.ranges() {
                    bytes = bytes | ByteSet::range(range.start()..=range.end());
                }
                Self::of_bytes(bytes)
            }
            hir::Class::Unicode(class) => {
                for range in class.iter().take_while(|range| range.start().is_ascii()) {
                    bytes =
                        bytes | ByteSet::range(range.start() as u8..=range.end().min('\x7F') as u8);
                }
                Self { bytes, wide: Wide::new(wide_ranges(class)) }
            }
        }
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
        (!ranges.is_empty()).then(|| Self(Rc::new(Ranges { ranges, leads })))
    }

    /// The wide part of `\w`.
    pub fn word() -> Self {
        Self::new(SHARED[0].1.clone()).expect("there are letters beyond ASCII")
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
        let members: Vec<u32> =
            self.ranges().iter().flat_map(|&[low, high]| low..=high).take(most + 1).collect();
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
        SHARED.iter().find(|(_, ranges)| ranges == self.ranges()).map(|(name, _)| *name)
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
        self.ranges() == other || self.ranges().iter().all(is_covered)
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
