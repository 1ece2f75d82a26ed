//! The iterators over tokens.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use inline_regex_runtime::Cursor;
use inline_regex_runtime::lexer::Lexeme;

use super::error::Cause;
use super::{Lex, LexError};

trait Scan: Fn(&[u8], usize, &mut usize) -> Lexeme {}

impl<F: Fn(&[u8], usize, &mut usize) -> Lexeme> Scan for F {}

/// One copy of the lexer for all the places where a parser calls `next`. If there is only one, the
/// optimiser puts it there.
#[inline]
fn shared_scan<'t, T: Lex<'t>>(text: &[u8], pos: usize, start: &mut usize) -> Lexeme {
    T::__scan(text, pos, start)
}

/// The iterator of [`Lex::lex`] and [`Lex::lex_at`]. A clone is cheap, and lets a parser look ahead.
///
/// ```
/// use inline_regex::{Lex, Tokens};
///
/// #[derive(Debug, PartialEq, Lex)]
/// enum Bit {
///     #[regex("0")]
///     Zero,
///     #[regex("1")]
///     One,
/// }
///
/// let mut bits: Tokens<Bit> = Bit::lex("10");
/// assert_eq!(bits.clone().nth(1), Some(Ok((Bit::Zero, 1..2))));
/// assert_eq!(bits.next(), Some(Ok((Bit::One, 0..1))));
/// ```
#[must_use = "an iterator does nothing until it is used"]
pub struct Tokens<'t, T> {
    text: &'t str,
    /// A character boundary.
    pos: usize,
    token: PhantomData<fn() -> T>,
}

impl<'t, T: Lex<'t>> Tokens<'t, T> {
    #[inline]
    pub(super) fn new(text: &'t str, offset: usize) -> Self {
        let pos = (offset..text.len()).find(|&pos| text.is_char_boundary(pos));
        Self { text, pos: pos.unwrap_or(text.len()), token: PhantomData }
    }

    /// The next token, unless the text ends first or has a character that starts none.
    #[inline(always)]
    fn token(&mut self, scan: impl Scan) -> Option<<Self as Iterator>::Item> {
        let mut start = 0;
        let found = scan(self.text.as_bytes(), self.pos, &mut start);
        if found.is_none() {
            self.pos = start;
            return None;
        }
        self.pos = found.end;
        Some(match T::__build(self.text, found.rule, start..found.end) {
            Ok(token) => Ok((token, start..found.end)),
            Err(error) => Err(LexError(Cause::Field(error))),
        })
    }

    #[inline(always)]
    fn item(&mut self, scan: impl Scan) -> Option<<Self as Iterator>::Item> {
        if let Some(item) = self.token(scan) {
            return Some(item);
        }
        let start = self.pos;
        Some(Err(LexError(Cause::Stray { char: self.stray()?, start })))
    }

    /// Steps over the character that starts no token.
    #[inline]
    fn stray(&mut self) -> Option<char> {
        let char = self.text.get(self.pos..)?.chars().next()?;
        self.pos += char.len_utf8();
        Some(char)
    }
}

impl<'t, T: Lex<'t>> Iterator for Tokens<'t, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.item(shared_scan::<T>)
    }

    /// A loop over the whole text is worth a copy of the lexer.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut add: F) -> B {
        while let Some(item) = self.item(T::__scan) {
            sum = add(sum, item);
        }
        sum
    }
}

impl<'t, T: Lex<'t>> FusedIterator for Tokens<'t, T> {}

impl<T> Clone for Tokens<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T> fmt::Debug for Tokens<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.pos).finish_non_exhaustive()
    }
}

/// The iterator of [`Lex::find_iter`].
///
/// ```
/// use inline_regex::{FindTokens, Lex};
///
/// #[derive(Lex)]
/// enum Level {
///     #[regex("WARN")]
///     Warning,
///     #[regex("ERROR|FATAL")]
///     Error,
/// }
///
/// let levels: FindTokens<Level> = Level::find_iter("INFO up\nWARN slow\nFATAL down");
/// assert_eq!(levels.count(), 2);
/// ```
#[must_use = "an iterator does nothing until it is used"]
pub struct FindTokens<'t, T> {
    tokens: Tokens<'t, T>,
    cursor: Cursor,
}

impl<'t, T: Lex<'t>> FindTokens<'t, T> {
    #[inline]
    pub(super) fn new(text: &'t str) -> Self {
        Self { tokens: Tokens::new(text, 0), cursor: Cursor::new() }
    }
}

impl<'t, T: Lex<'t>> Iterator for FindTokens<'t, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { tokens, cursor } = self;
        let text = tokens.text.as_bytes();
        loop {
            if let Some(item) = tokens.token(shared_scan::<T>) {
                return Some(item);
            }
            tokens.stray()?;
            tokens.pos = T::__find(text, tokens.pos, cursor).unwrap_or(text.len());
        }
    }
}

impl<'t, T: Lex<'t>> FusedIterator for FindTokens<'t, T> {}

impl<T> Clone for FindTokens<'_, T> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens.clone(), cursor: self.cursor }
    }
}

impl<T> fmt::Debug for FindTokens<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindTokens").field("offset", &self.tokens.pos).finish_non_exhaustive()
    }
}
