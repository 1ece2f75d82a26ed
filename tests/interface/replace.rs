use std::borrow::Cow;

use inline_regex::{Captures, NoExpand, Replacer, bytes, escape, regex};

#[test]
fn templates_follow_the_dollar_rules() {
    let caps = regex!("(?<first>a)(b)(?<é.x>c)(d)?").captures("abc").unwrap();
    for (template, expected) in [
        ("$2$1$0", "baabc"),
        ("$first-${first}s", "a-as"),
        ("$1st|$1_|${1}st", "||ast"),
        ("$4$5$nope${}$99999999999999999999999", ""),
        ("$$1 $$$1", "$1 $a"),
        ("$ $é ${1 $", "$ $é ${1 $"),
        ("${é.x}$02", "cb"),
    ] {
        let mut dst = String::from(">");
        caps.expand(template, &mut dst);
        assert_eq!(dst, format!(">{expected}"), "{template}");
    }
}

#[test]
fn random_templates_agree() {
    const PARTS: [&[u8]; 11] =
        [b"$", b"$", b"{", b"}", b"1", b"0", b"n", b"_", b"+", "é".as_bytes(), b"\xFF"];
    let (ours, theirs) = (regex!("(?<n>a)"), regex::regex!("(?<n>a)"));
    let (our_bytes, their_bytes) = (bytes::regex!("(?<n>a)"), regex::bytes::regex!("(?<n>a)"));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let raw = (0..rng.usize(..8)).map(|_| PARTS[rng.usize(..PARTS.len())]);
        let raw = raw.collect::<Vec<_>>().concat();
        let text = String::from_utf8_lossy(&raw);
        assert_eq!(ours.replace("bac", &text), theirs.replace("bac", &text), "{text}");
        assert_eq!(our_bytes.replace(b"bac", &raw), their_bytes.replace(b"bac", &raw), "{text}");
    }
}

#[test]
fn every_limit_agrees() {
    for limit in 0..6 {
        for template in ["-", "<$0>", ""] {
            assert_agrees!("a", |re| re.replacen("banana", limit, template));
            assert_agrees!("a*", |re| re.replacen("éaab", limit, template));
            assert_agrees!(bytes, "a*", |re| re.replacen(b"\xFFaab", limit, template.as_bytes()));
        }
    }
}

#[test]
fn the_haystack_is_borrowed_exactly_when_nothing_matches() {
    for template in ["", "$0"] {
        assert!(matches!(regex!("x").replace_all("abc", template), Cow::Borrowed("abc")));
        assert!(matches!(regex!("").replace_all("", template), Cow::Owned(_)));
    }
}

#[test]
fn every_kind_of_string_is_a_template() {
    let (re, owned, cow) = (regex!("(b)"), String::from("[$1]"), Cow::from("[$1]"));
    let results = [
        re.replace("abc", &owned),
        re.replace("abc", owned),
        re.replace("abc", &cow),
        re.replace("abc", cow),
    ];
    assert_eq!(results, ["a[b]c"; 4]);
}

#[test]
fn every_kind_of_byte_string_is_a_template() {
    let (re, array) = (bytes::regex!("(b)"), *b"\xFF$1");
    let (borrowed, owned, cow) = (&array, array.to_vec(), Cow::from(&array));
    let results = [
        re.replace(b"ab", array),
        re.replace(b"ab", borrowed),
        re.replace(b"ab", &array[..]),
        re.replace(b"ab", &owned),
        re.replace(b"ab", owned),
        re.replace(b"ab", &cow),
        re.replace(b"ab", cow),
    ];
    assert_eq!(results, [&b"a\xFFb"[..]; 7]);
}

#[test]
fn closures_and_no_expand_are_taken_literally() {
    assert_eq!(regex!("b").replace("abc", NoExpand("$0")), "a$0c");
    assert_eq!(regex!("b").replace("abc", |_: &Captures| "$0"), "a$0c");
    assert_eq!(*bytes::regex!("b").replace(b"abc", bytes::NoExpand(b"$0")), *b"a$0c");
    assert_eq!(*bytes::regex!("b").replace(b"abc", |_: &bytes::Captures| "$0"), *b"a$0c");
}

#[test]
fn a_replacer_of_ones_own_sees_each_match_up_to_the_limit() {
    struct Number(usize);
    impl Replacer for Number {
        fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
            self.0 += 1;
            dst.push_str(&format!("{}{}", &caps[0], self.0));
        }
    }
    let mut number = Number(0);
    assert_eq!(regex!(r"\w").replacen("a b c", 2, number.by_ref()), "a1 b2 c");
    assert_eq!(regex!(r"\w").replace_all("d e", number), "d3 e4");
}

#[test]
fn a_fixed_replacement_is_never_given_groups() {
    struct Fixed;
    impl bytes::Replacer for Fixed {
        fn replace_append(&mut self, _: &bytes::Captures<'_>, _: &mut Vec<u8>) {
            panic!("the groups were searched for");
        }
        fn no_expansion(&mut self) -> Option<Cow<'_, [u8]>> {
            Some(Cow::Owned(vec![b'-']))
        }
    }
    let lent = &mut Fixed;
    assert_eq!(*bytes::regex!("(a)").replace_all(b"aba", bytes::Replacer::by_ref(lent)), *b"-b-");
}

#[test]
fn escape_agrees() {
    let text: String = ('\0'..='\u{17F}').collect();
    assert_eq!(escape(&text), regex::escape(&text));
}
