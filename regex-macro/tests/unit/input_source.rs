use crate::input::source::{Source, spelling_offset};

macro_rules! assert_same_as_the_compiler {
    ($($argument:expr,)*) => {$(
        let source = Source::read(stringify!($argument).parse().unwrap()).unwrap();
        assert_eq!(source.text, $argument);
    )*};
}

#[test]
#[allow(clippy::useless_concat, reason = "the empty `concat!` is under test")]
fn evaluates_as_the_compiler_does() {
    assert_same_as_the_compiler! {
        "a\x41\u{e9}\n",
        r#"\d""#,
        concat!(),
        concat!("a", 'b', 1, 0x1F, 1_000u32, -7, 2.50, 1_0.0e+3f32, 1E3, -0.5, true, false,),
        ::core::concat!("^", std::concat!["a", concat! { "b" }], "$"),
        concat!("^", stringify!(name), core::stringify!()),
        env!("CARGO_PKG_NAME"),
        concat!("^", env!(concat!("CARGO_PKG_", "NAME"), "run this with cargo",)),
        option_env!("CARGO_PKG_NAME").unwrap_or("default"),
        core::option_env!("INLINE_REGEX_UNSET").unwrap_or(concat!("a", 1),),
    }
}

#[test]
fn records_the_variables_it_read() {
    let tokens = r#"concat!("v", env!("CARGO_PKG_VERSION"))"#.parse().unwrap();
    assert_eq!(Source::read(tokens).unwrap().variables, ["CARGO_PKG_VERSION"]);
    let tokens = r#"option_env!("INLINE_REGEX_UNSET").unwrap_or("a")"#.parse().unwrap();
    assert_eq!(Source::read(tokens).unwrap().variables, ["INLINE_REGEX_UNSET"]);
}

#[test]
fn finds_an_offset_in_the_spelling() {
    for (spelling, offset, rest) in [
        (r#""ab(""#, 2, r#"(""#),
        (r##"r#"\d("#"##, 2, r##"("#"##),
        (r#""é\\\x41\u{65e5}(""#, 7, r#"(""#),
        ("\"a\\\n    (\"", 1, r#"(""#),
        (r#""a""#, 9, r#"""#),
    ] {
        assert_eq!(&spelling[spelling_offset(spelling, offset)..], rest, "{spelling}");
    }
}
