//! A grep whose pattern is compiled into it.
//!
//! ```text
//! PATTERN='^h.*d$' cargo run --release --example grep -- FILE...
//! ```

mod lines;

use std::process::ExitCode;

use inline_regex::bytes::{Regex, regex};

static PATTERN: &Regex = regex!(option_env!("PATTERN").unwrap_or(r"(?i)\bregex\b"));

fn main() -> ExitCode {
    let files = lines::files(&format!(
        "Usage: grep [FILE]...\n\
         Prints the lines that match {PATTERN}\n\
         With no FILE, or when FILE is -, reads standard input.\n\
         For another pattern, build with the environment variable PATTERN set to it.\n\
         Exits with 0 if a line matched, 1 if none did, and 2 after an error."
    ));
    let mut found = false;
    let succeeded = lines::each(&files, |file, _, line, out| {
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        if !matches(line.strip_suffix(b"\r").unwrap_or(line)) {
            return Ok(());
        }
        found = true;
        if files.len() > 1 {
            write!(out, "{file}:")?;
        }
        out.write_all(line)?;
        out.write_all(b"\n")
    });
    ExitCode::from(if succeeded { u8::from(!found) } else { 2 })
}

/// `.` and `[^x]` match characters, not stray bytes, so a line in a legacy encoding gets a second
/// try with a replacement character for each.
fn matches(line: &[u8]) -> bool {
    PATTERN.is_match(line)
        || (std::str::from_utf8(line).is_err()
            && PATTERN.is_match(String::from_utf8_lossy(line).as_bytes()))
}
