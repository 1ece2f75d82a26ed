//! Names the classes that generated code uses, and defines each once.

use super::syntax::{byte, bytes, joined, put};
use super::tables;
use crate::analyse::lanes::{LaneRange, LaneTest};
use crate::tree::{ByteSet, Class, Wide};

/// A wide class with up to this many ranges is tested by comparisons.
const MOST_COMPARED_RANGES: usize = 3;

#[derive(Default)]
pub struct Classes {
    types: Vec<Class>,
    /// Sets that take a table: eight share one, a bit each.
    flags: Vec<ByteSet>,
    tables: Vec<Wide>,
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
        wide.shared_name()
            .map_or_else(|| format!("CHARS_{}", intern(&mut self.tables, wide)), String::from)
    }

    /// The condition that the byte `value` is in `set`.
    pub fn test(&mut self, set: ByteSet, value: &str) -> String {
        if let Some(only) = set.single() {
            return format!("{value} == {}", byte(only));
        }
        let test = LaneTest::new(set);
        let [LaneRange { low, high, either_case }] = test.ranges[..] else {
            let flag = intern(&mut self.flags, &set);
            return format!("FLAGS_{}[{value} as usize] & {} != 0", flag / 8, 1 << (flag % 8));
        };
        let value = if either_case { format!("({value} | 0x20)") } else { value.into() };
        match (high - low, test.negated) {
            (255, negated) => (!negated).to_string(),
            (0, negated) => format!("{value} {} {}", if negated { "!=" } else { "==" }, byte(low)),
            (span, negated) => format!(
                "{value}.wrapping_sub({}) {} {span}",
                byte(low),
                if negated { ">" } else { "<=" }
            ),
        }
    }

    pub fn definitions(mut self) -> String {
        let mut out = String::new();
        for (index, class) in std::mem::take(&mut self.types).iter().enumerate() {
            put!(out, "#[doc = {:?}] struct Class{index};", format!(" `{class}`"));
            put!(out, "impl Class for Class{index} {{ {} }}", self.methods(class));
        }
        for (index, sets) in self.flags.chunks(8).enumerate() {
            let mut flags = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                for byte in set.iter() {
                    flags[usize::from(byte)] |= 1 << bit;
                }
            }
            put!(out, "const FLAGS_{index}: &[u8; 256] = {};", bytes(&flags));
        }
        for (index, wide) in self.tables.iter().enumerate() {
            put!(out, "const CHARS_{index}: CharTable = {};", tables::char_table(wide.ranges()));
        }
        out
    }

    fn methods(&mut self, class: &Class) -> String {
        let mut out = String::new();
        put!(out, "#[inline] fn has(byte: u8) -> bool {{ {} }}", self.test(class.bytes, "byte"));
        let test = LaneTest::new(class.bytes);
        if test.pays() {
            put!(out, "const VECTOR: bool = true;");
            put!(out, "#[inline] fn lanes(block: Block) -> Block {{ {} }}", lanes(&test));
        }
        if let Some(stop) = (!class.bytes).single() {
            put!(out, "const STOP: Option<u8> = Some({});", byte(stop));
        }
        if let Some(wide) = &class.wide {
            put!(out, "const WIDE: bool = true;");
            put!(out, "#[inline] fn has_wide(c: u32) -> bool {{ {} }}", self.wide_test(wide));
        }
        out
    }

    fn wide_test(&mut self, wide: &Wide) -> String {
        if wide.ranges().len() <= MOST_COMPARED_RANGES {
            return joined(
                wide.ranges()
                    .iter()
                    .map(|[low, high]| format!("c.wrapping_sub({low:#x}) <= {:#x}", high - low)),
                " || ",
            );
        }
        match wide.is_negation().then(|| wide.complement()).flatten() {
            Some(others) => format!("!{}.contains(c)", self.table(&others)),
            None => format!("{}.contains(c)", self.table(wide)),
        }
    }
}

fn lanes(test: &LaneTest) -> String {
    let range = |range: &LaneRange| {
        let block = if range.either_case { "block.with(0x20)" } else { "block" };
        match range.low == range.high {
            true => format!("{block}.is({})", byte(range.low)),
            false => format!("{block}.within({}, {})", byte(range.low), byte(range.high)),
        }
    };
    let any = joined(test.ranges.iter().map(range), " | ");
    if test.negated { format!("!({any})") } else { any }
}
