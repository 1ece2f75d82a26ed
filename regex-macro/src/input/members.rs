//! Reads the list of patterns that makes a set, with the `#[cfg]` attributes on its members.
//!
//! A procedural macro cannot evaluate a condition, so it leaves the choice to the compiler: it
//! expands to two calls, one for each outcome, and only one of them is kept and expanded. That takes
//! one level of the recursion limit for each different condition.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::{Arguments, is_punct, ungrouped, unwrapped};
use crate::report::{Error, Result};

pub struct Members(Vec<Member>);

struct Member {
    /// What stands inside each of its `#[cfg(...)]`.
    conditions: Vec<TokenStream>,
    pattern: TokenStream,
}

impl Members {
    /// Reads `"a", "b"`, or the `["a", "b"]` or `&["a", "b"]` that `RegexSet::new` takes.
    pub fn read(list: TokenStream) -> Result<Self> {
        let mut arguments = Arguments::new(array_elements(&list).unwrap_or(list));
        let mut members = Vec::new();
        while !arguments.is_empty() {
            members.push(Member::read(arguments.next_argument())?);
        }
        Ok(Self(members))
    }

    pub fn first_condition(&self) -> Option<&TokenStream> {
        self.0.iter().find_map(|member| member.conditions.first())
    }

    /// The list as it is once `condition` is known to hold, or not to.
    pub fn given(&self, condition: &TokenStream, holds: bool) -> TokenStream {
        let spelling = condition.to_string();
        let mut list = TokenStream::new();
        for Member { conditions, pattern } in &self.0 {
            let open: Vec<_> = conditions.iter().filter(|c| c.to_string() != spelling).collect();
            if holds || open.len() == conditions.len() {
                list.extend(quote!(#(#[cfg(#open)])* #pattern,));
            }
        }
        list
    }

    pub fn patterns(self) -> impl Iterator<Item = TokenStream> {
        self.0.into_iter().map(|member| member.pattern)
    }
}

impl Member {
    fn read(argument: TokenStream) -> Result<Self> {
        let tokens = unwrapped(argument);
        let (mut rest, mut conditions) = (tokens.as_slice(), Vec::new());
        while let [hash, TokenTree::Group(attribute), after @ ..] = rest {
            if !is_punct(hash, '#') {
                break;
            }
            match ungrouped(attribute.stream()).as_slice() {
                [TokenTree::Ident(name), TokenTree::Group(condition)] if name == "cfg" => {
                    conditions.push(condition.stream());
                }
                _ => {
                    let message = "only `#[cfg(...)]` can stand before a pattern of a set\n\
                        help: put other attributes on the enclosing item, and write comments with `//`";
                    return Err(Error::new(attribute.span(), message));
                }
            }
            rest = after;
        }
        Ok(Self { conditions, pattern: rest.iter().cloned().collect() })
    }
}

/// What is between the brackets, if the whole list is one array or a reference to one.
fn array_elements(list: &TokenStream) -> Option<TokenStream> {
    let mut arguments = Arguments::new(list.clone());
    let first = unwrapped(arguments.next_argument());
    match first.as_slice() {
        _ if !arguments.is_empty() => None,
        [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
            Some(array.stream())
        }
        [and, array @ ..] if is_punct(and, '&') => array_elements(&array.iter().cloned().collect()),
        _ => None,
    }
}
