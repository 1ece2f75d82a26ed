//! Summarises a web server's access log, in the common or the combined format.
//!
//! ```text
//! cargo run --example access_log -- examples/access.log
//! ```

mod lines;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use inline_regex::{Regex, regex};

const USAGE: &str = "Usage: access_log [FILE]...
Summarises access logs in the common or the combined format. With no FILE, reads standard input.";

static REQUEST: &Regex = regex!(
    r#"(?x)
    ^ (?<client> \S+ ) \ \S+ \ \S+ \ \[ [^\]]+ \]
    \ " [A-Z]+ \ (?<path> [^\s?"]+ ) (?: [^"\\] | \\. )* "   # the query is not part of the path
    \ (?<status> [0-9]{3} ) \ (?: (?<size> [0-9]{1,19} ) | - ) (?: \s | $ )"#
);

#[derive(Default)]
struct Summary {
    requests: u64,
    bytes: u128,
    not_understood: u64,
    statuses: BTreeMap<String, u64>,
    paths: BTreeMap<String, u64>,
    clients: BTreeMap<String, u64>,
}

impl Summary {
    fn add(&mut self, line: &str) {
        let Some(request) = REQUEST.captures(line) else {
            self.not_understood += u64::from(!line.is_empty());
            return;
        };
        self.requests += 1;
        self.bytes += request
            .name("size")
            .map_or(0, |size| size.as_str().parse().expect("at most 19 digits"));
        for (counts, group) in [
            (&mut self.statuses, "status"),
            (&mut self.paths, "path"),
            (&mut self.clients, "client"),
        ] {
            *counts.entry(request[group].to_owned()).or_default() += 1;
        }
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "requests: {}\nbytes sent: {}", self.requests, self.bytes)?;
        writeln!(out, "lines not understood: {}", self.not_understood)?;
        for (title, counts) in
            [("statuses", &self.statuses), ("paths", &self.paths), ("clients", &self.clients)]
        {
            writeln!(out, "\ntop {title}")?;
            let mut counts = Vec::from_iter(counts);
            counts.sort_by_key(|&(_, count)| Reverse(count));
            counts
                .iter()
                .take(5)
                .try_for_each(|(value, count)| writeln!(out, "{count:>7}  {value}"))?;
        }
        Ok(())
    }
}

fn main() -> ExitCode {
    let mut summary = Summary::default();
    let all_read = lines::each(&lines::files(USAGE), |_, _, line, _| {
        summary.add(String::from_utf8_lossy(line).trim());
        Ok(())
    });
    let printed = lines::printed(summary.print(&mut io::stdout().lock()));
    ExitCode::from(if all_read && printed { 0 } else { 2 })
}
