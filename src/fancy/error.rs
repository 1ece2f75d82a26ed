//! How a search that gave up becomes an error.

use core::fmt;

use inline_regex_runtime::{GAVE_UP, OUT_OF_MEMORY};

use super::{Captures, Match};

/// The outcome of a search that can give up.
///
/// ```
/// use inline_regex::fancy;
///
/// fn stutters(text: &str) -> fancy::Result<bool> {
///     fancy::regex!(r"\b(\w)-\1").is_match(text)
/// }
///
/// assert_eq!(stutters("b-but"), Ok(true));
/// ```
pub type Result<T> = core::result::Result<T, Error>;

/// Why a search gave no answer. A bad pattern is not among the reasons: it does not compile.
///
/// ```
/// use inline_regex::fancy::{self, Error, RuntimeError};
///
/// let outcome = fancy::regex!(r"^(a*)(a*)(a*)(a*)(a*)\1\2\3\4\5$").is_match(&"a".repeat(201));
/// assert_eq!(outcome, Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The search stopped before it had an answer.
    RuntimeError(RuntimeError),
}

/// Why a search stopped.
///
/// ```
/// use inline_regex::fancy::RuntimeError;
///
/// assert!(RuntimeError::BacktrackLimitExceeded.to_string().contains("too many steps"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuntimeError {
    /// It took too many steps.
    BacktrackLimitExceeded,
    /// The allocator refused the memory for its backtracking.
    StackOverflow,
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::RuntimeError(error) = self;
        error.fmt(f)
    }
}

impl fmt::Display for RuntimeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BacktrackLimitExceeded => "the regex search took too many steps",
            Self::StackOverflow => "the regex search ran out of memory",
        })
    }
}

impl core::error::Error for Error {}

/// What a search finds. The plain interface passes on a search that gave up as a match that ends
/// at [`GAVE_UP`] or [`OUT_OF_MEMORY`], which also ends an iteration. No such match may leave this
/// module.
pub(super) trait Found: Sized {
    fn whole(&self) -> Match<'_>;

    #[inline(always)]
    fn checked(self) -> Result<Self> {
        check_end(self.whole().end()).map(|()| self)
    }
}

impl Found for Match<'_> {
    #[inline(always)]
    fn whole(&self) -> Match<'_> {
        *self
    }
}

impl Found for Captures<'_> {
    #[inline(always)]
    fn whole(&self) -> Match<'_> {
        self.get_match()
    }
}

#[inline(always)]
pub(super) fn check_end(end: usize) -> Result<()> {
    match end {
        GAVE_UP => Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded)),
        OUT_OF_MEMORY => Err(Error::RuntimeError(RuntimeError::StackOverflow)),
        _ => Ok(()),
    }
}
