use inline_regex_compiler::parse::advice::COMMON_CLASSES;
use inline_regex_compiler::parse::{Budget, Dialect, parse, parse_within};

#[test]
fn evident_fixes_are_suggested() {
    for (pattern, fix) in [
        ("*.rs", r"`^.*\.rs$`"),
        ("a|*", "`.*`"),
        ("+1", r"`\+`"),
        ("{a}", r"`\{`"),
        ("(?)", "`(?i)`"),
        ("f(", r"`\(`"),
        (":)", r"`\)`"),
        ("[a", r"`\[`"),
        ("a{,3}", "`{0,3}`"),
        ("a{b}", r"`\{`"),
        (r"[\w-.]", r"`\-`"),
        (r"[\b]", r"`\x08`"),
        (r"a\", r"`\\`"),
        (r"a\Z", r"`\z`"),
        (r"\0", r"`\x00`"),
        (r"(a)\1", "compare them"),
        ("(?<a>.)(?P=a)", "compare them"),
        (r"(?<a>.)\k<a>", "fancy::regex!"),
        (r"(a)\g{1}", r"`\1`"),
        (r"[\177]", r"`\x00`"),
        (r"[\1]", r"`\x01`"),
        (r"(a)[^\1]", "fancy::regex!"),
        (r"(?<!a)\d++", r"`(?>\d+)`"),
        ("(?:(?=(a+))a)*", "fancy::regex!"),
        (r"\p{Greak}", "`Greek`?"),
        (r"\p{InGreek}", "`Greek`?"),
        (r"\p{Script=Cyrilic}", "`Cyrillic`?"),
        (r"\p{Scirpt=Han}", "`Script`?"),
        (r"\p{Script}", r"`\p{Lu}`"),
        (r"\p{Klingon}", r"`\p{Lu}`"),
        (r"(?-u)\xFF", "`bytes::regex!`"),
    ] {
        let help = parse(pattern, true).err().unwrap().help.unwrap_or_default();
        assert!(help.contains(fix), "{pattern}: {help}");
    }
}

#[test]
fn the_fancy_dialect_is_not_sent_to_itself() {
    for (pattern, fix) in [
        (r"(a)[^\1]", r"`(?!\1).`"),
        (r"(a)[^b\12]", r"`(?!\12).`"),
        (r"(a)\g{1}", r"`\1`"),
        (r"(?<a>.)\k{a}", r"`\k<name>`"),
        ("(?<a>.)(?P=a", r"`\k<name>`"),
    ] {
        let fault = parse_within(pattern, Dialect::Fancy, &mut Budget::default()).err().unwrap();
        let help = fault.help.unwrap_or_default();
        assert!(help.contains(fix) && !help.contains("fancy::"), "{pattern}: {help}");
    }
}

#[test]
fn suggested_classes_exist() {
    for name in COMMON_CLASSES.split(' ') {
        let exists = |value| parse(&format!(r"\p{{{name}{value}}}"), true).is_ok();
        assert!(exists("") || exists("=Greek") || exists("=Letter"), "{name}");
    }
}
