//! Turns an alternation of words into the table that the runtime's `Words` walks.

use inline_regex_automaton::trie::{ENDS_WORD, WIDTH_SHIFT};

use crate::analyse::follow::Chars;
use crate::analyse::shape::Length;
use crate::collect::CollectVec;
use crate::sort::sort;
use crate::tree::{ByteSet, Class, Count, Kind, Node, encode};

#[derive(Debug, PartialEq)]
pub struct Trie {
    pub symbols: Vec<u8>,
    pub cells: Vec<u32>,
    pub words: usize,
    /// The most words that can match at one position.
    pub most_matches: usize,
    /// The bytes in the longest word.
    pub longest: usize,
}

#[derive(Default)]
struct Fork {
    /// The classes are disjoint.
    children: Vec<(Class, usize)>,
    rank: Option<usize>,
}

/// A node whose edges are bytes.
#[derive(Default)]
struct ByteFork {
    children: Vec<(ByteSet, usize)>,
    rank: Option<usize>,
}

impl Trie {
    /// `None` unless `node` is a plain list of words, in either case or one, that fits in `most_forks`.
    pub fn new(node: &Node, most_forks: usize) -> Option<Self> {
        let mut builder = Builder { forks: vec![Fork::default()], steps_left: most_forks };
        let ends = builder.insert(node, 0)?;
        let mut forks = builder.forks;
        for (rank, &end) in ends.iter().enumerate().rev() {
            forks[end].rank = Some(rank);
        }
        // Children come after their parents.
        let mut matches_below = vec![0; forks.len()];
        for (index, fork) in forks.iter().enumerate().rev() {
            let below =
                fork.children.iter().map(|(_, child)| matches_below[*child]).max().unwrap_or(0);
            matches_below[index] = below + usize::from(fork.rank.is_some());
        }
        let forks = by_bytes(&forks)?;
        let symbols = symbols(&forks);
        Some(Self {
            cells: cells(&forks, &symbols),
            symbols,
            words: ends.len(),
            most_matches: matches_below[0],
            longest: Length::of(node).max?,
        })
    }
}

struct Builder {
    forks: Vec<Fork>,
    steps_left: usize,
}

impl Builder {
    /// Adds the words of `node` below `fork`. Returns where they end, in order of preference.
    fn insert(&mut self, node: &Node, fork: usize) -> Option<Vec<usize>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let mut ends = Vec::new();
        match &node.kind {
            Kind::Unit(class) => ends.push(self.child(fork, class)?),
            Kind::Concat(parts) => {
                ends.push(fork);
                for part in parts {
                    for end in std::mem::take(&mut ends) {
                        ends.append(&mut self.insert(part, end)?);
                    }
                }
            }
            Kind::Alternation(branches) => {
                for branch in branches {
                    ends.append(&mut self.insert(branch, fork)?);
                }
            }
            Kind::Repeat(body, Count { min: 0, max: Some(1), greedy }) => {
                ends = self.insert(body, fork)?;
                ends.insert(if *greedy { ends.len() } else { 0 }, fork);
            }
            _ => return None,
        }
        Some(ends)
    }

    fn child(&mut self, fork: usize, class: &Class) -> Option<usize> {
        let (new, children) = (self.forks.len(), &mut self.forks[fork].children);
        if let Some((_, child)) = children.iter().find(|(known, _)| known == class) {
            return Some(*child);
        }
        if children.iter().any(|(known, _)| Chars::of(known).intersects(&Chars::of(class))) {
            return None;
        }
        children.push((class.clone(), new));
        self.forks.push(Fork::default());
        Some(new)
    }
}

/// Spells out multi-byte characters. All the members of a class meet again in one child.
fn by_bytes(forks: &[Fork]) -> Option<Vec<ByteFork>> {
    let mut spelt =
        forks.iter().map(|fork| ByteFork { children: Vec::new(), rank: fork.rank }).collect_vec();
    for (index, fork) in forks.iter().enumerate() {
        for (class, child) in &fork.children {
            spelt[index].children.push((class.bytes, *child));
            let Some(wide) = &class.wide else { continue };
            for bytes in wide.members(8)?.into_iter().map(encode) {
                let (mut at, (last, leading)) = (index, bytes.split_last()?);
                for &byte in leading {
                    let known = spelt[at]
                        .children
                        .iter()
                        .find(|(set, _)| set.contains(byte))
                        .map(|(_, next)| *next);
                    at = known.unwrap_or_else(|| {
                        let new = spelt.len();
                        spelt[at].children.push((ByteSet::of(byte), new));
                        spelt.push(ByteFork::default());
                        new
                    });
                }
                spelt[at].children.push((ByteSet::of(*last), *child));
            }
        }
    }
    Some(spelt)
}

/// Numbers bytes so that two share a number only if no edge tells them apart.
fn symbols(forks: &[ByteFork]) -> Vec<u8> {
    let mut edges = forks.iter().flat_map(|fork| &fork.children).map(|(set, _)| *set).collect_vec();
    sort(&mut edges);
    edges.dedup();
    let mut groups = vec![ByteSet::ALL];
    for edge in edges {
        groups = groups
            .into_iter()
            .flat_map(|group| [group & edge, group - edge])
            .filter(|group| !group.is_empty())
            .collect_vec();
    }
    let mut symbols = vec![0; 256];
    for (symbol, group) in groups.into_iter().enumerate() {
        for byte in group.iter() {
            symbols[usize::from(byte)] = symbol as u8;
        }
    }
    symbols
}

fn cells(forks: &[ByteFork], symbols: &[u8]) -> Vec<u32> {
    let (mut cells, mut offsets, mut links) = (Vec::new(), Vec::new(), Vec::new());
    for fork in forks {
        let mut edges = Vec::new();
        for (set, child) in &fork.children {
            for byte in set.iter() {
                edges.push((usize::from(symbols[usize::from(byte)]), *child));
            }
        }
        let lowest = edges.iter().map(|edge| edge.0).min().unwrap_or(0);
        let width = edges.iter().map(|edge| edge.0 + 1 - lowest).max().unwrap_or(0);
        offsets.push(cells.len() as u32);
        cells.push((lowest | width << WIDTH_SHIFT) as u32 | fork.rank.map_or(0, |_| ENDS_WORD));
        for &(symbol, child) in &edges {
            links.push((cells.len() + symbol - lowest, child));
        }
        cells.resize(cells.len() + width, 0);
        if let Some(rank) = fork.rank {
            cells.push(rank as u32);
        }
    }
    for (cell, child) in links {
        cells[cell] = offsets[child];
    }
    cells
}
