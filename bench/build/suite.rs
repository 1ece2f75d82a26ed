//! Loads the suites in `suites/`, whose texts are generated.
//!
//! A case has a `name`, a `model`, and a `pattern` or a `set` of them. Its text is described in place
//! or, under the name that `text` gives, in `texts.toml`: `lines` are the templates, `rare` are those
//! of one line in two hundred, and `end` replaces the line feed after each. `bytes` and `fancy` choose
//! the macro of that module.

use std::path::Path;

use toml::Value;

use crate::template::{self, Recipe};
use crate::{Row, flag, read_toml, string};

/// The rows of `suites/{suite}.toml`.
pub fn load(suite: &'static str) -> Vec<Row> {
    let file = read_toml(Path::new(&format!("suites/{suite}.toml")));
    let texts = read_toml(Path::new("suites/texts.toml"));
    let row = |case: &Value| {
        let field =
            |key| string(case, key).unwrap_or_else(|| panic!("{suite}: no {key} in {case}"));
        let text = string(case, "text").map_or(case, |name| &texts[name]);
        let set = strings(case, "set").into_iter().flat_map(template::for_each_key);
        Row {
            suite,
            name: field("name").into(),
            model: model(field("model")),
            patterns: set.chain(string(case, "pattern").map(String::from)).collect(),
            replacement: string(case, "replacement").unwrap_or_default().into(),
            unicode: !flag(case, "bytes"),
            fancy: flag(case, "fancy"),
            text: recipe(text).text(),
        }
    };
    file["case"].as_array().into_iter().flatten().map(row).collect()
}

pub fn recipe(text: &Value) -> Recipe<'_> {
    let (lines, rare) = (strings(text, "lines"), strings(text, "rare"));
    assert!(!lines.is_empty(), "no lines in {text}");
    Recipe { lines, rare, end: string(text, "end").unwrap_or("\n") }
}

fn model(name: &str) -> &'static str {
    match name {
        "is_match" => "IsMatch",
        "captures" => "Captures",
        "find_iter" => "FindIter",
        "captures_iter" => "CapturesIter",
        "set_is_match" => "SetIsMatch",
        "set_matches" => "SetMatches",
        "replace_all" => "ReplaceAll",
        "replace_all!" => "ReplaceMacro",
        _ => panic!("unknown model {name}"),
    }
}

pub fn strings<'a>(table: &'a Value, key: &str) -> Vec<&'a str> {
    let items = table.get(key).and_then(Value::as_array);
    items.into_iter().flatten().filter_map(Value::as_str).collect()
}
