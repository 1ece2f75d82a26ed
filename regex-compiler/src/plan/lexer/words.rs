//! Rules that are lists of words, and whether another rule is sure to read a word too.

use std::cell::Cell;

use crate::analyse::shape::{Length, size};
use crate::collect::CollectVec;
use crate::tree::{Class, Count, Kind, Node, Span};

/// A list is compared with itself, so beyond this it would slow the build.
const MOST_WORDS: usize = 1000;
/// Allows for the twins in `(?i)sessions`, but not for a product of choices.
const MOST_WORDS_PER_NODE: usize = 4;
/// The other cases of a letter that are wide, as `ſ` is of `s`.
const MOST_WIDE_CASES: usize = 2;
/// How many nodes are tried on a word. This also bounds the depth of the recursion.
const MOST_STEPS: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Letter {
    pub char: char,
    /// Whether it is a lower-case ASCII letter that stands for its capital too.
    pub is_caseless: bool,
}

impl Letter {
    fn capital(self) -> char {
        if self.is_caseless { self.char.to_ascii_uppercase() } else { self.char }
    }

    fn includes(self, other: Self) -> bool {
        self == other || self.is_caseless && self.char == other.char.to_ascii_lowercase()
    }

    /// The letters that make up a class of one character in its several cases.
    fn all_in(class: &Class) -> Option<Vec<Self>> {
        let exact = |char| Self { char, is_caseless: false };
        let mut letters = Vec::new();
        if let Some(first) = class.bytes.first() {
            let lower = first.to_ascii_lowercase();
            letters.push(match class.bytes.len() {
                1 if first.is_ascii() => exact(first.into()),
                2 if lower != first && class.bytes.contains(lower) => {
                    Self { char: lower.into(), is_caseless: true }
                }
                _ => return None,
            });
        }
        if let Some(wide) = &class.wide {
            letters.extend(
                wide.members(MOST_WIDE_CASES)?.into_iter().filter_map(char::from_u32).map(exact),
            );
        }
        Some(letters)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Word(pub Vec<Letter>);

/// The words of which `node` matches the longest that is there, if it is such a list.
pub fn list(node: &Node) -> Option<Vec<Word>> {
    let most = MOST_WORDS.min(MOST_WORDS_PER_NODE * size(node));
    let mut words: Vec<Word> = Vec::new();
    'words: for word in spellings(node, most)? {
        for earlier in words.iter().filter(|earlier| earlier.0.len() <= word.0.len()) {
            let pairs = || earlier.0.iter().zip(&word.0);
            if pairs().all(|(a, b)| a.includes(*b) || b.includes(*a)) {
                // An earlier prefix always wins. One that wins only in some cases is no list.
                pairs().all(|(a, b)| a.includes(*b)).then_some(())?;
                continue 'words;
            }
        }
        words.push(word);
    }
    Some(words)
}

/// Every text that `node` matches, in the order of preference, unless there are more than `most`.
fn spellings(node: &Node, most: usize) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    match &node.kind {
        Kind::Unit(class) => {
            words.extend(Letter::all_in(class)?.into_iter().map(|letter| Word(vec![letter])))
        }
        Kind::Group(body, _) => words = spellings(body, most)?,
        Kind::Alternation(branches) => {
            for branch in branches {
                words.append(&mut spellings(branch, most - words.len())?);
            }
        }
        Kind::Repeat(body, Count { min: 0, max: Some(1), greedy }) => {
            words = spellings(body, most)?;
            words.insert(if *greedy { words.len() } else { 0 }, Word::default());
        }
        Kind::Concat(parts) => {
            words.push(Word::default());
            for part in parts {
                let tails = spellings(part, most / words.len().max(1))?;
                let joined = |head: &Word| {
                    tails.iter().map(|tail| Word([&head.0[..], &tail.0].concat())).collect_vec()
                };
                match &tails[..] {
                    [tail] => words.iter_mut().for_each(|head| head.0.extend(&tail.0)),
                    _ => words = words.iter().flat_map(joined).collect_vec(),
                }
            }
        }
        _ => return None,
    }
    (words.len() <= most).then_some(words)
}

impl Word {
    /// The only text that `node` matches, if it is plain text.
    pub fn plain(node: &Node) -> Option<Self> {
        spellings(node, 1)?.pop().filter(|word| word.exact_text().is_some())
    }

    /// Its text, unless a letter is caseless.
    pub fn exact_text(&self) -> Option<String> {
        self.0.iter().map(|letter| (!letter.is_caseless).then_some(letter.char)).collect()
    }

    pub fn first_byte(&self) -> u8 {
        self.0[0].char.encode_utf8(&mut [0; 4]).as_bytes()[0]
    }

    pub fn node(&self) -> Node {
        let unit = |letter: &Letter| {
            let mut class = Class::of_char(letter.char);
            class.bytes = class.bytes | Class::of_char(letter.capital()).bytes;
            Node::new(Kind::Unit(class), Span::NONE)
        };
        Node::concat(self.0.iter().map(unit).collect_vec())
    }

    /// Whether `pattern` is sure to match at least this word, wherever the word stands.
    pub fn is_covered_by(&self, pattern: &Node) -> bool {
        let trial = Trial { word: &self.0, steps: Cell::new(0) };
        let accept = |path: Path| match path {
            Path { read, .. } if read < self.0.len() => Some(false),
            Path { is_sure, .. } => is_sure.then_some(true),
        };
        trial.node(pattern, Path { read: 0, is_sure: true }, &accept) == Some(true)
    }
}

/// Tries the paths through a pattern in the order of preference, knowing nothing of the text around
/// the word. One that reads beyond the word either covers it or fails, so the next decides.
struct Trial<'w> {
    word: &'w [Letter],
    steps: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Path {
    /// How many letters it has matched.
    read: usize,
    /// Whether it has met no assertion, which could fail.
    is_sure: bool,
}

/// Whether the word is covered, or `None` if a later path decides.
type Verdict = Option<bool>;
/// The rest of the pattern.
type Rest<'r> = &'r dyn Fn(Path) -> Verdict;

impl Trial<'_> {
    fn node(&self, node: &Node, path: Path, rest: Rest) -> Verdict {
        if self.steps.replace(self.steps.get() + 1) > MOST_STEPS {
            return Some(false);
        }
        match &node.kind {
            Kind::Unit(class) => {
                let letter = self.word.get(path.read)?;
                let (has_lower, has_capital) =
                    (has(class, letter.char), has(class, letter.capital()));
                let is_sure = path.is_sure && has_lower && has_capital;
                (has_lower || has_capital).then(|| rest(Path { read: path.read + 1, is_sure }))?
            }
            Kind::Look(_) | Kind::Around(..) => rest(Path { is_sure: false, ..path }),
            Kind::Concat(parts) => self.parts(parts, path, rest),
            Kind::Alternation(branches) => {
                branches.iter().find_map(|branch| self.node(branch, path, rest))
            }
            Kind::Group(body, _) => self.node(body, path, rest),
            Kind::Repeat(body, count) if Length::of(body).min > 0 => {
                self.rounds(body, *count, path, rest)
            }
            _ => Some(false),
        }
    }

    fn parts(&self, parts: &[Node], path: Path, rest: Rest) -> Verdict {
        match parts.split_first() {
            Some((first, later)) => self.node(first, path, &|path| self.parts(later, path, rest)),
            None => rest(path),
        }
    }

    fn rounds(&self, body: &Node, count: Count, path: Path, rest: Rest) -> Verdict {
        let again = || {
            let left = Count {
                min: count.min.saturating_sub(1),
                max: count.max.map(|max| max - 1),
                ..count
            };
            self.node(body, path, &|path| self.rounds(body, left, path, rest))
        };
        match count {
            Count { max: Some(0), .. } => rest(path),
            Count { min: 1.., .. } => again(),
            Count { greedy: true, .. } => again().or_else(|| rest(path)),
            Count { greedy: false, .. } => rest(path).or_else(again),
        }
    }
}

fn has(class: &Class, char: char) -> bool {
    match &class.wide {
        _ if char.is_ascii() => class.bytes.contains(char as u8),
        Some(wide) => wide.contains(char.into()),
        None => false,
    }
}
