//! Regular expressions compiled by the Rust compiler.
//!
//! [`regex!`] turns a pattern into ordinary Rust functions while your program builds. The syntax,
//! the answers and the methods are those of the `regex` crate, but a bad pattern is a compile
//! error, there is nothing to do at start-up, and no regex compiler ends up in your binary.
//!
//! ```
//! use inline_regex::regex;
//!
//! assert!(regex!(r"^\d{4}-\d\d-\d\d$").is_match("2031-05-17"));
//! ```
//!
//! This page is a tour. The [`guide`] has the manual, with [recipes](guide::recipes) and the steps
//! for [moving from `regex`](guide::migrating).
//!
//! # Finding
//!
//! A search looks anywhere in the haystack unless the pattern is anchored with `^` or `$`.
//! [`Regex::is_full_match`] asks about the whole of it.
//!
//! ```
//! use inline_regex::{Regex, regex};
//!
//! static TAG: &Regex = regex!(r"#\w+");
//!
//! let post = "shipped #rust #größe";
//! assert_eq!(TAG.find(post).unwrap().range(), 8..13);
//! let tags: Vec<&str> = TAG.find_iter(post).map(|m| m.as_str()).collect();
//! assert_eq!(tags, ["#rust", "#größe"]);
//! assert!(!TAG.is_full_match(post));
//! ```
//!
//! [`Regex::find_anchored`] matches only at one offset, as a hand-written lexer needs.
//!
//! # Taking a match apart
//!
//! [`captures!`] gives the groups as a tuple whose type follows from the pattern. A group that can
//! be absent is an `Option`.
//!
//! ```
//! use inline_regex::captures;
//!
//! let (host, port) = captures!(r"^([\w.]+)(?::(\d+))?$", "example.com:8080").unwrap();
//! assert_eq!((host, port), ("example.com", Some("8080")));
//! ```
//!
//! [`captures_iter!`] does that for every match. [`Regex::captures`] and [`Regex::captures_iter`]
//! look groups up at run time, and know their offsets.
//!
//! ```
//! use inline_regex::regex;
//!
//! let setting = regex!(r"(?<key>\w+)=(?<value>\d+)");
//! let total: u32 = setting
//!     .captures_iter("width=640 depth=8 height=480")
//!     .filter(|caps| &caps["key"] != "depth")
//!     .map(|caps| caps["value"].parse::<u32>().unwrap())
//!     .sum();
//! assert_eq!(total, 1120);
//! ```
//!
//! [`FromRegex`](trait@FromRegex) goes on to parse the groups into the fields of a type.
//!
//! ```
//! use inline_regex::FromRegex;
//!
//! #[derive(Debug, PartialEq, FromRegex)]
//! #[regex(r"(?<name>\w+) x(?<count>\d+)")]
//! struct Item<'t> {
//!     name: &'t str,
//!     count: u32,
//! }
//!
//! assert_eq!(Item::from_regex("bolt x12"), Ok(Item { name: "bolt", count: 12 }));
//! ```
//!
//! [`Lex`](trait@Lex) turns an enum of patterns into a [lexer](guide::lexers).
//!
//! ```
//! use inline_regex::Lex;
//!
//! #[derive(Debug, PartialEq, Lex)]
//! #[regex(ignore = r"\s+")]
//! enum Token {
//!     #[regex(r"(\d+)")]
//!     Number(u32),
//!     #[regex(literal = "+")]
//!     Plus,
//! }
//!
//! let tokens: Vec<Token> = Token::lex("1 + 20").map(|item| item.unwrap().0).collect();
//! assert_eq!(tokens, [Token::Number(1), Token::Plus, Token::Number(20)]);
//! ```
//!
//! # Splitting and replacing
//!
//! [`replace!`] and [`replace_all!`] check the replacement against the pattern. The methods of the
//! same names take one that is known only at run time.
//!
//! ```
//! use inline_regex::{regex, replace_all};
//!
//! let fields: Vec<&str> = regex!(r"\s*[,;]\s*").split("a, b ;c").collect();
//! assert_eq!(fields, ["a", "b", "c"]);
//!
//! let due = replace_all!(r"(?<y>\d{4})-(?<m>\d\d)-(?<d>\d\d)", "due 2031-05-17", "$d.$m.$y");
//! assert_eq!(due, "due 17.05.2031");
//! assert_eq!(replace_all!("_([a-z])", "max_line_len", str::to_uppercase), "maxLineLen");
//! ```
//!
//! # Building patterns from parts
//!
//! [`fragment!`] names a piece of pattern, which then acts as one group wherever it is used.
//!
//! ```
//! use inline_regex::{fragment, regex};
//!
//! fragment!(hour = "[01][0-9]|2[0-3]");
//! assert!(regex!(concat!(hour!(), "-", hour!())).is_full_match("09-23"));
//! ```
//!
//! # Many patterns, and bytes
//!
//! [`regex_set!`] tells which of several patterns match. The [`bytes`] module has the types,
//! and the macros that search and replace at run time, again for `&[u8]`.
//!
//! ```
//! use inline_regex::{bytes, regex_set};
//!
//! let routes = regex_set!["^/$", r"^/users/\d+$", r"^/static/"];
//! assert_eq!(routes.matches("/users/7").iter().next(), Some(1));
//!
//! assert!(bytes::regex!(r"(?-u)^\x7FELF").is_match(b"\x7FELF\x02\xFF"));
//! ```
//!
//! # Text that arrives in chunks
//!
//! A [`stream!`] finds the matches of the whole text, however it is cut, and gives back each piece
//! as soon as no later chunk could change it. [The guide](guide::streams) has more.
//!
//! ```
//! use inline_regex::{Piece, stream};
//!
//! let (mut keys, mut shown) = (stream!(r"key-\w+"), String::new());
//! let mut show = |piece: Piece| match piece {
//!     Piece::Text(text) => shown += text,
//!     Piece::Match(_) => shown += "[key]",
//! };
//! for chunk in ["my key-ab", "cdef is secret"] {
//!     keys.push(chunk).unwrap().for_each(&mut show);
//! }
//! keys.finish().for_each(show);
//! assert_eq!(shown, "my [key] is secret");
//! ```
//!
//! # Asking the compiler
//!
//! [`is_match!`] works in constants, and [`explain!`] tells how a pattern will be searched.
//!
//! ```
//! const PREFIX: &str = "/api/v2";
//! const _: () = assert!(inline_regex::is_match!(r"^(/[a-z0-9]+)+$", PREFIX));
//! ```
//!
//! A mistake in a pattern never reaches run time:
//!
//! ```compile_fail
//! inline_regex::regex!(r"(\d+");
//! ```
//!
//! # Syntax
//!
//! Patterns mean what they mean in `regex` 1.13. Look-around and atomic groups are added, and
//! [`fancy`] adds back-references. [The guide](guide::syntax) has the full reference.
//!
//! | Pattern | Matches |
//! | --- | --- |
//! | `.` | Any character but `\n` |
//! | `[a-z_]`, `[^0-9]` | One character in, or not in, a class |
//! | `\d`, `\s`, `\w`, `\p{Greek}` | A Unicode digit, space, word character or property; capitals negate |
//! | `x*`, `x+`, `x?`, `x{2,5}` | Repetitions, as many as possible; add `?` for as few |
//! | `x\|y` | `x` if that leads to a match, otherwise `y` |
//! | `(x)`, `(?<name>x)`, `(?:x)` | A numbered, a named and a non-capturing group |
//! | `^`, `$`, `\b` | The start, the end, a word boundary |
//! | `(?=x)`, `(?!x)`, `(?<=x)`, `(?<!x)` | A position before, not before, after or not after `x` |
//! | `(?>x)` | The first match of `x`, with no going back into it |
//! | `(?i)`, `(?m)`, `(?s)`, `(?x)` | Ignore case; `^` and `$` at lines; `.` matches `\n`; ignore spaces |
//! | `(?-u)` | Classes and `\b` are ASCII only |
//!
//! # Guarantees
//!
//! - One search takes time linear in the haystack and a stack that does not grow with it, in
//!   debug builds too. The exception is a pattern that only [`fancy`] accepts, whose search gives
//!   an error if it takes too many steps. Finding all matches is many searches, and can be
//!   quadratic, as in `regex`.
//! - No haystack makes a search panic. The replacing methods of [`fancy`] that return no `Result`
//!   panic in place of that error.
//! - Searching does not allocate, except for a [`Captures`] of more than 15 groups, a
//!   [`SetMatches`] of more than 1,024 patterns, and a pattern that is very large, or has a
//!   back-reference, or a look-around or atomic group of unbounded length. A [`Stream`] keeps the
//!   text that it holds on the heap.
//! - There is no work at start-up, and no search waits for another.
//! - Generated code has no `unsafe`.
//!
//! [The guide](guide::guarantees) has the details.
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `std` | Yes | `alloc`, streams over `io::Read` and `io::Write`, and the speed of [DFA states that outlive a search](guide::guarantees#threads-and-static-memory) |
//! | `alloc` | Yes | Replacement, streams, `escape`, and [all else that can allocate](guide::guarantees#without-an-allocator) |
//!
//! With `default-features = false` the crate needs neither `std` nor an allocator. The features
//! of `regex` are accepted too: `use_std` means `std`, and the others do nothing.
//!
//! # Coming from `regex`
//!
//! Change the crate's name and write `regex!("…")` for `Regex::new("…").unwrap()`; any `LazyLock`
//! around it can go. Patterns that are only known at run time still need the `regex` crate.
//! [The guide](guide::migrating) lists every difference.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
#[macro_use]
mod template;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
pub mod bytes;
mod construction;
mod debug;
#[cfg(feature = "alloc")]
mod escape;
pub mod fancy;
mod from_regex;
mod groups;
#[cfg(doc)]
pub mod guide;
mod lex;
mod macros;
mod pattern;
mod set_matches;
mod slots;
#[cfg(feature = "alloc")]
mod stream;
mod text;

#[doc(hidden)]
pub use construction::{RegexBuilder, RegexSetBuilder};
#[cfg(feature = "alloc")]
pub use escape::escape;
pub use from_regex::{FromRegex, FromRegexError};
pub use inline_regex_macro::{FromRegex, Lex};
pub use lex::{FindTokens, Lex, LexError, Tokens};
pub use text::*;
