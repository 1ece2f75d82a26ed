//! Storage for the offsets of a match's groups.

use inline_regex_runtime::UNSET;

/// The start and end of one group, both [`UNSET`] if it took no part in the match.
pub(crate) type Pair = [usize; 2];

#[inline]
pub(crate) fn span([start, end]: Pair) -> Option<(usize, usize)> {
    (start != UNSET).then_some((start, end))
}

/// Room for at least as many groups as a pattern has.
///
/// Inline room comes in several sizes because all of an array must be initialised, and for a
/// short match that is a large share of the time. The choice folds away for a constant pattern.
#[derive(Clone)]
pub(crate) enum Slots {
    Four([Pair; 4]),
    Eight([Pair; 8]),
    Sixteen([Pair; 16]),
    #[cfg(feature = "alloc")]
    Heap(alloc::boxed::Box<[Pair]>),
}

impl Slots {
    #[inline(always)]
    pub(crate) fn unset(groups: usize) -> Self {
        match groups {
            ..=4 => Self::Four([[UNSET; 2]; 4]),
            5..=8 => Self::Eight([[UNSET; 2]; 8]),
            #[cfg(feature = "alloc")]
            17.. => Self::Heap(alloc::vec![[UNSET; 2]; groups].into_boxed_slice()),
            // Without `alloc`, the macro refuses a pattern with more groups than this.
            _ => Self::Sixteen([[UNSET; 2]; 16]),
        }
    }

    #[inline(always)]
    pub(crate) fn pairs(&self) -> &[Pair] {
        match self {
            Self::Four(pairs) => pairs,
            Self::Eight(pairs) => pairs,
            Self::Sixteen(pairs) => pairs,
            #[cfg(feature = "alloc")]
            Self::Heap(pairs) => pairs,
        }
    }

    #[inline(always)]
    pub(crate) fn pairs_mut(&mut self) -> &mut [Pair] {
        match self {
            Self::Four(pairs) => pairs,
            Self::Eight(pairs) => pairs,
            Self::Sixteen(pairs) => pairs,
            #[cfg(feature = "alloc")]
            Self::Heap(pairs) => pairs,
        }
    }
}
