//! Streams of bytes over readers and writers.

extern crate std;

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, ErrorKind, Read, Write};

use inline_regex_runtime::stream::Cut;

use super::LimitError;
use crate::bytes::{Replacer, Stream};

/// The most that is read, or taken from one write, at a time. It is what a pipe holds on Linux, and
/// fits a processor's second-level cache.
const CHUNK_BYTES: usize = 64 << 10;

/// Readers and writers. These need the `std` feature.
impl Stream {
    /// Iterates over the matches in all that `reader` gives: the range of each, and its bytes.
    ///
    /// A read that is `Interrupted` is tried again. Any other error of the reader is an item, and the
    /// next call reads on, as suits `WouldBlock`. If the stream exceeds its [`limit`](Self::limit),
    /// the last item is a [`LimitError`], of the kind `InvalidData`.
    ///
    /// ```
    /// use inline_regex::bytes::stream;
    ///
    /// let log = &b"ok\nERROR disk full\nok\n"[..];
    /// let errors: Vec<_> = stream!("ERROR .*").find_in(log).collect::<Result<_, _>>()?;
    /// assert_eq!(errors, [(3..18, b"ERROR disk full".to_vec())]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn find_in<R: Read>(self, reader: R) -> ReaderMatches<R> {
        let chunk = alloc::vec![0; CHUNK_BYTES];
        ReaderMatches { stream: self, reader, chunk, has_ended: false }
    }

    /// A writer that passes its bytes on to `writer`, with every match replaced.
    ///
    /// `rep` is any [`Replacer`]. The `Captures` that it gets have the right texts, but their offsets
    /// are not those in the whole stream.
    ///
    /// ```
    /// use std::io::Write;
    /// use inline_regex::bytes::stream;
    ///
    /// let mut out = stream!(r"(key)-\w+").replace_into(Vec::new(), b"[$1]");
    /// out.write_all(b"my key-ab")?;
    /// out.write_all(b"cd is secret")?;
    /// assert_eq!(out.finish()?, b"my [key] is secret");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replace_into<W: Write, R: Replacer>(self, writer: W, rep: R) -> ReplaceWriter<W, R> {
        ReplaceWriter {
            stream: self,
            rep,
            writer: Some(writer),
            output: Vec::new(),
            written: 0,
            error: None,
            has_ended: false,
        }
    }
}

/// So that `?` works on [`Stream::push`] beside reads and writes. The kind is `InvalidData`.
impl From<LimitError> for io::Error {
    #[inline]
    fn from(error: LimitError) -> Self {
        Self::new(ErrorKind::InvalidData, error)
    }
}

/// The matches in a reader, from [`Stream::find_in`]. Needs the `std` feature.
///
/// ```
/// let mut numbers = inline_regex::bytes::stream!(r"\d+").find_in(&b"4 by 12"[..]);
/// assert_eq!(numbers.next().unwrap()?, (0..1, b"4".to_vec()));
/// assert_eq!(numbers.count(), 1);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReaderMatches<R> {
    stream: Stream,
    reader: R,
    chunk: Vec<u8>,
    has_ended: bool,
}

impl<R: Read> ReaderMatches<R> {
    /// Gives the stream the next chunk, or the end of its text.
    fn read(&mut self) -> io::Result<()> {
        match self.reader.read(&mut self.chunk) {
            Ok(0) => {
                self.has_ended = true;
                _ = self.stream.finish();
            }
            Ok(length) => {
                _ = self
                    .stream
                    .push(&self.chunk[..length])
                    .inspect_err(|_| self.has_ended = true)?;
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl<R: Read> Iterator for ReaderMatches<R> {
    type Item = io::Result<(Range<u64>, Vec<u8>)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut pieces = self.stream.pieces();
            while let Some(cut) = pieces.next_cut() {
                if let Cut::Match(cut) = cut {
                    return Some(Ok((pieces.range(cut.clone()), pieces.text(cut).to_vec())));
                }
            }
            if self.has_ended {
                return None;
            }
            if let Err(error) = self.read() {
                return Some(Err(error));
            }
        }
    }
}

impl<R: Read> FusedIterator for ReaderMatches<R> {}

impl<R> fmt::Debug for ReaderMatches<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderMatches").field("stream", &self.stream).finish_non_exhaustive()
    }
}

/// A writer that replaces matches, from [`Stream::replace_into`]. Needs the `std` feature.
///
/// Each `write` passes on what is settled. `flush` does so too and flushes the inner writer, but
/// undecided text stays until [`finish`](Self::finish).
///
/// A `write` that returns an error has taken nothing, so it can be tried again. If the inner writer
/// fails after the bytes were taken, the next call returns that error. While the stream exceeds its
/// [`limit`](Stream::limit), `write` returns a [`LimitError`], of the kind `InvalidData`.
///
/// Dropping it finishes the text and ignores errors, unless the thread is panicking.
///
/// ```
/// use std::io::Write;
///
/// let mut log = Vec::new();
/// let mut out = inline_regex::bytes::stream!(r"\d+").replace_into(&mut log, b"N");
/// write!(out, "pin {}", 4711)?;
/// drop(out);
/// assert_eq!(log, b"pin N");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReplaceWriter<W: Write, R: Replacer> {
    stream: Stream,
    rep: R,
    /// Absent once `finish` has taken it.
    writer: Option<W>,
    /// Settled text with its replacements, of which the first `written` bytes have been passed on.
    output: Vec<u8>,
    written: usize,
    /// From a `write` that had to report success, because it had taken the bytes.
    error: Option<io::Error>,
    /// Whether the text has been finished, and nothing written since.
    has_ended: bool,
}

const HAS_WRITER: &str = "only `finish` takes the writer";

impl<W: Write, R: Replacer> ReplaceWriter<W, R> {
    /// Ends the text, passes on all that was held, flushes the inner writer and returns it.
    ///
    /// # Errors
    ///
    /// Those of the inner writer, which is then dropped. To be able to try again, call
    /// [`try_finish`](Self::try_finish) first.
    ///
    /// # Example
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let mut out = inline_regex::bytes::stream!(r"\d+").replace_into(Vec::new(), b"N");
    /// out.write_all(b"pin 4711")?;
    /// assert_eq!(out.finish()?, b"pin N");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn finish(mut self) -> io::Result<W> {
        let outcome = self.try_finish();
        let writer = self.writer.take().expect(HAS_WRITER);
        outcome.map(|()| writer)
    }

    /// [`finish`](Self::finish) that keeps the inner writer, so that it can be called again after an
    /// error such as `WouldBlock`. A later `write` begins a new text.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let mut out = inline_regex::bytes::stream!(r"\d+").replace_into(Vec::new(), b"N");
    /// for text in [b"12", b"34"] {
    ///     out.write_all(text)?;
    ///     out.try_finish()?;
    /// }
    /// assert_eq!(out.finish()?, b"NN");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn try_finish(&mut self) -> io::Result<()> {
        if !core::mem::replace(&mut self.has_ended, true) {
            _ = self.stream.finish();
        }
        self.flush()
    }

    /// The inner writer. What is written to it directly may overtake held text.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let mut out = inline_regex::bytes::stream!(r"\d+").replace_into(Vec::new(), b"N");
    /// out.write_all(b"pin 47")?;
    /// assert_eq!(std::mem::take(out.get_mut()), b"pin ");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut W {
        self.writer.as_mut().expect(HAS_WRITER)
    }

    /// Moves the settled pieces from the stream to the output.
    fn replace_settled(&mut self) {
        let (mut pieces, output) = (self.stream.pieces(), &mut self.output);
        if let Some(fixed) = self.rep.no_expansion() {
            while let Some(cut) = pieces.next_cut() {
                match cut {
                    Cut::Text(cut) => output.extend_from_slice(pieces.text(cut)),
                    Cut::Match(_) => output.extend_from_slice(&fixed),
                }
            }
            return;
        }
        while let Some(cut) = pieces.next_cut() {
            match cut {
                Cut::Text(cut) => output.extend_from_slice(pieces.text(cut)),
                Cut::Match(cut) => self.rep.replace_append(&pieces.captures(cut), output),
            }
        }
    }

    /// Writes the output. Unlike `write_all`, it knows after an error how far it has come.
    fn pass_on(&mut self) -> io::Result<()> {
        self.error.take().map_or(Ok(()), Err)?;
        let writer = self.writer.as_mut().expect(HAS_WRITER);
        while self.written < self.output.len() {
            match writer.write(&self.output[self.written..]) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(length) => self.written += length,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.output.clear();
        self.written = 0;
        Ok(())
    }
}

impl<W: Write, R: Replacer> Write for ReplaceWriter<W, R> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pass_on()?;
        let chunk = &bytes[..bytes.len().min(CHUNK_BYTES)];
        _ = self.stream.push(chunk)?;
        self.has_ended &= chunk.is_empty();
        self.replace_settled();
        // A writer that would block says so again if it still would.
        self.error = self.pass_on().err().filter(|error| error.kind() != ErrorKind::WouldBlock);
        Ok(chunk.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.replace_settled();
        self.pass_on()?;
        self.get_mut().flush()
    }
}

impl<W: Write, R: Replacer> Drop for ReplaceWriter<W, R> {
    fn drop(&mut self) {
        // The writer or the replacer may be what has panicked, and a second panic would abort.
        if self.writer.is_some() && !std::thread::panicking() {
            self.error = None;
            _ = self.try_finish();
        }
    }
}

impl<W: Write, R: Replacer> fmt::Debug for ReplaceWriter<W, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReplaceWriter").field("stream", &self.stream).finish_non_exhaustive()
    }
}
