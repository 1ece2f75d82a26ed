//! Splits a small C-like language into tokens.
//!
//! ```text
//! echo 'größe = 1.5e3 * f("a\"b") // why' | cargo run --example lexer
//! ```

mod lines;

use std::process::ExitCode;

use inline_regex::{Lex, fragment};

const USAGE: &str = "Usage: lexer [FILE]...
Prints the line, column, kind and text of each token. With no FILE, reads standard input.
Exits with 1 if some text is no token, and 2 after an error.";

fragment!(digits = "[0-9][0-9_]*");

/// The longest match wins, so `iffy` is a name. Between equals the first does, so `if` is not.
#[derive(Debug, Lex)]
#[regex(ignore = r"\s+|//.*")]
enum Token {
    #[regex("if|else|while|let|return")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(concat!(digits!(), r"(?:\.", digits!(), ")?(?:[eE][+-]?", digits!(), ")?"))]
    Number,
    #[regex(r#""(?:[^"\\]|\\.)*""#)]
    String,
    #[regex(r"&&|\|\||[-+*/%<>=!]=?|[(){}\[\],.;]")]
    Operator,
}

fn main() -> ExitCode {
    let mut all_tokens = true;
    let succeeded = lines::each(&lines::files(USAGE), |file, number, line, out| {
        let line = String::from_utf8_lossy(line);
        let (mut counted, mut column) = (0, 1);
        let mut column_of = |offset: usize| {
            column += line[counted..offset].chars().count();
            counted = offset;
            column
        };
        for item in Token::lex(&line) {
            match item {
                Ok((token, range)) => {
                    writeln!(
                        out,
                        "{number}:{}\t{token:?}\t{}",
                        column_of(range.start),
                        &line[range]
                    )?;
                }
                Err(error) => {
                    eprintln!("{file}:{number}:{}: {error}", column_of(error.range().start));
                    all_tokens = false;
                }
            }
        }
        Ok(())
    });
    ExitCode::from(if succeeded { u8::from(!all_tokens) } else { 2 })
}
