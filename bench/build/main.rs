//! Turns the suites into source code, since our patterns must be known to the compiler.

mod lexers;
mod rebar;
mod streams;
mod suite;
mod sweep;
mod template;

use std::path::{Path, PathBuf};
use std::{env, fs};

/// One pattern or set, one way to use it, and one text.
struct Row {
    suite: &'static str,
    name: String,
    /// A variant of the program's `Model`.
    model: &'static str,
    /// One, unless the model is that of a set.
    patterns: Vec<String>,
    replacement: String,
    /// Whether the pattern works on characters. If not, it is matched against bytes under `(?-u)`.
    unicode: bool,
    /// Whether it needs `fancy::regex!`.
    fancy: bool,
    text: Vec<u8>,
}

fn main() {
    println!("cargo::rerun-if-changed=suites");
    println!("cargo::rerun-if-env-changed=REBAR");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let write = |name: &str, contents: &[u8]| {
        fs::write(out.join(name), contents).expect("OUT_DIR is writable")
    };

    lexers::write_all(&write);
    write("sweep.rs", sweep::source(&out).as_bytes());
    let mut rows = suite::load("short-lines");
    let first_uses = String::from_iter(rows.iter().map(first_use));
    write("first_use.rs", format!("{{\n{first_uses}}}").as_bytes());
    let others = ["documents", "other-data", "hard-cases", "sets", "replacing", "look-around"];
    rows.extend(others.into_iter().flat_map(suite::load));
    let mut skipped = Vec::new();
    if let Some(folder) = env::var_os("REBAR") {
        for row in rebar::load(&Path::new("..").join(folder)) {
            match row {
                Ok(row) => rows.push(row),
                Err(reason) => skipped.push(reason),
            }
        }
    }

    write("streams.rs", streams::source(&rows).as_bytes());
    let mut cases = String::new();
    for (index, row) in rows.iter().enumerate() {
        let file = format!("text-{index}");
        write(&file, &row.text);
        cases += &case(row, &out.join(file));
    }
    write(
        "cases.rs",
        format!(
            "pub static CASES: &[Case] = &[\n{cases}];\n\
             pub static SKIPPED: &[&str] = &{skipped:?};\n"
        )
        .as_bytes(),
    );
}

fn case(row: &Row, text_file: &Path) -> String {
    let Row { suite, name, model, patterns, replacement, unicode, .. } = row;
    let (module, view, flags, unwrap) = match (row.fancy, unicode) {
        (true, _) => ("fancy::", "text", "", "Result::unwrap"),
        (false, true) => ("", "text", "", "identity"),
        (false, false) => ("bytes::", "bytes", "(?-u)", "identity"),
    };
    let literals = patterns.iter().map(|pattern| format!("{:?}", format!("{flags}{pattern}")));
    let literals = Vec::from_iter(literals).join(", ");
    let (path, whole) = (format!("inline_regex::{module}"), format!("input.{view}.whole"));
    let ours = match *model {
        "ReplaceMacro" => {
            format!("digest(&*{path}replace_all!({literals}, {whole}, {replacement:?}))")
        }
        "ReplaceAll" => {
            format!("digest(&*{path}regex!({literals}).replace_all({whole}, {replacement:?}))")
        }
        "SetIsMatch" | "SetMatches" => {
            format!("search!({model}, {path}regex_set![{literals}], input.{view}, identity)")
        }
        _ => format!("search!({model}, {path}regex!({literals}), input.{view}, {unwrap})"),
    };
    format!(
        "Case {{ suite: {suite:?}, name: {name:?}, model: Model::{model}, patterns: &{patterns:?}, \
         replacement: {replacement:?}, unicode: {unicode}, text_file: {text_file:?}, \
         ours: |input| {ours} }},\n"
    )
}

/// A statement that uses the row's pattern once, through whichever `regex!` is in scope.
fn first_use(row: &Row) -> String {
    let method = if row.model == "IsMatch" { "is_match" } else { "captures" };
    let text = String::from_utf8_lossy(&row.text);
    let line = text.lines().next().unwrap_or_default();
    format!("black_box(regex!({:?}).{method}(black_box({line:?})));\n", row.patterns[0])
}

fn read_toml(path: &Path) -> toml::Table {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.parse().unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn string<'a>(table: &'a toml::Value, key: &str) -> Option<&'a str> {
    table.get(key)?.as_str()
}

fn flag(table: &toml::Value, key: &str) -> bool {
    table.get(key).and_then(toml::Value::as_bool).unwrap_or(false)
}
