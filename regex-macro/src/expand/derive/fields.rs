//! Pairs the fields of a struct or variant with the groups of its pattern.

use syn::ext::IdentExt;
use syn::{Field, Fields, GenericArgument, Lifetime, Member, PathArguments, Type};

use crate::input::Source;
use crate::parse::Group;
use crate::report::{Error, Fault, nearest};

/// How one field gets its value.
pub struct Binding<'a> {
    pub member: Member,
    /// The index of its group, counting group 1 as 0.
    pub group: usize,
    pub group_is_optional: bool,
    pub is_option: bool,
    /// What becomes of the group's text, inside the `Option` if there is one.
    pub conversion: Conversion<'a>,
}

pub enum Conversion<'a> {
    Borrow(Option<&'a Lifetime>),
    Parse(&'a Type),
}

/// Binds the fields that have a group, and reports whatever does not fit.
pub fn bind<'a>(
    fields: &'a Fields,
    groups: &[Group],
    source: &Source,
    errors: &mut Vec<Error>,
) -> Vec<Binding<'a>> {
    let is_tuple = matches!(fields, Fields::Unnamed(_));
    let names: Vec<String> =
        fields.iter().filter_map(|field| Some(field.ident.as_ref()?.unraw().to_string())).collect();
    let mut unclaimed: Vec<&str> = groups.iter().filter_map(|group| group.name).collect();
    unclaimed.retain(|name| !names.iter().any(|field| field == name));

    let mut bindings = Vec::new();
    for (position, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
        if let Some(attribute) = field.attrs.iter().find(|attr| attr.path().is_ident("regex")) {
            let message = "`#[regex]` goes on the struct or variant, not on a field";
            errors.push(Error::spanning(attribute, message));
        }
        let group = match names.get(position) {
            Some(name) => groups.iter().position(|group| group.name == Some(name)),
            None => (position < groups.len()).then_some(position),
        };
        let Some(group) = group else {
            errors.push(no_group(field, position, &mut unclaimed));
            continue;
        };
        let inner = option_argument(&field.ty);
        if groups[group].optional && inner.is_none() {
            let message = "this field's group can be absent from a match\n\
                help: make the field an `Option`, or the group part of every match";
            errors.push(Error::spanning(&field.ty, message));
        }
        bindings.push(Binding {
            member,
            group,
            group_is_optional: groups[group].optional,
            is_option: inner.is_some(),
            conversion: conversion(inner.unwrap_or(&field.ty)),
        });
    }

    for (index, group) in groups.iter().enumerate() {
        let label = match group.name {
            _ if is_tuple && index >= fields.len() => (index + 1).to_string(),
            Some(name) if !is_tuple && unclaimed.contains(&name) => format!("`{name}`"),
            _ => continue,
        };
        errors.push(source.error(&Fault {
            cause: format!("group {label} has no field"),
            place: Some(group.place.clone()),
            help: Some("add a field for it, or write the group as `(?:...)`".to_owned()),
        }));
    }
    bindings
}

/// Takes the group it suggests out of `unclaimed`, so that one slip gives one error.
fn no_group(field: &Field, position: usize, unclaimed: &mut Vec<&str>) -> Error {
    let Some(ident) = &field.ident else {
        let message = format!(
            "the pattern has no group {} for this field\n\
             help: the fields of a tuple take the groups `(...)` in order",
            position + 1
        );
        return Error::spanning(&field.ty, &message);
    };
    let name = ident.unraw().to_string();
    let help = match nearest(&name, unclaimed) {
        Some(meant) => {
            unclaimed.retain(|&other| other != meant);
            format!("did you mean `{meant}`?")
        }
        None => format!("name the group for this field, as in `(?<{name}>...)`"),
    };
    Error::new(ident.span(), &format!("the pattern has no group named `{name}`\nhelp: {help}"))
}

fn conversion(ty: &Type) -> Conversion<'_> {
    match bare(ty) {
        Type::Reference(reference)
            if reference.mutability.is_none()
                && last_segment(&reference.elem).is_some_and(|segment| segment.ident == "str") =>
        {
            Conversion::Borrow(reference.lifetime.as_ref())
        }
        _ => Conversion::Parse(ty),
    }
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &Type) -> Option<&Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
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
