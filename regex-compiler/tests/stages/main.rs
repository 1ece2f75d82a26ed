//! Each stage of the compiler by itself. A module is named after the one that it tests.

mod analyse_atomic;
mod analyse_lanes;
mod analyse_preference;
mod analyse_prefixes;
mod analyse_rewrite;
mod analyse_shape;
mod analyse_utf8;
mod automaton_alphabet;
mod lint;
mod lint_satisfiable;
mod parse;
mod parse_advice;
mod parse_groups;
mod parse_limits;
mod plan;
mod plan_lower;
mod plan_scanner;
mod plan_set;
mod plan_set_literal;
mod program_guard;
mod report_excerpt;
mod report_nearest;
mod snapshots;
mod sort;
mod tree_byte_set;
