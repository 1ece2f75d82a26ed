//! Drives the stages for each macro, and wraps the engine's code in what the macro promises.

mod derive;
mod fragment;
mod module;
mod typed;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::emit;
use crate::explain::describe;
use crate::input::{Call, Fragments, Source};
use crate::parse::parse;
use crate::plan::{Entries, Plan, SetPlan, Strategy};
use crate::report::{Error, Result};
pub use derive::derive;
pub use fragment::{fragment, fragments};
use module::Module;
pub use typed::{captures, captures_iter, replace, replace_all};

/// The most groups, besides group 0, that `Captures` holds without the heap.
const INLINE_GROUPS: usize = 15;
/// The most patterns that `SetMatches` holds without the heap.
const INLINE_PATTERNS: usize = 1024;

/// Expands a call that `inline-regex` has forwarded to the hidden macro `name`.
pub fn call(
    input: TokenStream,
    name: &str,
    expand: fn(&mut Call) -> Result<TokenStream>,
) -> TokenStream {
    let (input, fragments) = Fragments::receive(input);
    let expansion = Call::read(input.clone(), fragments).and_then(|mut call| {
        let expansion = expand(&mut call);
        let fragments = &call.arguments.fragments;
        if fragments.is_waiting() {
            Ok(fragments.ask(&call.facade, name, &input))
        } else {
            expansion
        }
    });
    expansion.unwrap_or_else(Error::into_expression)
}

pub fn regex(call: &mut Call) -> Result<TokenStream> {
    let strategy = strategy(call)?;
    let source = call.arguments.last_pattern()?;
    let mut module = Module::new(call);
    let parsed = module.parse(&source)?;
    module.add_plan(&Plan::new(&parsed.node, call.utf8, Entries::All, strategy));

    let names = parsed.slot_names();
    if names.len() - 1 > INLINE_GROUPS {
        module.require_alloc(&format!("a pattern with more than {INLINE_GROUPS} groups"));
    }
    let (kind, types) = flavour(call);
    module.add(&format!(
        "pub const REGEX: &{types}::Regex = &facade::__private::{kind}_regex(
            &facade::__private::Pattern {{
                source: {text:?},
                names: &{names:?},
                static_captures_len: {static_len:?},
                matcher: MATCHER,
            }},
        );",
        text = source.text,
        static_len = parsed.static_captures_len(),
    ));
    Ok(module.export("REGEX"))
}

pub fn regex_set(call: &mut Call) -> Result<TokenStream> {
    let mut module = Module::new(call);
    let (mut texts, mut nodes) = (Vec::new(), Vec::new());
    for source in call.arguments.patterns()? {
        nodes.push(module.parse(&source)?.node);
        texts.push(source.text);
    }
    let plan = SetPlan::new(&nodes, call.utf8);
    module.add(&emit::set_items(&plan));

    if texts.len() > INLINE_PATTERNS {
        module.require_alloc(&format!("a set of more than {INLINE_PATTERNS} patterns"));
    } else if plan.needs_heap() {
        module.require_alloc("a set whose working space is too large for the stack");
    }
    let (kind, types) = flavour(call);
    module.add(&format!(
        "pub const REGEX_SET: &{types}::RegexSet = &facade::__private::{kind}_set(&{texts:?}, SET);"
    ));
    Ok(module.export("REGEX_SET"))
}

pub fn is_match(call: &mut Call) -> Result<TokenStream> {
    with_text(call, |call| {
        let source = call.arguments.pattern()?;
        let mut module = Module::new(call);
        let parsed = module.parse(&source)?;
        let plan = Plan::new(&parsed.node, call.utf8, Entries::ConstIsMatch, Strategy::Auto);
        if plan.needs_heap() {
            let message = "this pattern is too large for `is_match!`, which cannot use the heap\n\
                help: use `regex!(...).is_match(...)`, at run time";
            return Err(Error::spanning(&source.tokens, message));
        }
        module.add_plan(&plan);
        module.add(
            "#[inline] pub const fn is_match_str(text: &str) -> bool { is_match(text.as_bytes(), 0) }",
        );
        Ok(module.export("is_match_str"))
    })
}

pub fn explain(call: &mut Call) -> Result<TokenStream> {
    let source = call.arguments.last_pattern()?;
    let mut module = Module::new(call);
    let parsed = module.parse(&source)?;
    let plan = Plan::new(&parsed.node, call.utf8, Entries::All, Strategy::Auto);
    module.add(&format!("pub const EXPLANATION: &str = {:?};", describe(&plan)));
    Ok(module.export("EXPLANATION"))
}

pub fn char_table(tokens: TokenStream) -> Result<TokenStream> {
    let source = Source::read(tokens)?;
    let parsed = parse(&source.text, true).map_err(|fault| source.error(&fault))?;
    Ok(module::tokens(&emit::char_table(&parsed.node)))
}

/// Calls the function that `function` expands to on the last argument.
///
/// As the argument of a plain call, the user's expression is evaluated once, coerces, keeps its
/// temporaries until the end of the statement, and sees none of our names.
fn with_text(
    call: &mut Call,
    function: fn(&mut Call) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let function = function(call);
    let text = call.arguments.rest();
    if text.is_empty() {
        let message = "expected the text to search after the pattern";
        return function.and(Err(Error::new(Span::call_site(), message)));
    }
    // The text stays beside an error, so that nothing in it is reported as unused.
    let function = function.unwrap_or_else(Error::into_expression);
    Ok(quote!((#function)(#text)))
}

/// Reads the option with which tests force a strategy.
fn strategy(call: &mut Call) -> Result<Strategy> {
    let Some(name) = call.arguments.option("strategy") else { return Ok(Strategy::Auto) };
    Strategy::from_name(&name.to_string())
        .ok_or_else(|| Error::new(name.span(), &format!("there is no strategy `{name}`")))
}

/// The prefix of the constructors, and the module of the types, for `str` or bytes.
fn flavour(call: &Call) -> (&'static str, &'static str) {
    if call.utf8 { ("text", "facade") } else { ("bytes", "facade::bytes") }
}
