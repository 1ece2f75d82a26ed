//! Whatever string they are given, the stages end in an error or in code that parses as Rust.
//!
//! `ROBUSTNESS_SEED` and `ROBUSTNESS_COUNT` choose other and more strings.

use std::panic::catch_unwind;

use fastrand::Rng;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::expand;

const ATOMS: &str = r"a b ab abc k _ 0 - é 日 🦀 . \. \n \r \x00 \xFF \x{10FFFF} \d \s \w \W \pN
    \p{Greek} [ab] [^a] [a-z] [A-z] [:digit:] [[:alpha:]] [ab|cd] [a&&b] [\s\S] [^\x00-\x7F] ^ $ \A
    \z \b \B \< \> \b{start-half} (?i) (?m) (?s) (?x) (?U) (?R) (?-u) () |";
const OPENINGS: &str = "( ( (?: (?: (?i: (?-u: (?<name> (?P<é> (?= (?! (?<= (?<! (?>";
const REPEATS: &str = "* + ? *? +? ?? {0} {1} {2} {3,} {0,2} {2,5}? {17}";
const DEBRIS: &str = r#"( ) [ ] { } \ ? * , # " (? (?< (?= \1 \p \p{ \pé \p{é=} \x{ \u \b{ -- && ~~
    {4294967295} {99999999999}"#;

pub fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split_whitespace().collect::<Vec<_>>()).unwrap()
}

/// A pattern that is usually valid.
fn pattern(rng: &mut Rng, depth: u32) -> String {
    let mut pattern = String::new();
    for _ in 0..rng.usize(..6) {
        if depth > 0 && rng.usize(..3) == 0 {
            pattern += &format!("{}{})", pick(rng, OPENINGS), self::pattern(rng, depth - 1));
        } else {
            pattern += pick(rng, ATOMS);
        }
        if rng.usize(..3) == 0 && !pattern.ends_with('|') {
            pattern += pick(rng, REPEATS);
        }
    }
    pattern
}

fn damage(rng: &mut Rng, pattern: &mut String) {
    let at = (0..=rng.usize(..=pattern.len())).rfind(|&at| pattern.is_char_boundary(at)).unwrap();
    match rng.usize(..4) {
        0 => pattern.truncate(at),
        1 => pattern.insert(at, rng.char(..)),
        2 => pattern.insert(at, rng.char(..=' ')),
        _ => pattern.insert_str(at, pick(rng, DEBRIS)),
    }
}

/// Expands one of the macros, and tells whether the pattern was accepted.
fn expands(pattern: &str, choice: usize) -> bool {
    let pattern = Literal::string(pattern);
    let call =
        |arguments: TokenStream, expand| expand::call(quote!(facade, #arguments), "unused", expand);
    let code = match choice {
        0 => call(quote!(text, #pattern), expand::regex),
        1 => call(quote!(bytes, #pattern), expand::regex),
        2 => call(quote!(bytes, #pattern, "a+", #pattern), expand::regex_set),
        3 => call(quote!(text, @extent whole, #pattern, text), expand::captures),
        4 => call(quote!(text, #pattern, text), expand::is_match),
        5 => call(quote!(bytes, #pattern, text), expand::captures_iter),
        6 => call(quote!(text, #pattern, text, "é$0$$"), expand::replace),
        7 => call(quote!(bytes, #pattern, text, |_| "a"), expand::replace_all),
        8 => {
            let items = call(quote!(bytes, #pattern, pub name), expand::fragment);
            quote!({ #items })
        }
        9 => call(quote!(fancy, #pattern), expand::regex),
        _ => call(quote!(text, #pattern), expand::explain),
    };
    let accepted = !code.to_string().contains("compile_error");
    syn::parse2::<syn::Expr>(code).expect("the expansion parses");
    accepted
}

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

#[test]
fn no_string_makes_a_stage_panic() {
    let mut rng = Rng::with_seed(setting("ROBUSTNESS_SEED", 1));
    let count = setting("ROBUSTNESS_COUNT", 600);
    let mut accepted = 0;
    for _ in 0..count {
        let mut pattern = pattern(&mut rng, 3);
        while rng.usize(..3) == 0 {
            damage(&mut rng, &mut pattern);
        }
        let choice = rng.usize(..11);
        let outcome = catch_unwind(|| expands(&pattern, choice));
        accepted += u64::from(outcome.unwrap_or_else(|_| panic!("macro {choice} on {pattern:?}")));
    }
    assert!(count / 4 < accepted && accepted < count, "{accepted} of {count} were valid");
}

/// Up to six of the `|`-separated pieces of Rust, in any order.
fn soup(rng: &mut Rng, pieces: &str) -> TokenStream {
    let pieces: Vec<&str> = pieces.split('|').collect();
    let chosen: Vec<&str> = (0..rng.usize(..7)).map(|_| *rng.choice(&pieces).unwrap()).collect();
    chosen.join(" ").parse().unwrap()
}

/// Checks that each expansion is an error or parses as items, and that there are both.
fn assert_items_or_errors(
    input: fn(&mut Rng) -> TokenStream,
    expand: fn(TokenStream) -> TokenStream,
) {
    let mut rng = Rng::with_seed(setting("ROBUSTNESS_SEED", 1));
    let count = 5 * setting("ROBUSTNESS_COUNT", 600);
    let mut accepted = 0;
    for _ in 0..count {
        let input = input(&mut rng).to_string();
        let code = catch_unwind(|| expand(input.parse().unwrap()).to_string());
        let code = code.unwrap_or_else(|_| panic!("on {input}"));
        if !code.contains("compile_error") {
            syn::parse_file(&code).unwrap_or_else(|error| panic!("{error} on {input}"));
            accepted += 1;
        }
    }
    assert!(count / 20 < accepted && accepted < count, "{accepted} of {count} were valid");
}

#[test]
fn any_body_of_fragment_gives_items_or_an_error() {
    const PIECES: &str =
        r#"a = "x";|pub b = concat!(a!(), "y");|pub(crate)|#[cfg(a)]|#|r#fn|fn|=|;|,|"z"|()"#;
    let input = |rng: &mut Rng| {
        let body = soup(rng, PIECES);
        quote!(facade, #body)
    };
    assert_items_or_errors(input, expand::fragments);
}

#[test]
fn any_list_of_patterns_gives_a_set_or_an_error() {
    const PIECES: &str = r#""a",|"b",|#[cfg(a)]|#[cfg(b)] "c",|#[doc]|#|&|["a"]|[]|("a")|()|,|stringify!(a),|f!(a)|.unwrap_or("a")"#;
    let input = |rng: &mut Rng| {
        let list = soup(rng, PIECES);
        quote!(facade, text, #list)
    };
    assert_items_or_errors(input, |input| {
        let set = expand::call(input, "regex_set", expand::regex_set);
        quote!(const _: &RegexSet = #set;)
    });
}

#[test]
fn any_options_of_the_derive_give_items_or_an_error() {
    const PIECES: &str = r#"nested,|split = ",",|with = f::<A, B>,|split = a!(),|literal = "+",|literal|ignore = " ",|ignore|skip|from_str|with|split|crate|=|,|"a"|"("|<|>|->|::|(x)|1"#;
    let input = |rng: &mut Rng| {
        let options = soup(rng, PIECES);
        match rng.usize(..3) {
            0 => quote!(
                #[regex("a", #options)]
                struct A;
            ),
            1 => quote!(
                enum A {
                    #[regex(#options)]
                    B,
                }
            ),
            _ => quote!(
                #[regex("(a)")]
                struct A<'t, T>(#[regex(#options)] Option<Vec<T>>);
            ),
        }
    };
    assert_items_or_errors(input, expand::derive);
}

#[test]
fn any_options_of_a_lexer_give_items_or_an_error() {
    const PIECES: &str =
        r#"ignore = " ",|ignore = a!(),|literal = "+",|"b",|ignore|literal|skip|=|,|""|"("|1"#;
    let input = |rng: &mut Rng| {
        let options = soup(rng, PIECES);
        let (on_enum, on_variant) = match rng.bool() {
            true => (options, quote!("b")),
            false => (quote!(ignore = " "), options),
        };
        quote!(
            #[regex(#on_enum)]
            enum A {
                #[regex("a")]
                A,
                #[regex(#on_variant)]
                B,
            }
        )
    };
    assert_items_or_errors(input, expand::derive::lex);
}
