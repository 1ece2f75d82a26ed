//! `fragment!`: checks each definition, and declares a macro that holds its text.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Visibility};

use super::module::{tokens, tracking};
use crate::input::{Arguments, Call, Fragments, Heading, Source, definitions};
use crate::report::{Error, Fault, Result};
use inline_regex_compiler::parse::{Budget, Dialect, Parsed, parse_within};

/// Gives each definition a call of its own, so that it can wait for the fragments it is made of.
pub fn fragments(input: TokenStream) -> TokenStream {
    let mut arguments = Arguments::new(input);
    let facade = arguments.next_argument();
    let (definitions, mistake) = definitions(arguments.rest());
    let mut items = mistake.map(Error::into_expression).unwrap_or_default();
    for (mut heading, pattern) in definitions {
        let conditions = take(&mut heading.attributes, &["cfg"]);
        items.extend(quote! {
            #(#conditions)* #facade::__private::fragment! { #facade, bytes, #pattern, #heading }
        });
    }
    items
}

/// Defines one fragment.
pub fn fragment(call: &mut Call) -> Result<TokenStream> {
    let checked = call.arguments.pattern().and_then(|source| check(&source));
    let Heading { mut attributes, visibility, name } = syn::parse2(call.arguments.rest())?;
    let lint_levels = take(&mut attributes, &["allow", "expect", "warn", "deny", "forbid"]);
    // As our token, the name raises no lint if it is unused or cannot be reached.
    let mut name = name;
    name.set_span(Span::call_site().located_at(name.span()));

    let (text, diagnosis) = match checked {
        Ok((text, items)) if items.is_empty() => (Some(text), items),
        Ok((text, items)) => (Some(text), quote!(#(#lint_levels)* const _: () = { #items };)),
        Err(error) => {
            // The uses name this type, and so raise no errors of their own.
            let error = error.into_expression();
            (None, quote!(#visibility type #name = [(); #error];))
        }
    };
    let (rules, hidden) = (Fragments::rules(text.as_deref()), hidden_name(&name, text.as_deref()));
    let (export, inline) = match visibility {
        Visibility::Public(_) => (
            quote!(#[doc(hidden)] #[macro_export] #[allow(non_local_definitions)]),
            quote!(#[doc(inline)]),
        ),
        _ => Default::default(),
    };
    let visibility = as_generated(visibility.into_token_stream());
    Ok(quote! {
        #diagnosis
        #(#attributes)* #export macro_rules! #hidden { #rules }
        #inline #visibility use #hidden as #name;
    })
}

/// The fragment as one group, and the items that warn about it and track its variables.
fn check(source: &Source) -> Result<(String, TokenStream)> {
    let text = &source.text;
    require_groups(source)?;
    let parsed = parse(text).map_err(|fault| source.error(&fault))?;
    let mut items = tokens(&tracking(&source.variables));
    items.extend(source.spelling_warnings(&parsed));

    // A `(?x)` around it must not turn its spaces into nothing, or its `#` into a comment.
    let is_spaced = text.contains(|c: char| c.is_whitespace() || c == '#');
    let open = if is_spaced { "(?-x:" } else { "(?:" };
    let ends_in_comment = text.contains('#') && parse(&format!("(?:{text})")).is_err();
    let close = if ends_in_comment { "\n)" } else { ")" };
    Ok((format!("{open}{text}{close}"), items))
}

/// Accepts what any of the macros would. Whether a fragment suits one of them shows in its use.
fn parse(text: &str) -> std::result::Result<Parsed, Fault> {
    let parse_as = |dialect| parse_within(text, dialect, &mut Budget::default());
    let reach = |fault: &Fault| fault.place.as_ref().map(|place| place.start);
    parse_as(Dialect::Bytes).or_else(|plain| {
        // The dialect that reads further is the one that was meant.
        parse_as(Dialect::Fancy)
            .map_err(|fancy| if reach(&plain) > reach(&fancy) { plain } else { fancy })
    })
}

/// Checks that each fragment in `source` stands where a group can: a `()` in its place is one.
pub fn require_groups(source: &Source) -> Result<()> {
    if source.fragments.is_empty() {
        return Ok(());
    }
    let (mut outline, mut starts, mut copied) = (String::new(), Vec::new(), 0);
    for fragment in &source.fragments {
        outline.push_str(&source.text[copied..fragment.start]);
        starts.push(outline.len());
        outline.push_str("()");
        copied = fragment.end;
    }
    // Any other fault is better shown in the real text.
    let Ok(parsed) = parse(&(outline + &source.text[copied..])) else { return Ok(()) };
    let groups = parsed.groups();
    let is_group = |start: &usize| groups.iter().any(|group| group.place.start == *start);
    let Some(swallowed) = starts.iter().position(|start| !is_group(start)) else { return Ok(()) };
    Err(source.error(&Fault {
        cause: "a fragment is a group, so it cannot stand in a class or a comment".to_owned(),
        place: Some(source.fragments[swallowed].clone()),
        help: Some("move it out of the `[...]`, or end the comment with a newline".to_owned()),
    }))
}

/// Every exported macro lands in the crate's root, so each needs a name that no other has.
fn hidden_name(name: &Ident, text: Option<&str>) -> Ident {
    let mut hasher = DefaultHasher::new();
    // Only `Debug` tells where a span is, and from which expansion.
    (format!("{:?}", name.span()), text).hash(&mut hasher);
    let hidden = format!("__fragment_{}_{:016x}", name.unraw(), hasher.finish());
    Ident::new(&hidden, Span::call_site())
}

fn as_generated(tokens: TokenStream) -> TokenStream {
    let respan = |mut token: proc_macro2::TokenTree| {
        token.set_span(Span::call_site().located_at(token.span()));
        token
    };
    tokens.into_iter().map(respan).collect()
}

/// Removes and returns the attributes with one of these names.
fn take(attributes: &mut Vec<Attribute>, names: &[&str]) -> Vec<Attribute> {
    let is_named = |attribute: &Attribute| names.iter().any(|name| attribute.path().is_ident(name));
    let (taken, kept) = std::mem::take(attributes).into_iter().partition(is_named);
    *attributes = kept;
    taken
}
