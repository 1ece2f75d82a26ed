//! `regex!` with the planner overruled, so that tests reach every way of searching with any pattern.

mod force;

use inline_regex_compiler::parse::{Budget, Dialect, parse_within};
use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::print;
use proc_macro::{Delimiter, TokenStream, TokenTree};

/// `forced!(strategy, dialect, "pattern")`, where the dialect is `text`, `bytes` or `fancy`.
#[proc_macro]
pub fn forced(input: TokenStream) -> TokenStream {
    let arguments: Vec<String> = input.into_iter().step_by(2).map(spelling).collect();
    let [strategy, dialect, literal] = &arguments[..] else { panic!("expected three arguments") };
    let dialect = match dialect.as_str() {
        "text" => Dialect::Text,
        "bytes" => Dialect::Bytes,
        "fancy" => Dialect::Fancy,
        other => panic!("there is no dialect `{other}`"),
    };
    let literal = litrs::StringLit::parse(literal.as_str()).expect("the pattern is a string");
    let parsed = parse_within(literal.value(), dialect, &mut Budget::default()).unwrap();
    let mut plan = Plan::new(&parsed.node, dialect != Dialect::Bytes, Entries::All);
    force::force(&mut plan, strategy).expect("a known strategy");
    let items = print::items(&plan) + &print::regex(literal.value(), &parsed, dialect);
    let imports = "use ::inline_regex::__private::{facade, prelude::*};";
    format!("{{ mod generated {{ {imports} {items} }} generated::REGEX }}").parse().unwrap()
}

fn spelling(token: TokenTree) -> String {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().to_string()
        }
        token => token.to_string(),
    }
}
