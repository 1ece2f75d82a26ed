//! Writes the patterns and the texts of the sweep.

use std::fs;
use std::path::Path;

use crate::read_toml;
use crate::suite::recipe;

/// Enough for a steady time, and little enough for thousands of cells to take a minute.
const TEXT_BYTES: usize = 64_000;

/// The source of `PATTERNS` and `TEXTS`, whose files it puts in `out`.
pub fn source(out: &Path) -> String {
    let list = fs::read_to_string("suites/sweep.txt").expect("the list of patterns is there");
    let pattern = |line: &str| match line.split_once('\t') {
        Some(("text", pattern)) => format!("Ours::Text(inline_regex::regex!({pattern:?})),\n"),
        Some(("bytes", pattern)) => {
            format!("Ours::Bytes(inline_regex::bytes::regex!({pattern:?})),\n")
        }
        _ => panic!("sweep.txt: expected `text` or `bytes`, a tab and a pattern in {line:?}"),
    };
    let patterns =
        String::from_iter(list.lines().filter(|line| !line.starts_with('#')).map(pattern));
    let mut texts = Vec::new();
    for file in ["suites/texts.toml", "suites/sweep-texts.toml"] {
        for (name, table) in read_toml(Path::new(file)) {
            let (path, mut text) = (out.join(format!("sweep-{name}")), recipe(&table).text());
            text.truncate(TEXT_BYTES);
            fs::write(&path, text).expect("OUT_DIR is writable");
            texts.push((name, path));
        }
    }
    format!(
        "static PATTERNS: &[Ours] = &[\n{patterns}];\nstatic TEXTS: &[(&str, &str)] = &{texts:?};\n"
    )
}
