//! Loads the suites in `suites/`, whose texts are generated.

use std::path::Path;

use toml::Value;

use crate::{Row, read_toml, string, template};

/// The rows of `suites/{suite}.toml`.
pub fn load(suite: &'static str) -> Vec<Row> {
    let file = read_toml(Path::new(&format!("suites/{suite}.toml")));
    let row = |case: &Value| {
        let field =
            |key| string(case, key).unwrap_or_else(|| panic!("{suite}: no {key} in {case}"));
        let model = match field("model") {
            "is_match" => "IsMatch",
            "captures" => "Captures",
            "find_iter" => "FindIter",
            "captures_iter" => "CapturesIter",
            other => panic!("{suite}: unknown model {other}"),
        };
        let lines = case.get("lines").unwrap_or_else(|| &file["texts"][field("text")]);
        let templates: Vec<_> =
            lines.as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        let text = template::text(&templates);
        Row {
            suite,
            name: field("name").into(),
            model,
            pattern: field("pattern").into(),
            unicode: true,
            text,
        }
    };
    file["case"].as_array().into_iter().flatten().map(row).collect()
}
