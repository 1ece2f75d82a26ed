//! Splits text into the pieces that a language model's tokenizer goes on to encode.
//!
//! ```text
//! cargo run --example tokenize -- README.md
//! ```

mod lines;

use std::io::{self, Write};
use std::process::ExitCode;

use inline_regex::bytes::{Regex, regex};

const USAGE: &str = "Usage: tokenize [FILE]...
Splits each line of the files, or of standard input, as a language model's tokenizer does,
and prints its pieces in quotes.";

/// Every byte belongs to some piece.
static PIECE: &Regex = regex!(
    r"(?x)
      ' (?i: s | t | d | m | ll | re | ve )   # the end of a contraction
    | [^\r\n\pL\pN]? \pL+                     # a word, with the space or sign before it
    | \pN{1,3}
    | \x20? [^\s\pL\pN]+ [\r\n]*
    | \s* [\r\n]
    | \s+ (?!\S)                              # space, but for the last, which goes with the next word
    | \s
    | (?-u: . )                               # a byte that is not UTF-8"
);

fn main() -> ExitCode {
    let succeeded = lines::each(&lines::files(USAGE), |_, _, line, out| {
        for piece in PIECE.find_iter(line) {
            out.write_all(if piece.start() == 0 { b"" } else { b" " })?;
            write_quoted(piece.as_bytes(), out)?;
        }
        writeln!(out)
    });
    ExitCode::from(if succeeded { 0 } else { 2 })
}

fn write_quoted(piece: &[u8], out: &mut dyn Write) -> io::Result<()> {
    match std::str::from_utf8(piece) {
        Ok(text) => write!(out, "{text:?}"),
        Err(_) => write!(out, "\"{}\"", piece.escape_ascii()),
    }
}
