//! Hides e-mail and IPv4 addresses in a stream.
//!
//! ```text
//! cargo run --example redact -- examples/access.log
//! ```

mod lines;

use std::process::ExitCode;

use inline_regex::bytes::replace_all;
use inline_regex::fragment;

const USAGE: &str = "Usage: redact [FILE]...
Copies the files, or standard input, with e-mail addresses and IPv4 addresses hidden.";

fragment! {
    email = r"[\w.%+-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+"; // %40 is the @ of a URL
    octet = "25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9]";
    ipv4 = concat!(r"\b", octet!(), r"(?:\.", octet!(), r"){3}\b");
}

fn main() -> ExitCode {
    let succeeded = lines::each(&lines::files(USAGE), |_, _, line, out| {
        out.write_all(&replace_all!(concat!("(", email!(), ")|", ipv4!()), line, |email| {
            if email.is_some() { "[email]" } else { "[ip]" }
        }))
    });
    ExitCode::from(if succeeded { 0 } else { 2 })
}
