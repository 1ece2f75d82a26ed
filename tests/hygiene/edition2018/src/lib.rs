//! Edition 2018, with the dependency renamed. It re-exports the dependency for the 2021 crate.

pub use patterns as library;

/// A library's own macro over ours, for callers who do not depend on ours.
#[macro_export]
macro_rules! whole_word {
    ($word:literal) => {
        $crate::library::regex!(concat!(r"\b", $word, r"\b"))
    };
}

library::fragment! {
    digits = r"\d+";
    /// A fragment for other crates, made of one that they cannot see.
    pub version = concat!(digits!(), r"\.", digits!());
}

/// Fragments with the names of those in the crate's root.
pub mod roman {
    crate::library::fragment! {
        digits = "[IVX]+";
        /// A version as a Roman would write it.
        pub version = concat!(digits!(), r"\.", digits!());
    }
}

/// A library's own macro over its own fragment.
#[macro_export]
macro_rules! versioned {
    ($name:literal) => {
        $crate::library::regex!(concat!($name, "/", $crate::version!()))
    };
}

#[cfg(test)]
#[path = "../../cases.rs"]
mod cases;
