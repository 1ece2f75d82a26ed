use inline_regex_compiler::report::nearest::nearest;

#[test]
fn suggests_only_likely_slips() {
    let names = ["host", "port", "username", "x"];
    for (name, expected) in [
        ("hots", Some("host")),
        ("prt", Some("port")),
        ("Port", Some("port")),
        ("user", Some("username")),
        ("hostname", Some("host")),
        ("scheme", None),
        ("y", None),
        ("", None),
    ] {
        assert_eq!(nearest(name, &names), expected, "{name}");
    }
}
