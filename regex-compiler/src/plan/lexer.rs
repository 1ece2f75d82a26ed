//! How a lexer finds the longest match among its rules.
//!
//! It jumps on the first byte to the few rules that can start there, and runs each one's loops.
//! A keyword is not among them: it is looked up once the rule for names has read it.

pub mod finder;
pub mod groups;
pub mod keywords;
pub mod machine;
pub mod words;

use super::loops::Loops;
use super::{Entries, Plan, proof};
use crate::analyse::around::prepared;
use crate::analyse::follow::{Chars, Follow};
use crate::analyse::rewrite::{simplified, without_groups};
use crate::analyse::shape::size;
use crate::collect::CollectVec;
use crate::sort::sort_by;
use crate::tree::{ByteSet, Class, Count, Kind, Node};
use keywords::{Keyword, Keywords};
use machine::Machine;
use words::Word;

/// A list of words is taken apart only if the table of keywords leaves no more than these, since
/// each is then tried on its own.
const MOST_LEFT_OVER: usize = 4;
/// The most nodes in all the copies of one pattern. A number or a string with escapes has about 30.
const MOST_NODES_IN_LINE: usize = 48;

/// Rules are numbered in order, and the one to ignore comes last.
#[derive(Debug)]
pub struct LexerPlan {
    /// The number of the rule to ignore.
    pub ignored: Option<usize>,
    /// Characters that are ignored wherever a token could start, and start nothing else.
    pub blanks: Option<Class>,
    pub patterns: Vec<Pattern>,
    pub literals: Vec<Literal>,
    pub keywords: Option<Keywords>,
    /// The rule of each byte that is a token whatever follows. These share one arm, and so spare the
    /// processor a guess at which of them comes next.
    pub lone_bytes: Vec<(u8, u8)>,
    pub arms: Vec<Arm>,
}

#[derive(Debug)]
pub struct Pattern {
    pub rule: usize,
    pub node: Node,
    pub matcher: Anchored,
    /// Whether each arm that tries it has a copy of its code.
    pub is_in_line: bool,
    first: ByteSet,
    reads_keywords: bool,
}

#[derive(Debug)]
pub struct Literal {
    pub rule: usize,
    pub text: String,
}

/// What is tried where a token starts with one of `bytes`.
#[derive(Debug)]
pub struct Arm {
    pub bytes: ByteSet,
    /// Indices of literals, the longest first, so that the first to match is the best.
    pub literals: Vec<usize>,
    /// Indices of patterns.
    pub patterns: Vec<usize>,
    pub looks_up_keywords: bool,
}

/// How a pattern is matched at one position, in linear time.
#[derive(Debug)]
pub enum Anchored {
    Proven(Loops),
    Machine(Machine),
    Search(Box<Plan>),
}

impl Anchored {
    pub fn new(node: &Node) -> Self {
        let loops = Loops::anchored(&simplified(&prepared(node)), true);
        if loops.is_proven(proof::TIGHT) {
            return Self::Proven(loops);
        }
        if let Some(machine) = Machine::new(node) {
            return Self::Machine(machine);
        }
        let plan = Plan::new(node, true, Entries::Anchored);
        if plan.heap_use().is_some() && loops.is_proven(proof::LOOSE) {
            return Self::Proven(loops);
        }
        Self::Search(Box::new(plan))
    }

    pub fn heap_use(&self) -> Option<&'static str> {
        if let Self::Search(plan) = self { plan.heap_use() } else { None }
    }
}

impl LexerPlan {
    /// No rule may match the empty text.
    pub fn new(rules: &[&Node], ignore: Option<&Node>) -> Self {
        let nodes = rules.iter().copied().chain(ignore).map(without_groups).collect_vec();
        let mut plan = Self {
            ignored: ignore.map(|_| rules.len()),
            blanks: nodes.get(rules.len()).and_then(|ignore| blanks(ignore, &nodes[..rules.len()])),
            patterns: Vec::new(),
            literals: Vec::new(),
            keywords: None,
            lone_bytes: Vec::new(),
            arms: Vec::new(),
        };
        let mut lists = Vec::new();
        for (rule, node) in nodes.iter().enumerate() {
            for part in independent_parts(node) {
                match words::list(&part) {
                    Some(words) => lists.push((rule, part, words)),
                    None => plan.add_pattern(rule, part),
                }
            }
        }
        let mut keywords = Vec::new();
        for (rule, node, words) in lists {
            plan.add_words(rule, node, &words, &mut keywords);
        }
        plan.keywords = Keywords::new(&keywords);
        (0..=u8::MAX).for_each(|byte| plan.add_arm(byte));
        for (index, pattern) in plan.patterns.iter_mut().enumerate() {
            let copies = plan.arms.iter().filter(|arm| arm.patterns.contains(&index)).count();
            pattern.is_in_line = !matches!(pattern.matcher, Anchored::Search(_))
                && copies * size(&pattern.node) <= MOST_NODES_IN_LINE;
        }
        plan
    }

    /// What about a rule makes it take the heap, if one does.
    pub fn heap_use(&self) -> Option<&'static str> {
        self.patterns.iter().find_map(|pattern| pattern.matcher.heap_use())
    }

    fn add_pattern(&mut self, rule: usize, node: Node) {
        let (matcher, first) = (Anchored::new(&node), first_chars(&node).first_bytes());
        self.patterns.push(Pattern {
            rule,
            node,
            matcher,
            is_in_line: false,
            first,
            reads_keywords: false,
        });
    }

    /// Adds a rule that is a list of `words`, as keywords where some pattern reads them anyway.
    fn add_words(&mut self, rule: usize, node: Node, words: &[Word], keywords: &mut Vec<Keyword>) {
        let (earlier, mut readers, mut left_over) = (keywords.len(), Vec::new(), Vec::new());
        for word in words {
            let keyword = Keyword::new(rule, word).filter(|new| !new.clashes_with(keywords));
            let reader = self.patterns.iter().position(|pattern| {
                pattern.first.contains(word.first_byte()) && word.is_covered_by(&pattern.node)
            });
            if let (Some(keyword), Some(reader)) = (keyword, reader) {
                readers.push(reader);
                keywords.push(keyword);
            } else {
                left_over.push(word);
            }
        }
        if left_over.len() > MOST_LEFT_OVER {
            keywords.truncate(earlier);
            return self.add_pattern(rule, node);
        }
        readers.into_iter().for_each(|reader| self.patterns[reader].reads_keywords = true);
        for word in left_over {
            match word.exact_text() {
                Some(text) => self.literals.push(Literal { rule, text }),
                None => self.add_pattern(rule, word.node()),
            }
        }
    }

    fn add_arm(&mut self, byte: u8) {
        let text = |index: usize| self.literals[index].text.as_bytes();
        let mut literals =
            (0..self.literals.len()).filter(|&index| text(index)[0] == byte).collect_vec();
        sort_by(&mut literals, &|&a, &b| text(b).len().cmp(&text(a).len()));
        let patterns = (0..self.patterns.len())
            .filter(|&index| self.patterns[index].first.contains(byte))
            .collect_vec();

        let lone_rule = match (&literals[..], &patterns[..]) {
            ([], []) => return,
            (&[only], []) if text(only).len() == 1 => u8::try_from(self.literals[only].rule).ok(),
            _ => None,
        };
        let is_same = |arm: &&mut Arm| arm.literals == literals && arm.patterns == patterns;
        if let Some(rule) = lone_rule {
            self.lone_bytes.push((byte, rule));
        } else if let Some(arm) = self.arms.iter_mut().find(is_same) {
            arm.bytes = arm.bytes | ByteSet::of(byte);
        } else {
            let looks_up_keywords =
                patterns.iter().any(|&index| self.patterns[index].reads_keywords);
            self.arms.push(Arm { bytes: ByteSet::of(byte), literals, patterns, looks_up_keywords });
        }
    }
}

/// The rule among `earlier` that always beats `rule`, if that is plain text.
pub fn rule_that_beats(rule: &Node, earlier: &[&Node]) -> Option<usize> {
    let word = Word::plain(rule)?;
    earlier.iter().position(|other| word.is_covered_by(other))
}

fn first_chars(node: &Node) -> Chars {
    Follow::accept().before(node).next
}

fn branches(node: &Node) -> &[Node] {
    if let Kind::Alternation(branches) = &node.kind { branches } else { std::slice::from_ref(node) }
}

/// Divides the branches of a rule into alternations that begin with different characters, so that
/// the jump on the first byte chooses among those too.
fn independent_parts(rule: &Node) -> Vec<Node> {
    let mut parts: Vec<(Chars, Vec<Node>)> = Vec::new();
    for branch in branches(rule) {
        let (mut first, mut members) = (first_chars(branch), Vec::new());
        // Earlier parts exclude each other, so their order does not matter.
        let own = first.clone();
        parts.retain_mut(|(other, earlier)| {
            let overlaps = other.intersects(&own);
            if overlaps {
                first.add(other);
                members.append(earlier);
            }
            !overlaps
        });
        members.push(branch.clone());
        parts.push((first, members));
    }
    parts.into_iter().map(|(_, members)| Node::alternation(members)).collect_vec()
}

/// The class of a branch such as `\s` or `\s+`.
fn class_of_run(branch: &Node) -> Option<&Class> {
    match &branch.kind {
        Kind::Unit(class) => Some(class),
        Kind::Repeat(body, Count { min: 1, .. }) => class_of_run(body),
        _ => None,
    }
}

/// A run in `ignore` whose members start no other branch and no rule. It makes no difference whether
/// they are passed over together or one at a time.
fn blanks(ignore: &Node, rules: &[Node]) -> Option<Class> {
    let branches = branches(ignore);
    branches.iter().find_map(|branch| {
        let class = class_of_run(branch)?;
        let (members, mut others) =
            (Chars::of(class), branches.iter().filter(|&other| other != branch).chain(rules));
        others.all(|other| !first_chars(other).intersects(&members)).then(|| class.clone())
    })
}
