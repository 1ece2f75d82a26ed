//! Writes the constant that tells the runtime where to make attempts.

use super::classes::Classes;
use super::scanner::{frame, scanner};
use super::syntax::{fields, list, option};
use crate::plan::candidates::{Candidates, Gate, OpenEnd, Scan, Starts, Walk};
use crate::plan::landmark::Stretch;
use crate::tree::ByteSet;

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
        Starts::Everywhere(others) => {
            ("Everywhere", format!("Everywhere({})", skip(*others, classes)))
        }
        Starts::Scan(scan) => landmarks(scan, classes),
    };
    let longest = longest.map_or("usize::MAX".into(), |longest| longest.to_string());
    let ending = option(ending.as_ref().map(|ending| walk(ending, "REVERSE", classes)));
    let value = fields(
        "&Candidates",
        &[("shortest", shortest), ("longest", &longest), ("ending", &ending), ("starts", &starts)],
    );
    format!("const CANDIDATES: &Candidates<{kind}> = {value};\n")
}

/// The type and the value.
fn landmarks(scan: &Scan, classes: &mut Classes) -> (&'static str, String) {
    let gate = |Gate { frame: probes, before }: &Gate| {
        format!("Gate {{ frame: {}, before: {} }}", frame(probes), stretches(before, classes))
    };
    let before = Stretch::total(&scan.walk.stretches).length;
    let ladder = fields(
        "&Ladder",
        &[
            ("scanner", &format!("&{}", scanner(&scan.scanner))),
            ("frame", &frame(&scan.frame)),
            ("gates", &format!("&[{}]", list(scan.gates.iter().map(gate)))),
        ],
    );
    let open_end = option(scan.open_end.map(|OpenEnd { length, last }| {
        format!("OpenEnd {{ length: {length}, can_end_in: is::<{}> }}", classes.name_of_bytes(last))
    }));
    let can_begin_with =
        scan.first_bytes.map(|bytes| format!("is::<{}>", classes.name_of_bytes(bytes)));
    let landmarks = fields(
        "AtLandmarks",
        &[
            ("ladder", &ladder),
            ("required_byte", &option(scan.required_byte.map(|byte| format!("{byte:?}")))),
            ("before", &before.min),
            ("lead", &scan.lead),
            ("can_begin_with", &option(can_begin_with)),
            ("open_end", &open_end),
        ],
    );
    if before.is_fixed() {
        return ("AtLandmarks", landmarks);
    }
    let between = skip(scan.between, classes);
    let after_failure = option(
        scan.never_before.map(|bytes| format!("skip_after::<{}>", classes.name_of_bytes(bytes))),
    );
    let value = fields(
        "BeforeLandmarks",
        &[
            ("landmarks", &landmarks),
            ("walk", &walk(&scan.walk, "PREFIX", classes)),
            ("between", &between),
            ("after_failure", &after_failure),
        ],
    );
    ("BeforeLandmarks", value)
}

fn skip(bytes: Option<ByteSet>, classes: &mut Classes) -> String {
    option(bytes.map(|bytes| format!("skip_between::<{}>", classes.name_of_bytes(bytes))))
}

/// `dfa` names the item that a reversed walk uses.
fn walk(walk: &Walk, dfa: &str, classes: &mut Classes) -> String {
    match walk.reversed {
        Some(_) => format!("Walk::Reverse({dfa})"),
        None => format!("Walk::Stretches({})", stretches(&walk.stretches, classes)),
    }
}

fn stretches(stretches: &[Stretch], classes: &mut Classes) -> String {
    format!("&[{}]", list(stretches.iter().rev().map(|part| stretch(part, classes))))
}

fn stretch(stretch: &Stretch, classes: &mut Classes) -> String {
    let Stretch { bytes, length, .. } = stretch;
    if length.is_fixed() {
        return format!("Stretch::Fixed({})", length.min);
    }
    if let Some(chars) = stretch.fixed_chars() {
        return format!("Stretch::FixedChars({chars})");
    }
    let over = match stretch.decoded_class() {
        Some(class) => format!("walk_back_chars::<{}>", classes.name(class)),
        None => format!("skip_back::<{}>", classes.name_of_bytes(*bytes)),
    };
    let (kind, most) =
        stretch.most_chars().map_or(("Bytes", length.max), |most| ("Chars", Some(most)));
    let most = most.map_or("usize::MAX".into(), |most| most.to_string());
    format!("Stretch::{kind} {{ over: {over}, most: {most} }}")
}
