//! Back-references and possessive repeats, with the syntax and the methods of the `fancy-regex`
//! crate.
//!
//! Look-around and atomic groups do not need this module: plain [`regex!`](crate::regex!) has them,
//! and its searches cannot fail.
//!
//! ```
//! use inline_regex::fancy;
//!
//! static DOUBLED: &fancy::Regex = fancy::regex!(r"\b(\w+)\s+\1\b");
//!
//! assert_eq!(DOUBLED.find("it is is so")?.unwrap().as_str(), "is is");
//! # Ok::<(), fancy::Error>(())
//! ```
//!
//! No method is known that matches back-references in linear time, so a search returns an [`Error`]
//! once it has taken too many steps. A pattern that `regex!` accepts never does.
//! [The guide](crate::guide::fancy) lists every difference from `fancy-regex`.

mod error;
mod iter;
mod regex;
#[cfg(feature = "alloc")]
mod replace;

#[doc(inline)]
pub use crate::__fancy_regex as regex;
#[doc(hidden)]
pub use crate::construction::RegexBuilder;
pub use crate::{CaptureNames, Captures, Match, SubCaptureMatches};
#[cfg(feature = "alloc")]
pub use crate::{NoExpand, Replacer, ReplacerRef};
pub use error::{Error, Result, RuntimeError};
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use regex::Regex;
