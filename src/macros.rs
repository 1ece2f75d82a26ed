//! The macros that users call. Each hands `$crate` to the compiler in `inline-regex-macro`, so that
//! generated code finds this crate under whatever name it was imported.

/// Compiles a pattern into a `&'static` [`Regex`](crate::Regex).
///
/// The pattern has the [syntax](crate::guide::syntax) of the `regex` crate, and a mistake in it is a
/// compile error. It is a string literal, a [fragment](crate::fragment!), or a call of `concat!`,
/// `stringify!` or `env!`. `option_env!("NAME").unwrap_or("default")` reads a variable that may be
/// unset.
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
///
/// The list can be an array, as for `RegexSet::new` in `regex`. A pattern whose `#[cfg]` does not
/// hold is left out, and takes no number.
///
/// ```
/// let temporary = inline_regex::regex_set!(["^/tmp/", #[cfg(windows)] r"\\Temp\\", "~$"]);
/// assert_eq!(temporary.len(), if cfg!(windows) { 3 } else { 2 });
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

/// Iterates over the matches in a text, giving the groups of each as [`captures!`] does.
///
/// The matches are those of [`Regex::find_iter`](crate::Regex::find_iter). The iterator can be
/// cloned, and never allocates for its groups.
///
/// ```
/// use inline_regex::captures_iter;
///
/// let settings: Vec<_> = captures_iter!(r"(\w+)(?:=(\w+))?", "depth=8 debug").collect();
/// assert_eq!(settings, [("depth", Some("8")), ("debug", None)]);
/// ```
#[macro_export]
macro_rules! captures_iter {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::captures_iter!($crate, text, $($pattern_and_text)*)
    };
}

/// Replaces the first match in a text, as [`replace_all!`](crate::replace_all!) does every match.
/// Needs the `alloc` feature.
///
/// ```
/// use inline_regex::replace;
///
/// assert_eq!(replace!(r"(\d+)x(\d+)", "4x3 16x9", "${2}x$1"), "3x4 16x9");
/// assert_eq!(replace!(r"(\d+)x(\d+)", "4x3 16x9", |(w, h)| format!("{w}:{h}")), "4:3 16x9");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace {
    ($($pattern_text_and_replacement:tt)*) => {
        $crate::__private::replace!($crate, text, $($pattern_text_and_replacement)*)
    };
}

/// Replaces every match in a text, with the replacement checked against the pattern. Needs the
/// `alloc` feature.
///
/// `replace_all!(pattern, text, replacement)` gives a `Cow<str>`, which is the text itself if
/// nothing matches.
///
/// A literal is a template, in the syntax of [`Captures::expand`](crate::Captures::expand). It is
/// split while the program builds.
///
/// ```
/// use inline_regex::replace_all;
///
/// assert_eq!(replace_all!(r"(?<y>\d{4})-(\d\d)", "2031-05 to 2032-01", "$2/$y"), "05/2031 to 01/2032");
/// ```
///
/// A reference to a group that the pattern lacks does not compile:
///
/// ```compile_fail
/// inline_regex::replace_all!(r"(?<year>\d{4})", "2031", "$yaer");
/// ```
///
/// Any other replacement is a function. It takes the groups as [`captures!`] gives them, or `()` if
/// there are none, and returns anything that is `AsRef<str>`, in which `$` means nothing.
///
/// ```
/// use inline_regex::replace_all;
///
/// assert_eq!(replace_all!("_([a-z])", "max_line_len", str::to_uppercase), "maxLineLen");
/// assert_eq!(replace_all!(r"\{(\w+)(?:\|(\w+))?\}", "{a|1} {b}", |(key, or)| or.unwrap_or(key)), "1 b");
/// ```
///
/// For a template in a constant or a variable, use
/// [`Regex::replace_all`](crate::Regex::replace_all).
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace_all {
    ($($pattern_text_and_replacement:tt)*) => {
        $crate::__private::replace_all!($crate, text, $($pattern_text_and_replacement)*)
    };
}

/// Names pieces of pattern, from which patterns and other fragments can be built.
///
/// Each definition makes a macro with no arguments. It works wherever a pattern does, alone or in
/// `concat!`, and anywhere else it is a string literal.
///
/// ```
/// use inline_regex::{Regex, fragment, regex};
///
/// fragment! {
///     octet = r"25[0-5]|2[0-4]\d|1?\d?\d";
///     /// Four numbers with dots between them.
///     pub(crate) ipv4 = concat!(octet!(), r"(?:\.", octet!(), "){3}");
/// }
///
/// static HOST: &Regex = regex!(concat!("^", ipv4!(), r"(?::\d+)?$"));
///
/// assert!(HOST.is_match("192.0.2.1:80") && !HOST.is_match("192.0.2.256"));
/// assert_eq!(octet!(), r"(?:25[0-5]|2[0-4]\d|1?\d?\d)");
/// ```
///
/// A fragment is checked where it is defined. It acts as one group, so a repetition after it
/// applies to all of it, and its `|` and its flags stay inside. The flags around it apply to it,
/// except `x`: its spaces and its `#` mean what they did in the definition.
///
/// It has a visibility and is named by `use` or by path, like any item. Its user need not see the
/// fragments that it is made of.
///
/// ```
/// mod units {
///     inline_regex::fragment! {
///         number = r"\d+(?:\.\d+)?";
///         pub length = concat!("(", number!(), ")(px|em)");
///     }
/// }
///
/// assert_eq!(inline_regex::captures!(units::length!(), "top: 1.5em"), Some(("1.5", "em")));
/// ```
///
/// ```compile_fail,E0603
/// # mod units { inline_regex::fragment!(number = r"\d+"); }
/// inline_regex::regex!(units::number!()); // private
/// ```
///
/// A fragment cannot shadow another macro. If it has the name of a standard one, such as `line`,
/// write `self::line!()` in the module that defines it.
#[macro_export]
macro_rules! fragment {
    ($($definitions:tt)*) => {
        $crate::__private::fragments! { $crate, $($definitions)* }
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
///
/// A constant of [many kilobytes](crate::guide::compile_time#matching-in-constants) needs
/// `#[allow(long_running_const_eval)]`.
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
///
/// Given several patterns, it describes their [`regex_set!`].
///
/// ```
/// println!("{}", inline_regex::explain![r"\.png$", r"\.jpe?g$", "^thumb"]);
/// ```
#[macro_export]
macro_rules! explain {
    ($($pattern:tt)*) => {
        $crate::__private::explain!($crate, text, $($pattern)*)
    };
}

// An exported macro always lands in the crate's root. These are hidden there, and `bytes`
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

/// Iterates over the matches in bytes, giving the groups of each as a tuple.
///
/// This is [`captures_iter!`](crate::captures_iter!) with `&[u8]` in place of `&str`.
///
/// ```
/// use inline_regex::bytes::captures_iter;
///
/// let frames: Vec<&[u8]> = captures_iter!(r"(?-u)\x02(.*?)\x03", b"\x02\xFF\x03\x02ok\x03").collect();
/// assert_eq!(frames, [&b"\xFF"[..], b"ok"]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_captures_iter {
    ($($pattern_and_text:tt)*) => {
        $crate::__private::captures_iter!($crate, bytes, $($pattern_and_text)*)
    };
}

/// Replaces the first match in bytes, as [`bytes::replace_all!`](crate::bytes::replace_all!) does
/// every match. Needs the `alloc` feature.
///
/// ```
/// use inline_regex::bytes::replace;
///
/// assert_eq!(*replace!(r"(\d)-(\d)", b"\xFF1-2 3-4", "$2-$1"), *b"\xFF2-1 3-4");
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_replace {
    ($($pattern_text_and_replacement:tt)*) => {
        $crate::__private::replace!($crate, bytes, $($pattern_text_and_replacement)*)
    };
}

/// Replaces every match in bytes, giving a `Cow<[u8]>`. Needs the `alloc` feature.
///
/// This is [`replace_all!`](crate::replace_all!) with `[u8]` in place of `str`. A template is a
/// string or a byte string.
///
/// ```
/// use inline_regex::bytes::replace_all;
///
/// assert_eq!(*replace_all!(r"(?-u)([\xC0\xDB])", b"a\xC0b", b"\xDB$1"), *b"a\xDB\xC0b");
/// assert_eq!(*replace_all!("([a-z]+)", b"caf\xE9", <[u8]>::to_ascii_uppercase), *b"CAF\xE9");
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_replace_all {
    ($($pattern_text_and_replacement:tt)*) => {
        $crate::__private::replace_all!($crate, bytes, $($pattern_text_and_replacement)*)
    };
}

/// Compiles a pattern into a `&'static` [`fancy::Regex`](crate::fancy::Regex).
///
/// The pattern is given as for [`regex!`](crate::regex!), in the syntax of the `fancy-regex` crate.
/// That adds `\1`, `\k<name>` and `(?P=name)`, possessive repeats such as `a++`, and braces that
/// stand for themselves where they start no count.
///
/// ```
/// use inline_regex::fancy;
///
/// assert_eq!(fancy::regex!(r"^(\w++)={\1}$").is_match("id={id}"), Ok(true));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fancy_regex {
    ($($pattern:tt)*) => {
        $crate::__private::regex!($crate, fancy, $($pattern)*)
    };
}
