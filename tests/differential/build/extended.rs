//! Draws patterns with look-around, atomic groups and back-references, and spells each as a `Case`.

use fastrand::Rng;
use inline_regex_compiler::analyse::preference::has_reluctant_empty_loop;
use inline_regex_compiler::analyse::shape::needs_backtracker;
use inline_regex_compiler::parse::{Budget, Dialect, parse_within};
use inline_regex_compiler::tree::Node;

use crate::cases::calls;

/// Few letters, so that a look-around often decides the outcome.
const ATOMS: &str = r"a a a b b c é ab ba \x20 , . . [ab] [^a] [^,] \w \w \s \d [bé] (?i:k) (?s:.)";
const BYTE_ATOMS: &str = r"(?-u:.) (?-u:\xC3) (?-u:\xA9) (?-u:[^a]) (?-u:\w)";
const WORDS: &str = r"abc ab, Qx @ :: aab é€ \r\n";
const ASSERTIONS: &str = r"^ $ \b \b \B (?m:^) (?m:$) \< \>";
const LOOK_AROUNDS: &str = "(?= (?! (?<= (?<!";
const REPEATS: &str = "* * + + + ? ? *? +? ?? {2} {1,3} {0,2} {2,} {1,2}? {0,9}";
const POSSESSIVE_REPEATS: &str = "*+ ++ ?+ {1,3}+";
const REFERENCES: &str = r"\1 \1 \1 \2 \2 \3 \k<-1> (?i:\1)";

/// A longer pattern only takes longer to compile, and seldom matches.
const LONGEST: usize = 70;

/// `count` cases, one a line.
pub fn generated(seed: u64, count: u64, strategies: &[&str]) -> String {
    let mut rng = Rng::with_seed(seed);
    let case = |index| {
        let mut draw = |dialect| Generator { rng: rng.fork(), dialect }.pattern();
        match index % 12 {
            0..5 => single(&draw(Dialect::Text), Dialect::Text, strategies),
            5 | 6 => single(&draw(Dialect::Bytes), Dialect::Bytes, strategies),
            7..11 => single(&draw(Dialect::Fancy), Dialect::Fancy, strategies),
            _ => {
                let patterns = [Dialect::Text; 3].map(draw);
                format!("Case::ExtendedSet(&{patterns:?}, inline_regex::regex_set!{patterns:?}),\n")
            }
        }
    };
    (0..count).map(case).collect()
}

/// One pattern in every dialect that accepts it.
pub fn given(pattern: &str, strategies: &[&str]) -> String {
    let dialects = [Dialect::Text, Dialect::Bytes, Dialect::Fancy].into_iter();
    let accepting = dialects.filter(|&dialect| tree(pattern, dialect).is_some());
    accepting.map(|dialect| single(pattern, dialect, strategies)).collect()
}

fn tree(pattern: &str, dialect: Dialect) -> Option<Node> {
    Some(parse_within(pattern, dialect, &mut Budget::default()).ok()?.node)
}

/// Whether an empty round may end one of its loops as in Perl, where the oracle follows `regex`.
fn has_perl_loop(node: &Node) -> bool {
    needs_backtracker(node) && has_reluctant_empty_loop(node)
}

fn single(pattern: &str, dialect: Dialect, strategies: &[&str]) -> String {
    let (variant, module) = match dialect {
        Dialect::Text => ("ExtendedText", ""),
        Dialect::Bytes => ("ExtendedBytes", "bytes::"),
        Dialect::Fancy => ("Fancy", "inline_regex::fancy::"),
    };
    let mut cases =
        format!("Case::{variant}({pattern:?}, {}),\n", calls(pattern, module, strategies));
    if dialect == Dialect::Text && tree(pattern, dialect).is_some_and(|it| !needs_backtracker(&it))
    {
        cases += &format!(
            "Case::ExtendedIsMatch({pattern:?}, |text| inline_regex::is_match!({pattern:?}, text)),\n"
        );
    }
    if dialect != Dialect::Fancy {
        cases += &crate::streams::case(pattern, dialect == Dialect::Bytes);
    }
    cases
}

struct Generator {
    rng: Rng,
    dialect: Dialect,
}

impl Generator {
    /// Draws until the pattern is valid, suits the oracle, and has syntax that `regex` lacks.
    fn pattern(mut self) -> String {
        loop {
            let pattern = match self.rng.u8(..4) {
                0 => self.context(),
                _ if self.dialect == Dialect::Fancy && self.rng.bool() => self.echo(),
                _ => self.branches(3),
            };
            let is_plain = regex_syntax::ast::parse::Parser::new().parse(&pattern).is_ok();
            if pattern.len() <= LONGEST
                && !is_plain
                && tree(&pattern, self.dialect).is_some_and(|it| !has_perl_loop(&it))
            {
                return pattern;
            }
        }
    }

    /// A little context on either side of a plain pattern, which is what people mostly write.
    fn context(&mut self) -> String {
        let mut side = |openings| match self.rng.u8(..4) {
            0 => String::new(),
            1 => format!("{}{})", self.pick(openings), self.pick(WORDS)),
            2 => format!("{}{})", self.pick(openings), self.atom()),
            _ => format!("{}{})", self.pick(openings), self.branches(0)),
        };
        let (before, after) =
            (side("(?<= (?<! (?<= (?<! (?= (?!"), side("(?= (?! (?= (?! (?<= (?<!"));
        [before, self.branches(1), after].concat()
    }

    /// A group, and later a reference to it. Sometimes both are inside one look-around.
    fn echo(&mut self) -> String {
        let (group, between) = (self.branches(1), self.sequence(0..=2, 1));
        let reference = self.pick(REFERENCES).to_owned() + self.repeat();
        let echo = match self.rng.u8(..3) {
            0 => {
                let (group, between) = (self.sequence(1..=2, 0), self.sequence(0..=1, 0));
                format!("{}({group}){between}{reference})", self.pick("(?<= (?<= (?<! (?="))
            }
            _ => format!("({group}){between}{reference}"),
        };
        [self.sequence(0..=1, 1), echo, self.sequence(0..=1, 1)].concat()
    }

    fn branches(&mut self, depth: u8) -> String {
        let count = [1, 1, 1, 2, 2, 3][self.rng.usize(..6)];
        (0..count).map(|_| self.sequence(1..=3, depth)).collect::<Vec<_>>().join("|")
    }

    fn sequence(&mut self, count: std::ops::RangeInclusive<u8>, depth: u8) -> String {
        (0..self.rng.u8(count)).map(|_| self.piece(depth)).collect()
    }

    fn piece(&mut self, depth: u8) -> String {
        let repeatable = match self.rng.u8(..20) {
            0 => return self.pick(ASSERTIONS).into(),
            1 | 2 if self.dialect == Dialect::Fancy => self.pick(REFERENCES).into(),
            3..7 if depth > 0 => {
                return format!("{}{})", self.pick(LOOK_AROUNDS), self.branches(depth - 1));
            }
            7..12 if depth > 0 => {
                format!("{}{})", self.pick("( ( (?: (?>"), self.branches(depth - 1))
            }
            _ => self.atom().into(),
        };
        repeatable + self.repeat()
    }

    fn atom(&mut self) -> &'static str {
        match self.rng.u8(..12) {
            0 => self.pick(WORDS),
            1..4 if self.dialect == Dialect::Bytes => self.pick(BYTE_ATOMS),
            _ => self.pick(ATOMS),
        }
    }

    fn repeat(&mut self) -> &'static str {
        match self.rng.u8(..16) {
            0 if self.dialect == Dialect::Fancy => self.pick(POSSESSIVE_REPEATS),
            0..7 => self.pick(REPEATS),
            _ => "",
        }
    }

    fn pick(&mut self, list: &'static str) -> &'static str {
        self.rng.choice(list.split_whitespace().collect::<Vec<_>>()).expect("no list is empty")
    }
}
