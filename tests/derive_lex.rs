//! `#[derive(Lex)]`. The differential test has the choice of rule and the groups.

use std::borrow::Cow;
use std::error::Error;
use std::ops::Range;
use std::thread;

use inline_regex::{FromRegex, Lex, LexError, fragment};

#[derive(Debug, PartialEq, Lex, FromRegex)]
#[regex(ignore = r"\s+|#.*")]
enum Token<'t> {
    #[regex("if")]
    If,
    #[regex(literal = "+=")]
    PlusAssign,
    #[regex(r"([a-z]\w*)(?=\()")]
    Call(&'t str),
    #[regex(r"([a-z]\w*)")]
    Name(&'t str),
    #[regex(r"(?<value>\d+)(?<unit>ms|s)?")]
    Amount { value: u8, unit: Option<&'t str> },
    #[regex(r"(\(|\))")]
    Bracket,
}

/// Each token, or else the range of the error.
fn outline<T>(
    items: impl Iterator<Item = Result<(T, Range<usize>), LexError>>,
) -> Vec<Result<T, Range<usize>>> {
    items.map(|item| item.map(|(token, _)| token).map_err(|error| error.range())).collect()
}

#[test]
fn the_longest_match_wins_and_then_the_first() {
    let tokens: Result<Vec<_>, _> = Token::lex("if iffy+=f(5ms) # if\n if(").collect();
    let expected = [
        (Token::If, 0..2),
        (Token::Name("iffy"), 3..7),
        (Token::PlusAssign, 7..9),
        (Token::Call("f"), 9..10),
        (Token::Bracket, 10..11),
        (Token::Amount { value: 5, unit: Some("ms") }, 11..14),
        (Token::Bracket, 14..15),
        (Token::If, 22..24),
        (Token::Bracket, 24..25),
    ];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn lexing_goes_on_after_either_error() {
    let text = "€+ 300ms x";
    assert_eq!(outline(Token::lex(text)), [Err(0..3), Err(3..4), Err(5..8), Ok(Token::Name("x"))]);
    assert_eq!(outline(Token::find_iter(text)), [Err(5..8), Ok(Token::Name("x"))]);

    let errors: Vec<Box<dyn Error + Send + Sync>> =
        Token::lex(text).filter_map(|item| Some(item.err()?.into())).collect();
    assert_eq!(errors[0].to_string(), "no token starts at '€'");
    assert!(errors[0].source().is_none());
    assert_eq!(errors[2].source().unwrap().to_string(), "number too large to fit in target type");
    assert!(size_of::<LexError>() < 128, "Clippy would warn about each function that returns one");
}

#[test]
fn one_enum_has_both_derives() {
    assert_eq!(Token::from_regex("+="), Ok(Token::PlusAssign));
    assert!(Token::from_regex(" if").is_err());
}

#[test]
fn every_way_to_iterate_agrees_and_stays_at_the_end() {
    let text = "a ? 999 b # c";
    let (mut tokens, mut found, mut folded) =
        (Token::lex(text), Token::find_iter(text), Vec::new());
    tokens.clone().for_each(|item| folded.push(item));
    assert_eq!(Vec::from_iter(std::iter::from_fn(|| tokens.next())), folded);
    assert_eq!((found.clone().count(), found.by_ref().count()), (3, 3));
    assert_eq!((tokens.next(), found.next()), (None, None));
}

#[test]
fn an_offset_may_be_inside_a_character_or_just_past_the_end() {
    assert_eq!(outline(Token::lex_at("€a", 1)), [Ok(Token::Name("a"))]);
    assert_eq!([1, 2].map(|offset| Token::lex_at("a", offset).count()), [0, 0]);
}

#[test]
#[should_panic = "offset 3 is out of bounds for a text of length 1"]
fn a_later_offset_is_a_bug() {
    let _ = Token::lex_at("a", 3);
}

#[test]
fn fields_have_the_options_of_the_other_derive() {
    fragment!(hex = "[0-9a-f]+");

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\d+)x(\d+)")]
    struct Size(u8, u8);

    #[derive(Debug, PartialEq, Lex)]
    #[regex(ignore = concat!("~", hex!()))]
    enum Value<'t, N> {
        #[regex(concat!("#(", hex!(), ")"))]
        Colour(#[regex(with = |digits| u32::from_str_radix(digits, 16))] u32),
        #[regex(r"\[(.*?)\]")]
        Sizes(#[regex(split = ",", nested)] Vec<Size>, #[regex(skip)] bool),
        #[regex(r"(?<name>\pL+)=(?<value>\d+)")]
        Setting { name: Cow<'t, str>, value: N },
        #[regex(skip)]
        #[expect(dead_code)]
        End,
    }
    let expected = [
        Ok(Value::Colour(255)),
        Ok(Value::Sizes(vec![Size(1, 2), Size(3, 4)], false)),
        Err(22..25),
        Ok(Value::Setting { name: "é".into(), value: 7_u64 }),
    ];
    assert_eq!(outline(Value::lex("#ff~a0[1x2,3x4][5x6,7x800]é=7")), expected);
}

#[test]
fn ignored_text_hides_its_tokens_from_find_iter() {
    let names = outline(Token::find_iter("A-a # b\n?c"));
    assert_eq!(names, [Ok(Token::Name("a")), Ok(Token::Name("c"))]);
}

#[test]
fn a_warning_is_silenced_on_the_type_or_the_variant() {
    #![deny(deprecated)]

    #[derive(Lex)]
    #[allow(deprecated)]
    #[regex(ignore = "[A-z]")]
    enum OnType {
        #[regex("[:digit:]")]
        Odd,
    }
    #[derive(Lex)]
    enum OnVariant {
        #[allow(deprecated)]
        #[regex("[A-z]")]
        Odd,
        #[deprecated]
        #[regex("0")]
        Old,
    }
    assert_eq!((OnType::lex(":^").count(), OnVariant::lex("^0").flatten().count()), (1, 2));
}

/// Quadratic work at this size would not end, and a stack that grew with it would overflow.
#[test]
fn each_token_takes_linear_time_and_a_bounded_stack() {
    const SIZE: usize = 200_000;

    #[derive(Debug, PartialEq, Lex)]
    enum Hard<'t> {
        #[regex("<(?:a|aa)*>")]
        Ambiguous,
        #[regex(r"\[(\w|\w\w)*\]")]
        WithGroups(Option<&'t str>),
        #[regex("[a-z]+@")]
        Late,
        #[regex(r"[0-9]+(?=\s*!)")]
        LookingAhead,
    }
    let check = || {
        let (letters, digits) = ("a".repeat(SIZE), "7".repeat(SIZE));
        let first = |text: &str| Hard::lex(text).next().unwrap().map(|(_, range)| range.len());
        assert_eq!(first(&format!("<{letters}>")), Ok(SIZE + 2));
        assert!(first(&format!("<{letters}")).is_err() && first(&format!("[{letters}")).is_err());
        assert_eq!(outline(Hard::lex(&format!("[{letters}z]"))), [Ok(Hard::WithGroups(Some("z")))]);
        let text = format!("?{letters} {digits} b@");
        assert_eq!(outline(Hard::find_iter(&text)), [Ok(Hard::Late)]);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}
