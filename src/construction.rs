//! Stand-ins for the constructors of `regex`, so that a call of one is told what to write instead.
//!
//! Each asks for a trait that no type implements, and the trait words the error.

use core::convert::Infallible;

use crate::{Regex, RegexSet, bytes, fancy};

#[diagnostic::on_unimplemented(
    message = "`inline-regex` has no `Regex::new`: it compiles patterns while the program builds",
    label = "give this to a macro instead",
    note = r#"for `Regex::new("a+").unwrap()` write `regex!("a+")`, which is a `&'static Regex`; `bytes` and `fancy` have a `regex!` of their own"#,
    note = "patterns known only at run time need the `regex` crate"
)]
pub trait RunTimePattern {}

#[diagnostic::on_unimplemented(
    message = "`inline-regex` has no `RegexSet::new`: it compiles patterns while the program builds",
    label = "give these to a macro instead",
    note = r#"for `RegexSet::new(["a", "b"]).unwrap()` write `regex_set!(["a", "b"])`, which is a `&'static RegexSet`; `bytes` has a `regex_set!` of its own"#,
    note = "patterns known only at run time need the `regex` crate"
)]
pub trait RunTimePatterns {}

#[diagnostic::on_unimplemented(
    message = "`inline-regex` has no builders: it compiles patterns while the program builds",
    label = "give this to `regex!` or `regex_set!` instead",
    note = r#"options are flags in the pattern: for `case_insensitive(true)` write `regex!("(?i)a+")`"#,
    note = "patterns known only at run time need the `regex` crate"
)]
pub trait RunTimeOptions {}

#[doc(hidden)]
#[derive(Debug)]
pub enum RegexBuilder {}

#[doc(hidden)]
#[derive(Debug)]
pub enum RegexSetBuilder {}

macro_rules! refuse_new {
    ($error:ident -> $result:ty: $($type:ty),+) => {$(
        impl $type {
            #[doc(hidden)]
            pub fn new(_: impl $error) -> $result {
                unreachable!("no type implements the trait")
            }
        }
    )+};
}

refuse_new!(RunTimePattern -> Result<Self, Infallible>: Regex, bytes::Regex, fancy::Regex);
refuse_new!(RunTimePatterns -> Result<Self, Infallible>: RegexSet, bytes::RegexSet);
refuse_new!(RunTimeOptions -> Self: RegexBuilder, RegexSetBuilder);
