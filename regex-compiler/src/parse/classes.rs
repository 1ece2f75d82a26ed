//! Resolves what matches one character to a class. Macros run unoptimised, where that takes longer
//! than all other parsing, so each spelling is resolved once for all the patterns of a crate.

use std::cell::RefCell;

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::{self, HirKind, translate::TranslatorBuilder};

use super::translate::Flags;
use crate::sorted_map::SortedMap;
use crate::tree::{ByteSet, Class};
use crate::unicode;

/// A class with more ranges than this is large.
const SMALL_CLASS_RANGES: usize = 50;
/// An editor keeps the macro loaded for days. This many large classes take about 6 MB.
const MOST_REMEMBERED: usize = 1024;

thread_local! {
    static RESOLVED: RefCell<SortedMap<(String, Flags), Class>> =
        const { RefCell::new(SortedMap::EMPTY) };
}

/// `ast` is a literal, a dot or a class, and `text` is what it was parsed from.
pub fn resolve(text: &str, ast: &Ast, flags: Flags) -> Result<Class, Box<hir::Error>> {
    let key = (text[ast.span().start.offset..ast.span().end.offset].to_owned(), flags);
    RESOLVED.with_borrow_mut(|resolved| {
        if let Some(class) = resolved.get(&key) {
            return Ok(class.clone());
        }
        let hir = TranslatorBuilder::new()
            .utf8(flags.utf8)
            .unicode(flags.unicode)
            .case_insensitive(flags.caseless)
            .dot_matches_new_line(flags.dot_all)
            .crlf(flags.crlf)
            .build()
            .translate(text, ast)?;
        if resolved.entries().len() == MOST_REMEMBERED {
            *resolved = SortedMap::EMPTY;
        }
        let class = class_of(hir.kind());
        resolved.insert(key, class.clone());
        Ok(class)
    })
}

/// The class of something that matches one character or byte.
pub fn class_of(unit: &HirKind) -> Class {
    match unit {
        HirKind::Class(hir::Class::Unicode(class)) => Class::of_ranges(&unicode::ranges(class)),
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| ByteSet::range(range.start()..=range.end()));
            Class::of_bytes(ranges.fold(ByteSet::EMPTY, |all, range| all | range))
        }
        HirKind::Literal(hir::Literal(bytes)) => {
            match str::parse(&String::from_utf8_lossy(bytes)) {
                Ok(c) if bytes.len() > 1 => Class::of_char(c),
                _ => Class::of_bytes(ByteSet::of(bytes[0])),
            }
        }
        _ => unreachable!("a literal, a dot or a class matches one character"),
    }
}

/// How many large Unicode classes, such as `\w` and `\pL`, it names.
pub fn large_mentions(text: &str, ast: &Ast, flags: Flags) -> usize {
    let size = |class: Class| class.wide.map_or(0, |wide| wide.ranges().len());
    let count = |named: &Ast| {
        let class = resolve(text, named, Flags { caseless: false, ..flags });
        usize::from(class.is_ok_and(|class| size(class) > SMALL_CLASS_RANGES))
    };
    let mut mentions = 0;
    match ast {
        Ast::ClassPerl(_) | Ast::ClassUnicode(_) => mentions = count(ast),
        Ast::ClassBracketed(class) => walk(&class.kind, &mut |item| match item {
            ClassSetItem::Perl(class) => mentions += count(&Ast::class_perl(class.clone())),
            ClassSetItem::Unicode(class) => mentions += count(&Ast::class_unicode(class.clone())),
            _ => {}
        }),
        _ => {}
    }
    mentions
}

/// Calls `visit` on each item of a bracketed class, including those of classes inside it.
pub fn walk(set: &ClassSet, visit: &mut dyn FnMut(&ClassSetItem)) {
    let items = match set {
        ClassSet::BinaryOp(operation) => {
            walk(&operation.lhs, visit);
            return walk(&operation.rhs, visit);
        }
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
    };
    for item in items {
        visit(item);
        if let ClassSetItem::Bracketed(inner) = item {
            walk(&inner.kind, visit);
        }
    }
}
