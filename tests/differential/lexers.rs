//! Generated lexers give the tokens and groups that trying each rule with a naive matcher does.
//! `docs/testing.md` lists the environment variables that steer a run.

#![forbid(unsafe_code)]

use std::ops::Range;

use inline_regex::LexError;
use inline_regex_compiler::tree::Node;
use inline_regex_oracle::naive::match_at;
use inline_regex_oracle::{TooHard, tree_of};

/// A token's rule, and the text of each group.
type Parts<'t> = (usize, Vec<Option<&'t str>>);

#[derive(Debug, PartialEq)]
struct Item<'t> {
    range: Range<usize>,
    /// `None` for a character that starts no token.
    token: Option<Parts<'t>>,
}

struct Case {
    rules: &'static [&'static str],
    ignore: Option<&'static str>,
    /// Rules that the derive would refuse, each with the one that it says always wins.
    beaten: &'static [[&'static str; 2]],
    texts: &'static [&'static str],
    lex_at: fn(&str, usize) -> Vec<Item<'_>>,
    find_iter: fn(&str) -> Vec<Item<'_>>,
}

fn items<'t, T>(
    tokens: impl Iterator<Item = Result<(T, Range<usize>), LexError>>,
    parts: fn(T) -> Parts<'t>,
) -> Vec<Item<'t>> {
    let item = |item: Result<_, LexError>| match item {
        Ok((token, range)) => Item { range, token: Some(parts(token)) },
        Err(error) => Item { range: error.range(), token: None },
    };
    tokens.map(item).collect()
}

#[deny(warnings, unused, rust_2018_idioms, clippy::pedantic)]
#[allow(deprecated, reason = "this is how the derive warns of an odd pattern")]
#[allow(clippy::needless_pass_by_value, clippy::unicode_not_nfc, clippy::invisible_characters)]
mod generated {
    use super::{Case, Parts, items};
    use inline_regex::Lex;

    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

/// The longest match wins, and then the first rule.
fn expected<'t>(
    case: &Case,
    trees: &[Node],
    text: &'t str,
    mut at: usize,
) -> Result<Vec<Item<'t>>, TooHard> {
    let mut items = Vec::new();
    while let Some(next) = text[at..].chars().next() {
        let mut best = Item { range: at..at + next.len_utf8(), token: None };
        for (rule, tree) in trees.iter().enumerate() {
            let Some(groups) = match_at(tree, text.as_bytes(), at)? else { continue };
            let end = groups[0].expect("a match has its group 0").1;
            if best.token.is_none() || end > best.range.end {
                let texts =
                    groups[1..].iter().map(|group| group.map(|(start, end)| &text[start..end]));
                best = Item { range: at..end, token: Some((rule, texts.collect())) };
            }
        }
        at = best.range.end;
        if best.token.as_ref().is_none_or(|(rule, _)| *rule < case.rules.len()) {
            items.push(best);
        }
    }
    Ok(items)
}

/// Drops the unset groups at the end, of which the naive matcher may not know.
fn trimmed(mut items: Vec<Item<'_>>) -> Vec<Item<'_>> {
    for (_, groups) in items.iter_mut().filter_map(|item| item.token.as_mut()) {
        groups.truncate(groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    }
    items
}

fn compare(case: &Case, trees: &[Node], text: &str) -> Result<(), TooHard> {
    let context = format!("rules {:#?}, ignore {:?}, text {text:?}", case.rules, case.ignore);
    let middle = text.char_indices().nth(text.chars().count() / 2).map_or(0, |(at, _)| at);
    let later = trimmed(expected(case, trees, text, middle)?);
    assert_eq!(trimmed((case.lex_at)(text, middle)), later, "from {middle}, {context}");
    let mut all = trimmed(expected(case, trees, text, 0)?);
    assert_eq!(trimmed((case.lex_at)(text, 0)), all, "lex, {context}");
    all.retain(|item| item.token.is_some());
    assert_eq!(trimmed((case.find_iter)(text)), all, "find_iter, {context}");
    Ok(())
}

#[test]
fn tokens_are_those_of_trying_each_rule() {
    for case in generated::CASES {
        let trees: Vec<_> = case.rules.iter().copied().chain(case.ignore).map(tree_of).collect();
        // On a long text, the search of `find_iter` changes its method on the way.
        let long = case.texts.join(&"~\n".repeat(40));
        let compared = case
            .texts
            .iter()
            .copied()
            .chain([&*long])
            .filter(|text| compare(case, &trees, text).is_ok())
            .count();
        assert!(4 * compared > case.texts.len(), "the naive matcher gave up on {:?}", case.rules);
    }
}

#[test]
fn a_refused_rule_never_wins() {
    for case in generated::CASES {
        for rules in case.beaten {
            let trees = rules.map(tree_of);
            for (text, at) in case
                .texts
                .iter()
                .flat_map(|text| text.char_indices().map(move |(at, _)| (text, at)))
            {
                let end =
                    |tree| match_at(tree, text.as_bytes(), at).map(|groups| Some(groups?[0]?.1));
                if let [Ok(loser), Ok(winner)] = trees.each_ref().map(end) {
                    assert!(loser <= winner, "{rules:?} at {at} in {text:?}");
                }
            }
        }
    }
}
