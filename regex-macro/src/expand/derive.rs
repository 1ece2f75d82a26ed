//! `#[derive(FromRegex)]`: one use of `captures!` for the struct, or for each variant in turn.

mod attributes;
mod fields;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, Index, Member};

use crate::input::Source;
use crate::parse::parse;
use crate::report::{Error, Result};
use attributes::Attributes;
use fields::{Binding, Conversion};

pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let attributes = Attributes::read(&input.attrs, &mut errors);
    let facade = attributes.facade.as_ref().map_or(quote!(::inline_regex), |path| quote!(#path));
    let mut derive =
        Derive { input, facade, bounds: TokenStream::new(), attempts: TokenStream::new(), errors };
    let name = input.ident.unraw().to_string();

    match &input.data {
        Data::Struct(data) => {
            let case = Case { ident: &input.ident, label: name.clone(), path: quote!(Self) };
            derive.case(&case, &attributes, &data.fields);
        }
        Data::Enum(data) => {
            if let Some(pattern) = &attributes.pattern {
                derive.refuse(pattern, "an enum has no pattern of its own: give each variant one");
            }
            for variant in &data.variants {
                let attributes = Attributes::read(&variant.attrs, &mut derive.errors);
                if let Some(path) = &attributes.facade {
                    derive.refuse(path, "`crate = ...` goes on the enum, not on a variant");
                }
                let (ident, ours) = (&variant.ident, as_generated(&variant.ident));
                let label = format!("{name}::{}", ident.unraw());
                let case = Case { ident, label, path: quote!(Self::#ours) };
                derive.case(&case, &attributes, &variant.fields);
            }
        }
        Data::Union(data) => {
            derive.refuse(&data.union_token, "`FromRegex` is for structs and enums, not unions");
        }
    }
    derive.finish(&name, &attributes.allows)
}

/// The struct, or one variant.
struct Case<'a> {
    ident: &'a Ident,
    /// Its name in errors at run time.
    label: String,
    /// Its name in the implementation.
    path: TokenStream,
}

/// The implementation so far.
struct Derive<'a> {
    input: &'a DeriveInput,
    facade: TokenStream,
    /// The predicates that the fields need, each with a comma.
    bounds: TokenStream,
    /// For each case, a statement that returns if its pattern matches.
    attempts: TokenStream,
    errors: Vec<Error>,
}

impl Derive<'_> {
    fn refuse(&mut self, tokens: &dyn quote::ToTokens, message: &str) {
        self.errors.push(Error::spanning(tokens, message));
    }

    fn case(&mut self, case: &Case, attributes: &Attributes, fields: &Fields) {
        if let Some(pattern) = &attributes.pattern {
            match self.attempt(case, pattern, fields) {
                Ok(attempt) => {
                    let allows = &attributes.allows;
                    self.attempts.extend(quote!(#(#allows)* { #attempt }));
                }
                Err(error) => self.errors.push(error),
            }
        } else if !attributes.malformed {
            let message =
                format!("`{}` has no pattern\nhelp: put `#[regex(\"...\")]` on it", case.ident);
            self.refuse(case.ident, &message);
        }
    }

    fn attempt(
        &mut self,
        case: &Case,
        pattern: &TokenStream,
        fields: &Fields,
    ) -> Result<TokenStream> {
        let source = Source::read(pattern.clone())?;
        let parsed = parse(&source.text, true).map_err(|fault| source.error(&fault))?;
        let groups = parsed.groups();
        let mut values = Vec::new();
        for binding in fields::bind(fields, &groups, &source, &mut self.errors) {
            let index = Index::from(binding.group);
            // `captures!` gives a lone group without a tuple.
            let element = (groups.len() > 1).then(|| quote!(.#index));
            values.push(self.field(case, &binding, quote!(__regex_groups #element)));
        }
        let (facade, path) = (&self.facade, &case.path);
        Ok(quote! {
            if let ::core::option::Option::Some(__regex_groups) =
                #facade::captures!(@extent whole, #pattern, __regex_text)
            {
                return ::core::result::Result::Ok(#path { #(#values),* });
            }
        })
    }

    /// The initialiser of one field from `group`.
    fn field(&mut self, case: &Case, binding: &Binding, mut group: TokenStream) -> TokenStream {
        let (member, name) = match &binding.member {
            Member::Named(ident) => (as_generated(ident), ident.unraw().to_string()),
            Member::Unnamed(index) => (quote!(#index), index.index.to_string()),
        };
        if binding.is_option && !binding.group_is_optional {
            group = quote!(::core::option::Option::Some(#group));
        }
        match binding.conversion {
            Conversion::Borrow(lifetime) => {
                self.bounds.extend(lifetime.map(|lifetime| quote!('__text: #lifetime,)));
                quote!(#member: #group)
            }
            Conversion::Parse(target) => {
                let generics = &self.input.generics;
                if generics.params.len() > generics.lifetimes().count() {
                    self.bounds.extend(quote!(#target: ::core::str::FromStr,));
                }
                let parse = if binding.is_option { quote!(parse_optional) } else { quote!(parse) };
                let (facade, label) = (&self.facade, &case.label);
                quote! {
                    #member: #facade::__private::Field { owner: #label, name: #name }
                        .#parse::<#target>(__regex_text, #group)?
                }
            }
        }
    }

    fn finish(self, name: &str, allows: &[&Attribute]) -> TokenStream {
        let Self { input, facade, bounds, attempts, errors } = self;
        // With errors the trait is still implemented, so that its uses raise no more of them.
        let body = if errors.is_empty() {
            quote!(#attempts ::core::result::Result::Err(#facade::__private::no_match(#name)))
        } else {
            let errors = errors.into_iter().map(Error::into_expression);
            quote!(#(#errors);*)
        };
        let (parameters, arguments, clause) = input.generics.split_for_impl();
        // Without their angle brackets, so that the text's lifetime can join them.
        let mut parameters: Vec<_> = quote!(#parameters).into_iter().skip(1).collect();
        parameters.pop();
        let predicates = clause.map(|clause| &clause.predicates);
        let ident = as_generated(&input.ident);
        // A constant in scope would turn a local of the same name into a pattern, whatever its
        // hygiene; hence the unlikely names.
        quote! {
            #[automatically_derived]
            #(#allows)*
            impl<'__text, #(#parameters)*> #facade::FromRegex<'__text> for #ident #arguments
            where #bounds #predicates
            {
                fn from_regex(
                    __regex_text: &'__text ::core::primitive::str,
                ) -> ::core::result::Result<Self, #facade::FromRegexError> {
                    #body
                }
            }
        }
    }
}

/// The user's name as the derive's own token, whose use raises no lint even if it is deprecated.
fn as_generated(ident: &Ident) -> TokenStream {
    let mut ident = ident.clone();
    ident.set_span(Span::call_site().located_at(ident.span()));
    quote!(#ident)
}
