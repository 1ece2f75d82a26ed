//! The macros that hand out groups as a tuple: `captures!`, `captures_iter!` and the replacements.
//!
//! Each generates one function over the routines in `inline-regex`'s `interface/typed.rs`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use super::module::{Module, tracking};
use super::with_text;
use crate::input::{Call, Piece, Source, Template};
use crate::report::{Error, Result};
use inline_regex_compiler::analyse::rewrite::{anchored, without_groups};
use inline_regex_compiler::parse::Parsed;
use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::print::flavour;
use inline_regex_compiler::tree::Node;

/// With the option `@extent whole`, which the derive uses, the match must cover the text.
pub fn captures(call: &mut Call) -> Result<TokenStream> {
    with_text(call, |call| {
        let whole = call.arguments.option("extent").is_some();
        let source = call.arguments.pattern()?;
        let mut typed = Typed::new(call, &source)?;
        if !whole {
            typed.require_a_group(&source, "use `is_match` to test for a match")?;
        }
        let (tuple, text) = (typed.add_groups(), typed.text);
        let node = if whole { &anchored(&typed.parsed.node) } else { &typed.parsed.node };
        let plan = plan(node, call.utf8);
        let signature = format!("<'h>(text: &'h {text}) -> Option<{tuple}>");
        Ok(typed.export(&plan, &signature, "first(text, search, groups)"))
    })
}

pub fn captures_iter(call: &mut Call) -> Result<TokenStream> {
    with_text(call, |call| {
        let source = call.arguments.pattern()?;
        let mut typed = Typed::new(call, &source)?;
        typed.require_a_group(&source, "use `regex!(...).find_iter` for the whole matches")?;
        let (tuple, text) = (typed.add_groups(), typed.text);
        let plan = plan(&typed.parsed.node, call.utf8);
        let signature = format!(
            "<'h>(text: &'h {text}) -> impl ::core::iter::FusedIterator<Item = {tuple}>
                + ::core::clone::Clone + ::core::fmt::Debug"
        );
        Ok(typed.export(&plan, &signature, "all(text, search, groups)"))
    })
}

pub fn replace(call: &mut Call) -> Result<TokenStream> {
    replace_up_to(call, "1")
}

pub fn replace_all(call: &mut Call) -> Result<TokenStream> {
    replace_up_to(call, "usize::MAX")
}

/// The user's expressions become the arguments of a plain call, as in [`with_text`].
fn replace_up_to(call: &mut Call, limit: &str) -> Result<TokenStream> {
    let source = call.arguments.pattern();
    let Some((text, last)) = call.arguments.split_last() else {
        let message = "expected the text and the replacement after the pattern\n\
            help: a replacement is a template such as \"$2-$1\", or a function of the groups";
        return source.and(Err(Error::new(Span::call_site(), message)));
    };
    let template = Template::read(last.clone(), call.utf8);
    let call_it =
        if let Ok(None) = template { quote!(().by(#text #last)) } else { quote!((#text)) };
    let replacer = source.and_then(|source| {
        let typed = Typed::new(call, &source)?;
        match template? {
            Some(template) => typed.replace_by_template(&template, limit),
            None => Ok(typed.replace_by_function(limit)),
        }
    });
    let replacer = replacer.unwrap_or_else(Error::into_expression);
    Ok(quote!((#replacer) #call_it))
}

fn plan(node: &Node, utf8: bool) -> Plan {
    Plan::new(node, utf8, Entries::Captures)
}

/// One expansion so far.
struct Typed {
    module: Module,
    parsed: Parsed,
    utf8: bool,
    /// The type of the text.
    text: &'static str,
    /// The module of the routines for that type.
    routines: &'static str,
}

impl Typed {
    fn new(call: &Call, source: &Source) -> Result<Self> {
        let mut module = Module::new(call);
        let parsed = module.parse(source)?;
        let text = if call.utf8 { "str" } else { "[u8]" };
        Ok(Self { module, parsed, utf8: call.utf8, text, routines: flavour(call.dialect).0 })
    }

    fn require_a_group(&self, source: &Source, otherwise: &str) -> Result<()> {
        if !self.parsed.groups().is_empty() {
            return Ok(());
        }
        let message = format!(
            "this pattern has no group to capture\n\
             help: put `(...)` around the parts you want, or {otherwise}"
        );
        Err(Error::spanning(&source.tokens, &message))
    }

    fn slots(&self) -> usize {
        2 * self.parsed.slot_names().len()
    }

    /// Adds `groups`, a function from the slots of a match to a tuple, and gives that tuple's type.
    fn add_groups(&mut self) -> String {
        let (text, slots) = (format!("&'h {}", self.text), self.slots());
        let (mut types, mut values) = (Vec::new(), Vec::new());
        for (index, group) in self.parsed.groups().iter().enumerate() {
            types.push(if group.optional { format!("Option<{text}>") } else { text.clone() });
            values.push(match (range(index + 1, slots), group.optional) {
                (None, _) => "None".to_owned(),
                // The range of an unset group lies outside every text.
                (Some(range), true) => format!("text.get({range})"),
                (Some(range), false) => format!("&text[{range}]"),
            });
        }
        let (types, values) = (tuple(&types), tuple(&values));
        self.module.add(&if self.parsed.groups().is_empty() {
            format!("#[inline] fn groups(_: &{}, _: &[usize; 2]) {{}}", self.text)
        } else {
            format!("#[inline] fn groups<'h>(text: {text}, slots: &[usize; {slots}]) -> {types} {{ {values} }}")
        });
        types
    }

    fn replace_by_template(mut self, template: &Template, limit: &str) -> Result<TokenStream> {
        let names: Vec<_> = self.parsed.groups().iter().map(|group| group.name).collect();
        let pieces = template.split(&names)?;
        self.module.add(&tracking(&template.variables));
        let (slots, plan) = if pieces.iter().any(|piece| matches!(piece, Piece::Group(1..))) {
            (self.slots(), plan(&self.parsed.node, self.utf8))
        } else {
            (2, plan(&without_groups(&self.parsed.node), self.utf8))
        };

        let mut steps = String::new();
        for piece in &pieces {
            steps += &match piece {
                Piece::Literal(bytes) if self.utf8 => {
                    format!("output.push({:?});", String::from_utf8_lossy(bytes))
                }
                Piece::Literal(bytes) => format!("output.push({});", Literal::byte_string(bytes)),
                Piece::Group(group) => match range(*group, slots) {
                    Some(range) => format!("output.copy_group({range});"),
                    None => continue,
                },
            };
        }
        let text = self.text;
        let signature = format!("<'h>(text: &'h {text}) -> facade::__private::Cow<'h, {text}>");
        let write = format!("|slots: &[usize; {slots}], output| {{ {steps} }}");
        Ok(self.export(&plan, &signature, &format!("replace(text, search, {limit}, {write})")))
    }

    /// A function whose result has the method `by`. Did the function take the user's closure itself,
    /// the block around it would hide the types of the groups from that closure.
    fn replace_by_function(mut self, limit: &str) -> TokenStream {
        let (tuple, text, slots) = (self.add_groups(), self.text, self.slots());
        let path = format!("facade::__private::{}", self.routines);
        let signature = format!(
            "<'h>() -> {path}::Replace<
                impl {path}::Search,
                impl ::core::ops::Fn(&'h {text}, &[usize; {slots}]) -> {tuple},
            >"
        );
        let plan = plan(&self.parsed.node, self.utf8);
        self.export(&plan, &signature, &format!("Replace {{ search, groups, limit: {limit} }}"))
    }

    /// An expression for `run`, whose body is a call of one routine.
    fn export(mut self, plan: &Plan, signature: &str, call: &str) -> TokenStream {
        let routines = self.routines;
        self.module.add_plan(plan);
        self.module.add(&format!(
            "#[inline] pub fn run{signature} {{ facade::__private::{routines}::{call} }}"
        ));
        self.module.export("run")
    }
}

/// Code for the range of a group. One that is repeated zero times may have no slots.
fn range(group: usize, slots: usize) -> Option<String> {
    (2 * group < slots).then(|| format!("slots[{}]..slots[{}]", 2 * group, 2 * group + 1))
}

fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}
