//! Edition 2024, with the dependency renamed.
#![cfg(test)]

use patterns as library;

#[path = "../../cases.rs"]
mod cases;
