//! Writes the constant that tells the runtime where to make attempts.

use inline_regex_format::probe;

use super::classes::Classes;
use super::syntax::{bytes, list, option};
use super::tables;
use crate::plan::candidates::{Candidates, Ending, Scan, Starts};
use crate::plan::frame::{Frame, Probe, Test};
use crate::plan::landmark::Stretch;
use crate::plan::scanner::{ByteProbe, NibbleProbe, Scanner};

/// The item `CANDIDATES`.
pub fn write(
    Candidates { shortest, longest, ending, starts }: &Candidates,
    classes: &mut Classes,
) -> String {
    let (kind, starts) = match starts {
        Starts::TextStart(None) => ("TextStart", "TextStart".into()),
        Starts::TextStart(Some(chosen)) => {
            ("TextStartIf", format!("TextStartIf(&{})", scanner(chosen)))
        }
        Starts::Everywhere => ("Everywhere", "Everywhere".into()),
        Starts::Scan(scan) => landmarks(scan, classes),
    };
    let longest = longest.map_or("usize::MAX".into(), |longest| longest.to_string());
    let ending = list(ending.iter().rev().map(|part| checked_stretch(part, classes)));
    format!(
        "const CANDIDATES: &Candidates<{kind}> = &Candidates {{ shortest: {shortest}, longest: {longest}, ending: &[{ending}], starts: {starts} }};\n"
    )
}

/// The type and the value.
fn landmarks(scan: &Scan, classes: &mut Classes) -> (&'static str, String) {
    let gates = list(
        scan.gates
            .iter()
            .map(|(gate, before)| format!("Gate({}, {})", frame(gate), walk(before, classes))),
    );
    let before = Stretch::total(&scan.walk).length;
    let landmarks = format!(
        "AtLandmarks {{ ladder: Ladder {{ scanner: &{}, frame: {}, gates: &[{gates}] }}, before: {}, lead: {}, open_end: {:?} }}",
        scanner(&scan.scanner),
        frame(&scan.frame),
        before.min,
        scan.lead,
        scan.open_end,
    );
    if before.is_fixed() {
        return ("AtLandmarks", landmarks);
    }
    let between =
        option(scan.between.map(|others| format!("skip::<{}>", classes.name_of_bytes(others))));
    (
        "BeforeLandmarks",
        format!(
            "BeforeLandmarks {{ landmarks: {landmarks}, walk: {}, between: {between} }}",
            walk(&scan.walk, classes)
        ),
    )
}

fn walk(stretches: &[Stretch], classes: &mut Classes) -> String {
    format!("&[{}]", list(stretches.iter().rev().map(|part| stretch(part, classes))))
}

fn stretch(stretch: &Stretch, classes: &mut Classes) -> String {
    let Stretch { bytes, length, .. } = stretch;
    if length.is_fixed() {
        return format!("Stretch::Fixed({})", length.min);
    }
    let (kind, most) =
        stretch.most_chars().map_or(("Over", length.max), |most| ("Chars", Some(most)));
    let most = most.map_or("usize::MAX".into(), |most| most.to_string());
    format!(
        "Stretch::{kind}(skip_back::<{}>, {}, {most})",
        classes.name_of_bytes(*bytes),
        length.min
    )
}

fn checked_stretch((part, last): &Ending, classes: &mut Classes) -> String {
    let check = last
        .map(|last| format!("Stretch::Unlike(skip_back::<{}>), ", classes.name_of_bytes(!last)));
    check.unwrap_or_default() + &stretch(part, classes)
}

fn frame(Frame(probes): &Frame) -> String {
    let (mut entries, mut tables) =
        (Vec::from_iter((!probes.is_empty()).then_some(probes.len() as u8)), Vec::new());
    for Probe { offset, test, .. } in probes {
        let mut entry = [0; probe::BYTES];
        entry[probe::OFFSET] = *offset as u8;
        match test {
            Test::Compare(byte) => {
                (entry[probe::EXTRA_BITS], entry[probe::VALUE]) = (byte.ignored, byte.value)
            }
            Test::Set(nibbles) | Test::Buckets(nibbles) => {
                tables.push([nibbles.low, nibbles.high].concat());
                entry[probe::TABLES] = tables.len() as u8;
                entry[probe::EXTRA_BITS] = if matches!(test, Test::Set(_)) { u8::MAX } else { 0 };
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
    let nibbles = |NibbleProbe { offset, low, high }: &NibbleProbe| {
        format!("NibbleProbe {{ offset: {offset}, low: {}, high: {} }}", bytes(low), bytes(high))
    };
    match scanner {
        Scanner::Bytes(probes) => format!("Bytes([{}])", list(probes.iter().map(byte))),
        Scanner::Sets(probes) => format!("Sets([{}])", list(probes.iter().map(nibbles))),
        Scanner::Buckets(probes) => format!("Buckets([{}])", list(probes.iter().map(nibbles))),
        Scanner::Streak { set, length } => {
            format!("Streak {{ set: {}, length: {length} }}", nibbles(set))
        }
        Scanner::Sieve(literals) => tables::sieve(literals),
    }
}
