//! What the example filters share: arguments, and reading lines from files as people save them.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::env;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process;

use inline_regex::bytes::{Regex, regex};

const PROGRAM: &str = env!("CARGO_CRATE_NAME");

/// A line and its ending, in a text that has no `\n` before its end.
static LINE: &Regex = regex!(r"(?-u)[^\r]+(?:\r\n?)?|\r\n?");

/// The files named on the command line, where `-` is standard input. Exits on `--help` or a bad
/// option.
pub fn files(usage: &str) -> Vec<PathBuf> {
    let mut arguments = env::args_os().skip(1);
    let mut files = Vec::new();
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--") => files.extend(arguments.by_ref().map(PathBuf::from)),
            Some("--help") => {
                process::exit(if printed(writeln!(io::stdout(), "{usage}")) { 0 } else { 2 })
            }
            Some(option) if option.starts_with('-') && option != "-" => {
                eprintln!("{PROGRAM}: unknown option {option}\n{usage}");
                process::exit(2);
            }
            _ => files.push(argument.into()),
        }
    }
    if files.is_empty() { vec!["-".into()] } else { files }
}

/// Calls `visit` with each line's file name, its number, its bytes up to and including `\n`, `\r\n`
/// or a lone `\r`, and standard output.
///
/// A file that cannot be read is reported and the rest are still visited. Returns whether all went
/// well.
pub fn each(
    files: &[PathBuf],
    mut visit: impl FnMut(&str, u64, &[u8], &mut dyn Write) -> io::Result<()>,
) -> bool {
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut line, mut all_read) = (Vec::new(), true);
    let written = files.iter().try_for_each(|path| {
        let (name, mut number) = (name(path), 0);
        let error = match open(path) {
            Ok(mut input) => loop {
                line.clear();
                match input.read_until(b'\n', &mut line) {
                    Ok(0) => return out.flush(),
                    Ok(_) => LINE.find_iter(&line).try_for_each(|line| {
                        number += 1;
                        visit(&name, number, line.as_bytes(), &mut out)
                    })?,
                    Err(error) => break error,
                }
                // Show what there is before waiting on a slow pipe.
                if !input.buffer().contains(&b'\n') {
                    out.flush()?;
                }
            },
            Err(error) => error,
        };
        eprintln!("{PROGRAM}: {name}: {error}");
        all_read = false;
        out.flush()
    });
    printed(written) && all_read
}

/// Reports a failure to write. A closed pipe is none: the reader has seen all it wanted.
pub fn printed(result: io::Result<()>) -> bool {
    let failure = result.err().filter(|error| error.kind() != ErrorKind::BrokenPipe);
    failure.inspect(|error| eprintln!("{PROGRAM}: cannot write: {error}")).is_none()
}

/// What to call a file in a message.
pub fn name(path: &Path) -> Cow<'_, str> {
    if path == Path::new("-") { "(standard input)".into() } else { path.to_string_lossy() }
}

type Input = BufReader<Box<dyn Read>>;

/// A file's text without its byte-order mark. If that says UTF-16, the text is turned into UTF-8.
pub fn open(path: &Path) -> io::Result<Input> {
    let buffered = |source: Box<dyn Read>| BufReader::with_capacity(64 << 10, source);
    let mut input = match path == Path::new("-") {
        true => buffered(Box::new(io::stdin())),
        false => buffered(Box::new(File::open(path)?)),
    };
    let (mark, decode) = match input.fill_buf()? {
        [0xEF, 0xBB, 0xBF, ..] => (3, None),
        [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes as _)),
        [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes as _)),
        _ => (0, None),
    };
    input.consume(mark);
    Ok(match decode {
        Some(decode) => buffered(Box::new(Utf16 { input, decode, unread: VecDeque::new() })),
        None => input,
    })
}

struct Utf16 {
    input: Input,
    decode: fn([u8; 2]) -> u16,
    unread: VecDeque<u8>,
}

impl Read for Utf16 {
    /// Waits for the input only until it has a whole character.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const FIRST_OF_PAIR: std::ops::Range<u16> = 0xD800..0xDC00;
        let mut units = Vec::new();
        while self.unread.is_empty() && !self.input.fill_buf()?.is_empty() {
            let mut pair = [0; 2];
            self.input.read_exact(&mut pair)?;
            let unit = (self.decode)(pair);
            units.push(unit);
            if self.input.buffer().len() < pair.len() && !FIRST_OF_PAIR.contains(&unit) {
                break;
            }
        }
        self.unread.extend(String::from_utf16_lossy(&units).bytes());
        self.unread.read(buffer)
    }
}
