//! Facts about a tree, and rewrites that keep its meaning.

pub mod around;
pub mod atomic;
pub mod follow;
pub mod frequency;
pub mod lanes;
pub mod preference;
pub mod prefixes;
pub mod relax;
pub mod rewrite;
pub mod shape;
pub mod utf8;
