//! `#[derive(FromRegex)]`: one use of `captures!` for the struct, or for each variant in turn.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, Index};

use super::options::Options;
use super::{Case, Derive};
use crate::report::Result;
use inline_regex_compiler::parse::parse;

pub(super) fn implement(derive: &mut Derive, options: &Options) -> TokenStream {
    if let Data::Union(data) = &derive.input.data {
        derive.refuse(&data.union_token, "`FromRegex` is for structs and enums, not unions");
    }
    let mut attempts = TokenStream::new();
    derive.for_each_case(options, &mut |derive, case| match attempt(derive, case) {
        Ok(attempt) => attempts.extend(attempt),
        Err(error) => derive.errors.push(error),
    });
    if let Some(key) = options.from_str.as_ref().filter(|_| derive.values.borrows) {
        let message = "`from_str` is for a type that borrows nothing from the text\n\
            help: give it fields that own their text, such as `String`, or use `from_regex`";
        derive.refuse(key, message);
    }
    let (facade, name) = (derive.values.facade.clone(), derive.input.ident.unraw().to_string());
    let body = derive.failure().unwrap_or_else(
        || quote!(#attempts ::core::result::Result::Err(#facade::__private::no_match(#name))),
    );
    let result = quote!(::core::result::Result<Self, #facade::FromRegexError>);
    let from_str = options.from_str.is_some().then(|| {
        let bound = quote!(Self: for<'__text> #facade::FromRegex<'__text>,);
        let header =
            derive.header_with(&TokenStream::new(), &quote!(::core::str::FromStr), &bound, options);
        quote! {
            #header {
                type Err = #facade::FromRegexError;

                fn from_str(__regex_text: &::core::primitive::str) -> #result {
                    <Self as #facade::FromRegex<'_>>::from_regex(__regex_text)
                }
            }
        }
    });
    let header = derive.header(&quote!(FromRegex), options);
    quote! {
        #header {
            fn from_regex(__regex_text: &'__text ::core::primitive::str) -> #result {
                #body
            }
        }
        #from_str
    }
}

/// A statement that returns if the pattern of `case` matches.
fn attempt(derive: &mut Derive, case: &Case) -> Result<TokenStream> {
    let parsed = parse(&case.source.text, true).map_err(|fault| case.source.error(&fault))?;
    let groups = parsed.groups();
    let value = derive.construct(case, &groups, &mut |index| {
        // `captures!` gives a lone group without a tuple.
        let element = (groups.len() > 1).then(|| Index::from(index)).into_iter();
        quote!(__regex_groups #(.#element)*)
    });
    let (facade, pattern, allows) = (&derive.values.facade, &case.source.tokens, case.allows);
    Ok(quote! {
        #(#allows)* {
            if let ::core::option::Option::Some(__regex_groups) =
                #facade::captures!(@extent whole, #pattern, __regex_text)
            {
                return ::core::result::Result::Ok(#value);
            }
        }
    })
}
