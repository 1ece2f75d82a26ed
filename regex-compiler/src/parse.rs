//! Turns a pattern into a tree, within the limits that keep a build short.
//!
//! `regex-syntax` reads the grammar of the `regex` crate. What goes beyond that is first `respell`ed
//! in that grammar, with marks from which `translate` restores its meaning.

pub mod advice;
pub mod alternation;
pub mod classes;
pub mod groups;
pub mod limits;
pub mod respell;
pub mod translate;

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use crate::report::Fault;
use crate::tree::Node;
pub use groups::Group;
pub use limits::Budget;
use respell::Respelt;

/// What a pattern may contain, and what it searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The syntax of `regex` with look-around and atomic groups, for `str`.
    Text,
    /// The same, for bytes.
    Bytes,
    /// The syntax of `fancy-regex`, for `str`.
    Fancy,
}

/// A valid pattern.
pub struct Parsed {
    pub node: Node,
    /// Where its bracketed classes stand, and the ranges inside them, in the order written.
    pub brackets: Vec<Range<usize>>,
    /// Where a `+` repeats a repetition, as in `a++`, which other engines read as possessive.
    pub seeming_possessives: Vec<Range<usize>>,
    /// The name and place of each group, from group 1.
    groups: Vec<(Option<String>, Range<usize>)>,
    /// Whether it is a pattern that `regex` would not take, or not with this meaning.
    extended: bool,
}

/// Parses a pattern for `str` texts if `utf8`, and otherwise for bytes.
pub fn parse(pattern: &str, utf8: bool) -> Result<Parsed, Fault> {
    parse_within(pattern, if utf8 { Dialect::Text } else { Dialect::Bytes }, &mut Budget::default())
}

/// Like [`parse`], in any dialect. The patterns of a set share a budget.
pub fn parse_within(pattern: &str, dialect: Dialect, budget: &mut Budget) -> Result<Parsed, Fault> {
    budget.spend_length(pattern)?;
    // What `regex` accepts is never respelt, so it cannot come to mean anything else.
    let as_written = if dialect == Dialect::Fancy { None } else { grammar(pattern).ok() };
    let (ast, respelt) = match as_written {
        Some(ast) => (ast, Respelt::unchanged(pattern)),
        None => {
            let respelt = Respelt::new(pattern, dialect)?;
            let ast = grammar(&respelt.text)
                .map_err(|error| advice::on_syntax(&error, &respelt, dialect))?;
            (ast, respelt)
        }
    };
    let parsed = translate::translate(&ast, &respelt, dialect, budget)?;
    budget.spend_size(&parsed.node)?;
    if parsed.extended && dialect != Dialect::Fancy {
        groups::require_linear(&parsed.node, false)?;
    }
    Ok(parsed)
}

fn grammar(text: &str) -> Result<Ast, Box<ast::Error>> {
    Ok(ast::parse::ParserBuilder::new().nest_limit(limits::NESTING).build().parse(text)?)
}

fn fault(cause: &str, place: Range<usize>, help: &str) -> Fault {
    let cause = format!("invalid pattern: {cause}");
    Fault { cause, place: Some(place), help: Some(help.to_owned()) }
}
