//! Keeps a few expansions in `snapshots/`, so that a change in generated code shows in review.
//! `UPDATE_SNAPSHOTS=1 cargo test -p inline-regex-compiler` rewrites them.

use std::{env, fs};

use inline_regex_compiler::plan::{Entries, Plan};

fn expand(pattern: &str, entries: Entries) -> String {
    inline_regex_compiler::print::labelled_items(
        &Plan::new(&inline_regex_oracle::tree_of(pattern), true, entries),
        pattern,
    )
}

#[test]
fn expansions_match_their_snapshots() {
    for (name, pattern, entries) in [
        ("anchored", "^ab*c$", Entries::All),
        ("inner_literal", r"(\w+) took (\d+)(ms|s)\b", Entries::Captures),
        ("choices", "(?:cat|cow|dog|hen)s?!", Entries::IsMatch),
        ("guarded", "^(?:a|aa)*b", Entries::IsMatch),
    ] {
        let code = format!("// {pattern}\n{}", expand(pattern, entries));
        let path = format!("{}/tests/snapshots/{name}.rs", env!("CARGO_MANIFEST_DIR"));
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, &code).unwrap();
        }
        assert_eq!(fs::read_to_string(&path).unwrap().replace("\r\n", "\n"), code, "{name}");
    }
}

#[test]
fn code_does_not_grow_with_counts_or_products_of_branches() {
    let size = |pattern: &str| expand(pattern, Entries::All).len();
    assert!(size(r"\w{700,999}-") < size(r"\w{300,400}-") + 100);
    // Only the fallback's table spells out the rounds of a group.
    let loops = |pattern: &str| {
        let plan = Plan::new(&inline_regex_oracle::tree_of(pattern), true, Entries::All);
        inline_regex_compiler::print::listing(&plan.search, pattern).len()
    };
    assert!(loops("(?:a[bc]){900}") < loops("(?:a[bc]){90}") + 100);
    assert!(size("^(?:a[bc]){900}") < size("^(?:a[bc]){90}") + 100);
    assert!(size(&"(?:a|ab)".repeat(40)) < 3 * size(&"(?:a|ab)".repeat(20)));
    for tail in ["", "z"] {
        let groups_then_branches = |n: usize| {
            let branches = Vec::from_iter((0..n).map(|i| format!("[a-z]{{{}}}0*", i + 9)));
            size(&format!("{}(?:{}){tail}", "(a)".repeat(n), branches.join("|")))
        };
        assert!(groups_then_branches(100) < 5 * groups_then_branches(50) / 2, "{tail}");
    }
}
