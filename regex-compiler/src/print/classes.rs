//! Spells the classes that generated code uses as the runtime's types, and names each once.

use super::syntax::{braces, byte, put};
use super::tables;
use crate::analyse::lanes::{LaneRange, LaneTest};
use crate::tree::{ByteSet, Class, Wide};

/// A wide class with up to this many ranges is tested by comparisons.
const MOST_COMPARED_RANGES: usize = 3;

#[derive(Default)]
pub struct Classes {
    types: Vec<Class>,
    tables: Vec<Wide>,
    /// The tables that some type reads.
    typed_tables: Vec<usize>,
}

fn intern<T: PartialEq + Clone>(known: &mut Vec<T>, item: &T) -> usize {
    known.iter().position(|other| other == item).unwrap_or_else(|| {
        known.push(item.clone());
        known.len() - 1
    })
}

impl Classes {
    /// The type that implements the runtime's `Class` for `class`.
    pub fn name(&mut self, class: &Class) -> String {
        format!("Class{}", intern(&mut self.types, class))
    }

    pub fn name_of_bytes(&mut self, set: ByteSet) -> String {
        self.name(&Class::of_bytes(set))
    }

    /// The `CharTable` of `wide`.
    pub fn table(&mut self, wide: &Wide) -> String {
        match wide.shared_name() {
            Some(name) => name.into(),
            None if wide.is_everything() => "ANY_CHAR".into(),
            None => format!("CHARS_{}", intern(&mut self.tables, wide)),
        }
    }

    /// What each name stands for.
    pub fn aliases(&mut self) -> String {
        let mut out = String::new();
        for (index, class) in std::mem::take(&mut self.types).iter().enumerate() {
            match &class.wide {
                Some(wide) => put!(
                    out,
                    "type Class{index} = With<{}, {}>;",
                    bytes(class.bytes),
                    self.chars(wide)
                ),
                None => put!(out, "type Class{index} = {};", bytes(class.bytes)),
            }
        }
        out
    }

    pub fn definitions(mut self) -> String {
        let mut out = self.aliases();
        for index in self.typed_tables {
            put!(out, "struct Chars{index};");
            let contains =
                braces("fn contains(c: u32) -> bool", &format!("CHARS_{index}.contains(c)"));
            let body = format!("#[inline(always)]\n{contains}");
            put!(out, "{}", braces(&format!("impl Chars for Chars{index}"), &body));
        }
        for (index, wide) in self.tables.iter().enumerate() {
            put!(out, "static CHARS_{index}: CharTable = {};", tables::char_table(wide.ranges()));
        }
        out
    }

    fn chars(&mut self, wide: &Wide) -> String {
        if wide.is_everything() {
            return "CharRange<0x80, 0x10ffff>".into();
        }
        if wide.ranges().len() <= MOST_COMPARED_RANGES {
            return any_of(
                wide.ranges().iter().map(|[low, high]| format!("CharRange<{low:#x}, {high:#x}>")),
            );
        }
        match wide.is_negation().then(|| wide.complement()).flatten() {
            Some(others) => format!("Not<{}>", self.table_type(&others)),
            None => self.table_type(wide),
        }
    }

    fn table_type(&mut self, wide: &Wide) -> String {
        if let Some(name) = wide.shared_name() {
            return format!("{}{}Chars", &name[..1], name[1..].to_lowercase());
        }
        let index = intern(&mut self.tables, wide);
        intern(&mut self.typed_tables, &index);
        format!("Chars{index}")
    }
}

fn bytes(set: ByteSet) -> String {
    let test = LaneTest::new(set);
    if !test.pays() {
        let half = |rows: std::ops::Range<u8>| {
            rows.rev().fold(0, |bits, row| bits << 16 | u128::from(set.row(row)))
        };
        return format!("Scattered<{:#x}, {:#x}>", half(0..8), half(8..16));
    }
    let any =
        any_of(test.ranges.iter().map(|&LaneRange { low, high, either_case }| match either_case {
            true => format!("Letters<{}, {}>", byte(low), byte(high)),
            false if low == high => format!("Byte<{}>", byte(low)),
            false => format!("Range<{}, {}>", byte(low), byte(high)),
        }));
    if test.negated { format!("Not<{any}>") } else { any }
}

fn any_of(types: impl Iterator<Item = String>) -> String {
    types.reduce(|earlier, next| format!("Or<{earlier}, {next}>")).unwrap_or_default()
}
