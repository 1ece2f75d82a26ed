//! The pattern compiler behind `inline-regex`: a pattern goes in, and Rust source comes out.
//!
//! A pattern goes through `parse` to a `tree`, which `lint` checks and `analyse` answers questions
//! about. `plan` decides how to search, with tables from `automaton` and loops from `program`.
//! `print` writes the plan as Rust, and `explain` as prose.
//!
//! This package has no stable interface: `inline-regex` pins its exact version.

#![forbid(unsafe_code)]

pub mod analyse;
pub mod automaton;
mod collect;
pub mod explain;
pub mod lint;
pub mod parse;
pub mod plan;
pub mod print;
pub mod program;
pub mod report;
pub mod sort;
mod sorted_map;
pub mod tree;
pub mod unicode;
