//! Edition 2018, with the dependency renamed. It re-exports the dependency for the 2021 crate.

pub use patterns as library;

/// A library's own macro over ours, for callers who do not depend on ours.
#[macro_export]
macro_rules! whole_word {
    ($word:literal) => {
        $crate::library::regex!(concat!(r"\b", $word, r"\b"))
    };
}

#[cfg(test)]
#[path = "../../cases.rs"]
mod cases;
