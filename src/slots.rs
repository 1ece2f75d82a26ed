//! Storage for the offsets of a match's groups.
//!
//! A `Captures` is large and is moved several times on its way to the caller. It is free only if
//! the optimiser can split it into registers, and that takes two things: its address is never
//! handed to generated code, and it is read by index, never through a slice.

use inline_regex_runtime::UNSET;

/// With group 0.
const INLINE_GROUPS: usize = inline_regex_runtime::INLINE_GROUPS + 1;

/// The start and end of a group that took no part in the match.
const ABSENT: [usize; 2] = [UNSET; 2];

/// The start and end of each group.
#[derive(Clone)]
pub(crate) struct Slots {
    len: usize,
    inline: [[usize; 2]; INLINE_GROUPS],
    /// Used instead when the groups do not fit. Without `alloc` the macro refuses such a pattern.
    #[cfg(feature = "alloc")]
    heap: Option<alloc::boxed::Box<[[usize; 2]]>>,
}

impl Slots {
    #[inline(always)]
    pub(crate) fn unset(len: usize) -> Self {
        Self {
            len,
            inline: [ABSENT; INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            heap: (len > INLINE_GROUPS).then(|| alloc::vec![ABSENT; len].into_boxed_slice()),
        }
    }

    /// The `len` groups that `search` finds, if it says there is a match.
    #[inline(always)]
    pub(crate) fn filled(len: usize, search: impl FnOnce(&mut [usize]) -> bool) -> Option<Self> {
        // All of an array must be initialised, so use no more than is needed.
        match len {
            ..=4 => Self::filled_through::<4>(len, search),
            5..=8 => Self::filled_through::<8>(len, search),
            #[cfg(feature = "alloc")]
            17..=32 => {
                // Still cheap enough to search on the stack, so that only a match allocates.
                let mut scratch = [ABSENT; 32];
                search(scratch[..len].as_flattened_mut())
                    .then(|| Self::on_heap(scratch[..len].into()))
            }
            #[cfg(feature = "alloc")]
            33.. => {
                let mut heap = alloc::vec![ABSENT; len].into_boxed_slice();
                search(heap.as_flattened_mut()).then(|| Self::on_heap(heap))
            }
            _ => Self::filled_through::<INLINE_GROUPS>(len, search),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn on_heap(heap: alloc::boxed::Box<[[usize; 2]]>) -> Self {
        Self { len: heap.len(), inline: [ABSENT; INLINE_GROUPS], heap: Some(heap) }
    }

    #[inline(always)]
    fn filled_through<const N: usize>(
        len: usize,
        search: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let mut scratch = [ABSENT; N];
        if !search(scratch[..len].as_flattened_mut()) {
            return None;
        }
        let mut slots = Self::unset(len);
        slots.inline[..N].copy_from_slice(&scratch);
        Some(slots)
    }

    #[inline]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &mut self.heap {
            return heap.as_flattened_mut();
        }
        self.inline[..self.len].as_flattened_mut()
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn get(&self, group: usize) -> Option<(usize, usize)> {
        if group >= self.len {
            return None;
        }
        let [start, end] = self.pair(group);
        (start != UNSET).then_some((start, end))
    }

    #[inline(always)]
    pub(crate) fn pair(&self, group: usize) -> [usize; 2] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &self.heap {
            return heap[group];
        }
        self.inline[group]
    }
}
