//! What the two derives share: reading the type, and building a value from the groups of a match.

mod fields;
mod from_regex;
mod lex;
mod options;
mod spelling;
mod value;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Member};

use crate::input::{Fragments, Source};
use crate::report::Error;
use fields::GroupText;
use inline_regex_compiler::parse::Group;
use options::{Options, Place};
use value::Values;

/// Serves as `#[derive(FromRegex)]`, and as the hidden macro that it has its fragments call.
pub fn derive(tokens: TokenStream) -> TokenStream {
    expand(tokens, "from_regex", from_regex::implement)
}

/// The same for `#[derive(Lex)]`.
pub fn lex(tokens: TokenStream) -> TokenStream {
    expand(tokens, "lex", lex::implement)
}

fn expand(
    tokens: TokenStream,
    hidden_macro: &str,
    implement: fn(&mut Derive, &Options) -> TokenStream,
) -> TokenStream {
    let (tokens, mut fragments) = Fragments::receive(tokens);
    let input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let place = if let Data::Enum(_) = input.data { Place::Enum } else { Place::Struct };
    let options = Options::read(&input.attrs, place, &mut fragments, &mut errors);
    let facade = options.facade.clone().unwrap_or(quote!(::inline_regex));
    let mut derive = Derive {
        input: &input,
        site: fragments.asked_at.unwrap_or(Span::call_site()),
        fragments,
        values: Values {
            input: &input,
            facade: facade.clone(),
            bounds: TokenStream::new(),
            borrows: false,
        },
        errors,
    };
    let items = implement(&mut derive, &options);
    if derive.fragments.is_waiting() {
        derive.fragments.ask(&facade, hidden_macro, &tokens)
    } else {
        items
    }
}

/// The struct, or one variant, and its pattern.
struct Case<'a> {
    ident: &'a Ident,
    /// Its name in errors at run time.
    label: String,
    /// Its name in the implementation.
    path: TokenStream,
    fields: &'a Fields,
    field_options: Vec<Options<'a>>,
    source: &'a Source,
    allows: &'a [&'a syn::Attribute],
}

/// The implementation so far. A constant in scope would turn a local of the same name into a
/// pattern, whatever its hygiene; hence the unlikely names in what is written.
struct Derive<'a> {
    input: &'a DeriveInput,
    /// The call site of the derive itself, even if fragments have called us since.
    site: Span,
    fragments: Fragments,
    values: Values<'a>,
    errors: Vec<Error>,
}

impl Derive<'_> {
    fn refuse(&mut self, tokens: &dyn quote::ToTokens, message: &str) {
        self.errors.push(Error::spanning(tokens, message));
    }

    fn options<'a>(&mut self, attributes: &'a [syn::Attribute], place: Place) -> Options<'a> {
        Options::read(attributes, place, &mut self.fragments, &mut self.errors)
    }

    /// Visits the struct, whose `options` these are, or each variant that is not skipped.
    fn for_each_case(&mut self, options: &Options, visit: &mut dyn FnMut(&mut Self, &Case)) {
        let input = self.input;
        match &input.data {
            Data::Struct(data) => self.case(None, &data.fields, options, visit),
            Data::Enum(data) => {
                for variant in &data.variants {
                    let options = self.options(&variant.attrs, Place::Variant);
                    if options.skip.is_none() {
                        self.case(Some(&variant.ident), &variant.fields, &options, visit);
                    }
                }
            }
            Data::Union(_) => {}
        }
    }

    fn case(
        &mut self,
        variant: Option<&Ident>,
        fields: &Fields,
        options: &Options,
        visit: &mut dyn FnMut(&mut Self, &Case),
    ) {
        let owner = &self.input.ident;
        let (ident, label, path) = match variant {
            Some(ident) => {
                let ours = self.ours(ident);
                (ident, format!("{}::{}", owner.unraw(), ident.unraw()), quote!(Self::#ours))
            }
            None => (owner, owner.unraw().to_string(), quote!(Self)),
        };
        let field_options =
            fields.iter().map(|field| self.options(&field.attrs, Place::Field)).collect();
        if let Some(source) = &options.pattern {
            visit(
                self,
                &Case {
                    ident,
                    label,
                    path,
                    fields,
                    field_options,
                    source,
                    allows: &options.allows,
                },
            );
        } else if !options.malformed {
            self.refuse(
                ident,
                &format!("`{ident}` has no pattern\nhelp: put `#[regex(\"...\")]` on it"),
            );
        }
    }

    /// An expression for the value of `case`, which returns early if a field cannot be read.
    fn construct(&mut self, case: &Case, groups: &[Group], text: GroupText) -> TokenStream {
        // A mistaken option may have been meant as `skip`, so nothing can be said of the groups.
        if case.field_options.iter().any(|options| options.malformed) {
            return TokenStream::new();
        }
        let mut initialisers = Vec::new();
        for binding in fields::bind(case, groups, text, &mut self.errors) {
            let (member, name) = match &binding.member {
                Member::Named(ident) => (self.ours(ident), ident.unraw().to_string()),
                Member::Unnamed(index) => (quote!(#index), index.index.to_string()),
            };
            let value = self.values.value(&binding, &case.label, &name);
            let allows = &binding.options.allows;
            initialisers.push(quote!(#(#allows)* #member: #value));
        }
        let path = &case.path;
        quote!(#path { #(#initialisers),* })
    }

    /// The errors, as a function's body. The traits are still implemented, so that their uses raise
    /// no more of them.
    fn failure(&mut self) -> Option<TokenStream> {
        if self.errors.is_empty() {
            return None;
        }
        self.values.bounds = TokenStream::new();
        let errors = self.errors.drain(..).map(Error::into_expression);
        Some(quote!(#(#errors);*))
    }

    /// The header of an `impl` of one of our traits, whose lifetime is `'__text`.
    fn header(&self, name: &TokenStream, options: &Options) -> TokenStream {
        let Values { facade, bounds, .. } = &self.values;
        self.header_with(&quote!('__text,), &quote!(#facade::#name<'__text>), bounds, options)
    }

    /// The header of any `impl`. Each of the `lifetimes` and `bounds` has its comma.
    fn header_with(
        &self,
        lifetimes: &TokenStream,
        implemented: &TokenStream,
        bounds: &TokenStream,
        options: &Options,
    ) -> TokenStream {
        let (parameters, arguments, clause) = self.input.generics.split_for_impl();
        // Without their angle brackets, so that the lifetimes can join them.
        let mut parameters: Vec<_> = quote!(#parameters).into_iter().skip(1).collect();
        parameters.pop();
        let (predicates, allows) = (clause.map(|clause| &clause.predicates), &options.allows);
        let ident = self.ours(&self.input.ident);
        quote! {
            #[automatically_derived]
            #(#allows)*
            impl<#lifetimes #(#parameters)*> #implemented for #ident #arguments where #bounds #predicates
        }
    }

    /// The user's name as the derive's own token, whose use raises no lint even if it is deprecated.
    fn ours(&self, ident: &Ident) -> TokenStream {
        let mut ident = ident.clone();
        ident.set_span(self.site.located_at(ident.span()));
        quote!(#ident)
    }
}
