//! What a lexer gives in place of a token.

use core::error::Error;
use core::fmt;
use core::ops::Range;

use crate::FromRegexError;

/// A character that starts no token, or a token with a field that could not be parsed.
///
/// It does not borrow the text, so `?` can pass it on. For a field, its message and its
/// [`source`](Error::source) are those of a [`FromRegexError`].
///
/// ```
/// use inline_regex::Lex;
///
/// #[derive(Debug, Lex)]
/// enum Token {
///     #[regex(r"(?<percent>\d+)%")]
///     Share { percent: u8 },
/// }
///
/// let errors: Vec<String> = Token::lex("~300%").map(|item| item.unwrap_err().to_string()).collect();
/// assert_eq!(errors[0], "no token starts at '~'");
/// assert_eq!(errors[1], r#"cannot parse field `percent` of `Token::Share` from "300""#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct LexError(pub(super) Cause);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Cause {
    Stray { char: char, start: usize },
    Field(FromRegexError),
}

impl LexError {
    /// The bytes of the character or of the field, within the whole text.
    ///
    /// ```
    /// use inline_regex::Lex;
    ///
    /// #[derive(Debug, Lex)]
    /// enum Token {
    ///     #[regex(r"#(\d+)")]
    ///     Ticket(u8),
    /// }
    ///
    /// let ranges: Vec<_> = Token::lex("é#999").map(|item| item.unwrap_err().range()).collect();
    /// assert_eq!(ranges, [0..2, 3..6]);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        match &self.0 {
            Cause::Stray { char, start } => *start..start + char.len_utf8(),
            Cause::Field(error) => error.range().unwrap_or_default(),
        }
    }

    /// The name of the field that could not be parsed, or its index in a tuple. `None` for a
    /// character that starts no token.
    ///
    /// ```
    /// use inline_regex::Lex;
    ///
    /// #[derive(Debug, Lex)]
    /// enum Token {
    ///     #[regex(r"#(?<id>\d+)")]
    ///     Ticket { id: u8 },
    /// }
    ///
    /// let fields: Vec<_> = Token::lex("é#999").map(|item| item.unwrap_err().field()).collect();
    /// assert_eq!(fields, [None, Some("id")]);
    /// ```
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        if let Cause::Field(error) = &self.0 { error.field() } else { None }
    }
}

impl fmt::Display for LexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Stray { char, .. } => write!(f, "no token starts at {char:?}"),
            Cause::Field(error) => error.fmt(f),
        }
    }
}

impl fmt::Debug for LexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LexError({:?}: {self})", self.range())
    }
}

impl Error for LexError {
    #[inline]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        if let Cause::Field(error) = &self.0 { error.source() } else { None }
    }
}
