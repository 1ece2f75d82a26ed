//! The limits on a pattern's size, past which compiling it would stall the build.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{children, place, walk_class};
use crate::report::Fault;

/// Bytes of pattern.
const LENGTH: usize = 1 << 20;
/// Depth of groups, repetitions, sequences and classes. The same as `regex`'s.
pub const NESTING: u32 = 250;
/// Characters, classes, assertions, groups and branches, with counts multiplied out. `regex` stops
/// at about a third of this.
const EXPANDED_SIZE: u64 = 1_000_000;
/// Mentions of large Unicode classes, each of which takes kilobytes once translated.
const LARGE_CLASSES: usize = 20_000;
/// A class with more ranges than this is large.
const SMALL_CLASS_RANGES: usize = 50;

/// How much of each limit the patterns of one macro call have used.
#[derive(Default)]
pub struct Budget {
    length: usize,
    expanded_size: u64,
    large_classes: usize,
    /// Each spelling of a class seen so far, in order, and whether it is a large one.
    spellings: Vec<(String, bool)>,
}

impl Budget {
    pub(super) fn spend_length(&mut self, pattern: &str) -> Result<(), Fault> {
        self.length += pattern.len();
        require(
            self.length <= LENGTH,
            "pattern too long: the limit is 1 MiB",
            "split it into several patterns",
        )
    }

    /// Comes before translation, which is what would take the memory.
    pub(super) fn spend_classes(&mut self, pattern: &str, ast: &Ast) -> Result<(), Fault> {
        self.count_classes(pattern, ast, &mut true);
        require(
            self.large_classes <= LARGE_CLASSES,
            r"pattern too large: the limit is 20,000 large Unicode classes such as `\w` and `\pL`",
            r"use a count, as in `\w{8}`, or ASCII classes, as in `(?-u:\w)`",
        )
    }

    pub(super) fn spend_size(&mut self, hir: &Hir) -> Result<(), Fault> {
        self.expanded_size = self.expanded_size.saturating_add(expanded_size(hir));
        require(
            self.expanded_size <= EXPANDED_SIZE,
            "pattern too large: the limit is 1,000,000 elements with its counts multiplied out",
            "use smaller counts, or use `+` and check the length of the match",
        )
    }

    /// `unicode` is the `u` flag, which holds until the end of the enclosing group.
    fn count_classes(&mut self, pattern: &str, ast: &Ast, unicode: &mut bool) {
        let after = |flags: &ast::Flags| flags.flag_state(Flag::Unicode);
        match ast {
            Ast::Flags(set) => *unicode = after(&set.flags).unwrap_or(*unicode),
            Ast::Group(group) => {
                let mut inside = group.flags().and_then(after).unwrap_or(*unicode);
                self.count_classes(pattern, &group.ast, &mut inside);
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) if *unicode => {
                self.count_class(&pattern[place(ast.span())]);
            }
            Ast::ClassBracketed(class) if *unicode => walk_class(&class.kind, &mut |item| {
                if let ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) = item {
                    self.count_class(&pattern[place(item.span())]);
                }
            }),
            _ => {
                for sub in children(ast) {
                    self.count_classes(pattern, sub, unicode);
                }
            }
        }
    }

    fn count_class(&mut self, spelling: &str) {
        if self.large_classes <= LARGE_CLASSES {
            let place = self.spellings.partition_point(|(known, _)| known.as_str() < spelling);
            if self.spellings.get(place).is_none_or(|(known, _)| known != spelling) {
                self.spellings.insert(place, (spelling.to_owned(), is_large(spelling)));
            }
            self.large_classes += usize::from(self.spellings[place].1);
        }
    }
}

pub(super) fn too_deep() -> Fault {
    let help = "groups, repetitions, alternations, sequences and classes each count as a level";
    exceeded("pattern nested too deeply: the limit is 250 levels", help)
}

fn require(within: bool, cause: &str, help: &str) -> Result<(), Fault> {
    if within { Ok(()) } else { Err(exceeded(cause, help)) }
}

fn exceeded(cause: &str, help: &str) -> Fault {
    Fault { cause: cause.to_owned(), place: None, help: Some(help.to_owned()) }
}

fn is_large(spelling: &str) -> bool {
    // The spelling can hold spaces and comments if the pattern has the `x` flag.
    let class = regex_syntax::ParserBuilder::new().ignore_whitespace(true).build().parse(spelling);
    matches!(
        class.as_ref().map(Hir::kind),
        Ok(HirKind::Class(Class::Unicode(class))) if class.ranges().len() > SMALL_CLASS_RANGES
    )
}

fn expanded_size(hir: &Hir) -> u64 {
    let inside = hir.kind().subs().iter().map(expanded_size).fold(0, u64::saturating_add);
    match hir.kind() {
        HirKind::Empty | HirKind::Class(_) | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0)
            .map_or(literal.0.len(), |text| text.chars().count())
            as u64,
        HirKind::Repetition(repetition) => {
            inside.saturating_mul(repetition.max.unwrap_or(repetition.min).max(1).into())
        }
        HirKind::Capture(_) => inside.saturating_add(1),
        HirKind::Concat(_) => inside,
        HirKind::Alternation(branches) => inside.saturating_add(branches.len() as u64),
    }
}

#[cfg(test)]
mod tests {
    use crate::parse::{Budget, parse, parse_within};

    fn nested(depth: usize) -> String {
        format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
    }

    #[test]
    fn each_limit_is_named() {
        for (pattern, limit) in [
            ("a".repeat((1 << 20) + 1), "1 MiB"),
            (nested(251), "250 levels"),
            (nested(5000), "250 levels"),
            ("[".repeat(5000) + "a" + &"]".repeat(5000), "250 levels"),
            ("a{1000001}".to_owned(), "1,000,000"),
            ("((a{1000}){1000}){1000}".to_owned(), "1,000,000"),
            ("(?:a||){400000}".to_owned(), "1,000,000"),
            ("a".to_owned() + &"{4294967295}".repeat(9), "1,000,000"),
            (r"\w".repeat(20_001), "20,000"),
            (r"(?-u:a)[^\pL]".repeat(20_001), "20,000"),
        ] {
            let message = parse(&pattern, true).err().unwrap().message(&pattern);
            assert!(message.contains(limit) && message.len() < 200, "{message}");
        }
    }

    #[test]
    fn large_patterns_within_the_limits_parse() {
        let words: Vec<_> = (0..5000).map(|n| format!("word{n}")).collect();
        for pattern in [
            words.join("|"),
            nested(250),
            "a{1000000}".to_owned(),
            "(?:){4294967295}(?:a{4294967295}){0}".to_owned(),
            "(?-u)".to_owned() + &r"\w".repeat(20_001),
            r"\s".repeat(20_001),
        ] {
            assert!(parse(&pattern, true).is_ok(), "{pattern:.40}");
        }
    }

    #[test]
    fn the_patterns_of_a_set_share_the_limits() {
        let mut budget = Budget::default();
        assert!(parse_within("a{600000}", true, &mut budget).is_ok());
        assert!(parse_within("b{600000}", true, &mut budget).is_err());
    }
}
