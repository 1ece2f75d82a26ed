//! Writes the constant that tells the runtime where to make attempts.

use super::classes::Classes;
use super::scanner::{frame, scanner};
use super::syntax::{list, option};
use crate::plan::candidates::{Candidates, Ending, Scan, Starts};
use crate::plan::landmark::Stretch;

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
