//! What the macros expand to. Not part of the public interface: it changes with any version.

pub use crate::__require_alloc as require_alloc;
pub use crate::from_regex::{Field, no_match};
pub use crate::pattern::Pattern;
use crate::{Regex, bytes};
pub use inline_regex_macro::*;

/// Fails the build with a message unless the `alloc` feature is on. Only this crate can tell.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:expr) => {};
}

/// Fails the build with a message unless the `alloc` feature is on. Only this crate can tell.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:expr) => {
        ::core::compile_error!($message);
    };
}

/// The value of `regex!`.
pub const fn text_regex(pattern: &'static Pattern) -> Regex {
    Regex { pattern }
}

/// The value of `bytes::regex!`.
pub const fn bytes_regex(pattern: &'static Pattern) -> bytes::Regex {
    bytes::Regex { pattern }
}
