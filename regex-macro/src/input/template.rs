//! Reads the template of `replace!`, which has the syntax of `Captures::expand`.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use super::{Source, is_punct, unwrapped};
use crate::report::{Error, Fault, Result, nearest};

/// One step in writing a replacement.
#[derive(Debug, PartialEq)]
pub enum Piece {
    /// Never empty, and never beside another.
    Literal(Vec<u8>),
    Group(usize),
}

/// A template as it was written.
pub struct Template {
    bytes: Vec<u8>,
    /// The same as text of the same length, for errors.
    shown: String,
    tokens: TokenStream,
    /// The environment variables that went into it.
    pub variables: Vec<String>,
}

impl Template {
    /// Reads `argument` if it is a literal or a macro that gives one. Anything else is a function.
    pub fn read(argument: TokenStream, utf8: bool) -> Result<Option<Self>> {
        let refuse = |message| Err(Error::spanning(&argument, message));
        match unwrapped(argument.clone()).as_slice() {
            [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
                Lit::Str(string) if string.suffix().is_empty() => {}
                Lit::ByteStr(_) if utf8 => {
                    return refuse(
                        "expected a string literal, found a byte string\n\
                         help: remove the `b`, or use the macro of the same name in `bytes`",
                    );
                }
                Lit::ByteStr(string) if string.suffix().is_empty() => {
                    let bytes = string.value();
                    let show = |&byte: &u8| if byte.is_ascii() { byte.into() } else { '?' };
                    let shown = String::from_utf8(bytes.clone())
                        .unwrap_or_else(|_| bytes.iter().map(show).collect());
                    return Ok(Some(Self { bytes, shown, tokens: argument, variables: vec![] }));
                }
                Lit::Verbatim(_) => return Err(Error::already_reported(literal)),
                _ => return refuse(r#"expected a template such as "$2-$1", or a function"#),
            },
            tokens if is_text_macro(tokens) => {}
            _ => return Ok(None),
        }
        let Source { text, tokens, variables, .. } = Source::read(argument)?;
        Ok(Some(Self { bytes: text.clone().into_bytes(), shown: text, tokens, variables }))
    }

    /// The pieces, for a pattern whose groups from 1 on have these `names`.
    pub fn split(&self, names: &[Option<&str>]) -> Result<Vec<Piece>> {
        split(&self.bytes, names).map_err(|(place, name)| {
            let fault = no_such_group(&self.shown[place.clone()], name, names);
            let message = Fault { place: Some(place), ..fault }.message(&self.shown);
            Error::spanning(&self.tokens, &message)
        })
    }
}

/// Whether the tokens start with a call of a macro that `Source` evaluates.
fn is_text_macro(tokens: &[TokenTree]) -> bool {
    const TEXT_MACROS: [&str; 4] = ["concat", "stringify", "env", "option_env"];
    let path = tokens.iter().take_while(|t| matches!(t, TokenTree::Ident(_)) || is_punct(t, ':'));
    let (path, rest) = tokens.split_at(path.count());
    matches!((path, rest), ([.., TokenTree::Ident(name)], [bang, ..])
        if is_punct(bang, '!') && TEXT_MACROS.iter().any(|known| name == known))
}

/// Fails with the place and the name of the first reference to no group.
pub fn split<'t>(
    template: &'t [u8],
    names: &[Option<&str>],
) -> std::result::Result<Vec<Piece>, (Range<usize>, &'t str)> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while let Some(&byte) = template.get(at) {
        let rest = &template[at..];
        if let Some((name, len)) = reference(rest) {
            let group = match name.parse() {
                Ok(number) => (number <= names.len()).then_some(number),
                Err(_) => names.iter().position(|&other| other == Some(name)).map(|i| i + 1),
            };
            pieces.push(Piece::Group(group.ok_or((at..at + len, name))?));
            at += len;
            continue;
        }
        match pieces.last_mut() {
            Some(Piece::Literal(literal)) => literal.push(byte),
            _ => pieces.push(Piece::Literal(vec![byte])),
        }
        at += if rest.starts_with(b"$$") { 2 } else { 1 };
    }
    Ok(pieces)
}

/// The name in the `$name` or `${name}` that `rest` starts with, and the length of all that.
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = match rest {
        [b'$', b'{', inside @ ..] => {
            let close = inside.iter().position(|&byte| byte == b'}')?;
            (&inside[..close], close + "${}".len())
        }
        [b'$', after @ ..] => {
            let len = after.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
            (len > 0).then(|| (&after[..len], len + "$".len()))?
        }
        _ => return None,
    };
    Some((std::str::from_utf8(name).ok()?, len))
}

pub fn no_such_group(reference: &str, name: &str, names: &[Option<&str>]) -> Fault {
    let numbers = match names.len() {
        0 => "it has only `$0`, the whole match".to_owned(),
        last => format!("its groups are `$0` to `${last}`"),
    };
    let dollar = "for a dollar sign, write `$$`";
    let digits = name.len() - name.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    if digits > 0 && digits == name.len() {
        let cause = format!("the pattern has no group {name}");
        return Fault { cause, place: None, help: Some(format!("{numbers}; {dollar}")) };
    }

    let known: Vec<&str> = names.iter().flatten().copied().collect();
    let prefixes = known.iter().filter(|known| name.starts_with(**known)).map(|known| known.len());
    let group_end = if digits > 0 { Some(digits) } else { prefixes.max() };
    let help = match (group_end, nearest(name, &known)) {
        (Some(end), _) if !reference.starts_with("${") => format!(
            "did you mean `${{{}}}{}`? Without braces, a name takes every letter, digit and `_`",
            &name[..end],
            &name[end..],
        ),
        (_, Some(meant)) => format!("did you mean `${{{meant}}}`?"),
        _ if known.is_empty() => format!("{numbers}; {dollar}"),
        _ => format!("its names are `{}`; {dollar}", known.join("`, `")),
    };
    let cause = format!("the pattern has no group named `{name}`");
    Fault { cause, place: None, help: Some(help) }
}
