use inline_regex_compiler::analyse::prefixes::*;
use inline_regex_compiler::tree::Class;
use inline_regex_oracle::tree_of;

#[test]
fn lists_the_ways_to_begin() {
    for (pattern, expected) in [
        ("colou?r", &["color", "colour"][..]),
        (r"\bab+c", &["ab"]),
        ("(?:a|bc)[xy]{2}", &["a[xy][xy]", "bc[xy][xy]"]),
        ("(?i)k!", &["[Kk]!", r"\xe2\x84\xaa!"]),
        (r"[\x{64B}-\x{65F}]!", &[r"\xd9[\x8b-\x9f]!"]),
        ("a*", &["", "a"]),
    ] {
        let show = |prefix: &Prefix| {
            prefix.sets.iter().map(|&set| Class::of_bytes(set).to_string()).collect()
        };
        let mut found: Vec<String> = prefixes([&tree_of(pattern)]).iter().map(show).collect();
        found.sort();
        assert_eq!(found, expected, "{pattern}");
    }
}
