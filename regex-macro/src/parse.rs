//! Parses a pattern as the `regex` crate does, within the limits that keep a build short.

mod advice;
mod groups;
mod limits;

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, translate};

use crate::report::Fault;
use crate::tree::Node;
pub use groups::Group;
pub use limits::Budget;

/// A valid pattern.
pub struct Parsed {
    /// The pattern as it was written.
    pub ast: Ast,
    /// What it means, with flags applied and classes resolved.
    pub hir: Hir,
    pub node: Node,
}

/// Parses a pattern for `str` texts if `utf8`, and otherwise for bytes.
pub fn parse(pattern: &str, utf8: bool) -> Result<Parsed, Fault> {
    parse_within(pattern, utf8, &mut Budget::default())
}

/// Like [`parse`], for one of the patterns of a set, which share a budget.
pub fn parse_within(pattern: &str, utf8: bool, budget: &mut Budget) -> Result<Parsed, Fault> {
    budget.spend_length(pattern)?;
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(limits::NESTING)
        .build()
        .parse(pattern)
        .map_err(|error| advice::on_syntax(&error))?;
    budget.spend_classes(pattern, &ast)?;
    let hir = translate::TranslatorBuilder::new()
        .utf8(utf8)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| advice::on_meaning(&error))?;
    budget.spend_size(&hir)?;
    Ok(Parsed { ast, node: Node::from_hir(&hir), hir })
}

/// The bytes of the pattern that `span` covers.
pub fn place(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Calls `visit` on each node, in the order written. The nesting limit bounds the recursion.
pub fn walk<'a>(ast: &'a Ast, visit: &mut dyn FnMut(&'a Ast)) {
    visit(ast);
    for child in children(ast) {
        walk(child, visit);
    }
}

fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => &[],
    }
}

/// Calls `visit` on each item of a bracketed class, including those of classes inside it.
pub fn walk_class(set: &ast::ClassSet, visit: &mut dyn FnMut(&ast::ClassSetItem)) {
    let items = match set {
        ast::ClassSet::BinaryOp(operation) => {
            walk_class(&operation.lhs, visit);
            return walk_class(&operation.rhs, visit);
        }
        ast::ClassSet::Item(ast::ClassSetItem::Union(union)) => &union.items[..],
        ast::ClassSet::Item(item) => std::slice::from_ref(item),
    };
    for item in items {
        visit(item);
        if let ast::ClassSetItem::Bracketed(inner) = item {
            walk_class(&inner.kind, visit);
        }
    }
}
