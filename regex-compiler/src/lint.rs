//! Finds patterns that are valid but almost surely wrong. A false alarm is worse than a missed one.

pub mod satisfiable;

use crate::collect::CollectVec;
use crate::parse::{Parsed, advice};
use crate::report::Fault;

/// A generated pattern can repeat a mistake thousands of times.
const MOST_WARNINGS: usize = 5;

/// Faults that depend on the flags and the dialect, and so show only where a fragment is used.
pub fn meaning(pattern: &str, parsed: &Parsed) -> Vec<Fault> {
    let mut faults = Vec::new();
    if !satisfiable::may_match(&parsed.node) {
        let help = "look for an empty class, or a `^`, `$` or `\\b` that cannot hold where it \
            stands; to match `^` or `$` itself, write `\\^` or `\\$`";
        let cause = "this pattern can never match".to_owned();
        faults.push(Fault { cause, place: None, help: Some(help.to_owned()) });
    }
    for place in parsed.seeming_possessives.iter().take(MOST_WARNINGS) {
        faults.push(advice::on_possessive(pattern, place.clone()));
    }
    faults
}

/// Faults in how a class is spelt, which are faults wherever it stands.
pub fn spelling(pattern: &str, parsed: &Parsed) -> Vec<Fault> {
    let mut faults = Vec::new();
    for place in &parsed.brackets {
        if let Some((cause, help)) = RULES.iter().find_map(|rule| rule(&pattern[place.clone()])) {
            faults.push(Fault { cause, place: Some(place.clone()), help: Some(help) });
        }
    }
    faults.truncate(MOST_WARNINGS);
    faults
}

/// Gives a cause and a fix if a class or range, as it is spelt, is suspicious.
type Rule = fn(&str) -> Option<(String, String)>;

const RULES: [Rule; 3] = [range_across_cases, bare_posix_class, class_meant_as_group];

const POSIX_CLASSES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

fn range_across_cases(range: &str) -> Option<(String, String)> {
    let cause = "the range `A-z` also matches `[`, `\\`, `]`, `^`, `_` and the backtick";
    (range == "A-z").then(|| (cause.to_owned(), "for letters, write `A-Za-z`".to_owned()))
}

/// `[:digit:]`, `[:^digit:]` or `[^:digit:]`.
fn bare_posix_class(class: &str) -> Option<(String, String)> {
    let inside = class.strip_prefix('[')?;
    let (negation, inside) = inside.strip_prefix('^').map_or(("", inside), |rest| ("^", rest));
    let name = inside.strip_prefix(':')?.strip_suffix(":]")?;
    POSIX_CLASSES.contains(&name.strip_prefix('^').unwrap_or(name)).then_some(())?;
    Some((
        format!("`{class}` is a class of the characters between its brackets, not a POSIX class"),
        format!("a POSIX class goes inside another class: write `[{negation}[:{name}:]]`"),
    ))
}

/// `[jpg|png]`: only words between the bars, and either none is a single character or the class
/// repeats one, which it has no reason to do.
fn class_meant_as_group(class: &str) -> Option<(String, String)> {
    let inside = class.strip_prefix('[')?.strip_suffix(']')?;
    let is_word = |word: &str| {
        let word = word.strip_prefix('.').or(word.strip_prefix(r"\.")).unwrap_or(word);
        !word.is_empty() && word.chars().all(char::is_alphanumeric)
    };
    if !inside.contains('|') || !inside.split('|').all(is_word) {
        return None;
    }
    let repeats = inside.char_indices().any(|(index, c)| inside[..index].contains(c));
    if !repeats && inside.split('|').any(|word| word.chars().count() == 1) {
        return None;
    }
    let group = if inside.len() > 60 { "...|..." } else { inside };
    Some((
        "this class matches one character, which can be `|`, not one of several words".to_owned(),
        format!("for alternatives, write a group: `(?:{})`", escape_dots(group)),
    ))
}

/// Outside a class, the dot that starts a word needs a backslash.
fn escape_dots(words: &str) -> String {
    let escaped = words
        .split('|')
        .map(|word| match word.strip_prefix('.') {
            Some(rest) if !rest.starts_with('.') => format!(r"\.{rest}"),
            _ => word.to_owned(),
        })
        .collect_vec();
    escaped.join("|")
}
