//! Draws patterns over so few letters that their parts often overlap, and often do not.

use fastrand::Rng;

use super::seeded::pick;
use inline_regex_compiler::parse::{Budget, Dialect, parse_within};
use inline_regex_compiler::tree::Node;

const LETTERS: &str = "a a a b b c = = : : é é è 日";
const CLASSES: &str = r". . (?s:.) [ab] [ab] [a-c] [a-c] [bc] [a=] [=:] [^a] [^=] [^:] [^=:] [aé]
    [éè] [é日] [^é] [^\x00-\x7F] (?-u:\w) \n (?i:k)";
const WIDE: &str = r"é é 日 [éè] [é日] [aé] [^\x00-\x7F] [^a] .";
/// `é` is C3 A9, and `日` is E6 97 A5.
const RAW_BYTES: &str = r"(?-u:\xA9) (?-u:\xA9) (?-u:\xC3) (?-u:\x97) (?-u:\xFF) (?-u:[\x80-\xBF])
    (?-u:[a\xA9]) (?-u:[\xC3\xA9]) (?-u:[^a]) (?-u:[^=]) (?s-u:.)";
const LOOKS: &str = r"^ $ $ (?m:^) (?m:$) \b \B (?-u:\b) (?-u:\B) \< \> \b{end-half}";
const RUNS: &str = "* * * * + + + ? {2} {3,} {0,2} {1,3} {2,5} {9} {1,12} {0,30} {70,}";
const LONG_RUNS: &str = "* + {0,30} {1,70} {1,70} {1,70} {1,255}";
const LOOPS: &str = "* * + + ? ? {2} {3} {8} {0,2} {1,3} {2,} {2,4} {0,8} {1,20}";
const GROUPS: &str = "( ( (?: (?: (?:";
const AROUND: &str = "(?= (?! (?<= (?<! (?>";
const REFERENCES: &str = r"\1 \1 \1 \2 \k<-1> \k<-1> (?i:\1) \1* \1+ \1? (?!\1).";
/// Enough words for a trie.
const MANY_WORDS: usize = 200;

pub struct Pattern {
    pub source: String,
    pub utf8: bool,
    pub node: Node,
}

impl Pattern {
    pub fn parse(source: &str, dialect: Dialect) -> Option<Self> {
        let node = parse_within(source, dialect, &mut Budget::default()).ok()?.node;
        Some(Self { source: source.into(), utf8: dialect != Dialect::Bytes, node })
    }

    /// Only the fancy dialect has back-references.
    pub fn draw(rng: &mut Rng, dialect: Dialect) -> Self {
        loop {
            let [has_around, is_wide, has_long_runs] = [3, 4, 8].map(|odds| rng.usize(..odds) == 0);
            let mut writer =
                Writer { rng, dialect, has_around, is_wide, has_long_runs, source: String::new() };
            writer.pattern();
            if let Some(pattern) = Self::parse(&writer.source, dialect) {
                return pattern;
            }
        }
    }
}

impl std::fmt::Display for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`{}` on {}", self.source, if self.utf8 { "str" } else { "bytes" })
    }
}

struct Writer<'w> {
    rng: &'w mut Rng,
    dialect: Dialect,
    has_around: bool,
    /// Faults need several parts of one kind to meet, so some patterns have little else.
    is_wide: bool,
    has_long_runs: bool,
    source: String,
}

impl Writer<'_> {
    fn one_in(&mut self, chances: usize) -> bool {
        self.rng.usize(..chances) == 0
    }

    fn put(&mut self, choices: &'static str) {
        self.source += pick(self.rng, choices);
    }

    /// Most end in something that can fail, since a search that succeeds is soon over.
    fn pattern(&mut self) {
        if self.one_in(3) {
            self.source += "^";
        }
        let depth = self.rng.usize(..=3);
        for _ in 0..self.rng.usize(1..=5) {
            self.piece(depth);
        }
        if !self.one_in(4) {
            self.put("! ! $ = a");
        }
    }

    fn piece(&mut self, depth: usize) {
        match self.rng.usize(..if depth > 0 { 16 } else { 11 }) {
            0..3 => self.unit(),
            3..8 => {
                self.unit();
                self.count(if self.has_long_runs { LONG_RUNS } else { RUNS });
            }
            // A field after its separator, which is the shape that the proof most relies on.
            9 if self.dialect == Dialect::Fancy => self.echo(depth),
            9 if self.one_in(3) => self.field(),
            8..10 => {
                let separator = pick(self.rng, "= : a é");
                self.source += &format!("{separator}[^{separator}]");
                self.count("* * + {0,30}");
            }
            10 if self.dialect == Dialect::Fancy => self.put(REFERENCES),
            10 if self.one_in(40) => self.words(),
            10 => self.put(LOOKS),
            _ => self.group(depth - 1),
        }
    }

    fn unit(&mut self) {
        if self.dialect == Dialect::Bytes && self.one_in(if self.is_wide { 2 } else { 6 }) {
            self.put(RAW_BYTES);
        } else if self.is_wide {
            self.put(WIDE);
        } else if self.rng.bool() {
            self.put(LETTERS);
        } else {
            self.put(CLASSES);
        }
    }

    fn count(&mut self, counts: &'static str) {
        self.put(counts);
        if self.one_in(4) {
            self.source += "?";
        }
    }

    fn group(&mut self, depth: usize) {
        let is_around = self.has_around && self.rng.bool();
        self.put(if is_around { AROUND } else { GROUPS });
        let branches = if self.one_in(20) { 7 } else { self.rng.choice([1, 1, 2, 2, 3]).unwrap() };
        for branch in 0..branches {
            self.source += if branch > 0 { "|" } else { "" };
            for _ in 0..self.rng.choice([0, 1, 1, 1, 2, 2, 2, 3]).unwrap() {
                self.piece(if branches > 3 { 0 } else { depth });
            }
        }
        self.source += ")";
        if !is_around && !self.one_in(3) {
            self.count(LOOPS);
        }
    }

    /// A group and soon a reference, sometimes both inside a look-around.
    fn echo(&mut self, depth: usize) {
        self.put("(?: (?: (?: (?<= (?<= (?<! (?=");
        self.source += "(";
        self.piece(depth.saturating_sub(1));
        self.source += ")";
        if self.rng.bool() {
            self.piece(0);
        }
        self.put(REFERENCES);
        self.source += ")";
    }

    /// A loop most of whose rounds are one character, as in a quoted string.
    fn field(&mut self) {
        self.put(GROUPS);
        self.put("[^=]|== [^=]|a= ==|[^:] =.|. (?!=:). ([^=])|(=.) (?!a)(.) [ab][ab] .. a|ab|[bc]");
        self.source += ")";
        self.count("* * + {2,}");
    }

    fn words(&mut self) {
        self.source += "(?:";
        for word in 0..MANY_WORDS {
            self.source += if word > 0 { "|" } else { "" };
            (0..self.rng.usize(2..7)).for_each(|_| self.put(LETTERS));
        }
        self.source += ")";
    }
}
