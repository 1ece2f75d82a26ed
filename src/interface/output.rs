//! The copying loop of every replacement.

use alloc::borrow::Cow;
use core::ops::Range;

use inline_regex_runtime::UNSET;

use super::{Buffer, Text, append};

/// A part of the haystack up to this long is copied as a block of this length, two vector
/// registers, and the excess is cut off. That saves a call of `memcpy` and its branches on the
/// length, which are mispredicted.
const BLOCK: usize = 32;

/// The new text, as far as it has been written.
#[derive(Debug)]
pub struct Output<'h> {
    haystack: &'h Text,
    pub(super) buffer: Buffer,
}

impl Output<'_> {
    /// Appends any text.
    #[inline(always)]
    pub fn push(&mut self, text: &Text) {
        append(&mut self.buffer, text);
    }

    /// Appends a group, unless it is unset.
    #[inline(always)]
    pub fn copy_group(&mut self, group: Range<usize>) {
        if group.start != UNSET {
            self.copy(group);
        }
    }

    #[inline(always)]
    fn copy(&mut self, part: Range<usize>) {
        let len = part.end - part.start;
        match self.haystack.get(part.start..part.start + BLOCK) {
            Some(block) if len <= BLOCK => {
                let end = self.buffer.len() + len;
                self.push(block);
                self.buffer.truncate(end);
            }
            _ => self.push(&self.haystack[part]),
        }
    }
}

/// Copies `haystack`, with what `write` appends in place of each of the first `limit` matches, as
/// long as `is_sound` accepts their ends.
///
/// An iterator adapter here would be shared between patterns, and make each search an indirect call.
#[inline(always)]
pub(super) fn splice<'h, M>(
    haystack: &'h Text,
    mut matches: impl Iterator<Item = M>,
    limit: usize,
    mut is_sound: impl FnMut(usize) -> bool,
    whole: impl Fn(&M) -> Range<usize>,
    mut write: impl FnMut(&M, &mut Output<'h>),
) -> Cow<'h, Text> {
    let mut output = None;
    let mut copied = 0;
    for _ in 0..limit {
        let Some(found) = matches.next() else { break };
        if !is_sound(whole(&found).end) {
            break;
        }
        let output = output.get_or_insert_with(|| Output {
            haystack,
            buffer: Buffer::with_capacity(haystack.len() + BLOCK),
        });
        output.copy(copied..whole(&found).start);
        write(&found, output);
        copied = whole(&found).end;
    }
    let Some(mut output) = output else { return Cow::Borrowed(haystack) };
    output.push(&haystack[copied..]);
    Cow::Owned(output.buffer)
}
