//! Draws patterns. Each shape aims at a family of the planner's decisions, which uniformly random
//! syntax would almost never reach.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::vocabulary::*;

/// One way to draw the body of a pattern.
pub type Shape = fn(&mut Generator) -> String;

/// The state of drawing one pattern.
pub struct Generator {
    rng: Rng,
    bytes: bool,
    unicode: bool,
    names: usize,
}

impl Generator {
    /// A pattern of this shape, with flags and anchors around it. It may be invalid.
    pub fn pattern(shape: Shape, bytes: bool, mut rng: Rng) -> String {
        let unicode = rng.u8(..if bytes { 2 } else { 12 }) != 0;
        let mut this = Self { rng, bytes, unicode, names: 0 };
        let mode = if unicode { "" } else { "(?-u)" };
        let flags = this.sometimes(6, |this| format!("(?{})", this.pick(FLAGS)));
        let body = shape(&mut this);
        let (before, after) = match this.rng.u8(..20) {
            0..4 => ("^", "$"),
            4 | 5 => ("^", ""),
            6 | 7 => ("", "$"),
            8 => (r"\b", r"\b"),
            9 => ("(?m:^)", "(?m:$)"),
            10 => (this.pick(ASSERTIONS), ""),
            11 => ("", this.pick(ASSERTIONS)),
            _ => return format!("{mode}{flags}{body}"),
        };
        format!("{mode}{flags}{before}(?:{body}){after}")
    }

    /// Any syntax inside any other.
    pub fn nested(&mut self) -> String {
        self.expression(3)
    }

    /// Runs between separators, as in a log line or a URL.
    pub fn fields(&mut self) -> String {
        self.several(1..=5, "", |this| {
            let field = if this.one_in(5) { this.choice() } else { this.run() };
            let field = this.maybe_captured(field);
            let separator = if this.one_in(5) { "" } else { this.pick(SEPARATORS) };
            match this.rng.u8(..8) {
                0 => format!("(?:{separator}{field})?"),
                1..4 => format!("{separator}{field}"),
                _ => format!("{field}{separator}"),
            }
        })
    }

    /// A literal worth scanning for, at the front, inside or at the end.
    pub fn rare_literal(&mut self) -> String {
        let literal = match self.rng.u8(..8) {
            0 => {
                format!("(?:{})", self.several(2..=4, "|", |this| this.pick(RARE_LITERALS).into()))
            }
            1 => format!("(?i:{})", self.pick(CASELESS_LITERALS)),
            _ => self.pick(RARE_LITERALS).into(),
        };
        self.surrounded(literal)
    }

    /// So much before a literal, or before the text's end, that a reverse DFA has to find the start.
    pub fn far_landmark(&mut self) -> String {
        let before = self.several(2..=5, "", |this| match this.rng.u8(..6) {
            0 => format!("(?:{}{})*", this.run(), this.pick(SEPARATORS)),
            1 => this.choice(),
            2 => this.run() + this.pick(ASSERTIONS),
            _ => {
                let run = this.run();
                this.maybe_captured(run) + &this.sometimes(2, |this| this.pick(SEPARATORS).into())
            }
        });
        match self.rng.u8(..6) {
            0 => before + "$",
            1 => format!(
                "{before}{}|{}{}",
                self.pick(RARE_LITERALS),
                self.run(),
                self.pick(RARE_LITERALS)
            ),
            _ => before + self.pick(RARE_LITERALS) + &self.sometimes(2, Self::piece),
        }
    }

    /// One run, whose matches are dense, with at most one character on each side.
    pub fn lone_run(&mut self) -> String {
        let run = self.run();
        [self.sometimes(4, Self::atom), self.maybe_captured(run), self.sometimes(4, Self::atom)]
            .concat()
    }

    /// Runs that must give back to each other, as in `.*.*=`.
    pub fn overlapping_runs(&mut self) -> String {
        let shared = self.class();
        let runs = self.several(2..=4, "", |this| {
            let class = if this.one_in(3) { this.pick(OPEN_CLASSES) } else { &shared };
            let run = format!("{class}{}", this.quantifier(6));
            this.maybe_captured(run) + &this.sometimes(4, Self::atom)
        });
        runs + self.pick(SEPARATORS) + &self.sometimes(2, Self::piece)
    }

    /// A repeated group of several pieces or branches.
    pub fn group_loop(&mut self) -> String {
        if self.one_in(5) {
            let (run, separator) = (self.class() + "+", self.pick(SEPARATORS));
            let leading = format!("(?:{run}{separator}){}", self.quantifier(6));
            return self.maybe_captured(leading) + &self.sometimes(2, Self::piece);
        }
        let body = match self.rng.u8(..4) {
            0 => self.piece() + self.pick(SEPARATORS),
            1 => self.pick(SEPARATORS).to_owned() + &self.piece(),
            2 => self.several(2..=3, "|", |this| this.several(1..=2, "", Self::piece)),
            _ => self.several(1..=3, "|", |this| {
                let letters = this.several(1..=3, "", Self::atom);
                this.maybe_captured(letters)
            }),
        };
        let repeated = self.group(body) + &self.quantifier(12);
        self.surrounded(repeated)
    }

    /// A loop whose body can match nothing.
    pub fn empty_loop(&mut self) -> String {
        let mut body = self.several(1..=3, "", |this| {
            let atom = this.atom();
            let nothing = match this.rng.u8(..5) {
                0 => format!("{atom}|"),
                1 => format!("|{atom}"),
                2 => format!("{}|{atom}", this.pick(ASSERTIONS)),
                _ => atom + this.pick("? ?? * *? {0,2}"),
            };
            this.group(nothing)
        });
        for _ in 0..self.rng.u8(1..=2) {
            body += &self.sometimes(4, |this| format!("|{}", this.atom()));
            body = self.group(body) + &self.quantifier(4);
        }
        self.sometimes(3, Self::atom) + &body + &self.sometimes(2, Self::atom)
    }

    /// Literals in any case.
    pub fn caseless(&mut self) -> String {
        let words = self.several(1..=3, "|", |this| this.pick(CASELESS_LITERALS).into());
        if self.one_in(2) {
            format!("(?i){words}")
        } else {
            self.surrounded(format!("(?i:{words})"))
        }
    }

    /// A fixed number of characters, as in a date or a UUID.
    pub fn fixed_width(&mut self) -> String {
        self.several(1..=5, "", |this| {
            let class = if this.one_in(4) { this.class() } else { this.pick(SMALL_CLASSES).into() };
            let field = format!("{class}{{{}}}", this.pick("1 2 2 3 4 4 5 7 8 9 12 16 17 33"));
            this.maybe_captured(field) + &this.sometimes(2, |this| this.pick(SEPARATORS).into())
        })
    }

    /// Assertions beside runs, in branches and beside each other.
    pub fn assertions(&mut self) -> String {
        self.several(1..=3, "", |this| {
            let (assertion, piece) = (this.pick(ASSERTIONS), this.piece());
            match this.rng.u8(..8) {
                0 => assertion.into(),
                1 => format!("(?:{assertion}|{piece})"),
                2 => format!("(?:{piece}{assertion}){}", this.quantifier(3)),
                3 | 4 => format!("{assertion}{piece}"),
                _ => format!("{piece}{assertion}"),
            }
        })
    }

    /// An alternation that a person might write.
    pub fn few_branches(&mut self) -> String {
        self.alternation(2..=9)
    }

    /// An alternation the size of a lexer or a secret scanner.
    pub fn many_branches(&mut self) -> String {
        let most = if self.one_in(3) { 100 } else { 35 };
        self.alternation(most / 3..=most)
    }

    /// Hundreds of words, some of them prefixes of others, and then more pattern.
    pub fn word_list(&mut self) -> String {
        let foreign = self.one_in(4);
        let mut words: Vec<String> = Vec::new();
        for _ in 0..self.rng.usize(200..260) {
            let word = match self.rng.choice(&words) {
                Some(earlier) if self.one_in(4) => earlier.clone() + self.pick(SYLLABLES),
                _ if foreign && self.one_in(3) => {
                    self.several(2..=4, "", |this| this.pick(FOREIGN_SYLLABLES).into())
                }
                _ => self.word(),
            };
            words.push(word);
        }
        self.rng.shuffle(&mut words);
        match self.rng.u8(..4) {
            0 => words[0].insert_str(0, "(?i)"),
            1 => words.iter_mut().step_by(9).for_each(|word| *word = format!("(?i:{word})")),
            _ => {}
        }
        let rest = match self.rng.u8(..5) {
            0 => String::new(),
            1 => r"\b".into(),
            2 => self.pick(SYLLABLES).into(),
            _ => self.piece() + self.pick(SEPARATORS),
        };
        self.group(words.join("|")) + &rest
    }

    /// A small rule, nearly always around a word that it needs: a member of a large set.
    pub fn keyword(&mut self) -> String {
        let run = self.pick(SMALL_CLASSES).to_owned() + &self.quantifier(6);
        match self.rng.u8(..16) {
            0 => run,
            1 | 2 => format!("(?i:{})", self.word()),
            3 | 4 => format!("{}|{}", self.word(), self.word()),
            5..8 => run + &self.word(),
            8..12 => self.word() + &run,
            _ => self.word(),
        }
    }

    fn alternation(&mut self, count: RangeInclusive<usize>) -> String {
        let (style, captured, stem) = (self.rng.u8(..5), self.one_in(3), self.word());
        let branches = self.several(count, "|", |this| {
            let branch = match if style == 4 { this.rng.u8(..5) } else { style } {
                0 => this.word(),
                1 => {
                    stem[..this.rng.usize(1..=stem.len())].to_owned()
                        + &this.sometimes(2, Self::piece)
                }
                2 => [this.run(), this.word(), this.sometimes(2, Self::run)].concat(),
                3 => this.word() + &this.piece(),
                _ => this.several(1..=2, "", Self::piece),
            };
            if captured { this.captured(branch) } else { branch }
        });
        if self.one_in(2) { branches } else { self.surrounded(format!("(?:{branches})")) }
    }

    fn expression(&mut self, depth: u8) -> String {
        if depth == 0 {
            return if self.one_in(2) { self.atom() } else { self.atom() + &self.quantifier(3) };
        }
        let inner = |this: &mut Self| this.expression(depth - 1);
        match self.rng.u8(..12) {
            0..4 => self.several(2..=3, "", inner),
            4..7 => {
                let branches = self.several(2..=3, "|", |this| {
                    if this.one_in(8) { String::new() } else { inner(this) }
                });
                self.group(branches)
            }
            7..10 => {
                let body = inner(self);
                self.group(body) + &self.quantifier(4)
            }
            10 => self.pick(ASSERTIONS).to_owned() + &inner(self),
            _ => format!("(?{}:{})", self.pick(FLAGS), inner(self)),
        }
    }

    fn surrounded(&mut self, middle: String) -> String {
        let side = |this: &mut Self| {
            if this.one_in(3) { String::new() } else { this.several(1..=2, "", Self::piece) }
        };
        [side(self), middle, side(self)].concat()
    }

    fn piece(&mut self) -> String {
        let piece = match self.rng.u8(..12) {
            0..7 => self.run(),
            7 => self.choice(),
            8 => self.expression(1),
            _ => self.atom(),
        };
        self.maybe_captured(piece)
    }

    fn choice(&mut self) -> String {
        format!("(?:{})", self.several(2..=4, "|", |this| this.several(1..=3, "", Self::atom)))
    }

    fn run(&mut self) -> String {
        let unit = if self.one_in(8) { self.pick(LETTERS).into() } else { self.class() };
        unit + &self.quantifier(40)
    }

    fn atom(&mut self) -> String {
        if self.one_in(3) { self.class() } else { self.pick(LETTERS).into() }
    }

    fn class(&mut self) -> String {
        match self.rng.u8(..12) {
            0 | 1 if self.bytes => format!("(?-u:{})", self.pick(BYTE_CLASSES)),
            2 if self.unicode => self.pick(UNICODE_CLASSES).into(),
            2 => format!("(?u:{})", self.pick(UNICODE_CLASSES)),
            3 if !self.unicode => format!("(?u:{})", self.pick(OPEN_CLASSES)),
            3..8 => self.pick(OPEN_CLASSES).into(),
            _ => self.pick(SMALL_CLASSES).into(),
        }
    }

    fn quantifier(&mut self, most: u32) -> String {
        let most = if self.one_in(3) { most } else { most.min(6) };
        let high = self.rng.u32(1..=most);
        let low = self.rng.u32(0..=high);
        let count = match self.rng.u8(..16) {
            0..4 => "*".into(),
            4..9 => "+".into(),
            9 | 10 => "?".into(),
            11 => format!("{{{low}}}"),
            12 => format!("{{{high},}}"),
            _ => format!("{{{low},{high}}}"),
        };
        if self.one_in(5) { count + "?" } else { count }
    }

    fn word(&mut self) -> String {
        self.several(2..=4, "", |this| this.pick(SYLLABLES).into())
    }

    fn group(&mut self, body: String) -> String {
        if self.one_in(2) { self.captured(body) } else { format!("(?:{body})") }
    }

    fn maybe_captured(&mut self, body: String) -> String {
        if self.one_in(3) { self.captured(body) } else { body }
    }

    fn captured(&mut self, body: String) -> String {
        if !self.one_in(5) {
            return format!("({body})");
        }
        self.names += 1;
        format!("(?<name{}>{body})", self.names)
    }

    fn several(
        &mut self,
        count: RangeInclusive<usize>,
        between: &str,
        draw: impl Fn(&mut Self) -> String,
    ) -> String {
        (0..self.rng.usize(count)).map(|_| draw(self)).collect::<Vec<_>>().join(between)
    }

    fn sometimes(&mut self, one_in: u8, draw: impl Fn(&mut Self) -> String) -> String {
        if self.one_in(one_in) { draw(self) } else { String::new() }
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn pick(&mut self, list: &'static str) -> &'static str {
        self.rng.choice(list.split_whitespace().collect::<Vec<_>>()).expect("no list is empty")
    }
}
