//! What `captures!`, `captures_iter!` and the replacing macros run. Each passes in its generated
//! search, and a function that knows which slots are which groups.

use core::fmt;
use core::iter::FusedIterator;

use inline_regex_runtime::{Cursor, Request, UNSET};

use super::iter::Progress;
#[cfg(feature = "alloc")]
use super::output::{Output, splice};
use super::{Match, Text, raw};

/// The generated search.
pub trait Search: Copy + Fn(&[u8], usize, Request<'_>) -> Option<(usize, usize)> {}

impl<F: Copy + Fn(&[u8], usize, Request<'_>) -> Option<(usize, usize)>> Search for F {}

/// The function that `replace!` takes in place of a template. The trait is there to word the error.
#[diagnostic::on_unimplemented(
    message = "the replacement must be a literal template, or a function of `{Groups}`",
    label = "this is a `{Self}`",
    note = "for a template in a constant or a variable, use the method of the same name, as in `regex!(...).replace_all(text, TEMPLATE)`"
)]
pub trait Replacement<Groups, R>: FnMut(Groups) -> R {}

#[diagnostic::do_not_recommend]
impl<Groups, R, F: FnMut(Groups) -> R> Replacement<Groups, R> for F {}

/// The groups of the first match.
#[inline(always)]
pub fn first<'h, T, const SLOTS: usize>(
    haystack: &'h Text,
    search: impl Search,
    groups: impl FnOnce(&'h Text, &[usize; SLOTS]) -> T,
) -> Option<T> {
    Some(groups(haystack, &slots(search, haystack, 0, &mut Cursor::new())?))
}

/// The groups of every match.
#[inline(always)]
pub fn all<'h, T, const SLOTS: usize>(
    haystack: &'h Text,
    search: impl Search,
    groups: impl Clone + Fn(&'h Text, &[usize; SLOTS]) -> T,
) -> impl FusedIterator<Item = T> + Clone + fmt::Debug {
    SlotMatches::new(search, haystack).map(move |slots| groups(haystack, &slots))
}

/// The haystack with what `write` appends in place of each of the first `limit` matches.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn replace<'h, const SLOTS: usize>(
    haystack: &'h Text,
    search: impl Search,
    limit: usize,
    write: impl FnMut(&[usize; SLOTS], &mut Output<'h>),
) -> alloc::borrow::Cow<'h, Text> {
    splice(
        haystack,
        SlotMatches::new(search, haystack),
        limit,
        |_| true,
        |slots| slots[0]..slots[1],
        write,
    )
}

/// A replacement that waits for its function. Generated code could declare the method itself, but
/// older versions of rust-analyzer would not find it there.
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct Replace<S, G> {
    /// The generated search.
    pub search: S,
    /// Turns the slots of a match into a tuple.
    pub groups: G,
    /// How many matches to replace.
    pub limit: usize,
}

#[cfg(feature = "alloc")]
impl<S: Search, G> Replace<S, G> {
    /// The haystack with what `replacement` makes of the groups in place of each match.
    #[inline(always)]
    pub fn by<'h, Groups, R: AsRef<Text>, const SLOTS: usize>(
        self,
        haystack: &'h Text,
        mut replacement: impl Replacement<Groups, R>,
    ) -> alloc::borrow::Cow<'h, Text>
    where
        G: Fn(&'h Text, &[usize; SLOTS]) -> Groups,
    {
        replace(haystack, self.search, self.limit, |slots, output| {
            output.push(replacement((self.groups)(haystack, slots)).as_ref());
        })
    }
}

#[inline(always)]
fn slots<const SLOTS: usize>(
    search: impl Search,
    haystack: &Text,
    at: usize,
    cursor: &mut Cursor,
) -> Option<[usize; SLOTS]> {
    let mut slots = [UNSET; SLOTS];
    search(raw(haystack), at, Request::groups(cursor, &mut slots))?;
    Some(slots)
}

/// The slots of each match.
#[derive(Clone)]
struct SlotMatches<'h, S, const SLOTS: usize> {
    search: S,
    haystack: &'h Text,
    progress: Progress,
    cursor: Cursor,
}

impl<'h, S, const SLOTS: usize> SlotMatches<'h, S, SLOTS> {
    #[inline(always)]
    fn new(search: S, haystack: &'h Text) -> Self {
        Self { search, haystack, progress: Progress::START, cursor: Cursor::new() }
    }
}

impl<S: Search, const SLOTS: usize> Iterator for SlotMatches<'_, S, SLOTS> {
    type Item = [usize; SLOTS];

    #[inline(always)]
    fn next(&mut self) -> Option<[usize; SLOTS]> {
        let Self { search, haystack, .. } = *self;
        while self.progress.at <= haystack.len() {
            let found = slots::<SLOTS>(search, haystack, self.progress.at, &mut self.cursor);
            let Some(slots) = found else { break };
            if self.progress.accept(Match::new(haystack, (slots[0], slots[1])), haystack) {
                return Some(slots);
            }
        }
        self.progress = Progress::DONE;
        None
    }
}

impl<S: Search, const SLOTS: usize> FusedIterator for SlotMatches<'_, S, SLOTS> {}

impl<S, const SLOTS: usize> fmt::Debug for SlotMatches<'_, S, SLOTS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SlotMatches").field("progress", &self.progress).finish_non_exhaustive()
    }
}
