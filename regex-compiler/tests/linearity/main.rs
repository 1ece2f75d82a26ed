//! Tries to refute the promise of linear time, with no clock and no compiler.
//!
//! The `interpreter` runs a pattern's program and counts its steps, `hostile` mutates texts towards
//! more steps for each byte, and `limit` says how many there may be. The counts mean something only
//! if the interpreter matches as the pattern should, so its `answers` are held to the oracle's.

mod answers;
mod automata;
mod backtracker;
mod backtracker_tests;
mod handover;
mod heap;
mod hostile;
mod interpreter;
mod limit;
mod lines;
mod moves;
mod patterns;
mod seeded;
mod tests;
mod texts;
