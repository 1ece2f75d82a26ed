//! A naive backtracking matcher over the tree, which defines for tests what a pattern means.
//!
//! It follows Perl, with these choices where engines differ:
//! - A loop whose body can match nothing ends as it does in `regex`: see [`Path::through`].
//!   The backtracker departs from this where `has_reluctant_empty_loop`.
//! - A branch of a look-behind is matched forwards, from the farthest start that works, if its length
//!   is fixed or it has a back-reference. Any other is matched from right to left, but its atomic
//!   groups choose as they would forwards, which `analyse::atomic` tests by itself.
//! - A reference to an unset group fails. Inside its own group, it sees the previous round.

use std::cell::Cell;

use inline_regex_compiler::analyse::atomic::with_forward_choices;
use inline_regex_compiler::analyse::shape::has_references;
use inline_regex_compiler::tree::{ByteSet, Class, Count, Direction, Kind, Look, Node, WordTest};
use inline_regex_compiler::unicode;

/// The start and end of each group, from group 0 to the last that the tree mentions.
pub type Groups = Vec<Option<(usize, usize)>>;

/// The search took more steps, or more stack, than a test can afford.
#[derive(Debug, PartialEq)]
pub struct TooHard;

/// A fraction of a second, unoptimised.
const MOST_STEPS: usize = 100_000;
/// This many nested steps fit the stack of a test's thread, unoptimised.
const DEEPEST: usize = 250;

/// The first match that starts at or after `from`. If `utf8`, none starts inside a character.
pub fn search(
    node: &Node,
    text: &[u8],
    from: usize,
    utf8: bool,
) -> Result<Option<Groups>, TooHard> {
    let is_inside = |at| text.get(at).is_some_and(|&byte| ByteSet::CONTINUATION.contains(byte));
    let mut starts = (from..=text.len()).filter(|&start| !(utf8 && is_inside(start)));
    starts.find_map(|start| match_at(node, text, start).transpose()).transpose()
}

/// The preferred match that starts at `start`.
pub fn match_at(node: &Node, text: &[u8], start: usize) -> Result<Option<Groups>, TooHard> {
    match_within(node, text, start, &Cell::new(MOST_STEPS))
}

/// Like [`match_at`], spending from these `steps`.
pub fn match_within(
    node: &Node,
    text: &[u8],
    start: usize,
    steps: &Cell<usize>,
) -> Result<Option<Groups>, TooHard> {
    match_noting_end(node, text, start, steps, &Cell::new(false))
}

/// What comes of one start.
pub struct Attempt {
    /// Where the preferred match ends.
    pub end: Option<usize>,
    /// Whether it asked what follows the text, so that a longer one might change the outcome.
    pub has_met_end: bool,
}

pub fn attempt(node: &Node, text: &[u8], start: usize) -> Result<Attempt, TooHard> {
    let has_met_end = Cell::new(false);
    let found = match_noting_end(node, text, start, &Cell::new(MOST_STEPS), &has_met_end)?;
    Ok(Attempt { end: found.and_then(|groups| Some(groups[0]?.1)), has_met_end: has_met_end.get() })
}

fn match_noting_end(
    node: &Node,
    text: &[u8],
    start: usize,
    steps: &Cell<usize>,
    has_met_end: &Cell<bool>,
) -> Result<Option<Groups>, TooHard> {
    let mut last = 0;
    node.walk(&mut |node| {
        if let Kind::Group(_, index) | Kind::BackReference { group: index, .. } = node.kind {
            last = last.max(index);
        }
    });
    let matcher =
        Matcher { text, direction: Direction::Forward, steps, depth: &Cell::new(0), has_met_end };
    let found = matcher.node(node, Path::new(start, &vec![None; last + 1]), &Some);
    if steps.get() == 0 {
        return Err(TooHard);
    }
    Ok(found.map(|Path { at, mut groups, .. }| {
        groups[0] = Some((start, at));
        groups
    }))
}

/// Matches the rest of the pattern.
type Next<'a> = &'a dyn Fn(Path) -> Option<Path>;

/// One way through the pattern, so far.
#[derive(Clone)]
struct Path {
    at: usize,
    groups: Groups,
    /// For each repetition around it, which copy of the body an NFA would be in.
    copies: Vec<usize>,
    /// The choices that it has made at this position: a node, its copy, and which of its forks.
    choices: Vec<(*const Node, Vec<usize>, usize)>,
}

impl Path {
    fn new(at: usize, groups: &Groups) -> Self {
        Self { at, groups: groups.clone(), copies: Vec::new(), choices: Vec::new() }
    }

    fn moved_to(self, at: usize) -> Self {
        if at == self.at { self } else { Self { at, choices: Vec::new(), ..self } }
    }

    /// As in an NFA, a path ends where it comes back to a choice with nothing read in between.
    fn through(mut self, node: &Node, fork: usize) -> Option<Self> {
        let choice = (std::ptr::from_ref(node), self.copies.clone(), fork);
        let is_new = !self.choices.contains(&choice);
        self.choices.push(choice);
        is_new.then_some(self)
    }
}

#[derive(Clone, Copy)]
struct Matcher<'a> {
    text: &'a [u8],
    direction: Direction,
    /// How many are left.
    steps: &'a Cell<usize>,
    depth: &'a Cell<usize>,
    has_met_end: &'a Cell<bool>,
}

impl Matcher<'_> {
    fn node(self, node: &Node, path: Path, next: Next) -> Option<Path> {
        self.steps.set(if self.depth.get() < DEEPEST {
            self.steps.get().saturating_sub(1)
        } else {
            0
        });
        if self.steps.get() == 0 {
            return None;
        }
        self.depth.set(self.depth.get() + 1);
        let found = self.step(node, path, next);
        self.depth.set(self.depth.get() - 1);
        found
    }

    fn step(self, node: &Node, path: Path, next: Next) -> Option<Path> {
        let at = path.at;
        if let Kind::Around(..) = node.kind {
            // Like any assertion, it may wait for the character after it.
            self.note_reading_to(at + 1);
        }
        match &node.kind {
            Kind::Unit(class) => next(path.moved_to(self.unit(class, at)?)),
            Kind::Look(look) => self.holds(*look, at).then(|| next(path))?,
            Kind::Concat(parts) => self.sequence(parts, path, next),
            Kind::Alternation(branches) => {
                let path = path.through(node, 0)?;
                branches.iter().find_map(|branch| self.node(branch, path.clone(), next))
            }
            Kind::Repeat(body, count) => self.repeat(body, *count, 0, path, next),
            Kind::Group(body, index) => self.node(body, path, &|mut path| {
                path.groups[*index] = Some((at.min(path.at), at.max(path.at)));
                next(path)
            }),
            Kind::Atomic(body) => {
                let first = self.node(body, Path::new(at, &path.groups), &Some)?;
                next(Path { groups: first.groups, ..path }.moved_to(first.at))
            }
            Kind::Around(body, around) => match self.around(body, around.direction, &path) {
                Some(first) if !around.negated => next(Path { groups: first.groups, ..path }),
                None if around.negated => next(path),
                _ => None,
            },
            Kind::BackReference { group, caseless, .. } => {
                let (start, end) = path.groups[*group]?;
                next(path.moved_to(self.again(&self.text[start..end], *caseless, at)?))
            }
        }
    }

    fn sequence(self, parts: &[Node], path: Path, next: Next) -> Option<Path> {
        let split = if self.is_forward() { parts.split_first() } else { parts.split_last() };
        let Some((part, rest)) = split else { return next(path) };
        self.node(part, path, &|path| self.sequence(rest, path, next))
    }

    /// Goes on after `done` rounds. An endless loop stays in its last required copy, or its first.
    fn repeat(
        self,
        body: &Node,
        count: Count,
        done: usize,
        path: Path,
        next: Next,
    ) -> Option<Path> {
        let copies = count.max.unwrap_or(count.min.max(1));
        let round = |mut path: Path| {
            path.copies.push(done.min(copies - 1));
            self.node(body, path, &|mut path| {
                path.copies.pop();
                self.repeat(body, count, copies.min(done + 1), path, next)
            })
        };
        if done < count.min {
            return round(path);
        } else if count.max == Some(done) {
            return next(path);
        }
        // `x*` has one fork, unless `x` can match nothing: then it is `(?:x+)?`.
        let has_one_fork = count.max.is_none() && lengths(body).0 > 0;
        // The body stands for the repetition, and an alternation there has taken fork 0.
        let path = path.through(body, 1 + if has_one_fork { 0 } else { done })?;
        if count.greedy {
            round(path.clone()).or_else(|| next(path))
        } else {
            next(path.clone()).or_else(|| round(path))
        }
    }

    fn around(self, body: &Node, direction: Direction, path: &Path) -> Option<Path> {
        if let (Direction::Backward, Kind::Alternation(branches)) = (direction, &body.kind) {
            return branches.iter().find_map(|branch| self.around(branch, direction, path));
        }
        let (matcher, here) = (Self { direction, ..self }, Path::new(path.at, &path.groups));
        let (min, max) = lengths(body);
        if direction == Direction::Forward {
            return matcher.node(body, here, &Some);
        } else if max != Some(min) && !has_references(body) {
            return matcher.node(&with_forward_choices(body), here, &Some);
        }
        let forwards = Self { direction: Direction::Forward, ..self };
        let ends_here = |end: Path| (end.at == path.at).then_some(end);
        // Only a text of bytes has a start inside a character, and it has no references.
        let splits_char = |&start: &usize| {
            has_references(body)
                && self.text.get(start).is_some_and(|&byte| ByteSet::CONTINUATION.contains(byte))
        };
        (max.map_or(0, |max| path.at.saturating_sub(4 * max))..=path.at)
            .filter(|start| !splits_char(start))
            .find_map(|start| forwards.node(body, Path::new(start, &path.groups), &ends_here))
    }

    fn unit(self, class: &Class, at: usize) -> Option<usize> {
        if class.bytes.contains(self.next_bytes(at, 1)?[0]) {
            return Some(self.past(at, 1));
        }
        let c = self.next_char(at)?;
        class.wide.as_ref()?.contains(c.into()).then(|| self.past(at, c.len_utf8()))
    }

    /// Matches what a group has captured.
    fn again(self, captured: &[u8], caseless: bool, at: usize) -> Option<usize> {
        let mut chars: Vec<_> = String::from_utf8_lossy(captured).chars().collect();
        if !self.is_forward() {
            chars.reverse();
        }
        let unlike = |c: char| unicode::class(&format!(r"(?i)[^\x{{{:X}}}]", u32::from(c)));
        chars.into_iter().try_fold(at, |at, expected| {
            let c = self.next_char(at)?;
            let is_same = c == expected || caseless && unlike(c) == unlike(expected);
            is_same.then(|| self.past(at, c.len_utf8()))
        })
    }

    fn holds(self, look: Look, at: usize) -> bool {
        let sides = [Direction::Backward, Direction::Forward];
        let sides = sides.map(|direction| Self { direction, ..self });
        let [before, after] = sides.map(|side| side.next_bytes(at, 1).map(|bytes| bytes[0]));
        let splits_crlf = (before, after) == (Some(b'\r'), Some(b'\n'));
        match look {
            Look::TextStart => before.is_none(),
            Look::TextEnd => after.is_none(),
            Look::LineStart => matches!(before, None | Some(b'\n')),
            Look::LineEnd => matches!(after, None | Some(b'\n')),
            Look::CrlfLineStart => matches!(before, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Look::CrlfLineEnd => matches!(after, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Look::Word { test, unicode } => {
                let [before, after] = sides.map(|side| side.faces_word(at, unicode));
                let (word_before, word_after) = (before == Some(true), after == Some(true));
                match test {
                    WordTest::Boundary => word_before != word_after,
                    WordTest::NotBoundary => before.is_some() && before == after,
                    WordTest::Start => !word_before && word_after,
                    WordTest::End => word_before && !word_after,
                    WordTest::StartHalf => before == Some(false),
                    WordTest::EndHalf => after == Some(false),
                }
            }
        }
    }

    /// Whether a word character comes next. `None` if what does is not UTF-8.
    fn faces_word(self, at: usize, unicode: bool) -> Option<bool> {
        let Some(&[byte]) = self.next_bytes(at, 1) else { return Some(false) };
        if byte.is_ascii() || !unicode {
            return Some(ByteSet::WORD.contains(byte));
        }
        // Looking back, `regex` decodes from the last byte that can start a character.
        let can_start = |&start: &usize| !ByteSet::CONTINUATION.contains(self.text[start]);
        let bytes = match self.direction {
            Direction::Forward => &self.text[at..self.text.len().min(at + 4)],
            Direction::Backward => &self.text[(at.saturating_sub(4)..at).rfind(can_start)?..at],
        };
        let c = bytes.utf8_chunks().next()?.valid().chars().next()?;
        Some(regex_syntax::is_word_character(c))
    }

    fn is_forward(self) -> bool {
        self.direction == Direction::Forward
    }

    fn past(self, at: usize, length: usize) -> usize {
        if self.is_forward() { at + length } else { at - length }
    }

    fn next_bytes(&self, at: usize, length: usize) -> Option<&[u8]> {
        let start = if self.is_forward() { at } else { at.checked_sub(length)? };
        self.note_reading_to(start + length);
        self.text.get(start..start + length)
    }

    fn note_reading_to(self, end: usize) {
        self.has_met_end.set(self.has_met_end.get() || end > self.text.len());
    }

    fn next_char(self, at: usize) -> Option<char> {
        (1..=4)
            .find_map(|length| std::str::from_utf8(self.next_bytes(at, length)?).ok()?.parse().ok())
    }
}

/// The fewest and most characters in a match.
pub fn lengths(node: &Node) -> (usize, Option<usize>) {
    let children = Vec::from_iter(node.children().iter().map(lengths));
    let (mins, maxes) =
        (children.iter().map(|child| child.0), children.iter().map(|child| child.1));
    match &node.kind {
        Kind::Unit(_) => (1, Some(1)),
        Kind::Around(..) => (0, Some(0)),
        Kind::BackReference { .. } => (0, None),
        Kind::Repeat(_, count) => {
            let (min, max) = children[0];
            (min * count.min, max.zip(count.max).map(|(max, times)| max * times))
        }
        Kind::Alternation(_) => {
            (mins.min().unwrap_or(0), maxes.reduce(|a, b| Some(a?.max(b?))).flatten())
        }
        _ => (mins.sum(), maxes.sum()),
    }
}
