//! The answer of a `RegexSet`, which is the same for both kinds of haystack.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::debug::debug_with;

const WORD_BITS: usize = u64::BITS as usize;

/// Enough for 1,024 patterns.
const INLINE_WORDS: usize = 16;

/// One bit for each pattern.
#[derive(Clone)]
enum Words {
    Inline([u64; INLINE_WORDS]),
    #[cfg(feature = "alloc")]
    Heap(alloc::boxed::Box<[u64]>),
}

/// Which patterns of a set matched, from [`RegexSet::matches`](crate::RegexSet::matches).
///
/// Iterating gives their indices in ascending order. The answer for up to 1,024 patterns is stored
/// inline; more take one allocation.
///
/// ```
/// use inline_regex::regex_set;
///
/// let rules = regex_set!["[a-z]", "[A-Z]", "[0-9]"];
/// let met: Vec<&str> = rules.matches("hunter2").into_iter().map(|i| rules.patterns()[i]).collect();
/// assert_eq!(met, ["[a-z]", "[0-9]"]);
/// ```
#[derive(Clone)]
pub struct SetMatches {
    len: usize,
    words: Words,
}

impl SetMatches {
    #[inline]
    pub(crate) fn none(len: usize) -> Self {
        let words = match len.div_ceil(WORD_BITS) {
            #[cfg(feature = "alloc")]
            words if words > INLINE_WORDS => Words::Heap(alloc::vec![0; words].into_boxed_slice()),
            // Without `alloc`, the macro refuses a set with more patterns than fit.
            _ => Words::Inline([0; INLINE_WORDS]),
        };
        Self { len, words }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        match &self.words {
            Words::Inline(words) => &words[..self.len.div_ceil(WORD_BITS)],
            #[cfg(feature = "alloc")]
            Words::Heap(words) => words,
        }
    }

    #[inline]
    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        match &mut self.words {
            Words::Inline(words) => &mut words[..self.len.div_ceil(WORD_BITS)],
            #[cfg(feature = "alloc")]
            Words::Heap(words) => words,
        }
    }

    /// Whether at least one pattern matched.
    ///
    /// ```
    /// assert!(inline_regex::regex_set!["a", "b"].matches("a").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words().iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched, which is true of an empty set.
    ///
    /// ```
    /// let both = inline_regex::regex_set!["a", "b"];
    /// assert!(both.matches("ba").matched_all());
    /// assert!(!both.matches("a").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.words().iter().map(|word| word.count_ones() as usize).sum::<usize>() == self.len
    }

    /// Whether the pattern at `index` matched. One that the set does not have did not.
    ///
    /// ```
    /// let found = inline_regex::regex_set!["a", "b"].matches("b");
    /// assert!(!found.matched(0) && found.matched(1) && !found.matched(2));
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        index < self.len && self.words()[index / WORD_BITS] >> (index % WORD_BITS) & 1 == 1
    }

    /// The number of patterns in the set, whether they matched or not.
    ///
    /// ```
    /// let found = inline_regex::regex_set!["a", "b"].matches("b");
    /// assert_eq!((found.len(), found.iter().count()), (2, 1));
    /// ```
    #[expect(clippy::len_without_is_empty, reason = "it would be misread as `!matched_any()`")]
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, in ascending order.
    ///
    /// ```
    /// let found = inline_regex::regex_set!["a", "b", "c"].matches("ca");
    /// assert_eq!(found.iter().collect::<Vec<_>>(), [0, 2]);
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, unseen: 0..self.len }
    }
}

impl fmt::Debug for SetMatches {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let matched = debug_with(|f| f.debug_list().entries(self).finish());
        f.debug_struct("SetMatches").field("len", &self.len).field("matched", &matched).finish()
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { unseen: 0..self.len, matches: self }
    }
}

/// The indices of the patterns that matched, from [`SetMatches::iter`].
///
/// ```
/// let found = inline_regex::regex_set!["a", "b", "c"].matches("ab");
/// assert_eq!(found.iter().next_back(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    unseen: Range<usize>,
}

/// The indices of the patterns that matched, from a [`SetMatches`] taken by value.
///
/// ```
/// let mut indices = inline_regex::regex_set!["a", "b", "c"].matches("cb").into_iter();
/// assert_eq!([indices.next(), indices.next(), indices.next()], [Some(1), Some(2), None]);
/// ```
#[derive(Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    unseen: Range<usize>,
}

macro_rules! index_iterators {
    ($($iterator:ty),+) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                while !self.unseen.is_empty() {
                    let (word, bit) = (self.unseen.start / WORD_BITS, self.unseen.start % WORD_BITS);
                    let later = self.matches.words()[word] >> bit;
                    if later != 0 {
                        self.unseen.start += later.trailing_zeros() as usize;
                        return self.unseen.next();
                    }
                    self.unseen.start += WORD_BITS - bit;
                }
                None
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.unseen.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.unseen.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    )+};
}

index_iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);

#[cfg(all(test, feature = "alloc"))]
#[path = "../tests/unit/set_matches.rs"]
mod tests;
