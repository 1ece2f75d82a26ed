//! The loops as data: a small structured language between the plan and the source.
//!
//! Every choice of the code's shape is made in building it. A function has the text and a position
//! `pos`, which its statements move. It returns where its match ends, or fails.

pub mod blocks;
pub mod builder;
pub mod choices;
pub mod guard;
pub mod repeats;
pub mod runs;

use std::rc::Rc;

use crate::analyse::follow::GroupCopy;
use crate::automaton::trie::Trie;
use crate::collect::CollectVec;
use crate::plan::loops::Loops;
use crate::plan::steps::Reference;
use crate::tree::{ByteSet, Class, Direction, Look, Span};

/// Each function comes after those that it calls, recursion apart. The last is the attempt.
#[derive(Debug)]
pub struct Program {
    pub functions: Vec<Function>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
    /// Whether to keep it out of its callers, so that the optimiser takes a large pattern in pieces.
    pub is_apart: bool,
}

/// Names a function, a local or a label. No two in a program have the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub role: &'static str,
    pub number: usize,
}

/// The role of a loop that takes rounds. Every other loop retries.
const ROUNDS: &str = "rounds";

pub const POS: Name = Name { role: "pos", number: 0 };

#[derive(Debug)]
pub enum Statement {
    /// What follows matches this part of the pattern.
    Note(Span),
    Let(Name, Value),
    /// Declares a local that `Set` may change.
    LetMut(Name, Value),
    Set(Place, Value),
    If(Test, Vec<Statement>),
    Block(Name, Vec<Statement>),
    Loop(Name, Vec<Statement>),
    Jump(Exit),
    /// Moves `pos` over something, or else exits.
    Advance(Move, Exit),
    /// Moves `pos` over members of a class, perhaps none.
    Scan(Scan),
    /// Runs the arm for the next byte, or else exits.
    Switch(Vec<(Next, Vec<Statement>)>, Exit),
    Shortlist(Shortlist),
    /// Hands the marks to the caller, if it wants groups. With `keeps_later`, only those still unset.
    Fill {
        marks: Vec<Mark>,
        keeps_later: bool,
    },
    /// Tells the guard that the run with this memo, and what follows it, failed from `start` to `end`.
    Failed {
        memo: usize,
        start: Name,
        end: Name,
    },
    /// The same for a single start.
    FailedAt(Point, Name),
    /// Returns `pos`.
    Succeed,
    /// Returns what the call does.
    TailCall(Call),
    /// Leaves the search to the fallback.
    GiveUp,
    /// Pays the guard, and gives up if it is spent.
    Charge(Charge),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    /// Returns failure.
    Fail,
    Break(Name),
    Continue(Name),
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Local(Name),
    /// Where the next attempt is, if this one fails.
    Resume,
    /// A position for back-references.
    Held(usize),
}

/// A number. Those that are not plain arithmetic are the runtime's functions of the same name.
#[derive(Clone, Debug)]
pub enum Value {
    Number(usize),
    Unlimited,
    Unset,
    GaveUp,
    Get(Place),
    Plus(Name, usize),
    Sum(Name, Box<Value>),
    Minus(Name, Box<Value>),
    /// The local, or the number if that is less.
    AtMost(Name, usize),
    /// The position so many bytes before the text's end, but not before the other.
    NearEnd(usize, Box<Value>),
    CharsBack(usize),
    Untried {
        memo: usize,
        least: usize,
    },
    Enough(usize),
    EnoughChars(usize),
    /// 1 if the next byte is one of these, else 0.
    NextIn(ByteSet),
    /// The list for the next byte, as a [`Shortlist`] has them.
    Shortlist(Vec<(Next, u64)>),
    /// What a function put in the mark's slot, or else the mark's own value.
    Take(Mark),
}

#[derive(Debug)]
pub enum Test {
    Compare(Value, Order, Value),
    Fails(Look),
    InsideChar,
    /// Whether the stack has room for more recursion, and then for what follows it.
    StackHasRoom,
    /// Whether the list in a local lacks this bit.
    Unlisted(Name, usize),
    /// Whether the caller will have any end.
    AnyEnd,
    /// Whether the run with this memo has failed from `pos`.
    HasFailed(usize),
    HasFailedAt(Point),
}

/// The first entry of a run's points, and the round for which they are wanted.
#[derive(Clone, Debug)]
pub struct Point {
    pub first: usize,
    pub round: Value,
}

#[derive(Clone, Copy, Debug)]
pub enum Order {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
}

#[derive(Debug)]
pub enum Move {
    /// One byte from each set, in the text's order.
    Bytes(Vec<ByteSet>, Direction),
    /// One member, which must end by the limit if there is one.
    Member(Class, Direction, Option<Name>),
    /// A copy of a group. It pays the guard for what it compares.
    Again(Reference),
    /// The earliest-listed word. With a local, only one of that rank or more, and it then raises the local.
    Word(Rc<Trie>, Option<Name>),
    Call(Call),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub function: Name,
    pub arguments: Vec<Value>,
}

#[derive(Debug)]
pub struct Scan {
    pub class: Class,
    pub extent: Extent,
    /// The position that it must not pass.
    pub limit: Option<Name>,
    /// Whether to keep it a call, since so many inlined would stall the optimiser.
    pub is_apart: bool,
}

#[derive(Debug)]
pub enum Extent {
    Forward,
    /// Forward over single bytes, up to where the first of a pair may have the second at a distance.
    Until {
        pair: [u8; 2],
        distance: usize,
    },
    /// Over single bytes only. It needs a limit.
    Backward,
    /// As `Until` and `Backward`, to where a copy of a group may begin. Going back passes any byte.
    ToCopy(GroupCopy, Direction),
    /// Forward over at most `most`, declaring a local with how many. `is_short` goes byte by byte.
    Counted {
        most: Value,
        taken: Name,
        is_short: bool,
    },
}

/// The next bytes that something allows, and whether it allows the text's end.
#[derive(Clone, Copy, Debug)]
pub struct Next {
    pub bytes: ByteSet,
    pub at_end: bool,
}

/// Runs in turn the arms whose bits are in the list for the next byte. An arm fails by continuing at
/// the label. Before each, and after the last, `pos` is as it was.
#[derive(Debug)]
pub struct Shortlist {
    pub label: Name,
    /// Each byte, and the text's end, is in one of these.
    pub lists: Vec<(Next, u64)>,
    pub arms: Vec<Vec<Statement>>,
}

/// A capture position that waits in a local until the match is certain, so failure has nothing to undo.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub slot: usize,
    pub local: Name,
}

/// The prices are in the units of the fallback's budget.
#[derive(Clone, Copy, Debug)]
pub enum Charge {
    Step {
        price: u64,
    },
    /// Also gives up if the stack is too deep.
    Recursion {
        price: u64,
    },
    Scan {
        low: Name,
        high: Name,
        price: u64,
        per_byte: u64,
    },
}

impl Program {
    pub fn new(loops: &Loops) -> Self {
        let (mut program, mut names) = builder::build(loops);
        if let Some(guard) = loops.guard {
            guard::add_charges(&mut program, &mut names, guard.held > 0);
            debug_assert!(guard::has_every_charge(&program));
        }
        program
    }
}

/// Gives out numbers, starting after that of [`POS`].
#[derive(Default)]
struct Names(usize);

impl Names {
    fn next(&mut self, role: &'static str) -> Name {
        self.0 += 1;
        Name { role, number: self.0 }
    }
}

impl Name {
    fn get(self) -> Value {
        Value::Get(Place::Local(self))
    }

    fn set(self, value: Value) -> Statement {
        Statement::Set(Place::Local(self), value)
    }

    fn is(self, order: Order, value: Value) -> Test {
        Test::Compare(self.get(), order, value)
    }
}

impl Extent {
    pub fn is_backward(&self) -> bool {
        matches!(self, Self::Backward | Self::ToCopy(_, Direction::Backward))
    }
}

impl Statement {
    /// The sequences directly inside it.
    pub fn inner(&self) -> Vec<&Vec<Self>> {
        match self {
            Self::If(_, body) | Self::Block(_, body) | Self::Loop(_, body) => vec![body],
            Self::Switch(arms, _) => arms.iter().map(|(_, body)| body).collect_vec(),
            Self::Shortlist(shortlist) => shortlist.arms.iter().collect_vec(),
            _ => Vec::new(),
        }
    }

    pub fn inner_mut(&mut self) -> Vec<&mut Vec<Self>> {
        match self {
            Self::If(_, body) | Self::Block(_, body) | Self::Loop(_, body) => vec![body],
            Self::Switch(arms, _) => arms.iter_mut().map(|(_, body)| body).collect_vec(),
            Self::Shortlist(shortlist) => shortlist.arms.iter_mut().collect_vec(),
            _ => Vec::new(),
        }
    }
}
