//! What the example filters share: arguments, and reading lines from files as people save them.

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
        let name =
            if path == Path::new("-") { "(standard input)".into() } else { path.to_string_lossy() };
        let mut number = 0;
        let error = match Lines::open(path) {
            Ok(mut lines) => loop {
                match lines.read(&mut line) {
                    Ok(()) if line.is_empty() => return out.flush(),
                    Ok(()) => LINE.find_iter(&line).try_for_each(|line| {
                        number += 1;
                        visit(&name, number, line.as_bytes(), &mut out)
                    })?,
                    Err(error) => break error,
                }
                // Show what there is before waiting on a slow pipe.
                if !lines.input.buffer().contains(&b'\n') {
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

struct Lines {
    input: BufReader<Box<dyn Read>>,
    /// How to read a code unit, if a byte-order mark says that the file is UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
}

impl Lines {
    fn open(path: &Path) -> io::Result<Self> {
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let mut input = BufReader::with_capacity(64 << 10, source);
        let (mark, utf16) = match input.fill_buf()? {
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes as _)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes as _)),
            _ => (0, None),
        };
        input.consume(mark);
        Ok(Self { input, utf16 })
    }

    /// Reads through the next `\n`. Leaves `line` empty at the end of the file.
    fn read(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        line.clear();
        let Some(decode) = self.utf16 else { return self.input.read_until(b'\n', line).map(drop) };
        let mut units = Vec::new();
        while units.last() != Some(&u16::from(b'\n')) && !self.input.fill_buf()?.is_empty() {
            let mut pair = [0; 2];
            self.input.read_exact(&mut pair)?;
            units.push(decode(pair));
        }
        line.extend(String::from_utf16_lossy(&units).bytes());
        Ok(())
    }
}
