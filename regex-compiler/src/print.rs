//! Writes a plan and its program out as Rust source, deciding nothing.
//!
//! The output is text, which the compiler parses far faster than a macro can assemble tokens. It is
//! meant for a module of its own that imports the runtime's prelude.

pub mod candidates;
pub mod classes;
pub mod fallback;
pub mod lexer;
pub mod program;
pub mod scanner;
pub mod set;
pub mod short;
pub mod stream;
pub mod syntax;
pub mod tables;

use crate::parse::{Dialect, Parsed};
use crate::plan::candidates::Starts;
use crate::plan::fallback::{Engine, Fallback};
use crate::plan::{Entries, Plan, Search, Whole};
use crate::program::Program;
use crate::tree::{Kind, Node};
use classes::Classes;
pub use set::set_items;
use syntax::{option, put};

/// The items that implement a plan's entries: `MATCHER`, `search` or `is_match`.
pub fn items(plan: &Plan) -> String {
    items_with(plan, None)
}

/// [`items`], with a comment before each part that says which of `pattern` it matches.
pub fn labelled_items(plan: &Plan, pattern: &str) -> String {
    items_with(plan, Some(pattern))
}

/// The functions of one search and the classes that they name, labelled in the same way.
pub fn listing(search: &Search, pattern: &str) -> String {
    let mut classes = Classes::default();
    let functions =
        program::write(&Program::new(&search.loops), &search.loops, Some(pattern), &mut classes);
    functions + &classes.aliases()
}

pub fn items_with(plan: &Plan, pattern: Option<&str>) -> String {
    let (mut out, mut classes) = (String::new(), Classes::default());
    if let (Entries::ConstIsMatch, Some(fallback)) = (plan.entries, &plan.fallback) {
        return const_is_match(plan, fallback);
    }
    let fallback = plan.hands_over().then_some("FALLBACK");
    out += &search("search", fallback, &plan.search, pattern, &mut classes);
    if let Some(whole) = plan.whole.loops() {
        let fallback = "&Fallback { whole: true, ..*FALLBACK }";
        out += &search("whole", whole.loops.guard.map(|_| fallback), whole, pattern, &mut classes);
    }
    if let Some(short) = &plan.short {
        out += &short::write(short, &mut classes);
    }
    if let Some(headless) = &plan.headless {
        put!(out, "mod headless {{\nuse super::*;\n{}}}", items_with(headless, pattern));
        put!(
            out,
            "#[inline]\nfn shortcut(text: &[u8], pos: usize) -> Option<bool> {{ Some(headless::is_match(text, pos)) }}"
        );
    }
    if let Some(fallback) = &plan.fallback {
        out += &fallback::write(fallback, plan.utf8, &mut classes);
    }
    if plan.entries != Entries::Captures {
        let shortcut =
            option((plan.short.is_some() || plan.headless.is_some()).then(|| "shortcut".into()));
        let shortest = plan.search.candidates.shortest;
        let whole = match plan.whole {
            Whole::Preferred => "Whole::Preferred",
            Whole::Loops(_) => "Whole::Loops(whole)",
            Whole::Fallback => "Whole::Fallback(FALLBACK)",
        };
        put!(
            out,
            "pub const MATCHER: Matcher = Matcher {{ search, shortcut: {shortcut}, shortest: {shortest}, whole: {whole} }};"
        );
    }
    if plan.entries == Entries::IsMatch {
        put!(
            out,
            "#[inline] pub fn is_match(text: &[u8], pos: usize) -> bool {{ MATCHER.is_match(text, pos) }}"
        );
    }
    out + &classes.definitions()
}

/// `is_match` as a `const fn`.
fn const_is_match(plan: &Plan, Fallback { alphabet, nfa, engine, .. }: &Fallback) -> String {
    let mut classes = Classes::default();
    let words = if let Some(Engine::PikeVm { words, .. }) = engine { *words } else { 0 };
    let restarts = !matches!(plan.search.candidates.starts, Starts::TextStart(_));
    let items = format!(
        "const ALPHABET: &Alphabet = &{};
const NFA: &Nfa = &{};
pub const fn is_match(text: &[u8]) -> bool {{ const_is_match::<{words}>(NFA, text, {restarts}) }}\n",
        fallback::alphabet(alphabet, &mut classes),
        fallback::nfa(nfa, alphabet),
    );
    items + &classes.definitions()
}

/// A function of the runtime's type `Search`, with all that only it needs inside.
pub fn search(
    name: &str,
    fallback: Option<&str>,
    search: &Search,
    pattern: Option<&str>,
    classes: &mut Classes,
) -> String {
    let mut out = format!(
        "#[inline]\npub fn {name}(text: &[u8], pos: usize, request: Request) -> Option<Span> {{\n"
    );
    out += &program::write(&Program::new(&search.loops), &search.loops, pattern, classes);
    out += &candidates::write(&search.candidates, classes);
    let attempt = if search.loops.guard.is_some() { "Attempt<Guarded>" } else { "Attempt" };
    let fallback = option(fallback.map(String::from));
    put!(out, "CANDIDATES.search({fallback}, text, pos, request, attempt as {attempt})\n}}");
    out
}

/// The item `REGEX`, made of `MATCHER`.
pub fn regex(source: &str, parsed: &Parsed, dialect: Dialect) -> String {
    let (kind, types) = flavour(dialect);
    format!(
        "pub const REGEX: &{types}::Regex = &facade::__private::{kind}_regex(
            &facade::__private::Pattern {{
                source: {source:?},
                names: &{names:?},
                static_captures_len: {static_len:?},
                matcher: MATCHER,
            }},
        );",
        names = parsed.slot_names(),
        static_len = parsed.static_captures_len(),
    )
}

/// The prefix of a dialect's constructors, and the module of its types.
pub fn flavour(dialect: Dialect) -> (&'static str, &'static str) {
    match dialect {
        Dialect::Text => ("text", "facade"),
        Dialect::Bytes => ("bytes", "facade::bytes"),
        Dialect::Fancy => ("fancy", "facade::fancy"),
    }
}

/// The expression for the table of a pattern that is one class.
pub fn char_table(node: &Node) -> String {
    match &node.kind {
        Kind::Unit(class) => {
            tables::char_table(class.wide.as_ref().map_or(&[], |wide| wide.ranges()))
        }
        _ => tables::char_table(&[]),
    }
}
