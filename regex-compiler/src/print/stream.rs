//! Writes what a stream needs besides its `search`.

use super::classes::Classes;
use super::fallback::{alphabet, engine, indices, lazy_dfa, nfa};
use super::syntax::{braces, option};
use crate::analyse::shape::Length;
use crate::automaton::nfa::Nfa;
use crate::plan::Plan;
use crate::plan::stream::StreamPlan;

/// The item `STREAM`. Its tables are in a block, where they can have the names of the search's.
pub fn write(plan: &StreamPlan) -> String {
    let StreamPlan { automata, head, behind, ahead, reads_chars, .. } = plan;
    let (symbols, dfas) = (&automata.alphabet, automata.dfas.as_ref());
    let words = dfas.map_or(0, |dfas| dfas.words);
    let source = |source: &Nfa| format!("&{}", nfa(source, symbols));
    let reverse = dfas.and_then(|dfas| dfas.reverse.as_ref());
    let reverse = option(reverse.map(|reverse| lazy_dfa(&source(reverse), true, words, 0)));
    let (followed, follower) = match dfas.filter(|dfas| dfas.is_exact) {
        Some(dfas) => (dfas.forward.as_ref(), format!("Dfa({})", lazy_dfa("NFA", false, words, 1))),
        None => {
            let vm = automata.engine.as_ref().expect("a new fallback has an engine");
            (None, format!("Nfa({})", engine(vm)))
        }
    };
    let mut classes = Classes::default();
    let items = format!(
        "const ALPHABET: &Alphabet = &{alphabet};
const NFA: &Nfa = {followed};
{indices}
{tables}
&streams::StreamMatcher {{
    fill: |batch, text| batch.fill(text, search),
    reverse: {reverse},
    head: {head},
    follower: streams::Follower::{follower},
    behind: {behind},
    ahead: {ahead},
    reads_chars: {reads_chars},
}}",
        alphabet = alphabet(symbols, &mut classes),
        followed = source(followed.unwrap_or(&automata.nfa)),
        head = option(head.as_ref().map(self::head)),
        indices = dfas.map_or(String::new(), |_| indices(2)),
        tables = classes.definitions(),
    );
    braces("const STREAM: &streams::StreamMatcher =", &items) + ";"
}

fn head(plan: &Plan) -> String {
    let longest = Length::of(&plan.tree).max.expect("a head is bounded");
    format!("{{\n{}streams::Head {{ search, longest: {longest} }}\n}}", super::items(plan))
}
