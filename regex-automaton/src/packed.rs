//! Reads the tables that the macro writes as byte strings.

/// Entry `index` of a table whose entries are `N` bytes each.
#[inline(always)]
pub const fn entry<const N: usize>(table: &[u8], index: usize) -> &[u8; N] {
    // Cutting after the entry takes one bounds check, and cutting before it two.
    match table.split_at(N * index + N).0.last_chunk() {
        Some(entry) => entry,
        None => panic!("the macro wrote whole entries"),
    }
}
