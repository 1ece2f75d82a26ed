//! Writes the expression that gives one field its value, and notes the bounds that it needs.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Lifetime, Type};

use super::fields::Binding;
use super::options::Options;
use super::spelling::{self, Text};

pub struct Values<'a> {
    pub input: &'a DeriveInput,
    pub facade: TokenStream,
    /// The predicates that the fields need, each with a comma.
    pub bounds: TokenStream,
    /// Whether some field borrows from the text.
    pub borrows: bool,
}

impl Values<'_> {
    /// The value of a field called `name`, in the struct or variant `owner`.
    pub fn value(&mut self, binding: &Binding, owner: &str, name: &str) -> TokenStream {
        let (ty, options) = (&binding.field.ty, binding.options);
        let Some(group) = &binding.group else {
            self.require(Some(ty), quote!(::core::default::Default));
            return quote!(<#ty as ::core::default::Default>::default());
        };
        let inner = spelling::option_argument(ty);
        let (text, option) = (&group.text, quote!(::core::option::Option));
        let argument = if group.optional { &quote!(__regex_group) } else { text };
        let value = self.read(inner.unwrap_or(ty), options, argument, owner, name);
        match inner {
            None => value,
            Some(_) if !group.optional => quote!(#option::Some(#value)),
            Some(_) => quote! {
                match #text {
                    #option::Some(__regex_group) => #option::Some(#value),
                    #option::None => #option::None,
                }
            },
        }
    }

    /// A value of type `ty` from the `&str` in `group`.
    fn read(
        &mut self,
        ty: &Type,
        options: &Options,
        group: &TokenStream,
        owner: &str,
        name: &str,
    ) -> TokenStream {
        let is_plain = options.with.is_none() && options.nested.is_none();
        if options.split.is_none() && is_plain {
            if let Some(Text::Str(lifetime)) = spelling::text(ty) {
                self.borrow(lifetime);
                return group.clone();
            }
        } else {
            let mentioned = |lifetime: &&Lifetime| spelling::mentions(ty, &lifetime.ident);
            let declared = self.input.generics.lifetimes().map(|parameter| &parameter.lifetime);
            declared.filter(mentioned).for_each(|lifetime| self.borrow(lifetime));
        }

        let facade = self.facade.clone();
        let (method, conversion) = match &options.split {
            None => (quote!(read::<#ty, _>), self.conversion(Some(ty), &quote!(#ty), options)),
            Some(separator) => {
                let (separator, conversion) =
                    (&separator.tokens, self.item_conversion(ty, options));
                (quote!(split::<#ty, _, _>), quote!(#facade::regex!(#separator), #conversion))
            }
        };
        quote! {
            #facade::__private::Field { owner: #owner, name: #name, text: __regex_text }.#method(
                #group,
                #conversion,
                |__regex_error| #facade::__private::Failure::of(&__regex_error).cause(),
            )?
        }
    }

    /// The conversion of the items of `collection`. The compiler infers their type; its spelling
    /// serves only for the bounds.
    fn item_conversion(&mut self, collection: &Type, options: &Options) -> TokenStream {
        if spelling::is_string(collection) {
            return self.conversion(None, &quote!(&::core::primitive::str), options);
        }
        let item = spelling::item(collection).filter(|_| options.with.is_none());
        if let Some(item) = item.filter(|item| self.is_generic(item)) {
            self.require(Some(collection), quote!(::core::iter::FromIterator<#item>));
        }
        let inferred = quote_spanned!(Span::call_site().located_at(collection.span())=> _);
        self.conversion(item, &inferred, options)
    }

    /// A function from a `&str` to a `Result` of `target`, which is `spelt` so if that is known.
    fn conversion(
        &mut self,
        spelt: Option<&Type>,
        target: &TokenStream,
        options: &Options,
    ) -> TokenStream {
        let facade = self.facade.clone();
        let by_method =
            |method| quote!(|__regex_piece| #facade::__private::Piece(__regex_piece).#method());
        if let Some(function) = &options.with {
            return function.clone();
        } else if options.nested.is_some() {
            // A bound on a type that holds itself could only be proved from itself.
            let content = spelt.and_then(spelling::box_argument);
            let other = content.or(spelt).filter(|ty| !spelling::mentions(ty, &self.input.ident));
            self.require(other, quote!(#facade::FromRegex<'__text>));
            return match content {
                Some(_) => {
                    quote!(|__regex_piece| #facade::__private::Boxed::<#spelt>::READER.read(__regex_piece))
                }
                None => by_method(quote!(nested::<#target>)),
            };
        }
        match spelt.and_then(spelling::text) {
            Some(Text::Cow(lifetime)) if lifetime.ident == "static" => {
                return by_method(quote!(owned_cow));
            }
            Some(Text::Cow(lifetime) | Text::Str(lifetime)) => self.borrow(lifetime),
            _ => self.require(spelt, quote!(::core::str::FromStr)),
        }
        by_method(quote!(plain::<#target, _, _>))
    }

    fn borrow(&mut self, lifetime: &Lifetime) {
        self.borrows = true;
        self.bounds.extend(quote!('__text: #lifetime,));
    }

    /// A type that is not generic needs no bound, and has a better error without one.
    fn require(&mut self, ty: Option<&Type>, bound: TokenStream) {
        if let Some(ty) = ty.filter(|ty| self.is_generic(ty)) {
            self.bounds.extend(quote!(#ty: #bound,));
        }
    }

    fn is_generic(&self, ty: &Type) -> bool {
        let types = self.input.generics.type_params().map(|parameter| &parameter.ident);
        let constants = self.input.generics.const_params().map(|parameter| &parameter.ident);
        types.chain(constants).any(|name| spelling::mentions(ty, name))
    }
}
