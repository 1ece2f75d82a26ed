//! Reads the openings of groups, and references to groups.

use std::ops::Range;

use super::{Mark, Reader};
use crate::collect::CollectVec;
use crate::parse::fault;
use crate::report::{Fault, nearest};
use crate::tree::{Around, Direction};

const LOOK_AROUNDS: [(&str, Around); 4] = [
    ("?=", Around { direction: Direction::Forward, negated: false }),
    ("?!", Around { direction: Direction::Forward, negated: true }),
    ("?<=", Around { direction: Direction::Backward, negated: false }),
    ("?<!", Around { direction: Direction::Backward, negated: true }),
];

pub const RECURSION: (&str, &str) = (
    "recursion and subroutine calls are not supported",
    "write the group's pattern out again, or count the nesting in code",
);

/// What can follow `(` in other engines, with the cause and the fix.
const UNSUPPORTED: [(&[&str], (&str, &str)); 5] = [
    (&["?("], ("conditionals are not supported", "write each case as a branch, as in `<a>|a`")),
    (&["?P>", "?&"], RECURSION),
    (&["?~"], ("the absent operator is not supported", "for `(?~x)`, write `(?:(?!x)(?s:.))*`")),
    (
        &["?|"],
        ("branch reset is not supported", "write `(?:...)`, and read whichever group is set"),
    ),
    (
        &["*FAIL)", "*F)", "*ACCEPT)", "*COMMIT)", "*SKIP)", "*PRUNE)"],
        (
            "backtracking verbs are not supported",
            "`(?!)` always fails, and `(?>...)` keeps its first match",
        ),
    ),
];

/// A back-reference, whose group may not have been read yet.
pub struct Reference<'p> {
    /// A name, a number, or a signed number that counts from here.
    target: &'p str,
    groups_before: usize,
    place: Range<usize>,
    /// Where its dot stands in the respelt text.
    offset: usize,
}

impl<'p> Reader<'p> {
    /// Reads from a `(`, and tells whether what was read is complete and can be repeated.
    pub(super) fn opening(&mut self) -> Result<bool, Fault> {
        let inside = self.after_space(&self.rest()[1..]);
        for (prefixes, (cause, help)) in UNSUPPORTED {
            if let Some(rest) = prefixes.iter().find_map(|prefix| inside.strip_prefix(prefix)) {
                return Err(self.fault(self.length_to(rest), cause, help));
            }
        }
        if let Some((name, rest)) = delimited(inside, "?P=", ')') {
            return self.reference(name, rest).map(|()| true);
        }
        self.outer_modes.push(self.mode);
        let special = LOOK_AROUNDS.map(|(prefix, around)| (prefix, Mark::Around(around)));
        for (prefix, mark) in special.into_iter().chain([("?>", Mark::Atomic)]) {
            if let Some(rest) = inside.strip_prefix(prefix) {
                self.mark(mark);
                self.replace(self.length_to(rest), "(?:");
                return Ok(false);
            }
        }
        let named = delimited(inside, "?<", '>').or_else(|| delimited(inside, "?P<", '>'));
        if let Some((name, rest)) = named.or_else(|| delimited(inside, "?'", '\'')) {
            self.named_group(name, rest)?;
        } else if let Some(flags) = inside.strip_prefix('?') {
            self.flags(flags)?;
        } else {
            self.groups += 1;
            self.copy(1);
        }
        Ok(false)
    }

    fn named_group(&mut self, name: &'p str, rest: &str) -> Result<(), Fault> {
        let length = self.length_to(rest);
        self.groups += 1;
        if !self.fancy {
            self.copy(length);
        } else if self.names.get(&name).is_none() {
            self.names.insert(name, self.groups);
            self.mark(Mark::Name(name.to_owned()));
            self.replace(length, "(");
        } else {
            let help = "give each group a name of its own";
            return Err(self.fault(length, "duplicate capture group name", help));
        }
        Ok(())
    }

    /// `rest` follows `(?`. The fancy dialect loses its `x`, which has been dealt with here.
    fn flags(&mut self, mut rest: &'p str) -> Result<(), Fault> {
        let (mut kept, mut on) = (String::new(), true);
        if rest.strip_prefix(['-', '+']).unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self.fault(self.length_to(&rest[1..]), RECURSION.0, RECURSION.1));
        }
        loop {
            match rest.chars().next() {
                Some('x') => self.mode.spaced = on,
                Some(flag @ ('i' | 'm' | 's' | 'u' | 'U' | 'R' | '-')) => {
                    on &= flag != '-';
                    self.mode.crlf = if flag == 'R' { on } else { self.mode.crlf };
                    kept.push(flag);
                }
                _ => break,
            }
            rest = &rest[1..];
        }
        let end = rest.chars().next().filter(|end| matches!(end, ':' | ')'));
        let length = self.length_to(rest) + usize::from(end.is_some());
        if end == Some(')') {
            self.outer_modes.pop();
        }
        match (kept.strip_suffix('-').unwrap_or(&kept), end) {
            _ if !self.fancy || !self.rest()[..length].contains('x') => self.copy(length),
            // A flag that is already set keeps the place, so that nothing repeats across it.
            ("", Some(')')) => self.replace(length, if self.mode.crlf { "(?R)" } else { "(?-R)" }),
            (kept, Some(end)) => self.replace(length, &format!("(?{kept}{end}")),
            (_, None) => self.copy(length),
        }
        Ok(())
    }

    /// Reads a back-reference that ends before `rest`.
    pub(super) fn reference(&mut self, target: &'p str, rest: &str) -> Result<(), Fault> {
        let length = self.length_to(rest);
        if !self.fancy {
            let cause = "a back-reference cannot be matched in linear time";
            let help = "use `inline_regex::fancy::regex!`, whose searches return a `Result`, or \
                capture both parts and compare them in code";
            return Err(self.fault(length, cause, help));
        }
        if target
            .rsplit_once(['+', '-'])
            .is_some_and(|(name, level)| !name.is_empty() && level.parse::<usize>().is_ok())
        {
            return Err(self.fault(length, RECURSION.0, RECURSION.1));
        }
        let (place, offset) = (self.at..self.at + length, self.out.text.len());
        self.references.push(Reference { target, groups_before: self.groups, place, offset });
        self.replace(length, ".");
        Ok(())
    }

    pub(super) fn resolve_references(&mut self) -> Result<(), Fault> {
        for reference in &self.references {
            let Reference { target, groups_before, .. } = *reference;
            let group = match target.parse::<isize>() {
                Ok(0) => None,
                Ok(back @ ..0) => (groups_before + 1).checked_add_signed(back),
                Ok(ahead) if target.starts_with('+') => groups_before.checked_add_signed(ahead),
                Ok(number) => Some(number.unsigned_abs()),
                Err(_) => self.names.get(&target).copied(),
            };
            let group = group.filter(|group| (1..=self.groups).contains(group));
            let group = group.ok_or_else(|| self.no_such_group(reference))?;
            self.out.marks.insert(reference.offset, Mark::BackReference(group));
        }
        Ok(())
    }

    fn no_such_group(&self, reference: &Reference) -> Fault {
        let names = self.names.entries().iter().map(|&(name, _)| name).collect_vec();
        let is_number = reference.target.parse::<isize>().is_ok();
        let help = match (nearest(reference.target, &names), self.groups) {
            (Some(name), _) if !is_number => format!("did you mean `{name}`?"),
            _ if !is_number => "name a group as in `(?<name>...)`".to_owned(),
            (_, 0) => "the pattern has no groups: put `(...)` around what is to recur".to_owned(),
            (_, 1) => r"the only group is `\1`; before a digit, write `\k<1>`".to_owned(),
            (_, last) => {
                format!(r"the groups are `\1` to `\{last}`; before a digit, write `\k<1>`")
            }
        };
        fault("this refers to a group that does not exist", reference.place.clone(), &help)
    }
}

/// The name between `open` and `close` at the start of `text`, and what follows.
pub fn delimited<'t>(text: &'t str, open: &str, close: char) -> Option<(&'t str, &'t str)> {
    text.strip_prefix(open)?.split_once(close).filter(|(name, _)| !name.is_empty())
}
