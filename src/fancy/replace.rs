//! Replacement, which needs `alloc`.

use alloc::borrow::Cow;

use super::error::check_end;
use super::{Regex, Replacer, Result};

/// Replacing, as a plain [`Regex`](crate::Regex::replace) does. These need the `alloc` feature.
///
/// Only [`try_replacen`](Self::try_replacen) can return an error. The others have the signatures
/// of `fancy-regex`, and like them can only panic instead.
impl Regex {
    /// The text with its first match replaced.
    ///
    /// # Panics
    ///
    /// If the search takes too many steps.
    ///
    /// # Example
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"(\w)\1").replace("balloon", "$1"), "baloon");
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn replace<'t, R: Replacer>(&self, text: &'t str, rep: R) -> Cow<'t, str> {
        self.replacen(text, 1, rep)
    }

    /// The text with every match replaced.
    ///
    /// # Panics
    ///
    /// If a search takes too many steps.
    ///
    /// # Example
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"(\w)\1").replace_all("balloon", "$1"), "balon");
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn replace_all<'t, R: Replacer>(&self, text: &'t str, rep: R) -> Cow<'t, str> {
        self.replacen(text, 0, rep)
    }

    /// The text with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// # Panics
    ///
    /// If a search takes too many steps.
    ///
    /// # Example
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"(\d)\1").replacen("112233", 2, "*"), "**33");
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn replacen<'t, R: Replacer>(&self, text: &'t str, limit: usize, rep: R) -> Cow<'t, str> {
        self.try_replacen(text, limit, rep).expect("only `try_replacen` can report this")
    }

    /// [`replacen`](Self::replacen), with an error if a search takes too many steps.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert_eq!(fancy::regex!(r"\b(\w+) \1\b").try_replacen("it is is so", 0, "$1")?, "it is so");
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline(always)]
    pub fn try_replacen<'t, R: Replacer>(
        &self,
        text: &'t str,
        limit: usize,
        rep: R,
    ) -> Result<Cow<'t, str>> {
        let mut outcome = Ok(());
        let replaced = self.plain.replace_while(text, limit, rep, |end| {
            outcome = check_end(end);
            outcome.is_ok()
        });
        outcome.map(|()| replaced)
    }
}
