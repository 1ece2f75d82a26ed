//! Reads the arguments of a macro call.

mod definitions;
mod fragments;
mod members;
mod refusal;
pub mod source;
pub mod template;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::report::{Error, Result};
pub use definitions::{Heading, definitions};
pub use fragments::Fragments;
use inline_regex_compiler::parse::Dialect;
pub use members::Members;
pub use source::{Source, ungrouped, unwrapped};
pub use template::{Piece, Template};

/// A call as `inline-regex` forwards it: `$crate`, `text`, `bytes` or `fancy`, then the user's arguments.
pub struct Call {
    /// The path of `inline-regex` where the call stands.
    pub facade: TokenStream,
    /// Whether the pattern searches `str` rather than bytes.
    pub utf8: bool,
    pub dialect: Dialect,
    pub arguments: Arguments,
}

impl Call {
    pub fn read(tokens: TokenStream, fragments: Fragments) -> Result<Self> {
        let mut arguments = Arguments { fragments, ..Arguments::new(tokens) };
        let facade = arguments.next_argument();
        let dialect = match arguments.next_argument().to_string().as_str() {
            "text" => Dialect::Text,
            "bytes" => Dialect::Bytes,
            "fancy" => Dialect::Fancy,
            _ => return Err(Error::new(Span::call_site(), "call this through `inline-regex`")),
        };
        Ok(Self { facade, utf8: dialect != Dialect::Bytes, dialect, arguments })
    }

    /// A call of the hidden macro `name`, in this dialect.
    pub fn forward(&self, name: &str, arguments: &TokenStream) -> TokenStream {
        let (facade, name) = (&self.facade, Ident::new(name, Span::call_site()));
        let dialect = match self.dialect {
            Dialect::Text => quote!(text),
            Dialect::Bytes => quote!(bytes),
            Dialect::Fancy => quote!(fancy),
        };
        quote!(#facade::__private::#name!(#facade, #dialect, #arguments))
    }
}

/// The comma-separated arguments that have not been read yet.
pub struct Arguments {
    tokens: std::vec::IntoIter<TokenTree>,
    /// Those that the patterns read so far have named.
    pub fragments: Fragments,
}

impl Arguments {
    pub fn new(tokens: TokenStream) -> Self {
        let tokens = tokens.into_iter().collect::<Vec<_>>().into_iter();
        Self { tokens, fragments: Fragments::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.as_slice().is_empty()
    }

    /// The tokens before the next comma, which is dropped.
    pub fn next_argument(&mut self) -> TokenStream {
        self.tokens.by_ref().take_while(|token| !is_punct(token, ',')).collect()
    }

    /// Like [`Self::next_argument`], but passes the commas of `f::<A, B>` and `-> Result<A, B>`.
    pub fn next_expression(&mut self) -> TokenStream {
        let (mut depth, mut in_return_type, mut previous) = (0_usize, false, Some(':'));
        let is_inside = |token: &TokenTree| {
            let symbol =
                if let TokenTree::Punct(punct) = token { Some(punct.as_char()) } else { None };
            match (std::mem::replace(&mut previous, symbol), symbol) {
                (Some('-'), Some('>')) => in_return_type = true,
                (Some(':' | '='), Some('<')) => depth += 1,
                (_, Some('<')) if depth > 0 || in_return_type => depth += 1,
                (_, Some('>')) => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth > 0 || symbol != Some(',')
        };
        self.tokens.by_ref().take_while(is_inside).collect()
    }

    /// All that is left up to and with the last comma, and what follows it, if there are both.
    pub fn split_last(&mut self) -> Option<(TokenStream, TokenStream)> {
        let mut tokens: Vec<TokenTree> = self.tokens.by_ref().collect();
        if is_punct(tokens.last()?, ',') {
            tokens.pop();
        }
        let last = tokens.split_off(tokens.iter().rposition(|token| is_punct(token, ','))? + 1);
        Some((tokens.into_iter().collect(), last.into_iter().collect()))
    }

    /// Reads a hidden option, spelt `@name value`, if it comes next.
    pub fn option(&mut self, name: &str) -> Option<Ident> {
        let [at, TokenTree::Ident(found), TokenTree::Ident(value), ..] = self.tokens.as_slice()
        else {
            return None;
        };
        let value = (is_punct(at, '@') && found == name).then(|| value.clone())?;
        self.next_argument();
        Some(value)
    }

    pub fn pattern(&mut self) -> Result<Source> {
        Source::read_with(self.next_argument(), &mut self.fragments)
    }

    pub fn patterns(&mut self, members: Members) -> Result<Vec<Source>> {
        // Going on after a failure finds all the fragments, so that one question serves.
        let mut patterns = Vec::new();
        for pattern in members.patterns() {
            patterns.push(Source::read_with(pattern, &mut self.fragments));
        }
        patterns.into_iter().collect()
    }

    /// Reads a pattern that nothing may follow.
    pub fn last_pattern(&mut self) -> Result<Source> {
        Source::read_with(self.last_argument()?, &mut self.fragments)
    }

    fn last_argument(&mut self) -> Result<TokenStream> {
        let argument = self.next_argument();
        if self.is_empty() {
            return Ok(argument);
        }
        let message = "unexpected argument after the pattern\n\
            help: flags go inside the pattern, as in `(?i)abc`, and `concat!` joins pieces of one";
        Err(Error::spanning(&self.rest(), message))
    }

    /// Everything that is left, uninterpreted.
    pub fn rest(&mut self) -> TokenStream {
        self.tokens.by_ref().collect()
    }
}

pub fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}
