//! Turns `suites/lexers.toml` into enums with both derives, and writes a lexer of 150 rules.

use std::path::Path;

use fastrand::Rng;
use toml::Value;

use crate::suite::strings;
use crate::template::{fill, for_each_key};
use crate::{read_toml, string};

/// Too many for a branch predictor to learn.
const LINES: usize = 20_000;
const LARGE_RULES: usize = 150;

/// A lexer's attributes, in the spelling of one derive.
struct Spelling {
    derive: fn(Option<&str>) -> String,
    literal: fn(&str) -> String,
    rule: fn(&str, usize) -> String,
}

const OURS: Spelling = Spelling {
    derive: |ignore| {
        let ignore = ignore.map(|ignore| format!("#[regex(ignore = {ignore:?})]"));
        format!("#[derive(inline_regex::Lex)] {}", ignore.unwrap_or_default())
    },
    literal: |text| format!("#[regex(literal = {text:?})]"),
    rule: |pattern, _| format!("#[regex({pattern:?})]"),
};

const LOGOS: Spelling = Spelling {
    derive: |ignore| {
        let skip = ignore.map(|ignore| format!("#[logos(skip({ignore:?}, allow_greedy = true))]"));
        format!("#[derive(logos::Logos)] {}", skip.unwrap_or_default())
    },
    literal: |text| format!("#[token({text:?}, priority = 999)]"),
    rule: |pattern, index| {
        format!("#[regex({pattern:?}, priority = {}, allow_greedy = true)]", 900 - index)
    },
};

/// Writes `lexers.rs`, the texts that it includes, and the two forms of the large lexer.
pub fn write_all(write: &dyn Fn(&str, &[u8])) {
    let suite = read_toml(Path::new("suites/lexers.toml"));
    let texts = read_toml(Path::new("suites/texts.toml"));
    let include = |file: String, recipe: &Value| {
        write(&file, &text(recipe));
        format!("include_str!(concat!(env!(\"OUT_DIR\"), \"/{file}\"))")
    };
    let lexers = suite["lexer"].as_array().expect("lexers are an array of tables");
    let mut languages = String::new();
    for (index, lexer) in lexers.iter().enumerate() {
        let recipe = string(lexer, "text").map_or(lexer, |name| &texts[name]);
        languages += &format!(
            "{{ {} {} language!({:?}, {}, Ours, Theirs) }},\n",
            OURS.declare("Ours", lexer, &[]),
            LOGOS.declare("Theirs", lexer, &[]),
            string(lexer, "name").expect("a lexer has a name"),
            include(format!("lexer-{index}"), recipe),
        );
    }
    let secrets = &suite["secrets"];
    let branches =
        Vec::from_iter(strings(secrets, "rules").iter().map(|rule| format!("(?:{rule})")));
    let source = format!(
        "const LANGUAGES: &[Language] = &[{languages}];
        {}
        const ANY_SECRET: &inline_regex::Regex = inline_regex::regex!({:?});
        const LOG: &str = {};",
        OURS.declare("Secret", secrets, &[]),
        branches.join("|"),
        include("log".into(), secrets),
    );
    write("lexers.rs", source.as_bytes());

    let base = lexers.iter().find(|lexer| string(lexer, "name") == Some("C")).expect("C is listed");
    let missing = LARGE_RULES - literals(base).count() - strings(base, "rules").len();
    let keywords = for_each_key(&format!("<key:{missing}>"));
    write("large_lexer.rs", OURS.declare("Token", base, &keywords).as_bytes());
    write("large_logos.rs", LOGOS.declare("Token", base, &keywords).as_bytes());
}

impl Spelling {
    fn declare(&self, name: &str, lexer: &Value, more_literals: &[String]) -> String {
        let literals = literals(lexer).chain(more_literals.iter().map(String::as_str));
        let rules = strings(lexer, "rules").into_iter().zip(0..);
        let attributes =
            literals.map(self.literal).chain(rules.map(|(rule, index)| (self.rule)(rule, index)));
        let variants =
            attributes.zip(0..).map(|(attribute, index)| format!("{attribute} V{index}, "));
        let derive = (self.derive)(string(lexer, "ignore"));
        format!("{derive} enum {name} {{ {} }}", String::from_iter(variants))
    }
}

fn literals(lexer: &Value) -> impl Iterator<Item = &str> {
    string(lexer, "literals").unwrap_or_default().split_whitespace()
}

/// With no typos, since logos goes on from another place after an error.
fn text(recipe: &Value) -> Vec<u8> {
    let (lines, rare, mut rng) =
        (strings(recipe, "lines"), strings(recipe, "rare"), Rng::with_seed(1));
    let line = |_| {
        let templates = if !rare.is_empty() && rng.u8(..200) == 0 { &rare } else { &lines };
        let line = fill(templates[rng.usize(..templates.len())], &mut rng);
        line.into_iter().chain(string(recipe, "end").unwrap_or("\n").bytes())
    };
    (0..LINES).flat_map(line).collect()
}
