//! Seeded tests of the parser as a whole. `PARSE_SEED` and `PARSE_COUNT` choose other and more patterns.

use fastrand::Rng;
use regex_syntax::hir::{self, Hir, HirKind};

use inline_regex_compiler::lint;
use inline_regex_compiler::parse::alternation::alternation;
use inline_regex_compiler::parse::classes::class_of;
use inline_regex_compiler::parse::{Budget, Dialect, Parsed, parse, parse_within};
use inline_regex_compiler::report::Fault;
use inline_regex_compiler::tree::{Around, Count, Direction, Kind, Look, Node, Span, WordTest};

/// No assertion can come next to another, where we would drop a repeated one and `Hir` would not.
const ATOMS: &str = r"a a b ab k é 日 . \. \n \x41 \xFF \d \s \W \pN [ab] [^a] [a] [a&&b] [\w-]
    [[:alpha:]] []a] [^]] [A-\[] [A-[] [a-c-[x]] [(?=] [#] \( (^) (\b)
    (?:^.) (?:\A.) (?:$.) (?:\b.) (?:\B.) (?:\<.) (?:\b{end-half}.)
    (?i) (?m) (?s) (?U) (?R) (?x) () (?:) | | |";
const OPENINGS: &str = "( ( (?: (?: (?i: (?-u: (?mR: (?<n[>";
const REPEATS: &str = "* + ? *? ?? {0} {1} {2} {3,} {0,2} {2,5}?";
const EXTENSIONS: &str = r"(?= (?! (?<= (?<! (?> ( ) ) \1 \2 \k<n> \k<-1> \k'+1' (?P=n) (?<n> (?'é'
    \k< \k (?P= (?< (?# (?( (?x) (?x: (?-x) (?ix- # ++ *+ {,2} {, { } {2}+ [ ] [^ - \ \é \h \R \Z \N
    \O \e \K \g<1> \p{ \p{^L} \P{alnum} \pé \b{ \x{ \99999999999999999999 {99999999999}";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split_whitespace().collect::<Vec<_>>()).unwrap()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let mut pattern = String::new();
    for _ in 0..rng.usize(..5) {
        match rng.usize(..8) {
            0 | 1 if depth > 0 => {
                pattern += &format!("{}{})", pick(rng, OPENINGS), self::pattern(rng, depth - 1));
            }
            2 if !pattern.is_empty() => {
                pattern = format!("{pattern}{}|{pattern}", pick(rng, ATOMS))
            }
            _ => pattern += pick(rng, ATOMS),
        }
        if rng.usize(..4) == 0 && !pattern.ends_with('|') {
            pattern += pick(rng, REPEATS);
        }
    }
    pattern
}

fn patterns() -> impl Iterator<Item = (String, Rng)> {
    let mut rng = Rng::with_seed(setting("PARSE_SEED", 1));
    (0..setting("PARSE_COUNT", 1000)).map(move |_| (pattern(&mut rng, 2), rng.fork()))
}

fn fancy(pattern: &str) -> Result<Parsed, Fault> {
    parse_within(pattern, Dialect::Fancy, &mut Budget::default())
}

fn from_hir(hir: &Hir) -> Node {
    let mut subs: Vec<_> = hir.kind().subs().iter().map(from_hir).collect();
    let node = |kind| Node::new(kind, Span::NONE);
    match hir.kind() {
        HirKind::Empty | HirKind::Concat(_) => Node::concat(subs),
        HirKind::Literal(literal) => {
            let unit = |bytes: &[u8]| node(Kind::Unit(class_of(Hir::literal(bytes).kind())));
            let continues = |_: &u8, next: &u8| (0x80..0xC0).contains(next);
            Node::concat(literal.0.chunk_by(continues).map(unit).collect())
        }
        HirKind::Class(_) => node(Kind::Unit(class_of(hir.kind()))),
        HirKind::Look(look) => node(Kind::Look(from_look(*look))),
        HirKind::Repetition(hir::Repetition { min, max, greedy, .. }) => {
            let (min, max) = (*min as usize, max.map(|max| max as usize));
            node(Kind::Repeat(Box::new(subs.remove(0)), Count { min, max, greedy: *greedy }))
        }
        HirKind::Capture(group) => {
            node(Kind::Group(Box::new(subs.remove(0)), group.index as usize))
        }
        // `Hir` makes no class of `a|[bc]`.
        HirKind::Alternation(_) => alternation(subs, Span::NONE),
    }
}

fn from_look(look: hir::Look) -> Look {
    use hir::Look::*;
    let test = match look {
        Start => return Look::TextStart,
        End => return Look::TextEnd,
        StartLF => return Look::LineStart,
        EndLF => return Look::LineEnd,
        StartCRLF => return Look::CrlfLineStart,
        EndCRLF => return Look::CrlfLineEnd,
        WordAscii | WordUnicode => WordTest::Boundary,
        WordAsciiNegate | WordUnicodeNegate => WordTest::NotBoundary,
        WordStartAscii | WordStartUnicode => WordTest::Start,
        WordEndAscii | WordEndUnicode => WordTest::End,
        WordStartHalfAscii | WordStartHalfUnicode => WordTest::StartHalf,
        WordEndHalfAscii | WordEndHalfUnicode => WordTest::EndHalf,
    };
    Look::Word { test, unicode: hir::LookSet::singleton(look).contains_word_unicode() }
}

#[test]
fn the_tree_is_the_one_that_regex_builds() {
    let mut valid = 0;
    for (pattern, mut rng) in patterns() {
        let utf8 = rng.bool();
        let expected = regex_syntax::ParserBuilder::new().utf8(utf8).build().parse(&pattern);
        let parsed = parse(&pattern, utf8);
        assert_eq!(parsed.is_ok(), expected.is_ok(), "{pattern}");
        let (Ok(parsed), Ok(hir)) = (parsed, expected) else { continue };
        assert!(parsed.node == from_hir(&hir), "{pattern}");
        let groups = hir.properties().static_explicit_captures_len();
        assert_eq!(parsed.static_captures_len(), groups.map(|groups| groups + 1), "{pattern}");
        valid += 1;
    }
    assert!(valid > 0);
}

#[test]
fn a_look_around_changes_nothing_before_it() {
    let ahead = Around { direction: Direction::Forward, negated: false };
    let look = Node::new(Kind::Around(Box::new(Node::EMPTY), ahead), Span::NONE);
    for (pattern, _) in patterns() {
        // The line feed ends any comment.
        let pattern = format!("(?:{pattern}\n)");
        let Ok(alone) = parse(&pattern, false) else { continue };
        match parse(&format!("{pattern}(?=)"), false) {
            Ok(both) => {
                assert!(both.node == Node::concat(vec![alone.node, look.clone()]), "{pattern}")
            }
            Err(fault) => assert!(fault.cause.contains("possessive"), "{pattern}: {fault:?}"),
        }
    }
}

#[test]
fn no_string_makes_the_parser_panic() {
    let (mut valid, mut invalid) = (0, 0);
    for (mut pattern, mut rng) in patterns() {
        for _ in 0..rng.usize(..4) {
            let at = (0..=rng.usize(..=pattern.len())).rfind(|&at| pattern.is_char_boundary(at));
            match rng.usize(..8) {
                0 => pattern.truncate(at.unwrap()),
                1 => pattern.insert(at.unwrap(), rng.char(..)),
                2 => pattern.insert(at.unwrap(), rng.choice([' ', '\n', '\u{A0}']).unwrap()),
                _ => pattern.insert_str(at.unwrap(), pick(&mut rng, EXTENSIONS)),
            }
        }
        for dialect in [Dialect::Text, Dialect::Bytes, Dialect::Fancy] {
            let read = || match parse_within(&pattern, dialect, &mut Budget::default()) {
                Ok(parsed) => {
                    parsed.node.walk(&mut |node| assert!(pattern.get(node.span.range()).is_some()));
                    assert!(parsed.slot_names().len() <= parsed.groups().len() + 1);
                    lint::meaning(&pattern, &parsed);
                    lint::spelling(&pattern, &parsed);
                    true
                }
                Err(fault) => fault.message(&pattern).is_empty(),
            };
            let outcome = std::panic::catch_unwind(read);
            let accepted = outcome.unwrap_or_else(|_| panic!("{dialect:?} on {pattern:?}"));
            *(if accepted { &mut valid } else { &mut invalid }) += 1;
        }
    }
    assert!(valid > invalid / 4 && invalid > valid / 4, "{valid} valid, {invalid} not");
}

#[test]
fn each_node_knows_how_it_was_written() {
    for (pattern, expected) in [
        (r"^(é|\d)+x", r"^(é|\d)+x ^ (é|\d)+ (é|\d) é|\d x"),
        ("(?:a|bc)(?<!d)", "(?:a|bc)(?<!d) (?:a|bc) a bc b c (?<!d) d"),
        (
            r"(?<n>\h){,2}+\k<n>",
            r"(?<n>\h){,2}+\k<n> (?<n>\h){,2}+ (?<n>\h){,2}+ (?<n>\h) \h \k<n>",
        ),
    ] {
        let mut spellings = Vec::new();
        inline_regex_oracle::tree_of(pattern)
            .walk(&mut |node| spellings.push(&pattern[node.span.range()]));
        assert_eq!(spellings.join(" "), expected);
    }
}

#[test]
fn alternations_are_simplified() {
    for (pattern, simple) in [
        (r"a|[bc]|é|\d", r"[abcé\d]"),
        (r".|\n", "(?s:.)"),
        ("^ab+|^ac+", "^a(?:b+|c+)"),
        ("^ab|^ac", "^(?:ab|ac)"),
    ] {
        assert_eq!(
            inline_regex_oracle::tree_of(pattern),
            inline_regex_oracle::tree_of(simple),
            "{pattern}"
        );
    }
    let mixed = parse(r"é|(?-u:\xFF)", false).unwrap().node;
    assert!(matches!(mixed.kind, Kind::Alternation(_)));
}

#[test]
fn the_fancy_dialect_has_plain_equivalents() {
    for (pattern, plain) in [
        ("a++b*+c?+d{1,2}+e+?+", "(?>a+)(?>b*)(?>c?)(?>d{1,2})(?>e+?)"),
        ("{a{b}c{1,d{}e{ 1}", r"\{a\{b\}c\{1,d\{\}e\{ 1\}"),
        ("a{,2}b{,}c{2}{3}", r"a{0,2}b*c{2}\{3\}"),
        ("(?x) a + ? [ #] # [\n b{ 1, 2 } (?-x) c", r"a+?[ #]b{1,2} c"),
        (r"a(?#\))+(?ix: b )", "a+(?i:b)"),
        (r"\h\H\e\N\O\é[\b\<\h]", r"[0-9a-fA-F][^0-9a-fA-F]\x1B.(?s:.)é[\x08<0-9a-fA-F]"),
        (r"\Z(?R)\Z", r"(?=\n*\z)(?=[\r\n]*\z)"),
        (r"\p{^L}\P{^L}\p{Word}[\P{blank}]", r"\PL\pL\w[^\t\p{Zs}]"),
        (r"\x{41}{2}\b{start}\b{2}", r"A{2}\<\b"),
        ("(?'a-b'c)", "(c)"),
    ] {
        assert_eq!(fancy(pattern).unwrap().node, parse(plain, true).unwrap().node, "{pattern}");
    }
}

#[test]
fn every_form_of_reference_finds_its_group() {
    let expected = fancy(r"(a)(b)\2\3(c)").unwrap().node;
    for references in [r"\k<n>\k<m>", r"\k'n'(?P=m)", r"\k<-1>\k<+1>", r"\k<2>\k'3'"] {
        let parsed = fancy(&format!("(a)(?<n>b){references}(?P<m>c)")).unwrap();
        assert_eq!(parsed.node, expected, "{references}");
        assert_eq!(parsed.slot_names(), [None, None, Some("n"), Some("m")]);
    }
    for missing in [r"\1", r"(a)\2", r"(a)\k<0>", r"(a)\k<-2>", r"(a)\k<+1>", r"(?<a>a)\k<b>"] {
        assert!(fancy(missing).err().unwrap().cause.contains("does not exist"), "{missing}");
    }
}

#[test]
fn only_a_repeated_unbounded_look_around_cannot_capture() {
    for pattern in ["(?:(?=(a+))a)*", "(?:a(?<=(a)b*)){2}", "(?:(?=a(?=(a*)))a)+"] {
        assert!(parse(pattern, true).is_err() && fancy(pattern).is_ok(), "{pattern}");
    }
    for pattern in ["(?=(a+))a*", "(?:(?=(a{1,9}))a)*", "(?:(?!(a+))b)*", "(?:(?=(a+))a)?"] {
        assert!(parse(pattern, true).is_ok(), "{pattern}");
    }
}
