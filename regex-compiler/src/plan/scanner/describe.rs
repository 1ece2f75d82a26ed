//! Says what a scanner looks for, in the words of `explain!`.

use std::fmt;

use super::Scanner;
use crate::collect::CollectVec;
use crate::sort::sort;
use crate::tree::{ByteSet, Class};

/// With this many ASCII bytes, a set reads better as a negation.
const NEGATED_FROM: u32 = 100;

impl fmt::Display for Scanner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sought = match self {
            Self::Bytes(probes) => at_offsets(probes.map(|probe| {
                (probe.offset, ByteSet::of(probe.value) | ByteSet::of(probe.value & !probe.ignored))
            })),
            Self::Shufti(probes) => at_offsets(probes.map(|probe| (probe.offset, probe.passes()))),
            Self::Teddy(_) => "the fingerprints of several literals".into(),
            Self::Streak { set, length: 1, .. } => quoted(set.passes()),
            Self::Streak { set, length, .. } => {
                format!("{length} of {} in a row", quoted(set.passes()))
            }
            Self::Sieve(sieve) => {
                format!("{} literals, confirmed in a table", sieve.literals.len())
            }
            Self::FirstChar(scanner, _) => return scanner.fmt(f),
        };
        write!(f, "a vector scan for {sought}")
    }
}

fn at_offsets(probes: [(usize, ByteSet); 3]) -> String {
    let mut probes = probes.to_vec();
    sort(&mut probes);
    probes.dedup();
    let named = probes.iter().map(|&(offset, bytes)| match offset - probes[0].0 {
        0 => quoted(bytes),
        distance => format!("{} at +{distance}", quoted(bytes)),
    });
    named.collect_vec().join(", ")
}

/// A set of bytes as a class, in backquotes.
pub fn quoted(bytes: ByteSet) -> String {
    let ascii = bytes - ByteSet::HIGH;
    if bytes != ascii && (1..NEGATED_FROM).contains(&ascii.len()) {
        format!("`{}` or non-ASCII", Class::of_bytes(ascii))
    } else {
        format!("`{}`", Class::of_bytes(bytes))
    }
}
