//! A small DFA, to be written out as code, for a rule whose loops would have to keep a way back.
//!
//! Block comments and strings with doubled quotes are such rules. Their DFAs have a few states, and
//! spend most bytes in one that leads to itself, which a vector scan can stand for.

use inline_regex_automaton::determiniser::Start;

use crate::analyse::rewrite::map_children;
use crate::analyse::shape::unrolled_size;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{Dfa, Limits, Step};
use crate::automaton::nfa::{Nfa, Reader};
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Class, Count, Direction, Kind, Node, encode};

/// A string with three quotes takes about 15 states. Far beyond that, a table is the better form.
const MOST_STATES: usize = 48;
const MOST_NODES: usize = 200;

/// The first state is the start.
#[derive(Debug)]
pub struct Machine {
    pub states: Vec<State>,
}

#[derive(Debug)]
pub struct State {
    pub is_match: bool,
    /// The bytes that lead back to it.
    pub stays: ByteSet,
    pub exits: Vec<Exit>,
    /// Whether there is only one way into it, so that its code can stand there.
    pub is_nested: bool,
}

#[derive(Debug)]
pub struct Exit {
    pub bytes: ByteSet,
    pub target: usize,
}

impl Machine {
    /// `None` if `node` has groups or assertions, tells wide characters apart, or needs many states.
    pub fn new(node: &Node) -> Option<Self> {
        if node.contains(is_unsuited) || unrolled_size(node) > MOST_NODES {
            return None;
        }
        let nfa = Nfa::new(Reader::Dfa, &by_bytes(node), Direction::Forward, false, &[]);
        let alphabet = Alphabet::new(&[&nfa], false);
        let limits = Limits { states: MOST_STATES, work: usize::MAX };
        let dfa = Dfa::new(&nfa, &alphabet, Direction::Forward, &[Start::Anchored], limits).ok()?;

        let mut symbols = vec![ByteSet::EMPTY; alphabet.symbols()];
        for (byte, &symbol) in (0..=u8::MAX).zip(&alphabet.bytes) {
            symbols[usize::from(symbol)] = symbols[usize::from(symbol)] | ByteSet::of(byte);
        }
        let rows = dfa.rows[dfa.starts..].iter().enumerate();
        let mut states = rows.map(|(own, row)| State::new(own, row, &symbols)).collect_vec();
        for number in 1..states.len() {
            let exits = states.iter().flat_map(|state| &state.exits);
            states[number].is_nested = exits.filter(|exit| exit.target == number).count() == 1;
        }
        Some(Self { states })
    }
}

impl State {
    /// With no assertions, whether a match ends here does not depend on the next symbol.
    fn new(own: usize, row: &[Step], symbols: &[ByteSet]) -> Self {
        let (mut stays, mut exits) = (ByteSet::EMPTY, Vec::<Exit>::new());
        for (step, &bytes) in row.iter().zip(symbols).filter(|(_, bytes)| !bytes.is_empty()) {
            let Some(target) = step.target else { continue };
            match exits.iter_mut().find(|exit| exit.target == target) {
                Some(exit) => exit.bytes = exit.bytes | bytes,
                None if target == own => stays = stays | bytes,
                None => exits.push(Exit { bytes, target }),
            }
        }
        Self { is_match: row[0].is_match, stays, exits, is_nested: false }
    }
}

fn is_unsuited(node: &Node) -> bool {
    match &node.kind {
        Kind::Unit(Class { wide: Some(wide), .. }) if wide.is_everything() => false,
        Kind::Unit(class) => class.wide.is_some() && class.literal().is_none(),
        kind => !matches!(kind, Kind::Concat(_) | Kind::Alternation(_) | Kind::Repeat(..)),
    }
}

/// The same matches in a valid text. Any wide character is a first byte and all that continue it.
fn by_bytes(node: &Node) -> Node {
    let unit = |bytes: ByteSet| Node::new(Kind::Unit(Class::of_bytes(bytes)), node.span);
    let Kind::Unit(Class { bytes, wide: Some(wide) }) = &node.kind else {
        return map_children(node, &by_bytes);
    };
    Node::concat(match wide.single() {
        Some(only) => encode(only).into_iter().map(ByteSet::of).map(unit).collect_vec(),
        None => vec![
            unit(*bytes | (ByteSet::HIGH - ByteSet::CONTINUATION)),
            Node::repeat(unit(ByteSet::CONTINUATION), Count { min: 0, max: None, greedy: true }),
        ],
    })
}
