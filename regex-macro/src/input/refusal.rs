//! Says why an argument cannot be a pattern, and what to write instead.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::is_punct;
use crate::report::Error;

const RUN_TIME: &str = "patterns known only at run time need the `regex` crate";

/// The error for an expression that `Source` cannot evaluate.
pub fn not_a_pattern(tokens: &[TokenTree]) -> Error {
    let message = match first_macro(tokens).map(Ident::to_string).as_deref() {
        Some("format") => format!(
            "`format!` runs with the program, but a pattern is needed while it builds\n\
             help: join literals and fragments with `concat!`; {RUN_TIME}"
        ),
        Some("include_str") => "`include_str!` cannot be expanded inside a pattern\n\
             help: write the whole call in the file, as in `regex!(r\"...\")`, and `include!` it"
            .to_owned(),
        Some("option_env") => "`option_env!` needs a pattern for when the variable is not set\n\
             help: write `option_env!(\"NAME\").unwrap_or(\"pattern\")`, or use `env!`"
            .to_owned(),
        Some(name @ ("concat" | "env" | "stringify")) => format!(
            "`{name}!` must be the whole argument, since no code runs while a pattern is compiled\n\
             help: remove what stands around it; {RUN_TIME}"
        ),
        Some(name) => format!(
            "`{name}!` cannot be expanded inside a pattern: only `concat!`, `stringify!`, `env!`, \
             `option_env!` and fragments, which take no arguments, can\n\
             help: write its text as a literal or a `fragment!`; a macro of your own can call \
             ours instead, as in `regex!(concat!(\"^\", $piece))`"
        ),
        None => format!(
            "expected a string literal, a fragment, or `concat!` or `env!`\n\
             help: the pattern is compiled with the program, so it cannot be a variable or a \
             constant; `fragment!` names a piece of one, and {RUN_TIME}"
        ),
    };
    Error::spanning(&tokens.iter().cloned().collect::<TokenStream>(), &message)
}

fn first_macro(tokens: &[TokenTree]) -> Option<&Ident> {
    tokens.windows(3).find_map(|call| match call {
        [TokenTree::Ident(name), bang, TokenTree::Group(_)] if is_punct(bang, '!') => Some(name),
        _ => None,
    })
}
