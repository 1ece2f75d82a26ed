//! What the macros expand to. Not part of the public interface: it changes with any version.

use inline_regex_runtime::SetMatcher;

/// Generated code cannot import `$crate` itself on Rust 1.85.
pub use crate as facade;
pub use crate::__module as module;
pub use crate::__require_alloc as require_alloc;
pub use crate::from_regex::boxed::Boxed;
pub use crate::from_regex::field::{Failure, Field, Piece};
pub use crate::from_regex::no_match;
pub use crate::pattern::Pattern;
#[cfg(feature = "alloc")]
pub use crate::stream::generated as streams;
use crate::{Regex, RegexSet};
#[cfg(feature = "alloc")]
pub use alloc::borrow::Cow;
pub use inline_regex_macro::{captures, explain, is_match, regex, regex_set, stream};
pub use inline_regex_macro::{
    captures_iter, fragment, fragments, from_regex, lex, replace, replace_all,
};
pub use inline_regex_runtime::lexer;

/// The routines of the typed macros, for `str`.
pub mod text {
    pub use crate::text::typed::*;
}

/// The routines of the typed macros, for bytes.
pub mod bytes {
    pub use crate::bytes::typed::*;
}

/// Everything that generated matchers name.
pub mod prelude {
    /// Older versions of rust-analyzer do not find the built-in types in a generated module.
    pub use core::primitive::*;

    pub use inline_regex_runtime::prelude::*;

    /// `\w`. The common classes live here so that all patterns in a program share them.
    pub static WORD: CharTable = inline_regex_macro::char_table!(r"\w");
    /// `\d`.
    pub static DIGIT: CharTable = inline_regex_macro::char_table!(r"\d");
    /// `\s`.
    pub static SPACE: CharTable = inline_regex_macro::char_table!(r"\s");
    /// `(?s:.)`.
    pub static ANY_CHAR: CharTable = inline_regex_macro::char_table!(r"(?s:.)");

    macro_rules! table_types {
        ($($name:ident = $table:ident),*) => {$(
            #[doc = concat!("[`", stringify!($table), "`] as a type.")]
            #[derive(Debug)]
            pub struct $name;

            impl Chars for $name {
                #[inline]
                fn contains(c: u32) -> bool {
                    $table.contains(c)
                }
            }
        )*};
    }

    table_types!(WordChars = WORD, DigitChars = DIGIT, SpaceChars = SPACE);
}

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

/// Puts a derive's items in a module of their own, and evaluates to one of them.
#[doc(hidden)]
#[macro_export]
macro_rules! __module {
    ($item:ident $($items:tt)*) => {{
        mod generated {
            use $crate::__private::{facade, lexer, prelude::*};
            $($items)*
        }
        generated::$item
    }};
}

/// The value of `regex!`.
pub const fn text_regex(pattern: &'static Pattern) -> Regex {
    Regex { pattern }
}

/// The value of `bytes::regex!`.
pub const fn bytes_regex(pattern: &'static Pattern) -> crate::bytes::Regex {
    crate::bytes::Regex { pattern }
}

/// The value of `fancy::regex!`.
pub const fn fancy_regex(pattern: &'static Pattern) -> crate::fancy::Regex {
    crate::fancy::Regex { plain: Regex { pattern } }
}

/// The value of `regex_set!`.
pub const fn text_set(patterns: &'static [&'static str], matcher: SetMatcher) -> RegexSet {
    RegexSet { patterns, matcher }
}

/// The value of `bytes::regex_set!`.
pub const fn bytes_set(
    patterns: &'static [&'static str],
    matcher: SetMatcher,
) -> crate::bytes::RegexSet {
    crate::bytes::RegexSet { patterns, matcher }
}
