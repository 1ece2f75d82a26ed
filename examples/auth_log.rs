//! Summarises the SSH logins in a syslog file, parsing each line into a struct and an enum.
//!
//! ```text
//! cargo run --example auth_log -- examples/auth.log
//! ```

mod lines;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use inline_regex::{FromRegex, fragment};

const USAGE: &str = "Usage: auth_log [FILE]...
Lists the SSH logins in syslog files, and counts the failed ones. With no FILE, reads standard input.";

fragment! {
    traditional_time = "[A-Z][a-z]{2} +[0-9]{1,2} [0-9:]{8}";
    rfc_3339_time = r"[0-9-]{10}T\S+";
}

/// A syslog line.
#[derive(FromRegex)]
#[regex(concat!(
    "(?<time>", traditional_time!(), "|", rfc_3339_time!(), r") \S+ (?<entry>[^\s:]+:.*)"
))]
struct Line<'t> {
    time: &'t str,
    #[regex(nested)]
    entry: Entry<'t>,
}

/// The program that wrote a line, and its message.
#[derive(FromRegex)]
enum Entry<'t> {
    #[regex(r"sshd[^\[:]*(?:\[([0-9]+)\])?: (.*)")]
    Sshd(Option<u32>, #[regex(nested)] Event<'t>),
    #[regex(".*")]
    Other,
}

/// A message of `sshd`.
#[derive(FromRegex)]
enum Event<'t> {
    #[regex(r"Accepted (?<method>\S+) for (?<user>\S+) from (?<address>\S+) port .*")]
    Accepted { method: &'t str, user: &'t str, address: IpAddr },
    #[regex(r"Failed \S+ for .* from (\S+) port .*")]
    Failed(IpAddr),
    #[regex(".*")]
    Other,
}

fn main() -> ExitCode {
    let mut failures = BTreeMap::<IpAddr, u64>::new();
    let all_read = lines::each(&lines::files(USAGE), |file, number, line, out| {
        let line = String::from_utf8_lossy(line);
        match Line::from_regex(line.trim()) {
            Ok(Line { time, entry: Entry::Sshd(pid, event) }) => match event {
                Event::Accepted { method, user, address } => {
                    let process = pid.map(|pid| format!(" (process {pid})")).unwrap_or_default();
                    writeln!(out, "{time}: {user} logged in from {address} by {method}{process}")?;
                }
                Event::Failed(address) => *failures.entry(address).or_default() += 1,
                Event::Other => {}
            },
            Err(error) if !line.trim().is_empty() => eprintln!("{file}:{number}: {error}"),
            _ => {}
        }
        Ok(())
    });
    let out = &mut io::stdout().lock();
    let counts =
        failures.iter().try_for_each(|(from, count)| writeln!(out, "{from}: {count} failed"));
    ExitCode::from(if lines::printed(counts) && all_read { 0 } else { 2 })
}
