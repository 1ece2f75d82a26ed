//! Pairs the fields of a struct or variant with the groups of its pattern.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Field, Fields, Member};

use super::Case;
use super::options::Options;
use super::spelling::option_argument;
use crate::report::{Error, Fault, nearest};
use inline_regex_compiler::parse::Group;

/// Where one field gets its value.
pub struct Binding<'a> {
    pub field: &'a Field,
    pub member: Member,
    pub options: &'a Options<'a>,
    /// `None` for a field that is skipped.
    pub group: Option<Captured>,
}

/// Writes the expression for the text of a group, given its index from 0.
pub type GroupText<'f> = &'f mut dyn FnMut(usize) -> TokenStream;

/// A group of the match.
pub struct Captured {
    /// An expression for its text, which is in an `Option` if the group is optional.
    pub text: TokenStream,
    pub optional: bool,
}

/// Binds the fields, and reports whatever does not fit.
pub(super) fn bind<'a>(
    case: &'a Case<'a>,
    groups: &[Group],
    text: GroupText,
    errors: &mut Vec<Error>,
) -> Vec<Binding<'a>> {
    let (fields, options, source) = (case.fields, &case.field_options, case.source);
    let name = |field: &Field| field.ident.as_ref().map(|ident| ident.unraw().to_string());
    let (mut names, mut skipped) = (Vec::new(), Vec::new());
    for (field, options) in fields.iter().zip(options) {
        if options.skip.is_some() { &mut skipped } else { &mut names }.extend(name(field));
    }
    let mut unclaimed: Vec<&str> = groups.iter().filter_map(|group| group.name).collect();
    unclaimed.retain(|name| !names.iter().any(|field| field == name));

    let (mut bindings, mut taken) = (Vec::new(), 0);
    for ((field, member), options) in fields.iter().zip(fields.members()).zip(options) {
        if options.skip.is_some() {
            bindings.push(Binding { field, member, options, group: None });
            continue;
        }
        let position = taken;
        taken += 1;
        let index = match names.get(position) {
            Some(name) => groups.iter().position(|group| group.name == Some(name)),
            None => (position < groups.len()).then_some(position),
        };
        let Some(index) = index else {
            errors.push(no_group(field, position, &mut unclaimed));
            continue;
        };
        let optional = groups[index].optional;
        if optional && option_argument(&field.ty).is_none() {
            let message = "this field's group can be absent from a match\n\
                help: make the field an `Option`, or the group part of every match";
            errors.push(Error::spanning(&field.ty, message));
        }
        let group = Some(Captured { text: text(index), optional });
        bindings.push(Binding { field, member, options, group });
    }

    let is_tuple = matches!(fields, Fields::Unnamed(_)) && !fields.is_empty();
    for (index, group) in groups.iter().enumerate() {
        let label = match group.name {
            _ if is_tuple && index >= taken => (index + 1).to_string(),
            Some(name) if !is_tuple && unclaimed.contains(&name) => format!("`{name}`"),
            _ => continue,
        };
        let is_skipped = skipped.iter().any(|name| group.name == Some(name));
        let fix = if is_skipped { "take `skip` off its field" } else { "add a field for it" };
        errors.push(source.error(&Fault {
            cause: format!("group {label} has no field"),
            place: Some(group.place.clone()),
            help: Some(format!("{fix}, or write the group as `(?:...)`")),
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
