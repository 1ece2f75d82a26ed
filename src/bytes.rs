//! The same interface over `&[u8]`, for haystacks that need not be UTF-8.
//!
//! Patterns are still string literals, and still in Unicode mode: `.` matches one encoded
//! character and never an invalid byte. Under `(?-u)` they speak of single bytes instead.
//!
//! ```
//! use inline_regex::bytes::regex;
//!
//! let table = b"init\0caf\xE9\0";
//! let names: Vec<&[u8]> = regex!(r"(?-u)[^\x00]+").find_iter(table).map(|m| m.as_bytes()).collect();
//! assert_eq!(names, [b"init", b"caf\xE9"]);
//!
//! assert!(regex!(r"(?-u)\xE9").is_match(table)); // the byte E9
//! assert!(!regex!(r"\xE9").is_match(table)); // the character é, whose encoding is C3 A9
//! ```
//!
//! Any offset is a boundary here, so an empty match can fall inside a character.

use core::fmt::Debug;

use crate::debug::debug_with;

/// The opening lines of an example in `interface/`: its imports, then its texts.
macro_rules! setup {
    (@value [$first:literal $(, $rest:literal)*]) => {
        concat!(" = [&b", stringify!($first), "[..]", $(", b", stringify!($rest),)* "]")
    };
    (@value $text:literal) => {
        concat!(": &[u8] = b", stringify!($text))
    };
    ($($import:ident),+; $($name:ident = $value:tt),*) => {
        concat!(
            $("use inline_regex::bytes::", stringify!($import), ";\n",)+
            $("\nlet ", stringify!($name), setup!(@value $value), ";",)*
        )
    };
}

#[expect(clippy::duplicate_mod, reason = "one source serves both kinds of haystack")]
#[path = "interface/mod.rs"]
mod interface;

#[doc(inline)]
pub use crate::__bytes_captures_iter as captures_iter;
#[doc(hidden)]
pub use crate::construction::{RegexBuilder, RegexSetBuilder};
#[cfg(feature = "std")]
pub use crate::stream::io::{ReaderMatches, ReplaceWriter};
#[doc(inline)]
pub use crate::{
    __bytes_captures as captures, __bytes_regex as regex, __bytes_regex_set as regex_set,
};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use crate::{
    __bytes_replace as replace, __bytes_replace_all as replace_all, __bytes_stream as stream,
};
pub use interface::*;

type Text = [u8];

#[cfg(feature = "alloc")]
type Buffer = alloc::vec::Vec<u8>;

#[cfg(feature = "alloc")]
const IS_UTF8: bool = false;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "bytes";

#[inline]
fn raw(text: &[u8]) -> &[u8] {
    text
}

/// Whether a match may start at `offset`, which is inside the text.
#[inline]
fn is_boundary(_text: &[u8], _offset: usize) -> bool {
    true
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, text: &[u8]) {
    buffer.extend_from_slice(text);
}

/// Shows bytes as a string, with the escapes that the `regex` crate chooses.
#[inline]
fn quoted(text: &[u8]) -> impl Debug {
    debug_with(move |f| {
        f.write_str("\"")?;
        for chunk in text.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\x01'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x19' | '\x7f' => {
                        write!(f, "\\x{:02x}", u32::from(c))?;
                    }
                    _ => write!(f, "{}", c.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str("\"")
    })
}

impl<'h> Match<'h> {
    /// The matched bytes.
    ///
    /// ```
    /// use inline_regex::bytes::regex;
    ///
    /// assert_eq!(regex!(r"\d+").find(b"\xFF101").unwrap().as_bytes(), b"101");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

#[cfg(feature = "alloc")]
impl<'s> StreamMatch<'s> {
    /// The matched bytes.
    ///
    /// ```
    /// use inline_regex::bytes::{Piece, stream};
    ///
    /// let mut numbers = stream!(r"\d+");
    /// let Some(Piece::Match(found)) = numbers.push(b"101.")?.next() else { panic!() };
    /// assert_eq!(found.as_bytes(), b"101");
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'s [u8] {
        self.text
    }
}

// A byte string literal is an array, so arrays are templates too.
#[cfg(feature = "alloc")]
template_replacers!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
