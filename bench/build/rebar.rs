//! Loads the curated benchmarks of rebar, Andrew Gallant's regex barometer.

use std::fs;
use std::path::{Path, PathBuf};

use toml::Value;

use crate::{Row, flag, read_toml, string};

/// Each benchmark that searches, or why it is skipped.
///
/// `folder` is a checkout of rebar, or any folder with `definitions`, `haystacks` and `regexes` in
/// it.
pub fn load(folder: &Path) -> Vec<Result<Row, String>> {
    let root = descend(folder, "benchmarks");
    let definitions = descend(&root.join("definitions"), "curated");
    let entries = fs::read_dir(&definitions).unwrap_or_else(|error| {
        panic!("REBAR must name a rebar checkout, but {definitions:?}: {error}")
    });
    println!("cargo::rerun-if-changed={}", root.display());
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();

    let mut rows = Vec::new();
    for file in files {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let group = stem.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        for bench in read_toml(&file).get("bench").and_then(Value::as_array).into_iter().flatten() {
            let model = match string(bench, "model") {
                Some("count" | "count-spans") => "FindIter",
                Some("count-captures") => "CapturesIter",
                Some("grep") => "IsMatch",
                Some("grep-captures") => "Captures",
                // The rest time compilation, which is over before this program starts.
                _ => continue,
            };
            let name = format!("{group}/{}", string(bench, "name").unwrap_or_default());
            rows.push(
                row(&root, bench, &name, model).map_err(|reason| format!("{name}: {reason}")),
            );
        }
    }
    rows
}

fn descend(folder: &Path, child: &str) -> PathBuf {
    Some(folder.join(child)).filter(|path| path.is_dir()).unwrap_or(folder.into())
}

fn row(root: &Path, bench: &Value, name: &str, model: &'static str) -> Result<Row, String> {
    let flags = if flag(bench, "case-insensitive") { "(?i)" } else { "" };
    let pattern = flags.to_owned() + &pattern(root, bench.get("regex").ok_or("it has no regex")?)?;
    let text = haystack(root, bench.get("haystack").ok_or("it has no haystack")?)?;
    Ok(Row {
        suite: "rebar",
        name: name.into(),
        model,
        patterns: vec![pattern],
        replacement: String::new(),
        unicode: flag(bench, "unicode"),
        fancy: false,
        text: text.into(),
    })
}

fn pattern(root: &Path, spec: &Value) -> Result<String, String> {
    if let Some(pattern) = spec.as_str() {
        return Ok(pattern.into());
    }
    let per_line = string(spec, "per-line");
    let path = string(spec, "path").filter(|_| per_line != Some("pattern"));
    let source = read(
        root,
        "regexes",
        path.ok_or("it finds the matches of several patterns at once")?,
        false,
    )?;
    let one = |text| {
        wrapped(spec, &if flag(spec, "literal") { regex_syntax::escape(text) } else { text.into() })
    };
    Ok(match per_line {
        Some(_) => {
            Vec::from_iter(source.lines().map(|line| format!("(?:{})", one(line)))).join("|")
        }
        None => one(source.trim()),
    })
}

fn haystack(root: &Path, spec: &Value) -> Result<String, String> {
    let text = match spec.as_str().or(string(spec, "contents")) {
        Some(text) => text.into(),
        None => read(
            root,
            "haystacks",
            string(spec, "path").ok_or("it has no haystack")?,
            flag(spec, "utf8-lossy"),
        )?,
    };
    let number = |key, default| {
        spec.get(key).and_then(Value::as_integer).map_or(default, |number| number as usize)
    };
    let lines = if flag(spec, "trim") { text.trim() } else { &text }.split_inclusive('\n');
    let text: String =
        lines.take(number("line-end", usize::MAX)).skip(number("line-start", 0)).collect();
    Ok(wrapped(spec, &text.repeat(number("repeat", 1))))
}

fn read(root: &Path, folder: &str, path: &str, lossy: bool) -> Result<String, String> {
    let path = Path::new(folder).join(path);
    let text = if lossy {
        fs::read(root.join(&path)).map(|bytes| String::from_utf8_lossy(&bytes).into())
    } else {
        fs::read_to_string(root.join(&path))
    };
    text.map_err(|error| format!("{}: {error}", path.display()))
}

fn wrapped(spec: &Value, text: &str) -> String {
    [string(spec, "prepend").unwrap_or_default(), text, string(spec, "append").unwrap_or_default()]
        .concat()
}
