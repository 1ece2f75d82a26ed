//! Drives the stages for each macro, and wraps the engine's code in what the macro promises.

pub mod derive;
mod fragment;
pub mod guide;
mod module;
mod stream;
mod typed;

use inline_regex_automaton::{INLINE_GROUPS, INLINE_PATTERNS};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::input::{Call, Fragments, Members, Source};
use crate::report::{Error, Result};
pub use derive::derive;
pub use fragment::{fragment, fragments};
use inline_regex_compiler::explain::{describe, describe_set};
use inline_regex_compiler::parse::{Dialect, parse};
use inline_regex_compiler::plan::{Entries, Plan, SetPlan};
use inline_regex_compiler::print;
use module::Module;
pub use stream::stream;
pub use typed::{captures, captures_iter, replace, replace_all};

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
    // Released programs may name a strategy. It never changed an answer, so it is passed over.
    call.arguments.option("strategy");
    let source = call.arguments.last_pattern()?;
    let mut module = Module::new(call);
    let parsed = module.parse(&source)?;
    let mut plan = Plan::new(&parsed.node, call.utf8, Entries::All);
    if call.dialect == Dialect::Fancy {
        plan.allow_errors(&parsed.node);
    }
    module.add_plan(&plan);
    if parsed.groups().len() > INLINE_GROUPS {
        module.require_alloc(&format!("a pattern with more than {INLINE_GROUPS} groups"));
    }
    module.add(&print::regex(&source.text, &parsed, call.dialect));
    Ok(module.export("REGEX"))
}

pub fn regex_set(call: &mut Call) -> Result<TokenStream> {
    with_members(call, "regex_set", set_of)
}

fn set_of(call: &Call, sources: Vec<Source>) -> Result<TokenStream> {
    let mut module = Module::new(call);
    let (mut texts, mut nodes) = (Vec::new(), Vec::new());
    for source in sources {
        nodes.push(module.parse(&source)?.node);
        texts.push(source.text);
    }
    let plan = SetPlan::new(&nodes, call.utf8);
    module.add(&print::set_items(&plan));

    if texts.len() > INLINE_PATTERNS {
        module.require_alloc(&format!("a set of more than {INLINE_PATTERNS} patterns"));
    } else if let Some(reason) = plan.heap_use() {
        module.require_alloc(reason);
    }
    let (kind, types) = print::flavour(call.dialect);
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
        let plan = Plan::new(&parsed.node, call.utf8, Entries::ConstIsMatch);
        if let Some(reason) = plan.heap_use() {
            let message = format!(
                "{reason} needs the heap, which `is_match!` cannot use\n\
                help: use `regex!(...).is_match(...)`, at run time"
            );
            return Err(Error::spanning(&source.tokens, &message));
        }
        module.add_plan(&plan);
        module.add(
            "#[inline] pub const fn is_match_str(text: &str) -> bool { is_match(text.as_bytes()) }",
        );
        Ok(module.export("is_match_str"))
    })
}

pub fn explain(call: &mut Call) -> Result<TokenStream> {
    with_members(call, "explain", explanation_of)
}

fn explanation_of(call: &Call, sources: Vec<Source>) -> Result<TokenStream> {
    let mut module = Module::new(call);
    let mut nodes = Vec::new();
    for source in &sources {
        nodes.push(module.parse(source)?.node);
    }
    let explanation = match &nodes[..] {
        [] => return Err(Source::missing()),
        [node] => describe(&Plan::new(node, call.utf8, Entries::All), &sources[0].text),
        _ => describe_set(&SetPlan::new(&nodes, call.utf8)),
    };
    module.add(&format!("pub const EXPLANATION: &str = {explanation:?};"));
    Ok(module.export("EXPLANATION"))
}

pub fn char_table(tokens: TokenStream) -> Result<TokenStream> {
    let source = Source::read(tokens)?;
    let parsed = parse(&source.text, true).map_err(|fault| source.error(&fault))?;
    Ok(module::tokens(&print::char_table(&parsed.node)))
}

/// Gives `expand` the patterns of a list, once the compiler has settled its conditions. Until then,
/// this calls the hidden macro `name` again.
fn with_members(
    call: &mut Call,
    name: &str,
    expand: fn(&Call, Vec<Source>) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let members = Members::read(call.arguments.rest())?;
    let Some(condition) = members.first_condition() else {
        let sources = call.arguments.patterns(members)?;
        return expand(call, sources);
    };
    let with = call.forward(name, &members.given(condition, true));
    let without = call.forward(name, &members.given(condition, false));
    Ok(quote!({
        #[cfg(#condition)] { #with }
        #[cfg(not(#condition))] { #without }
    }))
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
