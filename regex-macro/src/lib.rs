//! The macros behind `inline-regex`. Depend on that crate instead: these expect a hidden first
//! argument that it supplies.
//!
//! `input` reads tokens, `expand` hands the pattern to `inline-regex-compiler` and wraps its code,
//! and `report` turns faults into compiler errors.

mod expand;
mod input;
mod report;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "regex", expand::regex).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "regex_set", expand::regex_set).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn captures(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "captures", expand::captures).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn is_match(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "is_match", expand::is_match).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn explain(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "explain", expand::explain).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn captures_iter(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "captures_iter", expand::captures_iter).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn replace(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "replace", expand::replace).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn replace_all(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "replace_all", expand::replace_all).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn stream(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "stream", expand::stream).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn fragment(input: TokenStream) -> TokenStream {
    expand::call(input.into(), "fragment", expand::fragment).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn fragments(input: TokenStream) -> TokenStream {
    expand::fragments(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_regex(input: TokenStream) -> TokenStream {
    expand::derive(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn lex(input: TokenStream) -> TokenStream {
    expand::derive::lex(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn char_table(input: TokenStream) -> TokenStream {
    expand::char_table(input.into()).unwrap_or_else(report::Error::into_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn guide(input: TokenStream) -> TokenStream {
    expand::guide::guide(input.into()).unwrap_or_else(report::Error::into_expression).into()
}

/// Implements the trait `FromRegex`, whose documentation describes the `#[regex]` attribute.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    expand::derive(input.into()).into()
}

/// Implements the trait `Lex`, whose documentation describes the `#[regex]` attribute.
#[proc_macro_derive(Lex, attributes(regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    expand::derive::lex(input.into()).into()
}

#[cfg(test)]
#[path = "../tests/unit/mod.rs"]
mod tests;
