//! Hides private keys, e-mail addresses and IPv4 addresses in text, as it arrives.
//!
//! ```text
//! cargo run --example redact -- examples/access.log
//! ```

#[expect(dead_code, reason = "this filter does not wait for whole lines")]
mod lines;

use std::io::{self, BufRead, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use inline_regex::bytes::{Piece, Pieces, Stream, stream};
use inline_regex::fragment;

const USAGE: &str = "Usage: redact [FILE]...
Copies the files, or standard input, with private keys, e-mail addresses and IPv4 addresses hidden.";

fragment! {
    label = "[A-Z0-9 ]*PRIVATE KEY(?: BLOCK)?-----";
    // A block that never closes is hidden up to the end.
    key = concat!("-----BEGIN ", label!(), "(?s-u:.)*?(?:-----END ", label!(), "|$)");
    email = r"[\w.%+-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+"; // %40 is the @ of a URL
    octet = "25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9]";
    ipv4 = concat!(r"\b", octet!(), r"(?:\.", octet!(), r"){3}\b");
}

fn main() -> ExitCode {
    let mut secrets = stream!(concat!("(?<key>", key!(), ")|(?<email>", email!(), ")|", ipv4!()));
    let (mut out, mut all_read) = (BufWriter::new(io::stdout().lock()), true);
    let written = lines::files(USAGE).iter().try_for_each(|path| {
        if let Err(error) = copy(path, &mut secrets, &mut out)? {
            eprintln!("redact: {}: {error}", lines::name(path));
            all_read = false;
        }
        show(secrets.finish(), &mut out)
    });
    ExitCode::from(if lines::printed(written) && all_read { 0 } else { 2 })
}

/// Copies each chunk of a file as it comes. The outer error is that of `out`, and the inner one the
/// file's.
fn copy(path: &Path, secrets: &mut Stream, out: &mut impl Write) -> io::Result<io::Result<()>> {
    let mut input = match lines::open(path) {
        Ok(input) => input,
        Err(error) => return Ok(Err(error)),
    };
    loop {
        match input.fill_buf().and_then(|chunk| Ok((chunk.len(), secrets.push(chunk)?))) {
            Ok((0, _)) => return Ok(Ok(())),
            Ok((length, pieces)) => {
                input.consume(length);
                show(pieces, out)?;
            }
            Err(error) => return Ok(Err(error)),
        }
    }
}

fn show(pieces: Pieces, out: &mut impl Write) -> io::Result<()> {
    for piece in pieces {
        out.write_all(match piece {
            Piece::Text(text) => text,
            Piece::Match(found) if found.name("key").is_some() => b"[key]",
            Piece::Match(found) if found.name("email").is_some() => b"[email]",
            Piece::Match(_) => b"[ip]",
        })?;
    }
    out.flush()
}
