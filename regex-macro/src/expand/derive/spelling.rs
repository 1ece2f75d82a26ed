//! What can be told about a type from the way it is written, which is all that a macro sees.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, Lifetime, PathArguments, PathSegment, Type};

/// A type that can borrow a group as it stands.
pub enum Text<'a> {
    Str(&'a Lifetime),
    Cow(&'a Lifetime),
}

pub fn text(ty: &Type) -> Option<Text<'_>> {
    match bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => {
            reference.lifetime.as_ref().filter(|_| is_named(&reference.elem, "str")).map(Text::Str)
        }
        _ if is_named(ty, "Cow") && is_named(first_argument(ty)?, "str") => {
            arguments(ty).find_map(|argument| match argument {
                GenericArgument::Lifetime(lifetime) => Some(Text::Cow(lifetime)),
                _ => None,
            })
        }
        _ => None,
    }
}

/// The `T` of `Option<T>`.
pub fn option_argument(ty: &Type) -> Option<&Type> {
    first_argument(ty).filter(|_| is_named(ty, "Option"))
}

/// The `T` of `Box<T>`.
pub fn box_argument(ty: &Type) -> Option<&Type> {
    first_argument(ty).filter(|_| is_named(ty, "Box"))
}

/// The `T` of `Vec<T>` or `Box<[T]>`.
pub fn item(collection: &Type) -> Option<&Type> {
    match bare(first_argument(collection)?) {
        Type::Slice(slice) => Some(&slice.elem),
        item => Some(item),
    }
}

/// Whether a collection is one of the standard strings, which can be built from several types.
pub fn is_string(collection: &Type) -> bool {
    ["String", "OsString", "PathBuf"].iter().any(|name| is_named(collection, name))
        || first_argument(collection).is_some_and(|argument| is_named(argument, "str"))
}

/// Whether the name of a lifetime, a type or a constant occurs in `ty`.
pub fn mentions(ty: &Type, name: &Ident) -> bool {
    fn search(tokens: TokenStream, name: &Ident) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Ident(ident) => ident == *name,
            TokenTree::Group(group) => search(group.stream(), name),
            _ => false,
        })
    }
    search(ty.to_token_stream(), name)
}

fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

fn first_argument(ty: &Type) -> Option<&Type> {
    arguments(ty).find_map(|argument| match argument {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    })
}

fn arguments(ty: &Type) -> impl Iterator<Item = &GenericArgument> {
    let list = last_segment(ty).and_then(|segment| match &segment.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    list.into_iter().flatten()
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match bare(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

/// The type without parentheses, or the invisible ones of `macro_rules!`.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}
