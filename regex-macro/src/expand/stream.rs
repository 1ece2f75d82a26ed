//! `stream!`.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use crate::input::Call;
use crate::report::Result;
use inline_regex_compiler::plan::stream::StreamPlan;
use inline_regex_compiler::print;

pub fn stream(call: &mut Call) -> Result<TokenStream> {
    let source = call.arguments.last_pattern()?;
    let mut module = Module::new(call);
    let parsed = module.parse(&source)?;
    let plan = StreamPlan::new(&parsed.node, call.utf8).map_err(|fault| source.error(&fault))?;
    module.add("use self::facade::__private::streams;");
    module.add_plan(&plan.search);
    module.add(&print::stream::write(&plan));
    let (kind, types) = print::flavour(call.dialect);
    // With no other caller, the search is inlined into the stream's loop.
    let groups = if parsed.groups().is_empty() { "streams::rest_of_text" } else { "search" };
    module.add(&format!(
        "#[inline]
        pub fn stream() -> {types}::Stream {{ streams::{kind}_stream(STREAM, {groups}, &{names:?}, {len:?}) }}",
        names = parsed.slot_names(),
        len = parsed.static_captures_len(),
    ));
    let function = module.export("stream");
    Ok(quote!((#function)()))
}
