use inline_regex_compiler::plan::lower::*;
use inline_regex_compiler::plan::steps;
use inline_regex_compiler::plan::steps::Step;
use inline_regex_oracle::tree_of;

#[test]
fn only_ambiguous_steps_retry() {
    for (pattern, retries) in [
        ("^ab*c$", 0),
        (r"\w+\s+x", 0),
        (r"\b\w+\b", 0),
        (r#""(?:[^"\\]|\\.)*""#, 0),
        ("(?:a|ab)", 0),
        ("x.*", 0),
        (r"(?:[A-Z][a-z]+\s*){3,9}", 0),
        (r"<(\w+)[^>]*>", 0),
        (r"^\d+\.?\d*$", 0),
        (r"^\d+(?:1\.)?\d*$", 2),
        (r"<(\w+)[^>]*a", 2),
        (r"<(\w+?)[^>]*>", 1),
        (r"<(\w+)\B[^>]*>", 1),
        (r"<(\w+)[^>]+>", 1),
        (r"<(\w+)[^>a]*>", 1),
        ("a.*c", 1),
        ("(?:a|ab)c", 1),
        (r"-[a-z]*\b", 1),
        ("[a-zé]+[^a-z]", 1),
        ("^(?:ab)*a", 1),
    ] {
        assert_eq!(
            steps::count(&lower(&tree_of(pattern), true, &[]), Step::retries),
            retries,
            "{pattern}"
        );
    }
}
