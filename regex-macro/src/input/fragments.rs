//! Learns the text of the fragments that a macro call names.
//!
//! A procedural macro cannot expand another macro, so it expands to a question instead. Each
//! fragment adds its text at the end and passes the question on, and the last calls us again:
//!
//! ```text
//! regex!(concat!(a!(), b!(), a!()))
//! a! { QUESTION [b] [regex] (concat!(a!(), b!(), a!())) }
//! b! { QUESTION [regex] (concat!(a!(), b!(), a!())) "text of a" }
//! regex! { QUESTION (concat!(a!(), b!(), a!())) "text of a" "text of b" }
//! ```
//!
//! That takes one level of the recursion limit for each fragment, however often it is used.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use crate::report::{Error, Result};

/// The first word of the question. Any other macro that gets it fails with "no rules expected"
/// and this word, so it is the error message too.
const QUESTION: &str = "only_a_macro_from_fragment_can_be_part_of_a_pattern";

/// The fragments of one macro call.
#[derive(Default)]
pub struct Fragments {
    /// The path of each and its spelling, in the order of their first uses.
    paths: Vec<(TokenStream, String)>,
    /// What they answered, in the same order. Empty until they have been asked.
    answers: Vec<TokenTree>,
    /// The call site of the macro that asked.
    pub asked_at: Option<Span>,
}

impl Fragments {
    /// Parts the input of a macro into what it first was and the answers, if there are any.
    pub fn receive(input: TokenStream) -> (TokenStream, Self) {
        let mut tokens = input.clone().into_iter();
        match (tokens.next(), tokens.next()) {
            (Some(TokenTree::Ident(word)), Some(TokenTree::Group(first))) if word == QUESTION => {
                let (answers, asked_at) = (tokens.collect(), Some(first.span()));
                (first.stream(), Self { paths: Vec::new(), answers, asked_at })
            }
            _ => (input, Self::default()),
        }
    }

    /// The text of the fragment at `path`, which is empty while the call is waiting.
    pub(super) fn text(&mut self, path: TokenStream) -> Result<String> {
        let spelling = path.to_string();
        // Two `$crate`s can be different crates.
        let known = self.paths.iter().position(|(_, other)| *other == spelling);
        let index = known.filter(|_| !spelling.starts_with('$')).unwrap_or_else(|| {
            self.paths.push((path.clone(), spelling));
            self.paths.len() - 1
        });
        let Some(answer) = self.answers.get(index) else { return Ok(String::new()) };
        match syn::parse2(answer.clone().into()) {
            Ok(Lit::Str(text)) => Ok(text.value()),
            // A faulty fragment is also a type in error, about which the compiler says no more.
            _ => Err(Error::already_reported(&quote!(<#path>::FAULTY))),
        }
    }

    /// Whether a fragment has been met that has yet to be asked.
    pub fn is_waiting(&self) -> bool {
        self.paths.len() > self.answers.len()
    }

    /// Asks the fragments, and then has `input` expanded by the hidden macro called `name`.
    pub fn ask(&self, facade: &TokenStream, name: &str, input: &TokenStream) -> TokenStream {
        let mut paths = self.paths.iter().map(|(path, _)| path);
        let first = paths.next();
        let blamed = first.and_then(|path| path.clone().into_iter().last());
        let span = blamed.map_or(Span::call_site(), |name| name.span());
        let (question, name) = (Ident::new(QUESTION, span), Ident::new(name, Span::call_site()));
        quote!(#first! { #question #([#paths])* [#facade::__private::#name] (#input) })
    }

    /// The rules of the macro that stands for a fragment. A faulty one has no text.
    pub fn rules(text: Option<&str>) -> TokenStream {
        let question = Ident::new(QUESTION, Span::call_site());
        let value = Literal::string(text.unwrap_or_default());
        let answer = if text.is_some() { quote!(#value) } else { quote!(faulty) };
        quote! {
            () => { #value };
            (#question [$($next:tt)*] $($rest:tt)*) => { $($next)*! { #question $($rest)* #answer } };
        }
    }
}
