//! Hides e-mail and IPv4 addresses in a stream.
//!
//! ```text
//! cargo run --example redact -- examples/access.log
//! ```

mod lines;

use std::process::ExitCode;

use inline_regex::bytes::{Captures, Regex, regex};

const USAGE: &str = "Usage: redact [FILE]...
Copies the files, or standard input, with e-mail addresses and IPv4 addresses hidden.";

static ADDRESS: &Regex = regex!(
    r"(?x)
    (?<email> [\w.%+-]+ (?: @ | %40 ) [\w-]+ (?: \.[\w-]+ )+ )   # %40 is the @ of a URL
    | \b (?: (?: 25[0-5] | 2[0-4][0-9] | [01]?[0-9]?[0-9] ) \. ){3}
             (?: 25[0-5] | 2[0-4][0-9] | [01]?[0-9]?[0-9] ) \b"
);

fn main() -> ExitCode {
    let label =
        |address: &Captures| if address.name("email").is_some() { "[email]" } else { "[ip]" };
    let succeeded = lines::each(&lines::files(USAGE), |_, line, out| {
        out.write_all(&ADDRESS.replace_all(line, label))
    });
    ExitCode::from(if succeeded { 0 } else { 2 })
}
