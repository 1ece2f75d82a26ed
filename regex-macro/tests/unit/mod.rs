//! Tests of what the macros keep private. A module is named after the one that it tests.

mod expand_guide;
mod input_source;
mod input_template;
mod robustness;
