//! Every type that mentions a haystack, written once and compiled twice: `text.rs` and `bytes.rs`
//! each mount this folder and say what `Text` is.
//!
//! Generics would share the code as well, but users would meet the parameter in every signature
//! and error message, and an alias can name neither a trait (`Replacer`) nor a constructor
//! (`NoExpand`).
//!
//! A `&Regex` is a constant, so once a method is inlined its call through a function pointer is a
//! direct call. Whatever outlives the method (an iterator, a `Captures`) copies out just the
//! fields it needs: a pointer to the whole pattern would keep every entry point in the binary.
//! `#[inline(always)]` marks what looks large to the optimiser until those constants are known.
//! Even cold code is `#[inline]`, so that only a program that uses it pays to compile it.

mod captures;
mod iter;
mod matched;
#[cfg(feature = "alloc")]
mod output;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
mod set;
mod start;
#[cfg(feature = "alloc")]
pub(crate) mod streaming;
pub(crate) mod typed;

#[cfg(feature = "alloc")]
use super::{Buffer, IS_UTF8, append};
use super::{TEXT_FIELD, Text, is_boundary, quoted, raw};

pub use crate::groups::{CaptureLocations, CaptureNames};
pub use crate::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[cfg(feature = "alloc")]
pub use crate::stream::LimitError;
pub use captures::{Captures, SubCaptureMatches};
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use matched::Match;
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;
#[cfg(feature = "alloc")]
pub use streaming::{Piece, Pieces, Stream, StreamMatch};
