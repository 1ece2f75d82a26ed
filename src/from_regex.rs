//! The trait behind `#[derive(FromRegex)]`, and its error.

use core::fmt;
use core::ops::Range;
use core::str::FromStr;

/// A type that is read from a text by a pattern. Derive it.
///
/// The pattern goes in a `#[regex]` attribute and must match the whole text. Named fields take the
/// groups of the same names, and the fields of a tuple take the groups in order. A `&str` field
/// borrows from the text; any other type goes through [`FromStr`]. A group that can be absent needs
/// an `Option`. The compiler checks that fields and groups fit.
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
/// If this crate is renamed or re-exported, add `#[regex(crate = path)]` to the type.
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
/// It does not borrow the text, so `?` can pass it on, and it does not allocate: its message quotes
/// at most the first 64 bytes of a field's text.
///
/// ```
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

    /// The bytes of the text that could not be parsed. `None` if the text did not match.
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
        let Some(BadField { name, range, head }) = &self.field else {
            return write!(f, "the text does not match `{owner}`");
        };
        let head = &head[..range.len().min(QUOTED)];
        let quoted = head.utf8_chunks().next().map_or("", |chunk| chunk.valid());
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

impl core::error::Error for FromRegexError {}

/// The error for a text that no pattern of the type `owner` matches.
pub fn no_match(owner: &'static str) -> FromRegexError {
    FromRegexError { owner, field: None }
}

/// [`FromStr`] under a name whose absence gets a helpful error.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be read from a group",
    label = "does not implement `FromStr`",
    note = "a field is a `&str`, a type that implements `FromStr`, or an `Option` of either"
)]
pub trait FromGroup: Sized {
    fn from_group(group: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromGroup for T {
    fn from_group(group: &str) -> Option<Self> {
        group.parse().ok()
    }
}

/// A field that derived code is about to parse.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The struct or variant.
    pub owner: &'static str,
    /// The field's name or index.
    pub name: &'static str,
}

impl Field {
    /// Parses `group`, which is a part of `text`.
    pub fn parse<T: FromGroup>(self, text: &str, group: &str) -> Result<T, FromRegexError> {
        T::from_group(group).ok_or_else(|| self.error(text, group))
    }

    /// Parses a group that may be absent.
    pub fn parse_optional<T: FromGroup>(
        self,
        text: &str,
        group: Option<&str>,
    ) -> Result<Option<T>, FromRegexError> {
        group.map(|group| self.parse(text, group)).transpose()
    }

    #[cold]
    #[inline]
    fn error(self, text: &str, group: &str) -> FromRegexError {
        let start = group.as_ptr().addr() - text.as_ptr().addr();
        let kept = group.len().min(QUOTED);
        let mut head = [0; QUOTED];
        head[..kept].copy_from_slice(&group.as_bytes()[..kept]);
        let field = BadField { name: self.name, range: start..start + group.len(), head };
        FromRegexError { owner: self.owner, field: Some(field) }
    }
}
