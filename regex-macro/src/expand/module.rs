//! The module that holds the items of one expansion.
//!
//! A module sees nothing of the scope around it, so the user's items cannot change what ours mean.
//! Inside it, `facade` names `inline-regex`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::fragment::require_groups;
use crate::input::{Call, Source};
use crate::report::Result;
use inline_regex_compiler::lint;
use inline_regex_compiler::parse::{Budget, Dialect, Parsed, parse_within};
use inline_regex_compiler::plan::Plan;
use inline_regex_compiler::print;

pub struct Module {
    facade: TokenStream,
    dialect: Dialect,
    budget: Budget,
    /// Items as text, which is far cheaper to build than tokens.
    items: String,
    /// Items that carry the spans of the user's code.
    warnings: TokenStream,
    needs_alloc: bool,
}

impl Module {
    pub fn new(call: &Call) -> Self {
        Self::at(call.facade.clone(), call.dialect)
    }

    pub fn at(facade: TokenStream, dialect: Dialect) -> Self {
        Self {
            facade,
            dialect,
            budget: Budget::default(),
            items: String::new(),
            warnings: TokenStream::new(),
            needs_alloc: false,
        }
    }

    /// Parses a pattern, and takes on its warnings and its dependence on the environment.
    pub fn parse(&mut self, source: &Source) -> Result<Parsed> {
        require_groups(source)?;
        let parsed = parse_within(&source.text, self.dialect, &mut self.budget)
            .map_err(|fault| source.error(&fault))?;
        for fault in lint::meaning(&source.text, &parsed) {
            self.warnings.extend(source.warning(&fault));
        }
        self.warnings.extend(source.spelling_warnings(&parsed));
        self.items.push_str(&tracking(&source.variables));
        Ok(parsed)
    }

    pub fn add(&mut self, items: &str) {
        self.items.push_str(items);
        self.items.push('\n');
    }

    pub fn add_plan(&mut self, plan: &Plan) {
        self.add(&print::items(plan));
        if let Some(reason) = plan.heap_use() {
            self.require_alloc(reason);
        }
    }

    /// Fails the build if there is no allocator, for the first reason given.
    pub fn require_alloc(&mut self, reason: &str) {
        if !std::mem::replace(&mut self.needs_alloc, true) {
            let message = format!("{reason} needs the `alloc` feature of `inline-regex`");
            self.add(&format!("facade::__private::require_alloc!({message:?});"));
        }
    }

    /// A block that declares the module and evaluates to one of its items.
    pub fn export(self, item: &str) -> TokenStream {
        let Self { facade, warnings, .. } = self;
        let (items, item) = (tokens(&self.items), Ident::new(item, Span::call_site()));
        quote!({
            mod generated {
                use #facade::__private::{facade, prelude::*};
                #warnings
                #items
            }
            generated::#item
        })
    }

    /// The same for a derive, whose path to `inline-regex` may not hold inside a module.
    pub fn export_by_macro(self, item: &str) -> TokenStream {
        let Self { facade, warnings, .. } = self;
        let (items, item) = (tokens(&self.items), Ident::new(item, Span::call_site()));
        quote!(#facade::__private::module!(#item #warnings #items))
    }
}

/// Items that have the crate rebuilt when one of the variables changes, as only the real macro can.
pub fn tracking(variables: &[String]) -> String {
    let item = |name| format!("const _: bool = ::core::option_env!({name:?}).is_some();");
    variables.iter().map(item).collect()
}

pub fn tokens(code: &str) -> TokenStream {
    // `proc_macro2` would check the code with its own lexer first, and that runs unoptimised.
    let tokens = if proc_macro::is_available() {
        code.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from)
    } else {
        code.parse().ok()
    };
    tokens.expect("generated code is made of Rust tokens")
}
