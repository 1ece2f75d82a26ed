//! Reads the attributes of a type or variant.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, LitStr, Meta, Path};

use crate::input::Arguments;
use crate::report::{Error, Result};

const USAGE: &str = r#"expected `#[regex("pattern")]` or `#[regex(crate = path)]`"#;

#[derive(Default)]
pub struct Attributes<'a> {
    pub pattern: Option<TokenStream>,
    /// The path given with `crate =`.
    pub facade: Option<Path>,
    /// The `#[allow]`s, which must be copied if they are to silence a warning about the pattern.
    pub allows: Vec<&'a Attribute>,
    /// Whether one of them has been reported, which may be why there is no pattern.
    pub malformed: bool,
}

impl<'a> Attributes<'a> {
    pub fn read(attributes: &'a [Attribute], errors: &mut Vec<Error>) -> Self {
        let mut read = Self::default();
        for attribute in attributes {
            if attribute.path().is_ident("allow") {
                read.allows.push(attribute);
            } else if attribute.path().is_ident("regex") {
                if let Err(error) = read.regex(attribute) {
                    errors.push(error);
                    read.malformed = true;
                }
            }
        }
        read
    }

    fn regex(&mut self, attribute: &Attribute) -> Result<()> {
        let mut arguments = match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() => Arguments::new(list.tokens.clone()),
            _ => return Err(Error::spanning(attribute, USAGE)),
        };
        while !arguments.is_empty() {
            let argument = arguments.next_argument();
            let mut tokens = argument.clone().into_iter();
            let repeated = match (tokens.next(), tokens.next()) {
                (Some(TokenTree::Ident(key)), Some(TokenTree::Punct(equals)))
                    if equals.as_char() == '=' =>
                {
                    if key != "crate" {
                        return Err(Error::new(key.span(), USAGE));
                    }
                    self.facade.replace(path(tokens.collect())?).map(|_| "`crate`")
                }
                _ => self.pattern.replace(argument.clone()).map(|_| "pattern"),
            };
            if let Some(what) = repeated {
                return Err(Error::spanning(&argument, &format!("only one {what} can be given")));
            }
        }
        Ok(())
    }
}

/// Reads a path, which may be in quotes.
fn path(tokens: TokenStream) -> syn::Result<Path> {
    match syn::parse2::<LitStr>(tokens.clone()) {
        Ok(string) => string.parse(),
        Err(_) => syn::parse2(tokens),
    }
}
