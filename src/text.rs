//! The interface over `str`: what `interface/` needs to know about its haystack, and nothing else.

use core::fmt::Debug;

/// The opening lines of an example in `interface/`: its imports, then its texts.
macro_rules! setup {
    (@value [$first:literal $(, $rest:literal)*]) => {
        concat!(" = [", stringify!($first), $(", ", stringify!($rest),)* "]")
    };
    (@value $text:literal) => {
        concat!(" = ", stringify!($text))
    };
    ($($import:ident),+; $($name:ident = $value:tt),*) => {
        concat!(
            $("use inline_regex::", stringify!($import), ";\n",)+
            $("\nlet ", stringify!($name), setup!(@value $value), ";",)*
        )
    };
}

#[path = "interface/mod.rs"]
mod interface;

pub use interface::*;

type Text = str;

#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;

#[cfg(feature = "alloc")]
const IS_UTF8: bool = true;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "string";

#[inline]
fn raw(text: &str) -> &[u8] {
    text.as_bytes()
}

/// Whether a match may start at `offset`, which is inside the text.
#[inline]
fn is_boundary(text: &str, offset: usize) -> bool {
    text.is_char_boundary(offset)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, text: &str) {
    buffer.push_str(text);
}

#[inline]
fn quoted(text: &str) -> impl Debug {
    text
}

impl<'h> Match<'h> {
    /// The matched text.
    ///
    /// ```
    /// use inline_regex::regex;
    ///
    /// assert_eq!(regex!(r"\d+").find("room 101").unwrap().as_str(), "101");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

#[cfg(feature = "alloc")]
impl<'s> StreamMatch<'s> {
    /// The matched text.
    ///
    /// ```
    /// use inline_regex::{Piece, stream};
    ///
    /// let mut numbers = stream!(r"\d+");
    /// let Some(Piece::Match(found)) = numbers.push("101.")?.next() else { panic!() };
    /// assert_eq!(found.as_str(), "101");
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'s str {
        self.text
    }
}
