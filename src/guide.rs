//! The manual, one topic a page. These are the files under `docs/` in the source.

macro_rules! pages {
    ($($page:literal),+) => {
        // The recipes need other crates, so `tests/manual` runs their examples.
        #[cfg(not(doctest))]
        inline_regex_macro::guide!("recipes", $($page),+);

        #[cfg(doctest)]
        #[doc = include_str!("../README.md")]
        struct Readme;

        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../docs/", $page, ".md"))]
            const _: () = ();
        )+
    };
}

pages!(
    "compile-time",
    "fancy",
    "guarantees",
    "lexers",
    "migrating",
    "performance",
    "streams",
    "syntax",
    "targets"
);
