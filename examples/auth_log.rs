//! Summarises the SSH logins in a syslog file, parsing each line into a struct and an enum.
//!
//! `cargo run --example auth_log -- /var/log/auth.log`, or with no file to read a built-in sample.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use inline_regex::FromRegex;

const SAMPLE: &str = "\
Mar  3 09:14:02 gate sshd[811]: Accepted publickey for ada from 192.0.2.10 port 50122 ssh2
Mar  3 09:15:40 gate sshd[902]: Failed password for invalid user admin from 203.0.113.7 port 4410 ssh2
Mar  3 09:15:44 gate sshd[902]: Failed password for root from 203.0.113.7 port 4412 ssh2
Mar  3 09:17:01 gate kernel: eth0: link is up
2031-03-03T09:20:13+00:00 gate sshd[955]: Accepted password for lin from 2001:db8::5 port 61003 ssh2
2031-03-03T09:20:59+00:00 gate sshd[955]: Received disconnect from 2001:db8::5 port 61003:11: bye
";

/// A syslog line, with a traditional or an RFC 3339 time.
#[derive(FromRegex)]
#[regex(
    r"(?x)
    (?<time> [A-Z][a-z]{2} \ [\ 0-9][0-9] \ [0-9:]{8} | [0-9-]{10} T \S+ )
    \ \S+                                                  # the host
    \ (?<program> [^\s\[:]+ ) (?: \[ (?<pid> [0-9]+ ) \] )? :
    \ (?<message> .* )"
)]
struct Line<'t> {
    time: &'t str,
    program: &'t str,
    pid: Option<u32>,
    message: &'t str,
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

/// What a line says happened, if `sshd` wrote it.
fn parse(text: &str) -> Result<(Line<'_>, Event<'_>), inline_regex::FromRegexError> {
    let line = Line::from_regex(text)?;
    let from_sshd = line.program.starts_with("sshd");
    let event = if from_sshd { Event::from_regex(line.message)? } else { Event::Other };
    Ok((line, event))
}

fn summarise(log: impl BufRead, out: &mut impl Write) -> io::Result<()> {
    let mut failures = BTreeMap::<IpAddr, u64>::new();
    for (index, bytes) in log.split(b'\n').enumerate() {
        match parse(String::from_utf8_lossy(&bytes?).trim_end_matches('\r')) {
            Ok((Line { time, pid, .. }, Event::Accepted { method, user, address })) => {
                let process = pid.map(|pid| format!(" (process {pid})")).unwrap_or_default();
                writeln!(out, "{time}: {user} logged in from {address} by {method}{process}")?;
            }
            Ok((_, Event::Failed(address))) => *failures.entry(address).or_default() += 1,
            Ok((_, Event::Other)) => {}
            Err(error) => eprintln!("line {}: {error}", index + 1),
        }
    }
    failures.iter().try_for_each(|(address, count)| writeln!(out, "{address}: {count} failed"))
}

fn main() -> ExitCode {
    let out = &mut io::stdout().lock();
    let path = std::env::args_os().nth(1);
    let done = match &path {
        Some(path) => File::open(path).and_then(|file| summarise(BufReader::new(file), out)),
        None => summarise(SAMPLE.as_bytes(), out),
    };
    match done {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{}: {error}", path.unwrap_or("auth_log".into()).display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
