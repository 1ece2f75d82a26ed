//! `Stream`: a search over text that arrives in chunks.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use inline_regex_runtime::stream::{Cut, Cutter, StreamMatcher};
use inline_regex_runtime::{Cursor, Request, Search};

use super::{Buffer, Captures, IS_UTF8, TEXT_FIELD, Text, append, quoted, raw};
use crate::pattern::GroupFinder;
use crate::stream::LimitError;

const DEFAULT_LIMIT: usize = 16 << 20;

/// A buffer that is larger than this gives back the memory of a long match once that has passed.
const MOST_IDLE_CAPACITY: usize = 1 << 20;

/// A search over text that arrives in chunks, from `stream!`. Needs the `alloc` feature.
///
/// It gives the text back as [`Piece`]s, as soon as no later chunk could change them. Their matches
/// are those of [`Regex::captures_iter`](super::Regex::captures_iter) on the whole text, however
/// that was cut. [The guide](crate::guide::streams) has the rules and some recipes.
///
/// ```
#[doc = setup!(Piece, stream; chunks = ["room 1", "01, floor 2"])]
/// let mut numbers = stream!(r"\d+");
/// let mut ranges = Vec::new();
/// let mut note = |piece: Piece| {
///     if let Piece::Match(found) = piece {
///         ranges.push(found.range());
///     }
/// };
/// for chunk in chunks {
///     numbers.push(chunk)?.for_each(&mut note);
/// }
/// numbers.finish().for_each(&mut note);
/// assert_eq!(ranges, [5..8, 16..17]);
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
pub struct Stream {
    /// The held text, after some that has been given, which look-behinds may still read.
    buffer: Buffer,
    cutter: Cutter<IS_UTF8>,
    finder: GroupFinder,
    limit: usize,
}

/// The value of `stream!`. `search` is for the groups of a match that has been found.
#[inline]
pub fn new_stream(
    matcher: &'static StreamMatcher,
    search: Search,
    names: &'static [Option<&'static str>],
    static_captures_len: Option<usize>,
) -> Stream {
    let finder = GroupFinder { names, static_captures_len, search };
    Stream { buffer: Buffer::new(), cutter: Cutter::new(matcher), finder, limit: DEFAULT_LIMIT }
}

impl Stream {
    /// Sets how many bytes the stream may hold and still take a chunk. The default is 16 MiB.
    ///
    /// It holds what it has not given back: undecided text, and pieces that were not taken.
    ///
    /// ```
    #[doc = setup!(stream; open = "<!-- and so on", more = " and on")]
    /// let mut comments = stream!("<!--.*?-->").limit(10);
    /// assert_eq!(comments.push(open)?.count(), 0);
    /// assert!(comments.push(more).is_err());
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// Adds a chunk to the text, and gives the pieces that are now settled. Any that are not taken
    /// come first from the next call.
    ///
    /// # Errors
    ///
    /// While the stream holds more than its [`limit`](Self::limit). It then takes nothing of the
    /// chunk, and [`finish`](Self::finish) still gives all that it holds.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(Piece, stream; chunk = "room 1", settled = "room ")]
    /// let mut numbers = stream!(r"\d+");
    /// let pieces: Vec<Piece> = numbers.push(chunk)?.collect();
    /// assert!(matches!(pieces[..], [Piece::Text(text)] if text == settled));
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline(always)]
    pub fn push(&mut self, chunk: &Text) -> Result<Pieces<'_>, LimitError> {
        let held = self.cutter.held(raw(&self.buffer));
        if held > self.limit {
            return Err(LimitError { held, limit: self.limit });
        }
        if let dropped @ 1.. = self.cutter.make_room(raw(&self.buffer), chunk.len()) {
            self.buffer.drain(..dropped);
            let needed = self.buffer.len() + chunk.len();
            self.buffer.shrink_to(MOST_IDLE_CAPACITY.max(needed.saturating_mul(2)));
        }
        append(&mut self.buffer, chunk);
        self.cutter.extend(raw(&self.buffer));
        Ok(self.pieces())
    }

    /// Ends the text, and gives the pieces that were still held. The next chunk begins a new text, at
    /// offset 0.
    ///
    /// ```
    #[doc = setup!(Piece, stream; chunk = "101")]
    /// let mut numbers = stream!(r"\d+");
    /// assert_eq!(numbers.push(chunk)?.count(), 0);
    /// assert!(matches!(numbers.finish().next(), Some(Piece::Match(found)) if found.range() == (0..3)));
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn finish(&mut self) -> Pieces<'_> {
        self.cutter.finish(raw(&self.buffer));
        self.pieces()
    }

    /// The settled pieces that have not been taken.
    #[inline(always)]
    pub(crate) fn pieces(&mut self) -> Pieces<'_> {
        let Self { buffer, cutter, finder, .. } = self;
        Pieces { window: &buffer[cutter.window()], buffer, cutter, finder }
    }
}

/// Shows nothing of the text, which may be the secret that the stream is there to hide.
impl fmt::Debug for Stream {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = self.cutter.held(raw(&self.buffer));
        f.debug_struct("Stream").field("held", &held).field("limit", &self.limit).finish()
    }
}

/// The settled pieces of a [`Stream`], in order. Needs the `alloc` feature.
///
/// ```
#[doc = setup!(stream; chunk = "a1b2c")]
/// assert_eq!(stream!(r"\d").push(chunk)?.count(), 5);
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
#[must_use = "the stream holds its pieces until they are taken"]
pub struct Pieces<'s> {
    buffer: &'s Text,
    window: &'s Text,
    cutter: &'s mut Cutter<IS_UTF8>,
    finder: &'s GroupFinder,
}

impl<'s> Pieces<'s> {
    /// The next piece, without the work of finding its groups.
    #[inline(always)]
    pub(crate) fn next_cut(&mut self) -> Option<Cut> {
        loop {
            match self.cutter.next(raw(self.window)) {
                None => self.window = &self.buffer[self.cutter.next_text(raw(self.buffer))?],
                cut => return cut,
            }
        }
    }

    /// The text of the last cut.
    #[inline(always)]
    pub(crate) fn text(&self, cut: Range<usize>) -> &'s Text {
        &self.window[cut]
    }

    /// Where the last cut is in the whole text.
    #[inline(always)]
    pub(crate) fn range(&self, cut: Range<usize>) -> Range<u64> {
        self.cutter.offset() + cut.start as u64..self.cutter.offset() + cut.end as u64
    }

    #[inline(always)]
    fn has_groups(&self) -> bool {
        self.finder.names.len() > 1
    }

    /// The groups of the last cut, which is a match.
    #[inline(always)]
    pub(crate) fn captures(&self, cut: Range<usize>) -> Captures<'s> {
        let cursor = &mut Cursor::new();
        let text = if self.has_groups() { self.window } else { &self.window[..cut.end] };
        Captures::search(*self.finder, text, cut.start, Request::anchored(cursor))
            .expect("a settled match is a match in the text so far")
    }
}

impl<'s> Iterator for Pieces<'s> {
    type Item = Piece<'s>;

    #[inline(always)]
    fn next(&mut self) -> Option<Piece<'s>> {
        Some(match self.next_cut()? {
            Cut::Text(cut) => Piece::Text(self.text(cut)),
            Cut::Match(cut) => Piece::Match(StreamMatch {
                text: self.text(cut.clone()),
                start: self.range(cut.clone()).start,
                groups: self.has_groups().then(|| self.captures(cut)),
            }),
        })
    }
}

impl FusedIterator for Pieces<'_> {}

impl fmt::Debug for Pieces<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pieces").finish_non_exhaustive()
    }
}

/// A part of a [`Stream`]'s text. The pieces add up to the chunks. Needs the `alloc` feature.
///
/// ```
#[doc = setup!(Piece, stream; chunk = "a1b")]
/// let mut digits = stream!(r"\d");
/// let is_match = digits.push(chunk)?.map(|piece| matches!(piece, Piece::Match(_)));
/// assert!(is_match.eq([false, true, false]));
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a box would cost an allocation for each match")]
pub enum Piece<'s> {
    /// Text outside every match. It is never empty, and several may follow each other.
    Text(&'s Text),
    /// A whole match.
    Match(StreamMatch<'s>),
}

/// A match in a [`Stream`], with its groups. Needs the `alloc` feature.
///
/// ```
#[doc = setup!(Piece, stream; chunk = "x=1;", key = "x")]
/// let mut settings = stream!(r"(\w+)=(\d+)");
/// let Some(Piece::Match(found)) = settings.push(chunk)?.next() else { panic!() };
/// assert_eq!((found.range(), found.get(1)), (0..3, Some(key)));
/// # Ok::<(), inline_regex::LimitError>(())
/// ```
pub struct StreamMatch<'s> {
    pub(crate) text: &'s Text,
    start: u64,
    /// Absent if the pattern has none.
    groups: Option<Captures<'s>>,
}

impl<'s> StreamMatch<'s> {
    /// Its byte offsets in the whole text.
    ///
    /// ```
    #[doc = setup!(Piece, stream; first = "room ", second = "101.")]
    /// let mut numbers = stream!(r"\d+");
    /// assert_eq!(numbers.push(first)?.count(), 1);
    /// let Some(Piece::Match(found)) = numbers.push(second)?.next() else { panic!() };
    /// assert_eq!(found.range(), 5..8);
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.start..self.start + self.text.len() as u64
    }

    /// The text of group `i`, where group 0 is the whole match. `None` if it took no part in the
    /// match, or there is no such group.
    ///
    /// ```
    #[doc = setup!(Piece, stream; chunk = "42.", digits = "42")]
    /// let mut numbers = stream!(r"(-)?(\d+)");
    /// let Some(Piece::Match(found)) = numbers.push(chunk)?.next() else { panic!() };
    /// assert_eq!([found.get(1), found.get(2)], [None, Some(digits)]);
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<&'s Text> {
        if i == 0 { Some(self.text) } else { self.groups.as_ref()?.get(i).map(Into::into) }
    }

    /// The text of the named group. `None` if it took no part in the match, or there is no such
    /// group.
    ///
    /// ```
    #[doc = setup!(Piece, stream; chunk = "#12.", id = "12")]
    /// let mut tickets = stream!(r"#(?<id>\d+)");
    /// let Some(Piece::Match(found)) = tickets.push(chunk)?.next() else { panic!() };
    /// assert_eq!([found.name("id"), found.name("title")], [Some(id), None]);
    /// # Ok::<(), inline_regex::LimitError>(())
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<&'s Text> {
        self.groups.as_ref()?.name(name).map(Into::into)
    }
}

impl fmt::Debug for StreamMatch<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (range, text) = (self.range(), quoted(self.text));
        f.debug_struct("StreamMatch").field("range", &range).field(TEXT_FIELD, &text).finish()
    }
}
