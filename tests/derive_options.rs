//! The options of `#[derive(FromRegex)]`.
#![cfg(feature = "alloc")]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::num::ParseIntError;
use std::str::FromStr;

use inline_regex::{FromRegex, FromRegexError};

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<host>[^:]+)(?::(?<port>\d+))?")]
struct Address<'t> {
    host: &'t str,
    port: Option<u16>,
}

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<from>\S+) \[(?<ports>.*)\] (?<mode>[0-7]+) (?<note>.*)")]
struct Rule<'t> {
    #[regex(nested)]
    from: Address<'t>,
    #[regex(split = r",\s*")]
    ports: Vec<u16>,
    #[regex(with = octal)]
    mode: u32,
    note: Cow<'t, str>,
    #[regex(skip)]
    hits: usize,
}

fn octal(digits: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(digits, 8)
}

/// The bad text, the field's name and what the source prints.
fn blame<'t>(text: &'t str, error: &FromRegexError) -> (&'t str, &'static str, Option<String>) {
    (&text[error.range().unwrap()], error.field().unwrap(), error.source().map(ToString::to_string))
}

fn int_error<T: FromStr<Err = ParseIntError>>(text: &str) -> Option<String> {
    text.parse::<T>().err().map(|error| error.to_string())
}

#[test]
fn every_option_at_once() {
    let rule = Rule::from_regex("bücher:8 [80, 443,1] 644 größe").unwrap();
    assert_eq!(rule.from, Address { host: "bücher", port: Some(8) });
    assert_eq!((rule.ports, rule.mode, rule.hits), (vec![80, 443, 1], 0o644, 0));
    assert!(matches!(rule.note, Cow::Borrowed("größe")));

    let rule = Rule::from_regex("a [] 0 ").unwrap();
    assert_eq!((rule.ports, &*rule.note), (vec![], ""));
}

#[test]
fn an_error_names_the_innermost_bad_text() {
    for (text, bad, field, source) in [
        ("bücher:99999 [] 0 ", "99999", "port", int_error::<u16>("99999")),
        ("é [1, 二, 3] 0 ", "二", "ports", int_error::<u16>("二")),
        ("é [] 77777777777777 ", "77777777777777", "mode", int_error::<u8>("999")),
        ("é:x [] 0 ", "é:x", "from", Some("the text does not match `Address`".into())),
    ] {
        assert_eq!(blame(text, &Rule::from_regex(text).unwrap_err()), (bad, field, source));
    }
    assert_eq!(Rule::from_regex("é [1,] 0 ").unwrap_err().range(), Some(6..6));
}

#[test]
fn options_combine_and_work_under_option() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?:<(.*)>)?(?:\[(.*)\])?(?:@([^=]+))?(?:=(.+))?")]
    struct Line<'t>(
        #[regex(skip)] Option<u8>,
        #[regex(split = " ", nested)] Option<Vec<Address<'t>>>,
        #[regex(with = octal, split = "、")] Option<BTreeSet<u32>>,
        #[regex(nested)] Option<Address<'t>>,
        #[regex(with = "octal")] Option<u32>,
    );
    let host = |host| Address { host, port: None };
    assert_eq!(Line::from_regex(""), Ok(Line(None, None, None, None, None)));
    assert_eq!(Line::from_regex("<>[]"), Ok(Line(None, Some(vec![]), Some([].into()), None, None)));
    assert_eq!(
        Line::from_regex("<é b>[10、7]@c=11"),
        Ok(Line(
            None,
            Some(vec![host("é"), host("b")]),
            Some([7, 8].into()),
            Some(host("c")),
            Some(9)
        ))
    );
    assert_eq!(Line::from_regex("<é:1 ü:70000>").unwrap_err().range(), Some(9..14));
}

#[test]
fn split_fills_any_collection() {
    type Numbers = Vec<u8>;

    fn entry(text: &str) -> Result<(&str, &str), &'static str> {
        text.split_once('=').ok_or("no `=`")
    }

    #[derive(Debug, FromRegex)]
    #[regex("(.*);(.*);(.*);(.*);(.*);(.*)")]
    struct Lists<'t>(
        #[regex(split = ",")] Vec<&'t str>,
        #[regex(split = ",")] Box<[Cow<'t, str>]>,
        #[regex(split = ",")] String,
        #[regex(split = ",")] Numbers,
        #[regex(split = ",", with = entry)] BTreeMap<&'t str, &'t str>,
        #[regex(split = ",", with = |text: &str| text.parse::<u8>().map(|n| n * 2))] Vec<u8>,
    );
    let lists = Lists::from_regex(",é,;ü;a,ß;1,2;k=v,é=;4").unwrap();
    assert_eq!(lists.0, ["", "é", ""]);
    assert!(matches!(*lists.1, [Cow::Borrowed("ü")]));
    assert_eq!((&*lists.2, lists.3, lists.5), ("aß", vec![1, 2], vec![8]));
    assert_eq!(lists.4, [("k", "v"), ("é", "")].into());

    let text = ";;;;k=v,é;";
    assert_eq!(
        blame(text, &Lists::from_regex(text).unwrap_err()),
        ("é", "4", Some("no `=`".into()))
    );
}

#[test]
fn an_error_that_cannot_be_printed_has_no_source() {
    struct Silent;

    #[derive(Debug, FromRegex)]
    #[regex("a(.*)")]
    struct Never(#[regex(with = |_| Err(Silent))] ());

    assert_eq!(blame("aé", &Never::from_regex("aé").unwrap_err()), ("é", "0", None));
}

#[test]
fn from_str_keeps_the_innermost_place() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(from_str)]
    enum Length {
        #[regex(r"(\d+)µm")]
        Microns(u8),
        #[regex("'(.*)'")]
        Named(Cow<'static, str>),
        #[regex(skip)]
        #[expect(dead_code)]
        Unknown(std::fs::FileType),
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(.+)×(.+)", from_str)]
    struct Area(Length, Length);

    assert_eq!("3µm×''".parse(), Ok(Area(Length::Microns(3), Length::Named("".into()))));
    assert_eq!("Unknown".parse::<Length>().unwrap_err().range(), None);
    assert_eq!("3µm×300µm".parse::<Area>().unwrap_err().range(), Some(6..9));
}

#[test]
fn a_place_in_some_other_text_is_not_passed_on() {
    fn lowered(text: &str) -> Result<u16, FromRegexError> {
        Ok(Address::from_regex(&format!("localhost:{text}"))?.port.unwrap_or(80))
    }

    #[derive(Debug, FromRegex)]
    #[regex("é(.*)")]
    struct Port(#[regex(with = lowered)] u16);

    assert_eq!(Port::from_regex("é1").unwrap().0, 1);
    assert_eq!(Port::from_regex("é70000").unwrap_err().range(), Some(2..7));
}

#[test]
fn generics_get_the_bounds_that_their_options_need() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\S+) (\S*) (\S*)", from_str)]
    struct Record<A, B, C, D>(
        #[regex(nested)] A,
        #[regex(split = ",")] Vec<B>,
        #[regex(split = ",", nested)] Vec<C>,
        #[regex(skip)] D,
    );

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"#(\d)")]
    struct Id(u8);

    assert_eq!("#1 é,ü #2".parse(), Ok(Record(Id(1), vec!['é', 'ü'], vec![Id(2)], false)));
    let borrowed = Record::<Address, u8, Id, ()>::from_regex("é  ").unwrap();
    assert_eq!(borrowed.0.host, "é");
}

#[test]
fn a_type_can_nest_itself() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Tree<'t> {
        #[regex(r"\((.*)\)")]
        Branch(#[regex(split = " ", nested)] Vec<Tree<'t>>),
        #[regex(r"(\w+)")]
        Leaf(&'t str),
    }
    let tree = Tree::Branch(vec![Tree::Leaf("é"), Tree::Branch(vec![])]);
    assert_eq!(Tree::from_regex("(é ())"), Ok(tree));
    assert_eq!(Tree::from_regex("(é ((!)))").unwrap_err().range(), Some(6..7));
}

#[test]
fn a_box_that_has_its_own_implementation_keeps_it() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\d+)")]
    struct Number(u8);
    impl FromRegex<'_> for Box<Number> {
        fn from_regex(text: &str) -> Result<Self, inline_regex::FromRegexError> {
            Number::from_regex(text).map(|number| Box::new(Number(number.0 + 1)))
        }
    }
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\w+)")]
    struct Word<'t>(&'t str);
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(.+) (.+) (.+)")]
    #[allow(clippy::vec_box)]
    struct Line<'t, T>(
        #[regex(nested)] Box<Number>,
        #[regex(nested)] Box<T>,
        #[regex(nested, split = ",")] Vec<Box<Word<'t>>>,
    );
    let words = vec![Box::new(Word("b")), Box::new(Word("c"))];
    assert_eq!(
        Line::from_regex("1 a b,c"),
        Ok(Line(Box::new(Number(2)), Box::new(Word("a")), words))
    );
}

#[test]
fn a_nested_field_can_be_boxed() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Sum<T> {
        #[regex(r"(\d+)\+(.+)")]
        Add(T, #[regex(nested)] Box<Sum<T>>),
        #[regex(r"(\d+)(?:\*(.+))?")]
        Product(T, #[regex(nested)] Option<Box<Self>>),
    }
    let product = Sum::Product(2, Some(Box::new(Sum::Product(3, None))));
    assert_eq!(Sum::from_regex("1+2*3"), Ok(Sum::Add(1_u8, Box::new(product))));
    assert_eq!(Sum::<u8>::from_regex("1+2*300").unwrap_err().range(), Some(4..7));
}

#[test]
fn a_literal_matches_only_its_text() {
    #[derive(FromRegex)]
    #[regex(literal = concat!(r"\.+*?()|[]{}^$", "#&-~ \n\u{8}é"))]
    struct Signs;

    assert!(Signs::from_regex("\\.+*?()|[]{}^$#&-~ \n\u{8}é").is_ok());
    assert!(Signs::from_regex("\\x+*?()|[]{}^$#&-~ \n\u{8}é").is_err());
}
