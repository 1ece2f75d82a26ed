//! Cuts texts at random. A stream must give the matches of the whole text, and after each chunk at
//! least the text that the naive matcher has decided without asking what follows.

use fastrand::Rng;
use inline_regex::{Piece, Stream, bytes};
use inline_regex_oracle::{Attempt, Dialect, Groups, Oracle};

use crate::answers::Probe;
use crate::compare::{Verdict, same, search_among};
use crate::{extended, texts};

/// The most bytes in a chunk, for each way of cutting. A long text is spared the first two.
const CHUNK_SIZES: [usize; 5] = [1, 3, 12, 300, 1 << 20];
/// The naive matcher reads every prefix, so promptness is checked on texts up to this length.
const LONGEST_WATCHED: usize = 24;
/// Enough for a stream to drop the front of its buffer twice.
const LONG_TEXT: usize = 5000;

/// A pattern, and what `stream!` made of it.
pub struct Streamed<S> {
    pub pattern: &'static str,
    /// How many bytes its look-aheads and atomic groups may wait for, in all.
    pub lag: usize,
    pub new: fn() -> S,
}

/// A match's start, and the text of each group.
type Found = (u64, Vec<Option<Vec<u8>>>);

/// What a stream has given.
#[derive(Default)]
pub struct Output {
    text: Vec<u8>,
    matches: Vec<Found>,
}

/// A stream of either kind.
pub trait Subject {
    const UTF8: bool;

    /// Pushes the chunk, or finishes if there is none, and takes at most so many pieces.
    fn feed(&mut self, chunk: Option<&[u8]>, pieces: usize, groups: usize, output: &mut Output);
}

macro_rules! subject {
    ($stream:ty, $piece:ty, $utf8:expr, $view:expr) => {
        impl Subject for $stream {
            const UTF8: bool = $utf8;

            fn feed(&mut self, chunk: Option<&[u8]>, most: usize, groups: usize, out: &mut Output) {
                type Kind<'s> = $piece;
                let bytes = |text| <_ as AsRef<[u8]>>::as_ref(text).to_vec();
                let pieces = match chunk {
                    Some(chunk) => self.push($view(chunk)).unwrap(),
                    None => self.finish(),
                };
                for piece in pieces.take(most) {
                    match piece {
                        Kind::Text(text) => {
                            assert!(!text.is_empty());
                            out.text.extend(bytes(text));
                        }
                        Kind::Match(found) => {
                            out.text.extend(bytes(found.get(0).unwrap()));
                            let groups = (0..groups).map(|group| found.get(group).map(bytes));
                            out.matches.push((found.range().start, groups.collect()));
                        }
                    }
                }
            }
        }
    };
}

subject!(Stream, Piece<'s>, true, |chunk| std::str::from_utf8(chunk).unwrap());
subject!(bytes::Stream, bytes::Piece<'s>, false, std::convert::identity);

pub fn check<S: Subject>(case: &Streamed<S>, seed: u64) -> Verdict {
    let judge = Judge::new(case.pattern, S::UTF8);
    let mut probes = match judge.is_plain() {
        true => texts::probes(&[case.pattern], S::UTF8, seed),
        false => extended::probes(&[case.pattern], S::UTF8, seed),
    };
    let mut joined = Vec::from_iter(probes.iter().flat_map(|probe| probe.text.clone()));
    joined = joined.repeat(LONG_TEXT.div_ceil(joined.len().max(1)));
    joined.truncate(boundary_from(&joined, LONG_TEXT, S::UTF8));
    probes.push(Probe { text: joined, at: 0 });
    search_among(probes, &[case.pattern], S::UTF8, &|probe| {
        let Some(expected) = judge.matches(&probe.text) else { return Ok(()) };
        // One stream serves every way of cutting, so `finish` must start it afresh.
        let mut trial = Trial {
            stream: (case.new)(),
            text: &probe.text,
            due: judge.due(&probe.text, case.lag),
            expected: &expected,
            rng: Rng::with_seed(seed ^ probe.text.len() as u64),
        };
        let smallest = if probe.text.len() > LONG_TEXT / 2 { 2 } else { 0 };
        for &most in &CHUNK_SIZES[smallest..] {
            let dawdles = most > 1 && trial.rng.bool();
            let heading = format!("  in chunks of up to {most}, dawdling: {dawdles}\n");
            trial.run(most, dawdles).map_err(|difference| heading + &difference)?;
        }
        Ok(())
    })
}

struct Trial<'t, S> {
    stream: S,
    text: &'t [u8],
    /// For each number of bytes pushed, how many must have come back.
    due: Vec<usize>,
    expected: &'t [Found],
    rng: Rng,
}

impl<S: Subject> Trial<'_, S> {
    /// A caller who `dawdles` leaves some pieces for the next call.
    fn run(&mut self, most: usize, dawdles: bool) -> Verdict {
        let groups = self.expected.first().map_or(0, |(_, groups)| groups.len());
        let (mut output, mut at) = (Output::default(), 0);
        while at < self.text.len() {
            let end = self.text.len().min(at + self.rng.usize(..=most));
            let end = boundary_from(self.text, end, S::UTF8);
            let pieces = if dawdles && self.rng.bool() { self.rng.usize(..3) } else { usize::MAX };
            self.stream.feed(Some(&self.text[at..end]), pieces, groups, &mut output);
            let (given, due) = (output.text.len(), self.due.get(end).copied().unwrap_or(0));
            if pieces == usize::MAX && given < due {
                return Err(format!(
                    "    of {end} bytes, {given} came back, but {due} are settled\n"
                ));
            }
            at = end;
        }
        self.stream.feed(None, usize::MAX, groups, &mut output);
        same("the pieces", &&output.text[..], &self.text)?;
        same("the matches", &&output.matches[..], &self.expected)
    }
}

/// The first offset from `pos` on at which a text may be cut.
fn boundary_from(text: &[u8], mut pos: usize, utf8: bool) -> usize {
    while utf8 && text.get(pos).is_some_and(|byte| byte & 0xC0 == 0x80) {
        pos += 1;
    }
    pos
}

/// `regex` says what the matches are if it takes the pattern, and otherwise the naive matcher does.
struct Judge {
    oracle: Oracle,
    utf8: bool,
    text_peer: Option<regex::Regex>,
    bytes_peer: Option<regex::bytes::Regex>,
}

impl Judge {
    fn new(pattern: &str, utf8: bool) -> Self {
        let dialect = if utf8 { Dialect::Text } else { Dialect::Bytes };
        Self {
            oracle: Oracle::new(pattern, dialect).unwrap(),
            utf8,
            text_peer: utf8.then(|| regex::Regex::new(pattern).ok()).flatten(),
            bytes_peer: (!utf8).then(|| regex::bytes::Regex::new(pattern).ok()).flatten(),
        }
    }

    fn is_plain(&self) -> bool {
        self.text_peer.is_some() || self.bytes_peer.is_some()
    }

    /// `None` if the text is too hard for the naive matcher.
    fn matches(&self, text: &[u8]) -> Option<Vec<Found>> {
        macro_rules! spans {
            ($peer:expr, $text:expr) => {
                Vec::from_iter($peer.captures_iter($text).map(|groups| {
                    Groups::from_iter(groups.iter().map(|it| Some((it?.start(), it?.end()))))
                }))
            };
        }
        let all = match (&self.text_peer, &self.bytes_peer) {
            (Some(peer), _) => spans!(peer, std::str::from_utf8(text).unwrap()),
            (_, Some(peer)) => spans!(peer, text),
            _ => self.naive_matches(text)?,
        };
        let found = |groups: Groups| {
            let texts =
                groups.iter().map(|span| span.map(|(start, end)| text[start..end].to_vec()));
            (groups[0].unwrap().0 as u64, texts.collect())
        };
        Some(all.into_iter().map(found).collect())
    }

    fn naive_matches(&self, text: &[u8]) -> Option<Vec<Groups>> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.oracle.search(text, at).ok()? {
            let (start, end) = groups[0]?;
            at = end + usize::from(start == end);
            if last_end.replace(end) != Some(end) {
                all.push(groups);
            }
        }
        Some(all)
    }

    /// How much of each prefix is settled, if the last `lag` bytes of it are still to come.
    fn due(&self, text: &[u8], lag: usize) -> Vec<usize> {
        let lengths = 0..=if text.len() <= LONGEST_WATCHED { text.len() } else { 0 };
        let due = |length: usize| self.settled(whole_chars(&text[..length.saturating_sub(lag)]));
        lengths.map(due).collect()
    }

    /// The first start whose attempt asks what follows `text`.
    fn settled(&self, text: &[u8]) -> usize {
        let mut at = 0;
        while at < text.len() {
            let Ok(Attempt { end, has_met_end: false }) = self.oracle.attempt(text, at) else {
                return at;
            };
            at = boundary_from(text, end.unwrap_or(at).max(at + 1), self.utf8);
        }
        text.len()
    }
}

/// `text` without the first bytes of a character at its end.
fn whole_chars(text: &[u8]) -> &[u8] {
    let rest = text.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
    let could_go_on = std::str::from_utf8(rest).is_err_and(|error| error.error_len().is_none());
    if could_go_on { &text[..text.len() - rest.len()] } else { text }
}
