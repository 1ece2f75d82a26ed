//! What the rest of a pattern needs from the next character. This is what tells a choice that it is final.

use super::shape::{Length, has_groups};
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Look, Node, Wide, WordTest};

/// A union of classes. It may hold more than was put in, never less.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chars {
    bytes: ByteSet,
    wide: Vec<Wide>,
    leads: ByteSet,
}

impl Chars {
    /// Past this many wide classes, only their first bytes are kept.
    const MOST_WIDE: usize = 40;

    pub fn of(class: &Class) -> Self {
        match &class.wide {
            Some(wide) => {
                Self { bytes: class.bytes, wide: vec![wide.clone()], leads: wide.leads() }
            }
            None => Self::of_bytes(class.bytes),
        }
    }

    pub fn of_bytes(bytes: ByteSet) -> Self {
        Self { bytes, wide: Vec::new(), leads: ByteSet::EMPTY }
    }

    /// Every character that a match of `node` can hold.
    pub fn within(node: &Node) -> Self {
        let mut chars = Self::default();
        chars.add_within(node);
        chars
    }

    fn add_within(&mut self, node: &Node) {
        match &node.kind {
            Kind::Unit(class) => self.add_class(class),
            Kind::BackReference { like: Some(like), .. } => self.add_within(like),
            Kind::BackReference { like: None, .. } => self.bytes = ByteSet::ALL,
            Kind::Around(..) => {}
            _ => node.children().iter().for_each(|child| self.add_within(child)),
        }
    }

    fn add_class(&mut self, class: &Class) {
        match class.wide {
            Some(_) => self.add(&Self::of(class)),
            None => self.bytes = self.bytes | class.bytes,
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.bytes = self.bytes | other.bytes;
        self.leads = self.leads | other.leads;
        for wide in &other.wide {
            if !self.wide.contains(wide) {
                self.wide.push(wide.clone());
            }
        }
        if self.wide.len() > Self::MOST_WIDE {
            self.wide.clear();
            self.bytes = self.bytes | self.leads;
        }
    }

    pub fn first_bytes(&self) -> ByteSet {
        self.bytes | self.leads
    }

    /// The bytes that can occur in them.
    pub fn exact_bytes(&self) -> ByteSet {
        self.all_bytes() & (self.first_bytes() | ByteSet::CONTINUATION)
    }

    /// The same, widened to a set that a vector can test in fewer steps.
    pub fn all_bytes(&self) -> ByteSet {
        if self.leads.is_empty() { self.bytes } else { self.bytes | ByteSet::HIGH }
    }

    /// Whether all count as word characters, by the Unicode rule or the ASCII one.
    pub fn is_word(&self, unicode: bool) -> bool {
        (self.bytes - ByteSet::WORD).is_empty()
            && self.wide.iter().all(|wide| unicode && wide.is_word())
    }

    /// Whether one side takes bytes beyond ASCII singly while the other takes whole characters.
    pub fn splits_chars_of(&self, other: &Self) -> bool {
        let splits = |a: &Self, b: &Self| a.bytes.intersects(ByteSet::HIGH) && !b.leads.is_empty();
        splits(self, other) || splits(other, self)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.bytes.intersects(other.first_bytes())
            || other.bytes.intersects(self.leads)
            || self.leads.intersects(other.leads)
                && self
                    .wide
                    .iter()
                    .any(|wide| other.wide.iter().any(|other| wide.intersects(other)))
    }
}

/// The conditions under which the rest of a pattern can match from a position.
#[derive(Clone, Debug)]
pub struct Follow {
    /// The next character is one of these...
    pub next: Chars,
    /// ...or, if this is set, there may be none.
    pub at_end: bool,
    /// It matches whatever the text is.
    pub always: bool,
    /// The next character is not one of these.
    barred: Option<Class>,
    /// It begins with `*` of this class. Whatever follows that, or is optional before it, begins with
    /// one of these.
    opening_run: Option<(Class, Chars)>,
    /// It cannot match between two word characters: by the ASCII rule, and by the Unicode rule.
    outside_word: [bool; 2],
    /// The text ends within this many bytes.
    pub reach: Option<usize>,
    /// The text goes on with an exact copy of a group.
    pub copy: Option<GroupCopy>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GroupCopy {
    pub group: usize,
    /// The fewest bytes in it, which is not 0.
    pub least: usize,
    /// Whether the group has yet to close, as it will where its copy begins.
    pub is_open: bool,
}

impl Follow {
    /// What follows a whole pattern.
    pub fn accept() -> Self {
        Self { always: true, ..Self::unknown() }
    }

    /// Something that may match or fail anywhere.
    pub fn unknown() -> Self {
        Self::needing(Chars::of_bytes(ByteSet::ALL), true)
    }

    /// The end of the text.
    pub fn end() -> Self {
        Self::needing(Chars::default(), true)
    }

    fn needing(next: Chars, at_end: bool) -> Self {
        Self {
            next,
            at_end,
            always: false,
            barred: None,
            opening_run: None,
            outside_word: [false; 2],
            reach: None,
            copy: None,
        }
    }

    /// The same conditions, as seen from just inside the end of a group.
    pub fn inside(&self, group: usize) -> Self {
        let open =
            |copy: GroupCopy| GroupCopy { is_open: copy.is_open || copy.group == group, ..copy };
        Self { copy: self.copy.map(open), ..self.clone() }
    }

    /// The conditions for `node` and then `self`.
    pub fn before(&self, node: &Node) -> Self {
        match &node.kind {
            Kind::Unit(class) => Self {
                reach: self.reach.map(|reach| reach + class.widths().1),
                ..Self::needing(Chars::of(class), false)
            },
            Kind::Look(look) => self.before_look(*look),
            Kind::Concat(parts) => {
                // Nothing behind a unit matters, which spares a walk over every long literal.
                let first_unit = parts.iter().position(|part| matches!(part.kind, Kind::Unit(_)));
                let relevant = first_unit
                    .filter(|_| self.reach.is_none())
                    .map_or(parts.len(), |unit| unit + 1);
                parts[..relevant]
                    .iter()
                    .rev()
                    .fold(self.clone(), |follow, part| follow.before(part))
            }
            Kind::Alternation(branches) => branches
                .iter()
                .map(|branch| self.before(branch))
                .reduce(|a, b| a.or(&b))
                .unwrap_or_else(|| self.clone()),
            Kind::Repeat(body, count) => {
                let entered = self.before(body);
                let reach = self.reach.and_then(|reach| Some(reach + Length::of(node).max?));
                let opening_run = match (&body.kind, count) {
                    (Kind::Unit(class), Count { min: 0, max: None, .. }) => {
                        Some((class.clone(), self.next.clone()))
                    }
                    (_, Count { min: 0, .. }) => {
                        self.opening_run.clone().map(|(class, mut others)| {
                            others.add(&entered.next);
                            (class, others)
                        })
                    }
                    _ => None,
                };
                let before = if count.min == 0 { entered.or(self) } else { entered };
                Self { reach, opening_run, ..before }
            }
            Kind::Around(body, around) => self.before_around(body, *around),
            Kind::BackReference { like: None, .. } => Self::unknown(),
            &Kind::BackReference { group, caseless, like: Some(ref like) } => {
                let least = Length::of(like).min;
                let copy =
                    (least > 0 && !caseless).then_some(GroupCopy { group, least, is_open: false });
                Self { always: false, copy, opening_run: None, ..self.before(like) }
            }
            Kind::Group(body, index) => {
                let before = self.before(body);
                Self { copy: before.copy.filter(|copy| copy.group != *index), ..before }
            }
            Kind::Atomic(body) => Self { opening_run: None, ..self.before(body) },
        }
    }

    /// The conditions after one round of a loop that `self` follows.
    pub fn after_round(&self, body: &Node, count: Count) -> Self {
        Self { always: self.always && count.min <= 1, reach: None, ..self.before(body).or(self) }
    }

    fn before_look(&self, look: Look) -> Self {
        let mut follow = Self { always: false, opening_run: None, ..self.clone() };
        let mut needs_next = |bytes: ByteSet| {
            follow.next = Chars::of_bytes(bytes & self.next.first_bytes());
            follow.outside_word = [true; 2];
        };
        match look {
            Look::TextEnd => needs_next(ByteSet::EMPTY),
            Look::LineEnd => needs_next(ByteSet::of(b'\n')),
            Look::CrlfLineEnd => needs_next(ByteSet::of(b'\n') | ByteSet::of(b'\r')),
            Look::TextStart | Look::LineStart | Look::CrlfLineStart => {
                follow.outside_word = [true; 2]
            }
            Look::Word { test: WordTest::NotBoundary, .. } => {}
            Look::Word { unicode, .. } => follow.outside_word[usize::from(unicode)] = true,
        }
        if look == Look::TextEnd {
            follow.reach = Some(0);
        }
        follow
    }

    fn before_around(&self, body: &Node, Around { direction, negated }: Around) -> Self {
        let always = self.always && !negated && Self::accept().before(body).always;
        let copy = self.copy.filter(|_| !has_groups(body));
        let mut follow = Self { always, copy, opening_run: None, ..self.clone() };
        match (direction, negated, &body.kind) {
            (Direction::Forward, true, Kind::Unit(class)) => follow.barred = Some(class.clone()),
            (Direction::Forward, false, _) if self.next.bytes == ByteSet::ALL => {
                let inner = Self::accept().before(body);
                (follow.next, follow.at_end) = (inner.next, inner.at_end && self.at_end);
            }
            _ => {}
        }
        follow
    }

    pub fn or(mut self, other: &Self) -> Self {
        self.next.add(&other.next);
        Self {
            next: self.next,
            at_end: self.at_end || other.at_end,
            always: self.always || other.always,
            barred: None,
            opening_run: None,
            outside_word: [
                self.outside_word[0] && other.outside_word[0],
                self.outside_word[1] && other.outside_word[1],
            ],
            reach: self.reach.zip(other.reach).map(|(a, b)| a.max(b)),
            copy: self.copy.filter(|_| self.copy == other.copy),
        }
    }

    /// Whether no position can suit both.
    pub fn excludes(&self, other: &Self) -> bool {
        !(self.at_end && other.at_end || self.next.intersects(&other.next))
    }

    /// Whether its opening run would have to take whatever a run of `class` gave back, and so come to
    /// the same place. That is so after `\w+` in `\w+[^>]*>`, and after `\d+` in `\d+\.?\d*$`.
    pub fn absorbs(&self, class: &Class) -> bool {
        self.opening_run.as_ref().is_some_and(|(opening, others)| {
            covers(opening, class) && !others.intersects(&Chars::of(class))
        })
    }

    /// Whether it fails wherever a run of `class` stops early, having taken at least `min` members.
    pub fn fails_inside(&self, class: &Class, min: usize) -> bool {
        !self.next.intersects(&Chars::of(class))
            || self.barred.as_ref().is_some_and(|barred| covers(barred, class))
            || min > 0
                && [false, true].into_iter().any(|unicode| {
                    self.outside_word[usize::from(unicode)] && Chars::of(class).is_word(unicode)
                })
    }
}

/// Whether it is plain that `outer` has every member of `inner`.
fn covers(outer: &Class, inner: &Class) -> bool {
    let has_all_wide = outer.wide.as_ref().is_some_and(Wide::is_everything);
    (inner.bytes - outer.bytes).is_empty()
        && (inner.wide.is_none() || inner.wide == outer.wide || has_all_wide)
}
