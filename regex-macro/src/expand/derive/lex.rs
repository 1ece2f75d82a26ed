//! `#[derive(Lex)]`: a scan for the best rule, a search for the next token, and the variant of each rule.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::Data;

use super::options::Options;
use super::{Case, Derive};
use crate::expand::module::Module;
use crate::input::Source;
use crate::report::{Error, Result};
use inline_regex_compiler::analyse::shape::Length;
use inline_regex_compiler::parse::{Dialect, Parsed};
use inline_regex_compiler::plan::lexer::groups::{Margins, margins};
use inline_regex_compiler::plan::lexer::{Anchored, LexerPlan, finder, rule_that_beats};
use inline_regex_compiler::print;
use inline_regex_compiler::tree::Node;

pub(super) fn implement(derive: &mut Derive, options: &Options) -> TokenStream {
    let facade = derive.values.facade.clone();
    let mut lexer = Lexer { scan: module(&facade), rules: Vec::new(), allows: TokenStream::new() };
    let ignore = options.ignore.as_ref().map(|source| lexer.parse(source)).transpose();
    let ignore = ignore.map_err(|error| derive.errors.push(error)).unwrap_or_default();
    if let Data::Enum(_) = derive.input.data {
        derive.for_each_case(options, &mut |derive, case| {
            let error = lexer.add(derive, case).err();
            derive.errors.extend(error);
        });
    }
    if lexer.rules.is_empty() && derive.errors.is_empty() {
        let message = "`Lex` is for an enum with a variant for each kind of token\n\
            help: give each variant its rule, as in `#[regex(\"[0-9]+\")] Number`";
        derive.refuse(&derive.input.ident, message);
    }
    if derive.fragments.is_waiting() {
        return TokenStream::new();
    }
    let Bodies { scan, find, build } = match derive.failure() {
        Some(errors) => Bodies { scan: quote!(loop {}), find: quote!(loop {}), build: errors },
        None => lexer.finish(ignore.as_ref().map(|parsed| &parsed.node), &facade),
    };
    let (header, core) = (derive.header(&quote!(Lex), options), quote!(::core::primitive));
    quote! {
        #header {
            #[inline(always)]
            fn __scan(__regex_text: &[#core::u8], __regex_pos: #core::usize, __regex_start: &mut #core::usize) -> #facade::__private::lexer::Lexeme {
                #scan
            }

            #[inline]
            fn __find(
                __regex_text: &[#core::u8],
                __regex_start: #core::usize,
                __regex_cursor: &mut #facade::__private::prelude::Cursor,
            ) -> ::core::option::Option<#core::usize> {
                #find
            }

            #[inline]
            fn __build(
                __regex_text: &'__text #core::str,
                __regex_rule: #core::u32,
                __regex_range: ::core::ops::Range<#core::usize>,
            ) -> ::core::result::Result<Self, #facade::FromRegexError> {
                #build
            }
        }
    }
}

/// The rules so far.
struct Lexer {
    scan: Module,
    rules: Vec<Rule>,
    /// Those of every variant, since the warnings about all the rules are in one module.
    allows: TokenStream,
}

struct Rule {
    variant: String,
    node: Node,
    /// A block that gives the variant.
    value: TokenStream,
}

/// Those of the trait's hidden functions.
struct Bodies {
    scan: TokenStream,
    find: TokenStream,
    build: TokenStream,
}

impl Lexer {
    fn parse(&mut self, source: &Source) -> Result<Parsed> {
        let parsed = self.scan.parse(source)?;
        if Length::of(&parsed.node).min == 0 {
            let message = "this rule can match the empty text, so the lexer would not move on\n\
                help: make it take at least one character, as with `+` in place of `*`";
            return Err(Error::spanning(&source.tokens, message));
        }
        Ok(parsed)
    }

    fn nodes(&self) -> Vec<&Node> {
        self.rules.iter().map(|rule| &rule.node).collect()
    }

    fn add(&mut self, derive: &mut Derive, case: &Case) -> Result<()> {
        let (parsed, variant) = (self.parse(case.source)?, case.ident.to_string());
        if let Some(winner) = rule_that_beats(&parsed.node, &self.nodes()) {
            let winner = &self.rules[winner].variant;
            let message = format!(
                "`{variant}` can never be the token: `{winner}` also matches its text, and comes first\n\
                help: put `{variant}` before `{winner}`"
            );
            return Err(Error::spanning(&case.source.tokens, &message));
        }
        let value = value(derive, case, &parsed);
        case.allows.iter().for_each(|allow| allow.to_tokens(&mut self.allows));
        self.rules.push(Rule { variant, node: parsed.node, value });
        Ok(())
    }

    fn finish(self, ignore: Option<&Node>, facade: &TokenStream) -> Bodies {
        let plan = LexerPlan::new(&self.nodes(), ignore);
        let Self { mut scan, rules, allows } = self;
        scan.add(&print::lexer::scan(&plan));
        plan.heap_use().into_iter().for_each(|reason| scan.require_alloc(reason));
        let mut find = module(facade);
        find.add(&print::lexer::find(&finder::plan(&plan)));
        let (scan, find) = (scan.export_by_macro("scan"), find.export_by_macro("find"));

        let numbers = (0..rules.len() - 1).map(Literal::usize_unsuffixed);
        let patterns = numbers.map(ToTokens::into_token_stream).chain([quote!(_)]);
        let values = rules.iter().map(|rule| &rule.value);
        Bodies {
            scan: quote!(#allows let __regex_scan = #scan; __regex_scan(__regex_text, __regex_pos, __regex_start)),
            find: quote!((#find)(__regex_text, __regex_start, __regex_cursor)),
            build: quote!(::core::result::Result::Ok(match __regex_rule { #(#patterns => #values,)* })),
        }
    }
}

/// The variant for a token at `__regex_range`. Its rule is matched again only for groups that do
/// not follow from that range.
fn value(derive: &mut Derive, case: &Case, parsed: &Parsed) -> TokenStream {
    let (groups, mut needs_slots) = (parsed.groups(), false);
    let value = derive.construct(case, &groups, &mut |index| {
        if let Some(Margins { before, after }) = margins(&parsed.node, index + 1) {
            return quote!(&__regex_text[__regex_range.start + #before..__regex_range.end - #after]);
        }
        needs_slots = true;
        let (start, end) = (2 * index + 2, 2 * index + 3);
        let range = quote!(__regex_slots[#start]..__regex_slots[#end]);
        // The range of an unset group lies outside every text.
        if groups[index].optional {
            quote!(__regex_text.get(#range))
        } else {
            quote!(&__regex_text[#range])
        }
    });
    let slots = needs_slots.then(|| {
        let (mut module, rule) = (module(&derive.values.facade), Anchored::new(&parsed.node));
        module.add(&print::lexer::slots(&rule, groups.len()));
        rule.heap_use().into_iter().for_each(|reason| module.require_alloc(reason));
        let slots = module.export_by_macro("slots");
        quote!(let __regex_slots = (#slots)(__regex_text.as_bytes(), __regex_range.start);)
    });
    let allows = case.allows;
    quote!({ #slots #(#allows)* let __regex_token = #value; __regex_token })
}

fn module(facade: &TokenStream) -> Module {
    Module::at(facade.clone(), Dialect::Text)
}
