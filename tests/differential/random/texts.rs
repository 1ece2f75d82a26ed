//! Draws texts from a pattern's own structure: a random text would almost never match, or nearly
//! match.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};

use crate::answers::Probe;

const TEXTS: usize = 64;

/// Beyond the 4,096 bytes from which a scan asks its gates unprompted.
const LANDSCAPE: usize = 5000;

/// Word and vector sizes, around which matchers change method.
const EDGES: [usize; 8] = [4, 8, 8, 16, 16, 32, 32, 64];

const ASCII_FILLERS: [&str; 12] = ["a", "b", "e", "Z", "0", "_", " ", " ", "-", "\n", "\r\n", "\0"];

/// Letters, digits, spaces and marks of each encoded length, and the odd cases of `k` and `s`.
const WIDE_FILLERS: [&str; 10] =
    ["é", "ж", "٣", "\u{A0}", "\u{301}", "ſ", "\u{212A}", "中", "\u{2028}", "😀"];

/// Stray, cut short, overlong, a surrogate, and past the last character.
const INVALID_FILLERS: [&[u8]; 7] =
    [b"\xFF", b"\x80", b"\xC3", b"\xE4\xB8", b"\xC0\xAF", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"];

#[derive(Clone, Copy, PartialEq)]
enum Alphabet {
    Ascii,
    Unicode,
    Bytes,
}

/// The texts for a pattern or a set, valid UTF-8 if `utf8`.
pub fn probes(patterns: &[&str], utf8: bool, seed: u64) -> Vec<Probe> {
    let trees: Vec<Hir> = patterns.iter().map(|pattern| parse(pattern, utf8)).collect();
    let alphabets = alphabets(utf8);
    let mut rng = Rng::with_seed(seed);
    let probe = |index: usize| {
        let mut writer = Writer::new(&trees, alphabets[index % 3], rng.fork());
        let text = match index {
            0 => Vec::new(),
            1..12 => writer.sample(),
            12..28 => writer.near_miss(),
            28..40 => (0..rng.usize(2..6)).flat_map(|_| writer.piece()).collect(),
            _ if index < TEXTS - 3 => writer.padded(),
            _ => writer.long(),
        };
        let text = if utf8 { valid(&text) } else { text };
        let at = [text.len().min(1), text.len(), rng.usize(..=text.len())][rng.usize(..8).min(2)];
        Probe { text, at }
    };
    (0..TEXTS).map(probe).collect()
}

/// Long texts whose regions differ, so that a search changes its method on the way.
pub fn landscapes(pattern: &str, utf8: bool, seed: u64) -> impl Iterator<Item = Probe> {
    let (trees, mut rng) = ([parse(pattern, utf8)], Rng::with_seed(seed));
    alphabets(utf8).into_iter().cycle().skip(rng.usize(..3)).map(move |alphabet| {
        let text = Writer::new(&trees, alphabet, rng.fork()).landscape();
        let text = if utf8 { valid(&text) } else { text };
        Probe { at: rng.usize(..=text.len()), text }
    })
}

fn parse(pattern: &str, utf8: bool) -> Hir {
    ParserBuilder::new().utf8(utf8).build().parse(pattern).unwrap()
}

fn alphabets(utf8: bool) -> [Alphabet; 3] {
    [Alphabet::Ascii, Alphabet::Unicode, if utf8 { Alphabet::Ascii } else { Alphabet::Bytes }]
}

fn valid(text: &[u8]) -> Vec<u8> {
    text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
}

/// Short texts of the few letters that look-around and back-references are drawn with.
pub fn scrambles(seed: u64) -> Vec<Probe> {
    let mut rng = Rng::with_seed(seed);
    let probe = |_| {
        let letters = "aaaaaaaabbbbbbccéé  ,,AA11\n\n中…😀".chars().collect::<Vec<_>>();
        let text: String = (0..rng.usize(..12)).filter_map(|_| rng.choice(&letters)).collect();
        Probe { at: rng.usize(..=text.len()), text: text.into_bytes() }
    };
    (0..TEXTS).map(probe).collect()
}

struct Writer<'a> {
    trees: &'a [Hir],
    alphabet: Alphabet,
    rng: Rng,
    /// How many bytes to give to some repetition that has no maximum.
    growth: usize,
}

impl<'a> Writer<'a> {
    fn new(trees: &'a [Hir], alphabet: Alphabet, rng: Rng) -> Self {
        Self { trees, alphabet, rng, growth: 0 }
    }

    /// A match, unless an assertion objects.
    fn sample(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        if let Some(tree) = self.rng.choice(self.trees) {
            self.walk(tree, &mut text);
        }
        text
    }

    fn near_miss(&mut self) -> Vec<u8> {
        let mut text = self.sample();
        let (length, filler) = (text.len(), self.filler());
        let at = self.rng.usize(..=length);
        let next = length.min(at + 1);
        let (removed, inserted) = match self.rng.u8(..10) {
            0 => (at..length, Vec::new()),
            1 => (0..at, Vec::new()),
            2 => (at..next, Vec::new()),
            3 => (at..next, filler),
            4 => (at..at, filler),
            5 => (0..0, filler),
            6 => (length..length, filler),
            7 => (0..0, text[..at].to_vec()),
            8 => (at..at, text[at..next].to_vec()),
            // The neighbours of a class's bounds, and the other case.
            _ => {
                let nudge = |&byte: &u8| {
                    [byte.wrapping_add(1), byte.wrapping_sub(1), byte ^ 0x20][self.rng.usize(..3)]
                };
                (at..next, text[at..next].iter().map(nudge).collect())
            }
        };
        text.splice(removed, inserted);
        text
    }

    fn piece(&mut self) -> Vec<u8> {
        match self.rng.u8(..6) {
            0 | 1 => self.sample(),
            2 | 3 => self.near_miss(),
            4 => self.filler(),
            _ => self.filler().repeat(self.rng.usize(..20)),
        }
    }

    /// A piece at the start, at the end or inside a text whose length is at an edge.
    fn padded(&mut self) -> Vec<u8> {
        let piece = if self.rng.u8(..3) == 0 { self.near_miss() } else { self.sample() };
        let room = self.near_edge();
        let room = room.checked_sub(piece.len()).unwrap_or(room);
        let before = [0, room, self.rng.usize(..=room)][self.rng.usize(..3)];
        [self.padding(before), piece, self.padding(room - before)].concat()
    }

    /// Enough to use up a budget of steps, or a scan's patience with false candidates.
    fn long(&mut self) -> Vec<u8> {
        let doublings = self.rng.u8(..5).min(self.rng.u8(..6));
        let length = self.rng.usize(128..256) << doublings;
        let (style, unit) = (self.rng.u8(..4), self.near_miss());
        let mut text = Vec::new();
        while text.len() < length {
            match style {
                0 if !unit.is_empty() => text.extend(&unit),
                1 => text.extend([self.padding(length / 3), self.near_miss()].concat()),
                _ => text.extend(self.piece()),
            }
        }
        text.extend(self.sample());
        text
    }

    /// Regions, with a match where some of them end. A byte of the pattern may die out on the way.
    fn landscape(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < LANDSCAPE {
            text.extend(self.region());
            if self.rng.u8(..3) > 0 {
                text.extend(self.sample());
            }
        }
        if self.rng.u8(..3) == 0 {
            let (rest, sample) = (text.split_off(self.rng.usize(..text.len())), self.sample());
            let absent = self.rng.choice(sample);
            text.extend(rest.into_iter().filter(|&byte| Some(byte) != absent));
        }
        text
    }

    /// Pieces of one kind, at one distance from each other.
    fn region(&mut self) -> Vec<u8> {
        let length = self.rng.usize(150..300) << self.rng.u8(..4);
        let gap = self.filler().repeat([0, 0, 1, 10, 150, 1000][self.rng.usize(..6)]);
        let (style, sample, miss) = (self.rng.u8(..9), self.sample(), self.near_miss());
        let (absent, part) = (self.rng.choice(&sample).copied(), self.part_of(&sample));
        let mut text = Vec::new();
        while text.len() < length {
            let piece = match style {
                0 => self.sample(),
                1 => self.near_miss(),
                2 => miss.clone(),
                // False candidates, among which a literal that every match needs is missing.
                3 | 4 => self.sample().into_iter().filter(|&byte| Some(byte) != absent).collect(),
                // Long runs, on which loops give up. Varied ones also fill a DFA's cache.
                6 | 7 => self.overgrown(length),
                5 => part.repeat(length / part.len().max(1)),
                _ => {
                    (0..length / 2).flat_map(|_| self.part_of(part)).take(length).copied().collect()
                }
            };
            text.extend(if piece.is_empty() { self.filler() } else { piece });
            text.extend(&gap);
        }
        text
    }

    /// A match or a near miss, which may be longer by `growth`.
    fn overgrown(&mut self, growth: usize) -> Vec<u8> {
        self.growth = growth;
        let text = if self.rng.bool() { self.sample() } else { self.near_miss() };
        self.growth = 0;
        text
    }

    fn part_of<'t>(&mut self, text: &'t [u8]) -> &'t [u8] {
        let start = self.rng.usize(..text.len().max(1));
        &text[start..text.len().min(start + self.rng.usize(1..10))]
    }

    fn padding(&mut self, length: usize) -> Vec<u8> {
        let (mut text, mut filler, mixed) = (Vec::new(), self.filler(), self.rng.bool());
        while text.len() + filler.len() <= length {
            text.extend(&filler);
            if mixed {
                filler = self.filler();
            }
        }
        text.resize(length, b' ');
        text
    }

    fn filler(&mut self) -> Vec<u8> {
        match self.rng.u8(..4) {
            0 if self.alphabet == Alphabet::Bytes => {
                INVALID_FILLERS[self.rng.usize(..INVALID_FILLERS.len())].into()
            }
            1 if self.alphabet != Alphabet::Ascii => {
                WIDE_FILLERS[self.rng.usize(..WIDE_FILLERS.len())].into()
            }
            _ => ASCII_FILLERS[self.rng.usize(..ASCII_FILLERS.len())].into(),
        }
    }

    fn near_edge(&mut self) -> usize {
        EDGES[self.rng.usize(..EDGES.len())] + self.rng.usize(..=4) - 2
    }

    fn walk(&mut self, tree: &Hir, text: &mut Vec<u8>) {
        match tree.kind() {
            // A line anchor seldom holds by chance.
            HirKind::Look(Look::StartLF | Look::StartCRLF | Look::EndLF | Look::EndCRLF)
                if self.rng.u8(..3) == 0 =>
            {
                text.extend(if self.rng.bool() { &b"\n"[..] } else { b"\r\n" });
            }
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                text.extend(self.member(class, text).map(String::from).unwrap_or_default().bytes());
            }
            HirKind::Class(Class::Bytes(class)) => {
                let Some(range) = self.rng.choice(class.ranges()) else { return };
                let ascii = self.alphabet == Alphabet::Ascii && range.start().is_ascii();
                let (start, end) =
                    (range.start(), if ascii { range.end().min(0x7F) } else { range.end() });
                text.push([start, end, self.rng.u8(start..=end)][self.rng.usize(..4).min(2)]);
            }
            HirKind::Repetition(run) => {
                let (min, max) = (run.min as usize, run.max.map_or(usize::MAX, |max| max as usize));
                let count = match self.rng.u8(..12) {
                    _ if text.len() > 150 => min,
                    0 | 1 => self.near_edge().clamp(min, max),
                    2 if run.max.is_some() => max,
                    3 if run.max.is_some() && self.rng.bool() => max + 1,
                    _ => max.min(min + self.rng.usize(..4)),
                };
                (0..count).for_each(|_| self.walk(&run.sub, text));
                if run.max.is_none() && self.growth > 0 && self.rng.bool() {
                    let (growth, start) = (std::mem::take(&mut self.growth), text.len());
                    for _ in 0..growth {
                        if text.len() < start + growth {
                            self.walk(&run.sub, text);
                        }
                    }
                }
            }
            HirKind::Capture(group) => self.walk(&group.sub, text),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.walk(part, text)),
            HirKind::Alternation(branches) => {
                let branch = &branches[self.rng.usize(..branches.len())];
                self.walk(branch, text);
            }
        }
    }

    /// Favours the bounds of ranges, and characters that other parts of the pattern could also
    /// take.
    fn member(&mut self, class: &ClassUnicode, before: &[u8]) -> Option<char> {
        let mut ranges = class.ranges();
        let ascii_ranges = ranges.partition_point(|range| range.start().is_ascii());
        let ascii = ascii_ranges > 0 && (self.alphabet == Alphabet::Ascii || self.rng.u8(..3) > 0);
        if ascii {
            ranges = &ranges[..ascii_ranges];
            let source = if self.rng.bool() { before } else { br#"aabcx01 -=,@.:/"qZ"# };
            let familiar = self.rng.choice(source).map(|&byte| char::from(byte & 0x7F));
            if familiar.is_some_and(|c| {
                ranges.iter().any(|range| (range.start()..=range.end()).contains(&c))
            }) {
                return familiar;
            }
        }
        let range = self.rng.choice(ranges)?;
        let (start, end) =
            (range.start(), if ascii { range.end().min('\x7F') } else { range.end() });
        Some([start, end, self.rng.char(start..=end)][self.rng.usize(..4).min(2)])
    }
}
