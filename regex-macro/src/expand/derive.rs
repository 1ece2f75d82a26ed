//! `#[derive(FromRegex)]`: one use of `captures!` for the struct, or for each variant in turn.

mod fields;
mod options;
mod spelling;
mod value;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Member};

use crate::input::{Fragments, Source};
use crate::report::{Error, Result};
use inline_regex_compiler::parse::parse;
use options::{Options, Place};
use value::Values;

/// Serves as the derive, and as the hidden macro that it has its fragments call.
pub fn derive(tokens: TokenStream) -> TokenStream {
    let (tokens, mut fragments) = Fragments::receive(tokens);
    let input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let place = if let Data::Enum(_) = input.data { Place::Enum } else { Place::Struct };
    let options = Options::read(&input.attrs, place, &mut fragments, &mut errors);
    let facade = options.facade.clone().unwrap_or(quote!(::inline_regex));
    let (generics, bounds) = (&input.generics, TokenStream::new());
    let mut derive = Derive {
        input: &input,
        site: fragments.asked_at.unwrap_or(Span::call_site()),
        fragments,
        values: Values { generics, facade: facade.clone(), bounds, borrows: false },
        attempts: TokenStream::new(),
        errors,
    };
    derive.cases(&options);
    if derive.fragments.is_waiting() {
        return derive.fragments.ask(&facade, "from_regex", &tokens);
    }
    derive.finish(&options)
}

/// The struct, or one variant.
struct Case<'a> {
    ident: &'a Ident,
    /// Its name in errors at run time.
    label: String,
    /// Its name in the implementation.
    path: TokenStream,
    fields: &'a Fields,
}

/// The implementation so far.
struct Derive<'a> {
    input: &'a DeriveInput,
    /// The call site of the derive itself, even if fragments have called us since.
    site: Span,
    fragments: Fragments,
    values: Values<'a>,
    /// For each case, a statement that returns if its pattern matches.
    attempts: TokenStream,
    errors: Vec<Error>,
}

impl Derive<'_> {
    fn refuse(&mut self, tokens: &dyn quote::ToTokens, message: &str) {
        self.errors.push(Error::spanning(tokens, message));
    }

    fn options<'a>(&mut self, attributes: &'a [syn::Attribute], place: Place) -> Options<'a> {
        Options::read(attributes, place, &mut self.fragments, &mut self.errors)
    }

    fn cases(&mut self, options: &Options) {
        let DeriveInput { ident, data, .. } = self.input;
        let name = ident.unraw().to_string();
        match data {
            Data::Struct(data) => {
                let case = Case { ident, label: name, path: quote!(Self), fields: &data.fields };
                self.case(&case, options);
            }
            Data::Enum(data) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let options = self.options(attrs, Place::Variant);
                    let (label, ours) = (format!("{name}::{}", ident.unraw()), self.ours(ident));
                    if options.skip.is_none() {
                        self.case(
                            &Case { ident, label, path: quote!(Self::#ours), fields },
                            &options,
                        );
                    }
                }
            }
            Data::Union(data) => {
                self.refuse(&data.union_token, "`FromRegex` is for structs and enums, not unions");
            }
        }
    }

    fn case(&mut self, case: &Case, options: &Options) {
        let fields: Vec<Options> =
            case.fields.iter().map(|field| self.options(&field.attrs, Place::Field)).collect();
        if let Some(pattern) = &options.pattern {
            match self.attempt(case, pattern, &fields) {
                Ok(attempt) => {
                    let allows = &options.allows;
                    self.attempts.extend(quote!(#(#allows)* { #attempt }));
                }
                Err(error) => self.errors.push(error),
            }
        } else if !options.malformed {
            let message =
                format!("`{}` has no pattern\nhelp: put `#[regex(\"...\")]` on it", case.ident);
            self.refuse(case.ident, &message);
        }
    }

    fn attempt(&mut self, case: &Case, source: &Source, fields: &[Options]) -> Result<TokenStream> {
        let parsed = parse(&source.text, true).map_err(|fault| source.error(&fault))?;
        // A mistaken option may have been meant as `skip`, so nothing can be said of the groups.
        if fields.iter().any(|options| options.malformed) {
            return Ok(TokenStream::new());
        }
        let mut initialisers = Vec::new();
        for binding in fields::bind(case.fields, fields, &parsed.groups(), source, &mut self.errors)
        {
            let (member, name) = match &binding.member {
                Member::Named(ident) => (self.ours(ident), ident.unraw().to_string()),
                Member::Unnamed(index) => (quote!(#index), index.index.to_string()),
            };
            let value = self.values.value(&binding, &case.label, &name);
            let allows = &binding.options.allows;
            initialisers.push(quote!(#(#allows)* #member: #value));
        }
        let (facade, path, pattern) = (&self.values.facade, &case.path, &source.tokens);
        Ok(quote! {
            if let ::core::option::Option::Some(__regex_groups) =
                #facade::captures!(@extent whole, #pattern, __regex_text)
            {
                return ::core::result::Result::Ok(#path { #(#initialisers),* });
            }
        })
    }

    fn finish(mut self, options: &Options) -> TokenStream {
        if let Some(key) = options.from_str.as_ref().filter(|_| self.values.borrows) {
            let message = "`from_str` is for a type that borrows nothing from the text\n\
                help: give it fields that own their text, such as `String`, or use `from_regex`";
            self.refuse(key, message);
        }
        let (ident, name) = (self.ours(&self.input.ident), self.input.ident.unraw().to_string());
        let Self { input, values: Values { facade, mut bounds, .. }, attempts, errors, .. } = self;
        // With errors the traits are still implemented, so that their uses raise no more of them.
        let body = if errors.is_empty() {
            quote!(#attempts ::core::result::Result::Err(#facade::__private::no_match(#name)))
        } else {
            bounds = TokenStream::new();
            let errors = errors.into_iter().map(Error::into_expression);
            quote!(#(#errors);*)
        };
        let (parameters, arguments, clause) = input.generics.split_for_impl();
        // Without their angle brackets, so that the text's lifetime can join them.
        let mut parameters: Vec<_> = quote!(#parameters).into_iter().skip(1).collect();
        parameters.pop();
        let (predicates, allows) = (clause.map(|clause| &clause.predicates), &options.allows);
        let result = quote!(::core::result::Result<Self, #facade::FromRegexError>);

        // A constant in scope would turn a local of the same name into a pattern, whatever its
        // hygiene; hence the unlikely names.
        let from_str = options.from_str.is_some().then(|| {
            quote! {
                #[automatically_derived]
                #(#allows)*
                impl<#(#parameters)*> ::core::str::FromStr for #ident #arguments
                where Self: for<'__text> #facade::FromRegex<'__text>, #predicates
                {
                    type Err = #facade::FromRegexError;

                    fn from_str(__regex_text: &::core::primitive::str) -> #result {
                        <Self as #facade::FromRegex<'_>>::from_regex(__regex_text)
                    }
                }
            }
        });
        quote! {
            #[automatically_derived]
            #(#allows)*
            impl<'__text, #(#parameters)*> #facade::FromRegex<'__text> for #ident #arguments
            where #bounds #predicates
            {
                fn from_regex(__regex_text: &'__text ::core::primitive::str) -> #result {
                    #body
                }
            }
            #from_str
        }
    }

    /// The user's name as the derive's own token, whose use raises no lint even if it is deprecated.
    fn ours(&self, ident: &Ident) -> TokenStream {
        let mut ident = ident.clone();
        ident.set_span(self.site.located_at(ident.span()));
        quote!(#ident)
    }
}
