//! Recasts the wide part of an alphabet as the runtime's `CharMap`.

use std::collections::BTreeMap;

use inline_regex_automaton::set::{PAGE, RUN_SHIFT};

use super::alphabet::Alphabet;

/// Blocks cover at most the first 65,536 characters, which are nearly all of those in use.
const MOST_COVERED: usize = 0x1_0000;

#[derive(Debug, Default)]
pub struct CharMap {
    pub blocks: Vec<u16>,
    pub pages: Vec<u8>,
    pub runs: Vec<u32>,
}

impl CharMap {
    /// `alphabet` has no tables.
    pub fn new(Alphabet { edges, wide, .. }: &Alphabet) -> Self {
        let last_edge = edges.last().map_or(0, |&edge| edge as usize);
        let covered = last_edge.next_multiple_of(PAGE).min(MOST_COVERED);
        let (mut map, mut symbols) = (Self::default(), Vec::with_capacity(covered));
        for (interval, &symbol) in wide.iter().enumerate() {
            let start = interval.checked_sub(1).map_or(0, |before| edges[before]);
            let end = edges.get(interval).map_or(usize::MAX, |&edge| edge as usize);
            symbols.resize(end.min(covered), symbol);
            if end > covered {
                map.runs.push(start << RUN_SHIFT | u32::from(symbol));
            }
        }
        let mut numbers = BTreeMap::new();
        for page in symbols.chunks(PAGE) {
            map.blocks.push(*numbers.entry(page).or_insert_with(|| {
                map.pages.extend_from_slice(page);
                (map.pages.len() / PAGE - 1) as u16
            }));
        }
        map
    }
}
