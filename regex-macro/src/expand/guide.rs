//! Mounts the pages under `docs/` in the documentation of `inline-regex`.
//!
//! The pages link to files, as a reader of the repository needs. In rustdoc those links would lead
//! nowhere, so each becomes a link to a module, or plain text if its page is not mounted.

use std::{env, fs};

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::input::Arguments;
use crate::report::{Error, Result};

/// Takes the names of pages, as in `"syntax", "compile-time"`, and gives a module for each.
pub fn guide(input: TokenStream) -> Result<TokenStream> {
    let mut arguments = Arguments::new(input);
    let mut pages = Vec::new();
    while !arguments.is_empty() {
        pages.push(arguments.pattern()?);
    }
    let mounted: Vec<&str> = pages.iter().map(|page| page.text.as_str()).collect();
    let root = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let mut modules = TokenStream::new();
    for page in &pages {
        let path = format!("{root}/docs/{}.md", page.text);
        let text = fs::read_to_string(&path)
            .map_err(|error| Error::spanning(&page.tokens, &format!("{path}: {error}")))?;
        let name = Ident::new(&module_name(&page.text), page.span_of(&(0..0)));
        let text = relinked(&text, &mounted);
        modules.extend(quote!(#[doc = #text] pub mod #name {}));
    }
    Ok(modules)
}

fn module_name(page: &str) -> String {
    page.replace('-', "_")
}

pub fn relinked(mut rest: &str, mounted: &[&str]) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once("](") {
        text.push_str(before);
        let target = after.split_once(')').map_or("", |(target, _)| target);
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        rest = match (file.strip_suffix(".md"), text.rfind('[')) {
            (Some(page), _) if mounted.contains(&page) => {
                text.push_str(&format!("](crate::guide::{}{anchor})", module_name(page)));
                &after[target.len() + 1..]
            }
            (_, Some(open)) if is_file(file) => {
                let is_image = text[..open].ends_with('!');
                text.replace_range(open - usize::from(is_image)..=open, "");
                &after[target.len() + 1..]
            }
            _ => {
                text.push_str("](");
                after
            }
        };
    }
    text + rest
}

/// Tells a link from a pattern such as `[ab](c.d)`.
fn is_file(target: &str) -> bool {
    target.starts_with("../") || target.ends_with(".md") || target.ends_with(".svg")
}
