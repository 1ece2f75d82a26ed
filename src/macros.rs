//! The macros that users call. Each hands `$crate` to the compiler in `inline-regex-macro`, so that
//! generated code finds this crate under whatever name it was imported.

/// Compiles a pattern into a `&'static` [`Regex`](crate::Regex).
///
/// The pattern is a string literal, or `concat!`, `env!` or `option_env!(…).unwrap_or(…)` of such,
/// in the [syntax](crate#syntax) of the `regex` crate. A mistake in it is a compile error.
/// `option_env!("NAME").unwrap_or("default")` reads a variable that may be unset.
///
/// The result is a constant: there is nothing to initialise or to cache, so write it where you use
/// it, even in a loop.
///
/// ```
/// use inline_regex::regex;
///
/// assert!(regex!("^ab*c$").is_match("abbc"));
/// assert!(regex!(concat!("(?i)", "warn|error")).is_match("ERROR"));
/// ```
///
/// Each call generates its own code. To use a pattern in several places, name it:
///
/// ```
/// use inline_regex::{Regex, regex};
///
/// const WORD: &Regex = regex!(r"\w+");
/// static TOKENS: [&Regex; 2] = [regex!(r"\d+"), WORD];
///
/// assert_eq!(TOKENS.iter().position(|token| token.is_full_match("x1")), Some(1));
/// ```
#[macro_export]
macro_rules! regex {
    ($($pattern:tt)*) => {
        $crate::__private::regex!($crate, text, $($pattern)*)
    };
}

/// Compiles a list of patterns into a `&'static` [`RegexSet`](crate::RegexSet).
///
/// Each pattern is written as for [`regex!`].
///
/// ```
/// use inline_regex::regex_set;
///
/// let found = regex_set!["^a", r"\d$", "z"].matches("a1");
/// assert_eq!(found.iter().collect::<Vec<_>>(), [0, 1]);
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($patterns:tt)*) => {
        $crate::__private::regex_set!($crate, text, $($patterns)*)
    };
}

/// Searches a text and gives the groups of the first match as a tuple, in an `Option`.
///
/// `captures!(pattern, text)` takes a pattern as for [`regex!`]. The types follow from the
/// pattern, so a wrong number of groups or a forgotten absent one does not compile:
///
/// | In the pattern | In the result |
/// | --- | --- |
/// | A group that takes part in every match | `&str` |
/// | Any other group | `Option<&str>` |
/// | Just one group | Its value, with no tuple |
/// | No group | A compile error: use [`Regex::is_match`](crate::Regex::is_match) |
///
/// ```
/// use inline_regex::captures;
///
/// let (key, value) = captures!(r"(\w+)(?:=(\w+))?", "debug").unwrap();
/// assert_eq!((key, value), ("debug", None));
///
/// assert_eq!(captures!(r"#(\d+)", "see #12"), Some("12"));
/// assert_eq!(captures!(r"#(\d+)", "see above"), None);
/// ```
#[macro_export]
macro_rules! captures {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::captures!($crate, text, $($pattern_and_text)*)
    };
}

/// Whether a pattern matches a text, in a form that the compiler can evaluate.
///
/// `is_match!(pattern, text)` takes a pattern as for [`regex!`] and works in `const` items and
/// `const fn`, so a program can check its own constants while it builds.
///
/// ```
/// use inline_regex::is_match;
///
/// const VERSION: &str = "1.2";
/// const _: () = assert!(is_match!(r"^\d+\.\d+$", VERSION));
///
/// const fn is_identifier(name: &str) -> bool {
///     is_match!(r"^[a-z_][a-z0-9_]*$", name)
/// }
/// assert!(!is_identifier("2nd"));
/// ```
///
/// At run time it gives the same answer as [`Regex::is_match`](crate::Regex::is_match), also in
/// linear time, but more slowly: a `const fn` cannot use vector instructions or the other
/// shortcuts. For text that arrives at run time, write `regex!(pattern).is_match(text)`.
#[macro_export]
macro_rules! is_match {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::is_match!($crate, text, $($pattern_and_text)*)
    };
}

/// Describes how [`regex!`] would search for a pattern, as a `&'static str`.
///
/// It says how candidates are found, what matches there, which loops can backtrack and whether
/// there is a fallback: the place to start when a pattern is slower than you expected. The text is
/// for people, and its wording may change between versions.
///
/// ```
/// const PLAN: &str = inline_regex::explain!(r"\w+@\w+");
/// println!("{PLAN}");
/// ```
#[macro_export]
macro_rules! explain {
    ($($pattern:tt)*) => {
        $crate::__private::explain!($crate, text, $($pattern)*)
    };
}

// An exported macro always lands in the crate's root. These three are hidden there, and `bytes`
// shows them under their proper names.

/// Compiles a pattern into a `&'static` [`bytes::Regex`](crate::bytes::Regex).
///
/// It is written as for [`regex!`](crate::regex!), as a string literal. Under `(?-u)` it may match
/// bytes that are not UTF-8.
///
/// ```
/// use inline_regex::bytes::{Regex, regex};
///
/// static JPEG: &Regex = regex!(r"(?-u)^\xFF\xD8\xFF");
/// assert!(JPEG.is_match(b"\xFF\xD8\xFF\xE0"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($pattern:tt)*) => {
        $crate::__private::regex!($crate, bytes, $($pattern)*)
    };
}

/// Compiles a list of patterns into a `&'static` [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// ```
/// use inline_regex::bytes::regex_set;
///
/// let formats = regex_set![r"(?-u)^\x89PNG", "^GIF8[79]a"];
/// assert_eq!(formats.matches(b"\x89PNG\r\n").iter().next(), Some(0));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($patterns:tt)*) => {
        $crate::__private::regex_set!($crate, bytes, $($patterns)*)
    };
}

/// Searches bytes and gives the groups of the first match as a tuple, in an `Option`.
///
/// This is [`captures!`](crate::captures!) with `&[u8]` in place of `&str`.
///
/// ```
/// use inline_regex::bytes::captures;
///
/// let (name, value) = captures!(r"(?-u)(\w+): (.+)", b"Name: caf\xE9").unwrap();
/// assert_eq!(name, b"Name");
/// assert_eq!(value, b"caf\xE9");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_captures {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::captures!($crate, bytes, $($pattern_and_text)*)
    };
}
