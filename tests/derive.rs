//! `#[derive(FromRegex)]`.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use std::error::Error;
use std::net::Ipv4Addr;

use inline_regex::{FromRegex, regex};

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<host>[^:]+)(:(?<port>\d+))?")]
struct Address<'t> {
    port: Option<u16>,
    host: &'t str,
}

#[derive(Debug, PartialEq, FromRegex)]
enum Command<'t> {
    #[regex(r"move (-?\d+),(-?\d+)")]
    Move(i8, i8),
    #[regex(r"ping (?<target>\S+)")]
    Ping { target: Ipv4Addr },
    #[regex("(quit|exit)")]
    Quit,
    #[regex(concat!(r"(\w+)", "(?: (.+))?"))]
    Other(&'t str, Option<&'t str>),
}

#[test]
fn named_fields_take_named_groups() {
    assert_eq!(Address::from_regex("db:5432"), Ok(Address { host: "db", port: Some(5432) }));
    assert_eq!(Address::from_regex("größe"), Ok(Address { host: "größe", port: None }));
}

#[test]
fn the_first_variant_that_matches_decides() {
    assert_eq!(Command::from_regex("move 3,-4"), Ok(Command::Move(3, -4)));
    assert_eq!(
        Command::from_regex("ping 127.0.0.1"),
        Ok(Command::Ping { target: Ipv4Addr::LOCALHOST })
    );
    assert_eq!(Command::from_regex("exit"), Ok(Command::Quit));
    assert_eq!(Command::from_regex("exit now"), Ok(Command::Other("exit", Some("now"))));
    assert_eq!(Command::from_regex("move 3,400").unwrap_err().field(), Some("1"));
}

#[test]
fn the_whole_text_must_match_in_whatever_way_it_can() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(?mx) (a|ab) (c*?) # a comment to the end")]
    struct Lazy<'t>(&'t str, &'t str);

    assert_eq!(Lazy::from_regex("abcc"), Ok(Lazy("ab", "cc")));
    for text in ["xa", "ax", "a\n", "\na", ""] {
        assert_eq!(Lazy::from_regex(text).unwrap_err().field(), None, "{text:?}");
    }
}

#[test]
fn errors_say_what_failed() {
    let error = Command::from_regex("?").unwrap_err();
    assert_eq!(error.to_string(), "the text does not match `Command`");
    assert_eq!((error.field(), error.range()), (None, None));

    let error = Command::from_regex("ping höme").unwrap_err();
    assert_eq!(error.to_string(), r#"cannot parse field `target` of `Command::Ping` from "höme""#);
    assert_eq!((error.field(), error.range()), (Some("target"), Some(5..10)));
}

#[test]
fn a_long_text_is_quoted_up_to_a_whole_character() {
    let error = Command::from_regex(&format!("ping {}", "語".repeat(30))).unwrap_err();
    assert!(error.to_string().ends_with(&format!("from \"{}\"...", "語".repeat(21))), "{error}");
    assert_eq!(error.range(), Some(5..95));
}

#[test]
fn the_error_outlives_the_text() {
    fn port(host: &str, port: u32) -> Result<Option<u16>, Box<dyn Error + Send + Sync>> {
        Ok(Address::from_regex(&format!("{host}:{port}"))?.port)
    }
    assert_eq!(port("db", 80).unwrap(), Some(80));
    assert!(port("db", 99_999).unwrap_err().to_string().contains("99999"));
}

#[test]
fn generics_get_the_bounds_they_need() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\w+) (\w+)=(\w+)(?:\.\.(\w+))?")]
    struct Setting<'a, 'b, K: Copy, V = u8, const N: usize = 0>(&'a str, K, V, Option<&'b str>)
    where
        V: PartialEq;

    fn all<'t, T: FromRegex<'t>>(text: &'t str) -> Vec<T> {
        regex!(", ").split(text).filter_map(|part| T::from_regex(part).ok()).collect()
    }
    let settings: Vec<Setting<char>> = all("set a=1, set bc=2, add d=3..x");
    assert_eq!(settings, [Setting("set", 'a', 1, None), Setting("add", 'd', 3, Some("x"))]);
}

#[test]
fn field_names_and_types_can_be_spelt_in_any_way() {
    macro_rules! define {
        ($name:ident, $pattern:expr, $first:ty, $second:ty) => {
            #[derive(Debug, PartialEq, FromRegex)]
            #[regex($pattern)]
            struct $name {
                r#type: $first,
                größe: $second,
            }
        };
    }
    define!(Item, r"(?<type>\w+) (?<größe>\d+)", &'static str, std::option::Option<u8>);
    assert_eq!(Item::from_regex("box 3"), Ok(Item { r#type: "box", größe: Some(3) }));
}

#[test]
fn a_warning_is_silenced_on_the_type_or_the_variant() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("[A-z]")]
    #[allow(deprecated)]
    struct Letter;

    #[derive(Debug, PartialEq, FromRegex)]
    enum Token {
        #[regex("[A-z]")]
        #[allow(deprecated)]
        Letter,
    }
    assert_eq!(Letter::from_regex("^"), Ok(Letter));
    assert_eq!(Token::from_regex("^"), Ok(Token::Letter));
}

#[test]
fn a_deprecated_field_or_variant_raises_no_warning() {
    #[derive(FromRegex)]
    enum Old {
        #[deprecated]
        #[regex("(?<value>.)")]
        Variant {
            #[deprecated]
            value: u8,
        },
    }
    #[expect(deprecated)]
    let Old::Variant { value } = Old::from_regex("7").unwrap();
    assert_eq!(value, 7);
}

/// No prelude, the usual names taken, and the crate behind a relative path.
#[no_implicit_prelude]
#[expect(non_camel_case_types, non_upper_case_globals, dead_code)]
mod hostile {
    use ::inline_regex as renamed;

    struct Option;
    struct Result;
    struct Some;
    struct Ok;
    struct str;
    struct usize;
    mod core {}
    mod inline_regex {}
    const text: () = ();
    const slots: () = ();

    mod generated {
        pub type Number = u8;
    }

    #[derive(renamed::FromRegex)]
    #[regex(crate = self::renamed)]
    #[regex(r"(\d+)(?:/(\d+))?")]
    pub struct Ratio(pub generated::Number, pub ::core::option::Option<generated::Number>);

    #[derive(renamed::FromRegex)]
    #[regex("on", crate = "renamed")]
    pub struct On;
}

#[test]
fn the_surrounding_module_does_not_matter() {
    assert!(matches!(hostile::Ratio::from_regex("3/4"), Ok(hostile::Ratio(3, Some(4)))));
    assert!(hostile::On::from_regex("on").is_ok());
}
