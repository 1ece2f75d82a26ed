//! The trait behind `#[derive(Lex)]`.

mod error;
mod iter;

use core::ops::Range;

use inline_regex_runtime::Cursor;
use inline_regex_runtime::lexer::Lexeme;

use crate::FromRegexError;
pub use error::LexError;
pub use iter::{FindTokens, Tokens};

/// An enum whose variants are the tokens of a language. Derive it.
///
/// Each variant has a rule in a `#[regex]` attribute: a pattern, or `literal = "text"`. Where
/// several rules match, the longest match wins, and then the earliest variant. Groups fill the
/// fields as in [`FromRegex`](trait@crate::FromRegex), with the same options.
///
/// ```
/// use inline_regex::Lex;
///
/// #[derive(Debug, PartialEq, Lex)]
/// #[regex(ignore = r"\s+|#.*")]
/// enum Token<'t> {
///     #[regex("wait")]
///     Wait,
///     #[regex(literal = "+")]
///     Plus,
///     #[regex(r"([a-z]\w*)")]
///     Name(&'t str),
///     #[regex(r"(?<value>\d+)(?<unit>ms|s)?")]
///     Amount { value: u32, unit: Option<&'t str> },
/// }
///
/// let tokens: Vec<_> = Token::lex("wait waited+5s # why").collect::<Result<_, _>>()?;
/// assert_eq!(tokens[0], (Token::Wait, 0..4));
/// assert_eq!(tokens[1], (Token::Name("waited"), 5..11));
/// assert_eq!(tokens[2], (Token::Plus, 11..12));
/// assert_eq!(tokens[3], (Token::Amount { value: 5, unit: Some("s") }, 12..14));
/// # Ok::<(), inline_regex::LexError>(())
/// ```
///
/// # Options
///
/// | In `#[regex(…)]` | On | Meaning |
/// | --- | --- | --- |
/// | `"pattern"` | A variant | Its rule, which matches as [`find_anchored`](crate::Regex::find_anchored) would |
/// | `literal = "text"` | A variant | A rule that matches just this text |
/// | `skip` | A variant | Is never a token, and needs no rule |
/// | `ignore = "pattern"` | The enum | A last rule, whose matches give no item |
/// | `crate = path` | The enum | Finds this crate when it is renamed or re-exported |
///
/// A rule that can match the empty text does not compile. Nor does plain text that an earlier rule
/// always beats, such as a keyword after the rule for names.
#[diagnostic::on_unimplemented(note = "`#[derive(Lex)]` implements it")]
pub trait Lex<'t>: Sized {
    /// The tokens of `text`, each with its range.
    ///
    /// A character that starts no token is one error, and so is a token with a field that cannot
    /// be parsed. The iterator goes on after either.
    ///
    /// ```
    /// use inline_regex::Lex;
    ///
    /// #[derive(Debug, PartialEq, Lex)]
    /// enum Token {
    ///     #[regex(r"(\d+)")]
    ///     Number(u8),
    /// }
    ///
    /// let mut tokens = Token::lex("1?20");
    /// assert_eq!(tokens.next(), Some(Ok((Token::Number(1), 0..1))));
    /// assert_eq!(tokens.next().unwrap().unwrap_err().range(), 1..2);
    /// assert_eq!(tokens.next(), Some(Ok((Token::Number(20), 2..4))));
    /// assert_eq!(tokens.next(), None);
    /// ```
    #[inline]
    fn lex(text: &'t str) -> Tokens<'t, Self> {
        Tokens::new(text, 0)
    }

    /// The tokens from `offset` on. Assertions see the text before it, and ranges count from the
    /// start of `text`. An offset inside a character stands for the end of that character.
    ///
    /// # Panics
    ///
    /// If `offset > text.len() + 1`, as [`find_at`](crate::Regex::find_at) does.
    ///
    /// ```
    /// use inline_regex::Lex;
    ///
    /// #[derive(Debug, PartialEq, Lex)]
    /// enum Token {
    ///     #[regex(r"\b[a-z]+")]
    ///     Word,
    ///     #[regex("[a-z]+")]
    ///     Suffix,
    /// }
    ///
    /// assert_eq!(Token::lex_at("10 km", 3).next(), Some(Ok((Token::Word, 3..5))));
    /// assert_eq!(Token::lex_at("10km", 2).next(), Some(Ok((Token::Suffix, 2..4))));
    /// ```
    #[inline]
    #[track_caller]
    fn lex_at(text: &'t str, offset: usize) -> Tokens<'t, Self> {
        let len = text.len();
        assert!(offset <= len + 1, "offset {offset} is out of bounds for a text of length {len}");
        Tokens::new(text, offset)
    }

    /// The items of [`lex`](Self::lex), without the errors for characters that start no token. A
    /// search for all the rules together passes over those.
    ///
    /// ```
    /// use inline_regex::Lex;
    ///
    /// #[derive(Debug, PartialEq, Lex)]
    /// enum Mention<'t> {
    ///     #[regex(r"@(\w+)")]
    ///     User(&'t str),
    ///     #[regex(r"#(\d+)")]
    ///     Ticket(u32),
    /// }
    ///
    /// let found: Vec<_> = Mention::find_iter("ask @ada about #12").flatten().collect();
    /// assert_eq!(found, [(Mention::User("ada"), 4..8), (Mention::Ticket(12), 15..18)]);
    /// ```
    #[inline]
    fn find_iter(text: &'t str) -> FindTokens<'t, Self> {
        FindTokens::new(text)
    }

    /// Passes over ignored text from `pos`, sets `start`, and gives the best match there.
    #[doc(hidden)]
    fn __scan(text: &[u8], pos: usize, start: &mut usize) -> Lexeme;

    /// A character boundary from `pos` on, no later than the next token's start.
    #[doc(hidden)]
    fn __find(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize>;

    /// The token of a rule that has matched `range`.
    #[doc(hidden)]
    fn __build(text: &'t str, rule: u32, range: Range<usize>) -> Result<Self, FromRegexError>;
}
