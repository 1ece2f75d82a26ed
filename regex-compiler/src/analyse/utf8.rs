//! Spells wide characters as their bytes, for a bytes pattern that also takes parts of characters.

use super::rewrite::map_children;
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Class, Kind, Node, encode};

/// The same matches, with no class that holds a wide character.
pub fn spelt_in_bytes(node: &Node) -> Node {
    let Kind::Unit(Class { bytes, wide: Some(wide) }) = &node.kind else {
        return map_children(node, &spelt_in_bytes);
    };
    let mut spellings = (!bytes.is_empty()).then(|| vec![*bytes]).into_iter().collect_vec();
    wide.ranges().iter().for_each(|&[low, high]| spell(low, high, &mut spellings));
    let unit = |set: ByteSet| Node::new(Kind::Unit(Class::of_bytes(set)), node.span);
    let sequence = |sets: Vec<ByteSet>| Node::concat(sets.into_iter().map(unit).collect_vec());
    Node::alternation(spellings.into_iter().map(sequence).collect_vec())
}

/// Divides the characters from `low` to `high` until each byte varies freely within a range.
pub fn spell(low: u32, high: u32, spellings: &mut Vec<Vec<ByteSet>>) {
    const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
    let widths = [0x800, SURROGATES.start, SURROGATES.end, 0x1_0000];
    // A later byte must take all its values wherever an earlier one varies.
    let blocks = [6, 12, 18]
        .into_iter()
        .flat_map(|bits: u32| [low.next_multiple_of(1 << bits), (high + 1) >> bits << bits]);
    match widths.into_iter().chain(blocks).find(|&cut| low < cut && cut <= high) {
        Some(cut) => {
            spell(low, cut - 1, spellings);
            spell(cut, high, spellings);
        }
        None if SURROGATES.contains(&low) => {}
        None => {
            let ends = encode(low).into_iter().zip(encode(high));
            spellings.push(ends.map(|(low, high)| ByteSet::range(low..=high)).collect_vec());
        }
    }
}
