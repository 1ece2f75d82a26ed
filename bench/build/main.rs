//! Turns the suites into source code, since our patterns must be known to the compiler.

mod rebar;
mod suite;
mod template;

use std::path::{Path, PathBuf};
use std::{env, fs};

/// One pattern, one way to use it, and one text.
struct Row {
    suite: &'static str,
    name: String,
    /// A variant of the program's `Model`.
    model: &'static str,
    pattern: String,
    /// Whether the pattern works on characters. If not, it is matched against bytes under `(?-u)`.
    unicode: bool,
    text: String,
}

fn main() {
    println!("cargo::rerun-if-changed=suites");
    println!("cargo::rerun-if-env-changed=REBAR");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let write = |name: &str, contents: &str| {
        fs::write(out.join(name), contents).expect("OUT_DIR is writable")
    };

    let mut rows = suite::load("short-lines");
    write("first_use.rs", &format!("{{\n{}}}", rows.iter().map(first_use).collect::<String>()));
    rows.extend(suite::load("documents"));
    rows.extend(suite::load("hard-cases"));
    let mut skipped = Vec::new();
    if let Some(folder) = env::var_os("REBAR") {
        for row in rebar::load(&Path::new("..").join(folder)) {
            match row {
                Ok(row) => rows.push(row),
                Err(reason) => skipped.push(reason),
            }
        }
    }

    let mut cases = String::new();
    for (index, row) in rows.iter().enumerate() {
        let file = format!("text-{index}");
        write(&file, &row.text);
        cases += &case(row, &out.join(file));
    }
    write(
        "cases.rs",
        &format!(
            "pub static CASES: &[Case] = &[\n{cases}];\n\
             pub static SKIPPED: &[&str] = &{skipped:?};\n"
        ),
    );
}

fn case(Row { suite, name, model, pattern, unicode, .. }: &Row, text_file: &Path) -> String {
    let (module, view, flags) =
        if *unicode { ("", "identity", "") } else { ("bytes::", "str::as_bytes", "(?-u)") };
    let regex = format!("inline_regex::{module}regex!({:?})", format!("{flags}{pattern}"));
    format!(
        "Case {{ suite: {suite:?}, name: {name:?}, model: Model::{model}, pattern: {pattern:?}, \
         unicode: {unicode}, text_file: {text_file:?}, \
         ours: |input| search!({model}, {regex}, {view}, input) }},\n"
    )
}

/// A statement that uses the row's pattern once, through whichever `regex!` is in scope.
fn first_use(row: &Row) -> String {
    let method = if row.model == "IsMatch" { "is_match" } else { "captures" };
    let line = row.text.lines().next().unwrap_or_default();
    format!("black_box(regex!({:?}).{method}(black_box({line:?})));\n", row.pattern)
}

fn read_toml(path: &Path) -> toml::Table {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.parse().unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn string<'a>(table: &'a toml::Value, key: &str) -> Option<&'a str> {
    table.get(key)?.as_str()
}
