//! Spells an NFA as the instructions that the runtime and the determiniser read.

use inline_regex_automaton::nfa::{Instruction, op, peek};

use super::alphabet::{Alphabet, Take};
use super::nfa::{Action, Chain, Nfa, State};
use crate::tree::{Direction, Look};

/// The runtime's `Nfa::program` and `Nfa::long_program`, one of which is empty.
pub struct Programs {
    pub short: Vec<u8>,
    pub long: Vec<u8>,
}

pub fn programs(nfa: &Nfa, alphabet: &Alphabet) -> Programs {
    let (mut short, mut long, mut all_fit) = (Vec::new(), Vec::new(), true);
    for state in &nfa.states {
        let instruction = instruction(*state, alphabet);
        long.extend_from_slice(&instruction.to_bytes());
        match instruction.to_short() {
            Some(bytes) => short.extend_from_slice(&bytes),
            None => all_fit = false,
        }
    }
    if all_fit {
        Programs { short, long: Vec::new() }
    } else {
        Programs { short: Vec::new(), long }
    }
}

/// The runtime's `Nfa::chains`.
pub fn chains(nfa: &Nfa, alphabet: &Alphabet) -> Vec<u8> {
    let mut chains = Vec::new();
    for &Chain { class, exit, shape, states } in &nfa.chains {
        let take = instruction(State { action: Action::Take(class), next: exit }, alphabet);
        chains.extend(take.to_bytes());
        chains.extend(Instruction { operation: shape, argument: states, next: 0 }.to_bytes());
    }
    chains
}

fn instruction(State { action, next }: State, alphabet: &Alphabet) -> Instruction {
    let (operation, argument) = match action {
        Action::Take(class) => {
            let Take { operation, argument } = alphabet.takes[class];
            (operation, argument)
        }
        Action::Peek { class, around } => {
            let side = if around.direction == Direction::Backward { peek::BEHIND } else { 0 };
            let sense = if around.negated { peek::NEGATED } else { 0 };
            (
                op::PEEK,
                usize::from(alphabet.class_traits[class]) << peek::TRAIT_SHIFT | side | sense,
            )
        }
        Action::Body { flags, threads } => (flags, threads),
        Action::Any => (op::ANY, 0),
        Action::Wait => (op::WAIT, 0),
        Action::Match(pattern) => (op::MATCH, pattern),
        Action::Fail => (op::FAIL, 0),
        Action::Jump => (op::JUMP, 0),
        Action::Split(first) => (op::SPLIT, first),
        Action::Save(slot) => (op::SAVE, slot),
        Action::Look(look) => {
            (op::LOOK, Look::ALL.iter().take_while(|&&other| other != look).count())
        }
        Action::Around(body) => (op::AROUND, body),
        Action::Atomic(body) => (op::ATOMIC, body),
        Action::Enter => (op::ENTER, 0),
        Action::Commit => (op::COMMIT, 0),
        Action::Memo(column) => (op::MEMO, column),
        Action::BriefMemo => (op::BRIEF_MEMO, 0),
        Action::Hold(slot) => (op::HOLD, slot),
        Action::Defer(slot) => (op::DEFER, slot),
        Action::Settle(slot) => (op::SETTLE, slot),
        Action::Reference(argument) => (op::REFERENCE, argument),
    };
    Instruction { operation, argument, next }
}
