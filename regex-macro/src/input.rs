//! Reads the arguments of a macro call.

mod source;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::report::{Error, Result};
pub use source::Source;

/// A call as `inline-regex` forwards it: `$crate`, `text` or `bytes`, then the user's arguments.
pub struct Call {
    /// The path of `inline-regex` where the call stands.
    pub facade: TokenStream,
    /// Whether the pattern searches `str` rather than bytes.
    pub utf8: bool,
    pub arguments: Arguments,
}

impl Call {
    pub fn read(tokens: TokenStream) -> Result<Self> {
        let mut arguments = Arguments::new(tokens);
        let facade = arguments.next_argument();
        let utf8 = match arguments.next_argument().to_string().as_str() {
            "text" => true,
            "bytes" => false,
            _ => return Err(Error::new(Span::call_site(), "call this through `inline-regex`")),
        };
        Ok(Self { facade, utf8, arguments })
    }
}

/// The comma-separated arguments that have not been read yet.
pub struct Arguments(std::vec::IntoIter<TokenTree>);

impl Arguments {
    pub fn new(tokens: TokenStream) -> Self {
        Self(tokens.into_iter().collect::<Vec<_>>().into_iter())
    }

    pub fn is_empty(&self) -> bool {
        self.0.as_slice().is_empty()
    }

    /// The tokens before the next comma, which is dropped.
    pub fn next_argument(&mut self) -> TokenStream {
        self.0.by_ref().take_while(|token| !is_punct(token, ',')).collect()
    }

    /// Reads a hidden option, spelt `@name value`, if it comes next.
    pub fn option(&mut self, name: &str) -> Option<Ident> {
        let [at, TokenTree::Ident(found), TokenTree::Ident(value), ..] = self.0.as_slice() else {
            return None;
        };
        let value = (is_punct(at, '@') && found == name).then(|| value.clone())?;
        self.next_argument();
        Some(value)
    }

    pub fn pattern(&mut self) -> Result<Source> {
        Source::read(self.next_argument())
    }

    /// Reads a pattern that nothing may follow.
    pub fn last_pattern(&mut self) -> Result<Source> {
        let pattern = self.pattern()?;
        if self.is_empty() {
            return Ok(pattern);
        }
        let message = "unexpected argument after the pattern\n\
            help: flags go inside the pattern, as in `(?i)abc`, and `concat!` joins pieces of one";
        Err(Error::spanning(&self.rest(), message))
    }

    /// Everything that is left, uninterpreted.
    pub fn rest(&mut self) -> TokenStream {
        self.0.by_ref().collect()
    }
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}
