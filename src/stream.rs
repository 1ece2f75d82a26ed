//! What streams of `str` and of bytes share. The types that mention a text are in `interface/`.

#[cfg(feature = "std")]
pub(crate) mod io;

use core::fmt;

/// Compiles a pattern into a [`Stream`](crate::Stream), which searches text that arrives in
/// chunks. Needs the `alloc` feature.
///
/// The pattern is written as for [`regex!`](crate::regex!). Each evaluation makes a new stream, and
/// allocates nothing. [The guide](crate::guide::streams) has the rules and some recipes.
///
/// ```
/// use inline_regex::{Piece, stream};
///
/// let mut keys = stream!(r"key-\w{4,}");
/// let mut shown = String::new();
/// let mut show = |piece: Piece| match piece {
///     Piece::Text(text) => shown.push_str(text),
///     Piece::Match(_) => shown.push_str("[key]"),
/// };
/// for chunk in ["my key-abcd", "ef is ", "secret"] {
///     keys.push(chunk)?.for_each(&mut show);
/// }
/// keys.finish().for_each(&mut show);
/// assert_eq!(shown, "my [key] is secret");
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
///
/// A look-around or atomic group must have a longest length:
///
/// ```compile_fail
/// inline_regex::stream!(r"(?<=token=\s*)\w+");
/// ```
#[macro_export]
macro_rules! stream {
    ($($pattern:tt)*) => {
        $crate::__private::stream!($crate, text, $($pattern)*)
    };
}

/// Compiles a pattern into a [`bytes::Stream`](crate::bytes::Stream). Needs the `alloc` feature.
///
/// This is [`stream!`](crate::stream!) with `[u8]` in place of `str`. A chunk may end inside a
/// character.
///
/// ```
/// use inline_regex::bytes::{Piece, stream};
///
/// let mut words = stream!(r"\w+");
/// assert_eq!(words.push(b"caf\xC3")?.count(), 0);
/// let Some(Piece::Match(word)) = words.push(b"\xA9!")?.next() else { panic!() };
/// assert_eq!(word.as_bytes(), "café".as_bytes());
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_stream {
    ($($pattern:tt)*) => {
        $crate::__private::stream!($crate, bytes, $($pattern)*)
    };
}

/// A stream has refused a chunk, because it holds more than its [limit](crate::Stream::limit).
/// Needs the `alloc` feature.
///
/// ```
/// let mut quotes = inline_regex::stream!("'[^']*'").limit(8);
/// assert_eq!(quotes.push("'never closed")?.count(), 0);
/// let error = quotes.push("...").unwrap_err();
/// assert_eq!(error.to_string(), "the stream holds 13 bytes, which is more than its limit of 8");
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError {
    pub(crate) held: usize,
    pub(crate) limit: usize,
}

impl fmt::Display for LimitError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { held, limit } = self;
        write!(f, "the stream holds {held} bytes, which is more than its limit of {limit}")
    }
}

impl core::error::Error for LimitError {}

/// What `stream!` expands to.
pub mod generated {
    pub use inline_regex_runtime::stream::{Follower, Head, StreamMatcher};
    use inline_regex_runtime::{Request, prelude::Span};

    pub use crate::bytes::streaming::new_stream as bytes_stream;
    pub use crate::text::streaming::new_stream as text_stream;

    /// Stands in for the search that finds a match's groups, if the pattern has none.
    #[inline]
    pub fn rest_of_text(text: &[u8], start: usize, request: Request<'_>) -> Option<Span> {
        request.slots.copy_from_slice(&[start, text.len()]);
        Some((start, text.len()))
    }
}
