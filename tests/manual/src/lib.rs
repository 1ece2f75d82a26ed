//! Runs the recipes. They have a package of their own so that the other tests need not build the
//! crates which they use.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/recipes.md")]
struct Recipes;
