//! Writes scanners and frames as the runtime's constants.

use inline_regex_automaton::probe;

use super::syntax::{bytes, list};
use super::tables;
use crate::collect::CollectVec;
use crate::plan::frame::{Frame, Probe, Test};
use crate::plan::scanner::{ByteProbe, NibbleProbe, Scanner};

pub fn frame(Frame(probes): &Frame) -> String {
    let (mut entries, mut tables) =
        ((!probes.is_empty()).then_some(probes.len() as u8).into_iter().collect_vec(), Vec::new());
    for Probe { offset, test, .. } in probes {
        let mut entry = [0; probe::BYTES];
        entry[probe::OFFSET] = *offset as u8;
        match test {
            Test::Compare(byte) => {
                (entry[probe::EXTRA_BITS], entry[probe::VALUE]) = (byte.ignored, byte.value)
            }
            Test::Shufti(nibbles) | Test::Teddy(nibbles) => {
                tables.push([nibbles.low, nibbles.high].concat());
                entry[probe::TABLES] = tables.len() as u8;
                entry[probe::EXTRA_BITS] =
                    if matches!(test, Test::Shufti(_)) { u8::MAX } else { 0 };
            }
        }
        entries.extend_from_slice(&entry);
    }
    format!("Frame({})", bytes(&[entries, tables.concat()].concat()))
}

pub fn scanner(scanner: &Scanner) -> String {
    let byte = |ByteProbe { offset, ignored, value }: &ByteProbe| {
        format!("ByteProbe {{ offset: {offset}, ignored: {ignored}, value: {value} }}")
    };
    match scanner {
        Scanner::Bytes(probes) => format!("Bytes([{}])", list(probes.iter().map(byte))),
        Scanner::Shufti(probes) => format!("Shufti::new([{}])", list(probes.iter().map(nibbles))),
        Scanner::Teddy(probes) => teddy(probes),
        Scanner::Streak { set, length, begins_run } => {
            format!("Streak::new({}, {length}, {begins_run})", nibbles(set))
        }
        Scanner::Sieve(sieve) => {
            format!("Sieve::new({}, {})", teddy(&sieve.teddy), tables::sieve(sieve))
        }
        Scanner::FirstChar(inner, chars) => format!(
            "FirstChar {{ scanner: {}, spellings: {} }}",
            self::scanner(inner),
            teddy(chars.spellings())
        ),
    }
}

fn teddy(probes: &[NibbleProbe; 3]) -> String {
    format!("Teddy::new([{}])", list(probes.iter().map(nibbles)))
}

fn nibbles(NibbleProbe { offset, low, high }: &NibbleProbe) -> String {
    format!("NibbleProbe {{ offset: {offset}, low: *{}, high: *{} }}", bytes(low), bytes(high))
}
