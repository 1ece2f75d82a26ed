//! Regular expressions compiled by the Rust compiler.
