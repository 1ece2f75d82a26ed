//! Builds our tree from that of `regex-syntax`, applying flags and marks.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, FlagsItemKind, GroupKind};

use super::alternation::alternation;
use super::respell::{Mark, Respelt};
use super::{Budget, Dialect, Parsed, advice, classes, fault};
use crate::report::Fault;
use crate::tree::{Class, Count, Kind, Look, Node, Span, WordTest};

/// The flags in force, which hold until the end of the enclosing group.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flags {
    pub caseless: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub spaced: bool,
    pub unicode: bool,
    /// Whether the text is a `str`. No pattern can change this one.
    pub utf8: bool,
}

struct Translator<'a> {
    respelt: &'a Respelt<'a>,
    dialect: Dialect,
    budget: &'a mut Budget,
    flags: Flags,
    parsed: Parsed,
}

pub fn translate(
    ast: &Ast,
    respelt: &Respelt,
    dialect: Dialect,
    budget: &mut Budget,
) -> Result<Parsed, Fault> {
    let flags = Flags { unicode: true, utf8: dialect != Dialect::Bytes, ..Flags::default() };
    let extended = dialect == Dialect::Fancy || respelt.has_marks();
    let parsed = Parsed {
        node: Node::EMPTY,
        brackets: Vec::new(),
        seeming_possessives: Vec::new(),
        groups: Vec::new(),
        extended,
    };
    let mut translator = Translator { respelt, dialect, budget, flags, parsed };
    let node = translator.node(ast)?;
    Ok(Parsed { node, ..translator.parsed })
}

impl Translator<'_> {
    /// The nesting limit bounds the recursion.
    fn node(&mut self, ast: &Ast) -> Result<Node, Fault> {
        let span = self.respelt.span(ast.span());
        let kind = match ast {
            Ast::Empty(_) => Node::EMPTY.kind,
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Node::EMPTY.kind
            }
            Ast::Literal(literal) if self.flags.unicode && !self.flags.caseless => {
                Kind::Unit(Class::of_char(literal.c))
            }
            Ast::Dot(dot) => match self.respelt.mark(dot) {
                Some(&Mark::BackReference(group)) => self.back_reference(group, span)?,
                _ => self.unit(ast)?,
            },
            Ast::Literal(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => self.unit(ast)?,
            Ast::ClassBracketed(class) => {
                self.note_brackets(class);
                self.unit(ast)?
            }
            Ast::Assertion(assertion) => Kind::Look(self.flags.look(&assertion.kind)),
            Ast::Repetition(repetition) => self.repeat(repetition, span)?,
            Ast::Group(group) => self.group(group, span)?,
            Ast::Concat(concat) => Node::concat(self.nodes(&concat.asts)?).kind,
            Ast::Alternation(choice) => alternation(self.nodes(&choice.asts)?, span).kind,
        };
        Ok(Node { kind, span })
    }

    fn nodes(&mut self, asts: &[Ast]) -> Result<Vec<Node>, Fault> {
        let mut nodes = Vec::with_capacity(asts.len());
        for ast in asts {
            nodes.push(self.node(ast)?);
        }
        Ok(nodes)
    }

    fn unit(&mut self, ast: &Ast) -> Result<Kind, Fault> {
        let text = &self.respelt.text;
        // This comes first, because resolving a class is what would take the time.
        self.budget.spend_classes(classes::large_mentions(text, ast, self.flags))?;
        let class = classes::resolve(text, ast, self.flags);
        class.map(Kind::Unit).map_err(|error| advice::on_meaning(&error, self.respelt))
    }

    fn note_brackets(&mut self, class: &ast::ClassBracketed) {
        self.parsed.brackets.push(self.respelt.span(&class.span).range());
        classes::walk(&class.kind, &mut |item| {
            if let ClassSetItem::Range(range) = item {
                self.parsed.brackets.push(self.respelt.span(&range.span).range());
            }
        });
    }

    fn back_reference(&self, group: usize, span: Span) -> Result<Kind, Fault> {
        if self.flags.caseless && !self.flags.unicode {
            let cause = "a back-reference cannot ignore case while Unicode is off";
            return Err(fault(cause, span.range(), "put it inside `(?u:...)`"));
        }
        Ok(Kind::BackReference { group, caseless: self.flags.caseless, like: None })
    }

    fn repeat(&mut self, repetition: &ast::Repetition, span: Span) -> Result<Kind, Fault> {
        use ast::{RepetitionKind::*, RepetitionRange::*};
        if self.dialect != Dialect::Fancy && looks_possessive(repetition) {
            // A pattern that `regex` accepts must compile, so there this is only a warning.
            if self.parsed.extended {
                let found = advice::on_possessive(self.respelt.pattern, span.range());
                return Err(Fault { cause: format!("invalid pattern: {}", found.cause), ..found });
            }
            self.parsed.seeming_possessives.push(span.range());
        }
        let body = self.node(&repetition.ast)?;
        let (mut min, mut max) = match repetition.op.kind {
            ZeroOrOne => (0, Some(1)),
            ZeroOrMore => (0, None),
            OneOrMore => (1, None),
            Range(Exactly(count)) => (count as usize, Some(count as usize)),
            Range(AtLeast(min)) => (min as usize, None),
            Range(Bounded(min, max)) => (min as usize, Some(max as usize)),
        };
        if is_idempotent(&body, false) {
            (min, max) = (min.min(1), Some(max.map_or(1, |max| max.min(1))));
        }
        let greedy = repetition.greedy != self.flags.swap_greed;
        let repeat = Node::repeat(body, Count { min, max, greedy }).with_span(span);
        Ok(match self.respelt.mark(&repetition.op.span) {
            Some(Mark::Atomic) => Kind::Atomic(Box::new(repeat)),
            _ => repeat.kind,
        })
    }

    fn group(&mut self, group: &ast::Group, span: Span) -> Result<Kind, Fault> {
        let (outer, mark) = (self.flags, self.respelt.mark(&group.span));
        match (&group.kind, mark) {
            (GroupKind::NonCapturing(flags), _) => self.flags.apply(flags),
            (GroupKind::CaptureName { name: ast::CaptureName { name, .. }, .. }, _)
            | (_, Some(Mark::Name(name))) => {
                self.parsed.groups.push((Some(name.clone()), span.range()));
            }
            (GroupKind::CaptureIndex(_), _) => self.parsed.groups.push((None, span.range())),
        }
        let body = self.node(&group.ast)?;
        self.flags = outer;
        Ok(match (group.capture_index(), mark) {
            (Some(index), _) => Kind::Group(Box::new(body), index as usize),
            (_, Some(&Mark::Around(around))) => Kind::Around(Box::new(body), around),
            (_, Some(Mark::Atomic)) => Kind::Atomic(Box::new(body)),
            _ => body.kind,
        })
    }
}

/// `a++`, `a*+`, `a?+` or `a{1,2}+`.
fn looks_possessive(repetition: &ast::Repetition) -> bool {
    repetition.op.kind == ast::RepetitionKind::OneOrMore
        && matches!(*repetition.ast, Ast::Repetition(_))
}

/// Whether matching it again changes nothing: it stays in place, and reads no group.
fn is_idempotent(node: &Node, in_look_around: bool) -> bool {
    match &node.kind {
        Kind::Unit(_) => in_look_around,
        Kind::BackReference { .. } => false,
        Kind::Around(body, _) => is_idempotent(body, true),
        _ => node.children().iter().all(|child| is_idempotent(child, in_look_around)),
    }
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) {
        let mut on = true;
        for item in &flags.items {
            match item.kind {
                FlagsItemKind::Negation => on = false,
                FlagsItemKind::Flag(Flag::CaseInsensitive) => self.caseless = on,
                FlagsItemKind::Flag(Flag::MultiLine) => self.multi_line = on,
                FlagsItemKind::Flag(Flag::DotMatchesNewLine) => self.dot_all = on,
                FlagsItemKind::Flag(Flag::CRLF) => self.crlf = on,
                FlagsItemKind::Flag(Flag::SwapGreed) => self.swap_greed = on,
                FlagsItemKind::Flag(Flag::IgnoreWhitespace) => self.spaced = on,
                FlagsItemKind::Flag(Flag::Unicode) => self.unicode = on,
            }
        }
    }

    fn look(self, assertion: &AssertionKind) -> Look {
        use AssertionKind::*;
        let test = match assertion {
            StartLine if self.multi_line && self.crlf => return Look::CrlfLineStart,
            EndLine if self.multi_line && self.crlf => return Look::CrlfLineEnd,
            StartLine if self.multi_line => return Look::LineStart,
            EndLine if self.multi_line => return Look::LineEnd,
            StartLine | StartText => return Look::TextStart,
            EndLine | EndText => return Look::TextEnd,
            WordBoundary => WordTest::Boundary,
            NotWordBoundary => WordTest::NotBoundary,
            WordBoundaryStart | WordBoundaryStartAngle => WordTest::Start,
            WordBoundaryEnd | WordBoundaryEndAngle => WordTest::End,
            WordBoundaryStartHalf => WordTest::StartHalf,
            WordBoundaryEndHalf => WordTest::EndHalf,
        };
        Look::Word { test, unicode: self.unicode }
    }
}
