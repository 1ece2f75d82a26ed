//! The trait behind `#[derive(FromRegex)]`, and its error.

pub(crate) mod boxed;
pub(crate) mod field;
mod printed;

use core::error::Error;
use core::fmt;
use core::ops::Range;

use printed::Printed;

/// A type that is read from a text by a pattern. Derive it.
///
/// The pattern goes in a `#[regex]` attribute and must match the whole text. Named fields take the
/// groups of the same names, and the fields of a tuple take the groups in order. A `&str` or
/// `Cow<str>` borrows from the text; any other type goes through [`FromStr`](core::str::FromStr). A
/// group that can be absent needs an `Option`.
/// The compiler checks that fields and groups fit.
///
/// ```
/// use inline_regex::FromRegex;
///
/// #[derive(FromRegex)]
/// #[regex(r"(?<host>[^:]+)(?::(?<port>\d+))?")]
/// struct Address<'t> {
///     host: &'t str,
///     port: Option<u16>,
/// }
///
/// let address = Address::from_regex("db:5432")?;
/// assert_eq!((address.host, address.port), ("db", Some(5432)));
/// # Ok::<(), inline_regex::FromRegexError>(())
/// ```
///
/// In an enum each variant has a pattern, and the first that matches decides. If one of its fields
/// cannot be parsed, that is the error: later variants are not tried.
///
/// ```
/// use inline_regex::FromRegex;
///
/// #[derive(Debug, PartialEq, FromRegex)]
/// enum Command {
///     #[regex(r"move (-?\d+),(-?\d+)")]
///     Move(i32, i32),
///     #[regex("quit|exit")]
///     Quit,
/// }
///
/// assert_eq!(Command::from_regex("move 3,-4"), Ok(Command::Move(3, -4)));
/// assert_eq!(Command::from_regex("exit"), Ok(Command::Quit));
/// assert!(Command::from_regex("exit now").is_err());
/// ```
///
/// # Options
///
/// | In `#[regex(…)]` | On | Meaning |
/// | --- | --- | --- |
/// | `literal = "text"` | A struct or a variant | Stands for a pattern that matches just this text |
/// | `nested` | A field | Reads the group through `FromRegex`, so the value can borrow. It may be in a `Box` |
/// | `with = function` | A field | Reads it with a `fn(&'t str) -> Result<T, E>` |
/// | `split = "pattern"` | A field | Reads each piece between separators, into any `FromIterator`. An empty group has no pieces |
/// | `skip` | A field | Takes no group, and is its `Default` |
/// | `skip` | A variant | Is never the result, and needs no pattern |
/// | `from_str` | A type that borrows nothing | Also implements `FromStr` |
/// | `crate = path` | A type | Finds this crate when it is renamed or re-exported |
///
/// With `split`, it is the pieces that `nested` or `with` reads. In an `Option`, each applies to
/// what is inside.
///
/// With a `Box`, a type can hold itself. Reading it recurses as deeply as the text is nested, so
/// bound the length of a text that you do not trust.
///
/// ```
/// use inline_regex::FromRegex;
///
/// #[derive(FromRegex)]
/// #[regex(r"(\w+)(?:\.(.+))?")]
/// struct Path<'t>(&'t str, #[regex(nested)] Option<Box<Path<'t>>>);
///
/// assert_eq!(Path::from_regex("user.name")?.1.unwrap().0, "name");
/// # Ok::<(), inline_regex::FromRegexError>(())
/// ```
///
/// ```
/// use inline_regex::FromRegex;
///
/// #[derive(Debug, PartialEq, FromRegex)]
/// #[regex(r"(\d+)-(\d+)", from_str)]
/// struct Ports(u16, u16);
///
/// #[derive(Debug, FromRegex)]
/// #[regex(r"(?<mode>[0-7]+) \[(?<open>.*)\]")]
/// struct Rule {
///     #[regex(with = octal)]
///     mode: u32,
///     #[regex(split = r",\s*", nested)]
///     open: Vec<Ports>,
///     #[regex(skip)]
///     hits: usize,
/// }
///
/// fn octal(digits: &str) -> Result<u32, std::num::ParseIntError> {
///     u32::from_str_radix(digits, 8)
/// }
///
/// let rule = Rule::from_regex("644 [20-21, 80-88]")?;
/// assert_eq!((rule.mode, rule.open.len(), rule.hits), (0o644, 2, 0));
/// assert_eq!("80-88".parse(), Ok(Ports(80, 88)));
/// # Ok::<(), inline_regex::FromRegexError>(())
/// ```
#[diagnostic::on_unimplemented(note = "`#[derive(FromRegex)]` implements it")]
pub trait FromRegex<'t>: Sized {
    /// Matches the whole of `text` and builds a value from its groups.
    ///
    /// # Errors
    ///
    /// If the text does not match, or the text of a group cannot be parsed as its field's type.
    ///
    /// ```
    /// use inline_regex::FromRegex;
    ///
    /// #[derive(FromRegex)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u16, u16);
    ///
    /// assert!(matches!(Size::from_regex("640x480"), Ok(Size(640, 480))));
    /// assert!(Size::from_regex("640x480x8").is_err());
    /// ```
    fn from_regex(text: &'t str) -> Result<Self, FromRegexError>;
}

/// Why [`FromRegex::from_regex`] failed: nothing matched, or a field could not be parsed.
///
/// It does not borrow the text, so `?` can pass it on: its message quotes at most the first 64
/// bytes of a field's text. Where a field is itself read by `FromRegex`, the error is about the
/// innermost field that failed.
///
/// With the `alloc` feature, [`source`](Error::source) prints what the field's own error printed,
/// if that implements `Display`. Nothing else in it allocates.
///
/// ```
/// use std::error::Error;
///
/// use inline_regex::FromRegex;
///
/// #[derive(Debug, FromRegex)]
/// #[regex(r"(?<percent>\d+)%")]
/// struct Charge {
///     percent: u8,
/// }
///
/// let error = Charge::from_regex("full").unwrap_err();
/// assert_eq!(error.to_string(), "the text does not match `Charge`");
///
/// let error = Charge::from_regex("300%").unwrap_err();
/// assert_eq!(error.to_string(), r#"cannot parse field `percent` of `Charge` from "300""#);
/// assert_eq!(error.source().unwrap().to_string(), "number too large to fit in target type");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FromRegexError {
    /// The type, or the variant whose field failed.
    owner: &'static str,
    field: Option<BadField>,
}

/// The most bytes of a field's text that an error keeps.
const QUOTED: usize = 64;

#[derive(Clone, PartialEq, Eq)]
struct BadField {
    name: &'static str,
    range: Range<usize>,
    /// The start of the field's text, which may end inside a character.
    head: [u8; QUOTED],
    source: Printed,
}

impl BadField {
    #[inline]
    fn head(&self) -> &[u8] {
        &self.head[..self.range.len().min(QUOTED)]
    }

    /// Whether the range is one of `text`, as far as the head can tell.
    #[inline]
    fn is_in(&self, text: &str) -> bool {
        text.get(self.range.clone()).is_some_and(|bad| bad.as_bytes().starts_with(self.head()))
    }
}

impl FromRegexError {
    /// The name of the field that could not be parsed, or its index in a tuple. `None` if the text
    /// did not match.
    ///
    /// ```
    /// use inline_regex::FromRegex;
    ///
    /// #[derive(Debug, FromRegex)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u8, u8);
    ///
    /// assert_eq!(Size::from_regex("80x999").unwrap_err().field(), Some("1"));
    /// assert_eq!(Size::from_regex("wide").unwrap_err().field(), None);
    /// ```
    pub fn field(&self) -> Option<&'static str> {
        self.field.as_ref().map(|field| field.name)
    }

    /// The bytes that could not be parsed, within the whole text: those of the innermost field, or
    /// of one piece of a `split`. `None` if the text did not match.
    ///
    /// ```
    /// use inline_regex::FromRegex;
    ///
    /// #[derive(Debug, FromRegex)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u8, u8);
    ///
    /// assert_eq!(Size::from_regex("80x999").unwrap_err().range(), Some(3..6));
    /// ```
    pub fn range(&self) -> Option<Range<usize>> {
        self.field.as_ref().map(|field| field.range.clone())
    }
}

impl fmt::Display for FromRegexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let owner = self.owner;
        let Some(field @ BadField { name, range, .. }) = &self.field else {
            return write!(f, "the text does not match `{owner}`");
        };
        let quoted = field.head().utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let more = if quoted.len() < range.len() { "..." } else { "" };
        write!(f, "cannot parse field `{name}` of `{owner}` from {quoted:?}{more}")
    }
}

impl fmt::Debug for FromRegexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FromRegexError({self})")
    }
}

impl Error for FromRegexError {
    #[inline]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.field.as_ref()?.source.as_error()
    }
}

/// The error for a text that no pattern of the type `owner` matches.
pub fn no_match(owner: &'static str) -> FromRegexError {
    FromRegexError { owner, field: None }
}
