//! Reads the body of `fragment!`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

use super::is_punct;
use crate::report::Error;

const USAGE: &str = "help: define each fragment as in `digits = r\"\\d+\";`, \
    after a visibility such as `pub` if it needs one";

/// What stands before the `=` of a definition.
pub struct Heading {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
}

impl Parse for Heading {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        if !input.peek(syn::Ident) {
            return Err(expected(input, "the name of a fragment"));
        }
        Ok(Self { attributes, visibility, name: input.parse()? })
    }
}

impl ToTokens for Heading {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for attribute in &self.attributes {
            attribute.to_tokens(tokens);
        }
        self.visibility.to_tokens(tokens);
        self.name.to_tokens(tokens);
    }
}

/// Each heading with its pattern, as far as the first mistake, and that mistake.
pub fn definitions(body: TokenStream) -> (Vec<(Heading, TokenStream)>, Option<Error>) {
    let mut read = Vec::new();
    let read_all = |input: ParseStream| {
        while !input.is_empty() {
            read.push((input.parse()?, pattern(input)?));
        }
        Ok(())
    };
    let mistake = read_all.parse2(body).err();
    (read, mistake.map(Error::from))
}

/// Reads `= pattern;`. The last semicolon may be left out.
fn pattern(input: ParseStream) -> syn::Result<TokenStream> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Err(expected(input, "`=` after the name"));
    }
    let mut pattern = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![;]) {
        let token: TokenTree = input.parse()?;
        if is_punct(&token, ',') || is_punct(&token, '=') {
            let message = format!("expected `;` after the pattern\n{USAGE}");
            return Err(syn::Error::new(token.span(), message));
        }
        pattern.extend([token]);
    }
    if pattern.is_empty() {
        return Err(expected(input, "a pattern after `=`"));
    }
    input.parse::<Option<Token![;]>>()?;
    Ok(pattern)
}

fn expected(input: ParseStream, what: &str) -> syn::Error {
    syn::Error::new(input.span(), format!("expected {what}\n{USAGE}"))
}
