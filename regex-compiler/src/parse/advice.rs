//! Words the parser's errors, with the fix where one is evident.

use std::ops::Range;

use regex_syntax::{ast, hir};

use super::respell::Respelt;
use super::respell::repeats::split_digits;
use super::{Dialect, fault, limits};
use crate::collect::CollectVec;
use crate::report::{Fault, nearest};

/// The Unicode classes that a misspelt name is compared with. The parser's own list is private.
pub const COMMON_CLASSES: &str = "Letter Lowercase Uppercase Lowercase_Letter Uppercase_Letter \
    Titlecase_Letter Alphabetic Mark Nonspacing_Mark Number Decimal_Number Punctuation Symbol \
    Currency_Symbol Math_Symbol Separator Space_Separator White_Space Control Format Unassigned \
    ASCII Any Emoji Emoji_Presentation Extended_Pictographic Hex_Digit Ideographic XID_Start \
    XID_Continue Arabic Armenian Bengali Cyrillic Devanagari Ethiopic Georgian Greek Gujarati Han \
    Hangul Hebrew Hiragana Kannada Katakana Khmer Latin Malayalam Tamil Telugu Thai Tibetan \
    Script Script_Extensions General_Category";

pub fn on_syntax(error: &ast::Error, respelt: &Respelt, dialect: Dialect) -> Fault {
    if let ast::ErrorKind::NestLimitExceeded(_) = error.kind() {
        return limits::too_deep();
    }
    let place = respelt.span(error.span()).range();
    let (before, rest) = respelt.pattern.split_at(place.start);
    if let Some(fault) = on_back_reference(error.kind(), rest, place.clone(), dialect) {
        return fault;
    }
    let help = syntax_help(error.kind(), before, rest);
    Fault { cause: format!("invalid pattern: {}", error.kind()), place: Some(place), help }
}

pub fn on_meaning(error: &hir::Error, respelt: &Respelt) -> Fault {
    use hir::ErrorKind::*;
    let place = respelt.span(error.span()).range();
    let help = match error.kind() {
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            Some(property_help(error.kind(), &respelt.pattern[place.clone()]))
        }
        InvalidUtf8 => Some("turn Unicode on with `(?u:...)`, or use `bytes::regex!`".to_owned()),
        UnicodeNotAllowed => Some("`(?-u)` is in force here; undo it with `(?u:...)`".to_owned()),
        _ => None,
    };
    Fault { cause: format!("invalid pattern: {}", error.kind()), place: Some(place), help }
}

/// For a repetition such as `a++`, in a pattern that was written for another engine.
pub fn on_possessive(pattern: &str, place: Range<usize>) -> Fault {
    let written = pattern[place.clone()].trim_end_matches('?');
    let inner = written.strip_suffix('+').filter(|inner| inner.len() <= 40).unwrap_or("...");
    let help = format!("for a possessive repeat write `(?>{inner})`, or else write `(?:{inner})+`");
    let cause = "here a `+` after a repetition repeats it, and is not possessive".to_owned();
    Fault { cause, place: Some(place), help: Some(help) }
}

/// For what is meant as a back-reference, but is misspelt or stands in a class. `rest` is the
/// pattern from the fault on.
fn on_back_reference(
    kind: &ast::ErrorKind,
    rest: &str,
    place: Range<usize>,
    dialect: Dialect,
) -> Option<Fault> {
    use ast::ErrorKind::*;
    let needs = match dialect {
        Dialect::Fancy => "",
        Dialect::Text | Dialect::Bytes => ", and needs `inline_regex::fancy::regex!`",
    };
    match (kind, rest.as_bytes()) {
        (EscapeUnrecognized, [b'\\', b'g' | b'k', ..]) | (FlagUnrecognized, [b'P', b'=', ..]) => {
            let help = format!(r"a back-reference looks like `\1` or `\k<name>`{needs}");
            Some(fault(&kind.to_string(), place, &help))
        }
        // Three digits, as in `\177`, are an octal escape.
        (UnsupportedBackreference, [b'\\', b'1'..=b'9', ..]) => {
            let (group, _) = split_digits(&rest[1..]);
            let help = format!(
                "a character other than the group's is `(?!\\{group}).`{needs}; \
                 a character code is written as in `\\x01`"
            );
            (group.len() < 3)
                .then(|| fault("a back-reference cannot stand in a class", place, &help))
        }
        _ => None,
    }
}

/// `before` and `rest` are the pattern, split where the fault starts.
fn syntax_help(kind: &ast::ErrorKind, before: &str, rest: &str) -> Option<String> {
    use ast::ErrorKind::*;
    let help = match kind {
        RepetitionMissing if before.ends_with('(') && rest.starts_with('?') => {
            "`(?` starts flags or a special group, such as `(?i)` or `(?:...)`"
        }
        RepetitionMissing if rest.starts_with('*') => return Some(glob_help(before, rest)),
        RepetitionMissing => {
            let operator = rest.chars().next()?;
            return Some(format!(r"to match `{operator}` itself, write `\{operator}`"));
        }
        RepetitionCountDecimalEmpty if before.ends_with('{') && rest.starts_with(',') => {
            "give the lower bound too, as in `{0,3}`"
        }
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            r"a count looks like `{3}`, `{3,}` or `{3,5}`; to match `{` itself, write `\{`"
        }
        RepetitionCountInvalid => "put the smaller number first",
        DecimalInvalid => "a count is at most 4294967295",
        GroupUnclosed => r"close it with `)`; to match `(` itself, write `\(`",
        GroupUnopened => r"to match `)` itself, write `\)`",
        GroupNameDuplicate { .. } => "give each group a name of its own",
        GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => {
            "a named group looks like `(?<name>...)`, and its name starts with a letter or `_`"
        }
        ClassUnclosed => r"close it with `]`; to match `[` itself, write `\[`",
        ClassRangeInvalid | ClassRangeLiteral => r"to match `-` itself, write `\-`",
        ClassEscapeInvalid => r"an assertion cannot stand in a class; a backspace is `\x08`",
        EscapeUnexpectedEof if rest == r"\" => r"to match a backslash, write `\\`",
        EscapeUnrecognized => escape_help(rest.chars().nth(1)?),
        FlagUnrecognized if rest.starts_with('#') => {
            "with the flag `(?x)`, a comment runs from `#` to the end of the line"
        }
        FlagUnrecognized => "the flags are `i`, `m`, `s`, `x`, `u`, `U` and `R`",
        UnsupportedBackreference => {
            r"there are no octal escapes: write the character in hexadecimal, as in `\x00`"
        }
        _ => return None,
    };
    Some(help.to_owned())
}

/// For an escape that other dialects have, or none does.
fn escape_help(letter: char) -> &'static str {
    match letter {
        'Z' => r"the end of the text is `\z`",
        'h' => r"horizontal space is `[ \t]`, and a hexadecimal digit is `[[:xdigit:]]`",
        'e' => r"the escape character is `\x1B`",
        'R' => r"a line break is `\r?\n`",
        'Q' | 'E' => r"there is no `\Q...\E`: put a backslash before each special character",
        _ => r"remove the backslash, or write `\\` to match one",
    }
}

fn glob_help(before: &str, rest: &str) -> String {
    let is_file_glob = |c: char| c.is_ascii_alphanumeric() || "*._-/".contains(c);
    let fix = if before.is_empty() && rest.len() <= 40 && rest.chars().all(is_file_glob) {
        let parts = rest.split('*').map(|part| part.replace('.', r"\.")).collect_vec();
        format!("the glob `{rest}` is `^{}$`", parts.join(".*"))
    } else {
        "any text is `.*`".to_owned()
    };
    format!(r"`*` repeats what comes before it: {fix}; to match `*` itself, write `\*`")
}

/// `spelling` is a class such as `\p{Greak}` or `\p{Script=Greak}`.
fn property_help(kind: &hir::ErrorKind, spelling: &str) -> String {
    let mut words = spelling[2..].trim_matches(['{', '}']).split(['=', ':', '!']);
    let unknown = match kind {
        hir::ErrorKind::UnicodePropertyNotFound => words.next(),
        _ => words.next_back(),
    };
    let unknown = unknown.unwrap_or_default().trim();
    // Other dialects put `In` before the name of a block, and most blocks are named after a script.
    let unknown = unknown.strip_prefix("In").unwrap_or(unknown);
    match nearest(unknown, &COMMON_CLASSES.split(' ').collect_vec()) {
        Some(name) if name != unknown || spelling.contains("{In") => {
            format!("did you mean `{name}`?")
        }
        _ => r"name a category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{Emoji}`"
            .to_owned(),
    }
}
