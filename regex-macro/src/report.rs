//! Errors and warnings, as tokens that make the compiler print them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

pub use inline_regex_compiler::report::{Fault, nearest};

pub type Result<T> = std::result::Result<T, Error>;

/// A compiler error, held as the expression that raises it.
///
/// The compiler gives that expression a type that fits everywhere and has every method, so it is
/// also the stub that keeps other errors from following.
#[derive(Debug)]
pub struct Error(TokenStream);

impl Error {
    pub fn new(span: Span, message: &str) -> Self {
        syn::Error::new(span, message).into()
    }

    /// An error that underlines all of `tokens`.
    pub fn spanning(tokens: &dyn ToTokens, message: &str) -> Self {
        syn::Error::new_spanned(tokens, message).into()
    }

    /// Stands for a malformed literal, about which the compiler has already complained.
    pub fn already_reported(literal: &dyn ToTokens) -> Self {
        Self(literal.to_token_stream())
    }

    pub fn into_expression(self) -> TokenStream {
        self.0
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Self(error.into_compile_error())
    }
}

/// Items that make the compiler warn at `span`. Using something deprecated is the only way a
/// macro can do that on stable Rust, and a deprecated macro is named without a long path.
pub fn warning(span: Span, message: &str) -> TokenStream {
    let note = format!(
        "{message}\nnote: if this is intended, put `#[allow(deprecated)]` on the enclosing item or `let`"
    );
    let name = Ident::new("suspicious_pattern", span);
    quote! {
        #[deprecated(note = #note)]
        macro_rules! suspicious_pattern { () => {} }
        #name! {}
    }
}
