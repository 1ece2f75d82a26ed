//! Replacement, the one part of the interface that builds new text and so needs `alloc`.

use alloc::borrow::Cow;

use super::output::{Output, splice};
use super::{Buffer, Captures, Match, Regex, Text, append, raw};
use crate::template::{self, Piece};

/// Replacing. These need the `alloc` feature.
///
/// The replacement is any [`Replacer`]: a template such as `"$2-$1"`, a closure or [`NoExpand`].
/// A haystack without a match is returned borrowed.
impl Regex {
    /// The haystack with its first match replaced.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "1-2 3-4", template = "$2-$1", swapped = "2-1 3-4")]
    /// assert_eq!(regex!(r"(\d)-(\d)").replace(haystack, template), swapped);
    /// ```
    #[inline(always)]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, rep)
    }

    /// The haystack with every match replaced.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "1-2 3-4", template = "$2-$1", swapped = "2-1 4-3")]
    /// assert_eq!(regex!(r"(\d)-(\d)").replace_all(haystack, template), swapped);
    /// ```
    #[inline(always)]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, rep)
    }

    /// The haystack with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "4711", star = "*", masked = "***1")]
    /// assert_eq!(regex!(r"\d").replacen(haystack, 3, star), masked);
    /// ```
    #[inline(always)]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        rep: R,
    ) -> Cow<'h, Text> {
        self.replace_while(haystack, limit, rep, |_| true)
    }

    /// [`replacen`](Self::replacen), up to the first match whose end `is_sound` rejects.
    #[inline(always)]
    pub(crate) fn replace_while<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        mut rep: R,
        is_sound: impl FnMut(usize) -> bool,
    ) -> Cow<'h, Text> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        if let Some(fixed) = rep.no_expansion() {
            let write = |_: &Match<'_>, output: &mut Output<'_>| output.push(&fixed);
            return splice(
                haystack,
                self.find_iter(haystack),
                limit,
                is_sound,
                Match::range,
                write,
            );
        }
        let whole = |caps: &Captures<'_>| caps.get_match().range();
        splice(haystack, self.captures_iter(haystack), limit, is_sound, whole, |caps, output| {
            rep.replace_append(caps, &mut output.buffer);
        })
    }
}

impl Captures<'_> {
    /// Appends the template `replacement` to `dst`, with groups in place of the references to them.
    /// Needs the `alloc` feature.
    ///
    /// | In the template | Becomes |
    /// | --- | --- |
    /// | `$1`, `${1}` | The group with that number |
    /// | `$name`, `${name}` | The group with that name |
    /// | `$$` | `$` |
    ///
    /// A group that does not exist or took no part in the match becomes nothing. Without braces a
    /// reference takes every ASCII letter, digit and underscore that follows, so `$1st` means the
    /// group named `1st`: write `${1}st`. Any other `$` stands for itself.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "pen 3", template = "$$${price}0 a $1", offer = "$30 a pen")]
    /// let mut dst = haystack[..0].to_owned();
    /// regex!(r"(\w+) (?<price>\d+)").captures(haystack).unwrap().expand(template, &mut dst);
    /// assert_eq!(dst, offer);
    /// ```
    #[inline]
    pub fn expand(&self, replacement: &Text, dst: &mut Buffer) {
        let mut at = 0;
        while at < replacement.len() {
            let (piece, next) = template::piece_at(raw(replacement), at);
            let text = match piece {
                Piece::Literal(range) => Some(&replacement[range]),
                Piece::Number(i) => self.get(i).map(Into::into),
                Piece::Name(name) => self.name(name).map(Into::into),
            };
            append(dst, text.unwrap_or_default());
            at = next;
        }
    }
}

/// What to put in place of a match. Needs the `alloc` feature.
///
/// Text of the haystack's kind, borrowed or owned, is a template for [`Captures::expand`]. A closure
/// computes the replacement from the groups. [`NoExpand`] is taken literally.
///
/// ```
#[doc = setup!(Captures, regex; haystack = "a tale", shouted = "A TALE")]
/// let shout = |caps: &Captures| caps[0].to_ascii_uppercase();
/// assert_eq!(regex!(r"\w+").replace_all(haystack, shout), shouted);
/// ```
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    ///
    /// ```
    #[doc = setup!(Replacer, regex; haystack = "hi", template = "$0!", excited = "hi!")]
    /// let (mut replacer, mut dst) = (template, haystack[..0].to_owned());
    /// replacer.replace_append(&regex!(r"\w+").captures(haystack).unwrap(), &mut dst);
    /// assert_eq!(dst, excited);
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer);

    /// The replacement, if it is the same for every match. The search then skips the groups, and
    /// [`replace_append`](Self::replace_append) is not called.
    ///
    /// ```
    #[doc = setup!(Replacer; templates = ["redacted", "$1"])]
    /// let [mut fixed, mut varying] = templates;
    /// assert!(fixed.no_expansion().is_some());
    /// assert!(varying.no_expansion().is_none());
    /// ```
    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again afterwards.
    ///
    /// ```
    #[doc = setup!(Replacer, regex; haystack = "a1", template = "<$0>", marked = "<a><1>")]
    /// let mut replacer = template.to_owned();
    /// let once = regex!("[a-z]").replace(haystack, replacer.by_ref());
    /// assert_eq!(regex!("[0-9]").replace(&once, replacer), marked);
    /// ```
    #[inline]
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

template_replacers!([] &Text, [] Buffer, [] &Buffer, [] Cow<'_, Text>, ['a] &'a Cow<'a, Text>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self(caps).as_ref());
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`]. Needs the `alloc` feature.
///
/// ```
#[doc = setup!(Captures, Replacer, regex; haystack = "a b c", dash = "-")]
/// let mut calls = 0;
/// let mut counting = |_: &Captures| {
///     calls += 1;
///     dash
/// };
/// regex!(" ").replace_all(haystack, counting.by_ref());
/// regex!("c").replace_all(haystack, counting.by_ref());
/// assert_eq!(calls, 3);
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        self.0.replace_append(caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` has no special meaning. Use it for text that you did not write.
/// Needs the `alloc` feature.
///
/// ```
#[doc = setup!(NoExpand, regex; haystack = "only PRICE", price = "$1", offer = "only $1")]
/// assert_eq!(regex!("PRICE").replace(haystack, NoExpand(price)), offer);
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}
