//! Splits a small C-like language into tokens, trying each rule where the last token ended.
//!
//! ```text
//! echo 'größe = 1.5e3 * f("a\"b") // why' | cargo run --example lexer
//! ```

mod lines;

use std::process::ExitCode;

use inline_regex::{Match, Regex, fragment, regex};

const USAGE: &str = "Usage: lexer [FILE]...
Prints the line, column, kind and text of each token. With no FILE, reads standard input.
Exits with 1 if some text is no token, and 2 after an error.";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Blank,
    Keyword,
    Name,
    Number,
    String,
    Operator,
}

fragment!(digits = "[0-9][0-9_]*");

/// The first rule that matches decides. None matches the empty text.
static RULES: [(Kind, &Regex); 6] = [
    (Kind::Blank, regex!(r"\s+|//.*")),
    (Kind::Keyword, regex!(r"(?:if|else|while|let|return)\b")),
    (Kind::Name, regex!(r"[\p{XID_Start}_]\p{XID_Continue}*")),
    (
        Kind::Number,
        regex!(concat!(digits!(), r"(?:\.", digits!(), ")?(?:[eE][+-]?", digits!(), ")?")),
    ),
    (Kind::String, regex!(r#""(?:[^"\\]|\\.)*""#)),
    (Kind::Operator, regex!(r"&&|\|\||[-+*/%<>=!]=?|[(){}\[\],.;]")),
];

fn token_at(line: &str, offset: usize) -> Option<(Kind, Match<'_>)> {
    RULES.iter().find_map(|&(kind, rule)| Some((kind, rule.find_anchored(line, offset)?)))
}

fn main() -> ExitCode {
    let mut all_tokens = true;
    let succeeded = lines::each(&lines::files(USAGE), |file, number, line, out| {
        let line = String::from_utf8_lossy(line);
        let (mut offset, mut column) = (0, 1);
        while let Some((kind, token)) = token_at(&line, offset) {
            if kind != Kind::Blank {
                writeln!(out, "{number}:{column}\t{kind:?}\t{}", token.as_str())?;
            }
            offset = token.end();
            column += token.as_str().chars().count();
        }
        if let Some(stray) = line[offset..].chars().next() {
            eprintln!("{file}:{number}:{column}: no token starts at {stray:?}");
            all_tokens = false;
        }
        Ok(())
    });
    ExitCode::from(if succeeded { u8::from(!all_tokens) } else { 2 })
}
