//! Builds the tables that the runtime interprets, for what nested loops cannot do safely or briefly.

pub mod alphabet;
pub mod dfa;
pub mod encode;
pub mod nfa;
pub mod set_dfa;
pub mod trie;
