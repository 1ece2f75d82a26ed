//! Rewrites the syntax that `regex-syntax` lacks in syntax that it has, and marks what was meant.
//!
//! `(?=` becomes a marked `(?:`, and `\1` a marked `.`. Whatever is malformed is copied, for
//! `regex-syntax` to complain about.

pub mod escapes;
pub mod groups;
pub mod repeats;

use std::borrow::Cow;

use regex_syntax::ast;

use super::{Dialect, fault};
use crate::report::Fault;
use crate::sorted_map::SortedMap;
use crate::tree::{Around, Span};
use groups::Reference;

pub struct Respelt<'p> {
    pub pattern: &'p str,
    pub text: Cow<'p, str>,
    /// For each byte of `text`, the part of the pattern that it stands for. Empty if they are equal.
    origins: Vec<Span>,
    /// By the offset in `text` of the group, repetition operator or dot that they apply to.
    marks: SortedMap<usize, Mark>,
}

pub enum Mark {
    Around(Around),
    /// An atomic group, or a possessive repeat.
    Atomic,
    BackReference(usize),
    /// A group's name, which `fancy-regex` does not restrict.
    Name(String),
}

impl<'p> Respelt<'p> {
    pub fn unchanged(pattern: &'p str) -> Self {
        Self { pattern, text: pattern.into(), origins: Vec::new(), marks: SortedMap::EMPTY }
    }

    pub fn new(pattern: &'p str, dialect: Dialect) -> Result<Self, Fault> {
        let mut reader = Reader {
            out: Self { text: Cow::default(), ..Self::unchanged(pattern) },
            at: 0,
            fancy: dialect == Dialect::Fancy,
            mode: Mode::default(),
            outer_modes: Vec::new(),
            groups: 0,
            names: SortedMap::EMPTY,
            references: Vec::new(),
        };
        reader.read()?;
        reader.resolve_references()?;
        Ok(reader.out)
    }

    pub fn has_marks(&self) -> bool {
        !self.marks.entries().is_empty()
    }

    pub fn mark(&self, span: &ast::Span) -> Option<&Mark> {
        self.marks.get(&span.start.offset)
    }

    /// The part of the pattern that a part of the text stands for.
    pub fn span(&self, span: &ast::Span) -> Span {
        let (start, end) = (span.start.offset, span.end.offset);
        if self.origins.is_empty() {
            return Span { start, end };
        }
        let first = self.origins.get(start).map_or(self.pattern.len(), |origin| origin.start);
        Span { start: first, end: if start < end { self.origins[end - 1].end } else { first } }
    }
}

/// The flags that change how a pattern is respelt.
#[derive(Clone, Copy, Default)]
struct Mode {
    spaced: bool,
    crlf: bool,
}

struct Reader<'p> {
    out: Respelt<'p>,
    /// How much of the pattern has been read.
    at: usize,
    fancy: bool,
    mode: Mode,
    /// The mode to restore at the end of each open group.
    outer_modes: Vec<Mode>,
    /// How many capture groups have been opened.
    groups: usize,
    names: SortedMap<&'p str, usize>,
    references: Vec<Reference<'p>>,
}

impl<'p> Reader<'p> {
    fn read(&mut self) -> Result<(), Fault> {
        loop {
            self.pass_space();
            let repeatable = match self.rest().as_bytes() {
                [] => return Ok(()),
                [b'(', ..] => self.opening()?,
                [b')', ..] => {
                    self.mode = self.outer_modes.pop().unwrap_or(self.mode);
                    self.copy(1);
                    true
                }
                [b'|' | b'*' | b'+' | b'?', ..] => {
                    self.copy(1);
                    false
                }
                [b'{', ..] if self.fancy => {
                    self.replace(1, r"\{");
                    true
                }
                [b'[', ..] => self.class().map(|()| true)?,
                _ => self.character(false).map(|()| true)?,
            };
            if repeatable && self.fancy {
                self.repeat()?;
            }
        }
    }

    /// Reads a bracketed class. It ends where `regex-syntax` takes it to.
    fn class(&mut self) -> Result<(), Fault> {
        // In `fancy-regex`, no flag makes space or comments of what stands in a class.
        let pass_space = |reader: &mut Self| {
            if !reader.fancy {
                reader.pass_space();
            }
        };
        let mut depth = 0;
        while !self.rest().is_empty() {
            if self.copy_if("[") {
                depth += 1;
                pass_space(self);
                self.copy_if("^");
                pass_space(self);
                if !self.copy_if("]") {
                    while self.copy_if("-") {
                        pass_space(self);
                    }
                }
            } else if self.copy_if("]") {
                depth -= 1;
                if depth == 0 {
                    break;
                }
            } else if !["&&", "--", "~~"].iter().any(|operator| self.copy_if(operator)) {
                self.character(true)?;
                pass_space(self);
                if !self.rest().starts_with("--") && self.copy_if("-") {
                    pass_space(self);
                    if !self.rest().starts_with(']') {
                        self.character(true)?;
                    }
                }
            }
            pass_space(self);
        }
        Ok(())
    }

    /// Reads a character or an escape.
    fn character(&mut self, in_class: bool) -> Result<(), Fault> {
        match self.rest().chars().next() {
            Some('\\') => return self.escape(in_class),
            Some(c) => self.copy(c.len_utf8()),
            None => {}
        }
        Ok(())
    }

    /// Passes space and comments. Those of `fancy-regex` differ, so they are dropped here.
    fn pass_space(&mut self) {
        let length = self.rest().len() - self.after_space(self.rest()).len();
        if self.fancy { self.at += length } else { self.copy(length) }
    }

    fn after_space(&self, mut rest: &'p str) -> &'p str {
        loop {
            let mut chars = rest.chars();
            rest = match chars.next() {
                Some('(') if self.fancy => match after_comment(rest) {
                    Some(after) => after,
                    None => return rest,
                },
                _ if !self.mode.spaced => return rest,
                Some('#') => rest.split_once('\n').map_or("", |(_, after)| after),
                Some(' ' | '\t' | '\r' | '\n') => chars.as_str(),
                Some(c) if c.is_whitespace() && !self.fancy => chars.as_str(),
                _ => return rest,
            };
        }
    }

    fn rest(&self) -> &'p str {
        &self.out.pattern[self.at..]
    }

    /// How many bytes lie before `rest`, which is a later part of the pattern.
    fn length_to(&self, rest: &str) -> usize {
        self.rest().len() - rest.len()
    }

    fn copy(&mut self, length: usize) {
        let copied = self.at..self.at + length;
        self.out.text.to_mut().push_str(&self.out.pattern[copied.clone()]);
        self.out.origins.extend(copied.map(|start| Span { start, end: start + 1 }));
        self.at += length;
    }

    fn copy_if(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.copy(expected.len());
        }
        found
    }

    /// Writes `text` in place of the next `length` bytes.
    fn replace(&mut self, length: usize, text: &str) {
        self.out.text.to_mut().push_str(text);
        self.out
            .origins
            .resize(self.out.text.len(), Span { start: self.at, end: self.at + length });
        self.at += length;
    }

    /// Marks what is written next.
    fn mark(&mut self, mark: Mark) {
        self.out.marks.insert(self.out.text.len(), mark);
    }

    /// Blames the next `length` bytes.
    fn fault(&self, length: usize, cause: &str, help: &str) -> Fault {
        fault(cause, self.at..self.at + length, help)
    }
}

/// What follows a leading `(?#...)`, in which a backslash escapes.
fn after_comment(rest: &str) -> Option<&str> {
    let mut chars = rest.strip_prefix("(?#")?.chars();
    loop {
        match chars.next()? {
            ')' => return Some(chars.as_str()),
            '\\' => chars.next()?,
            other => other,
        };
    }
}
