//! Evaluates a pattern argument, remembering where each piece of it was written.

use std::env::{self, VarError};
use std::ops::Range;

use inline_regex_compiler::lint;
use inline_regex_compiler::parse::Parsed;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use super::refusal::not_a_pattern;
use super::{Arguments, Fragments, is_punct};
use crate::report::{self, Error, Fault, Result};

/// The most characters of an assembled pattern that an error shows: about a screenful.
const MOST_SHOWN: usize = 2000;

/// The text of a pattern and its origin in the user's code.
pub struct Source {
    pub text: String,
    /// The environment variables that went into the text.
    pub variables: Vec<String>,
    /// The argument as written.
    pub tokens: TokenStream,
    pieces: Vec<Piece>,
    /// The parts of the text that are fragments.
    pub fragments: Vec<Range<usize>>,
}

/// A part of a pattern that was written in one place.
struct Piece {
    /// Its offset in the pattern.
    start: usize,
    span: Span,
    /// The string literal that spells it, if one does.
    literal: Option<Literal>,
}

impl Source {
    /// Reads a text in which fragments have no place.
    pub fn read(argument: TokenStream) -> Result<Self> {
        let mut fragments = Fragments::default();
        let source = Self::read_with(argument.clone(), &mut fragments);
        if fragments.is_waiting() {
            return Err(Error::spanning(&argument, "only literals can be used here"));
        }
        source
    }

    /// Reads a pattern. While `fragments` is waiting this fails, with an error to be dropped.
    pub fn read_with(argument: TokenStream, fragments: &mut Fragments) -> Result<Self> {
        if argument.is_empty() {
            return Err(Self::missing());
        }
        let tokens: TokenStream = unwrapped(argument).into_iter().collect();
        let mut source = Self {
            text: String::new(),
            variables: Vec::new(),
            tokens: tokens.clone(),
            pieces: Vec::new(),
            fragments: Vec::new(),
        };
        source.append(tokens, false, fragments)?;
        if fragments.is_waiting() {
            return Err(Error::spanning(&source.tokens, "a fragment has not given its text"));
        }
        Ok(source)
    }

    /// The error for a pattern that was left out.
    pub fn missing() -> Error {
        Error::new(Span::call_site(), r#"expected a pattern: a string literal such as `r"\d+"`"#)
    }

    pub fn error(&self, fault: &Fault) -> Error {
        let mut message = fault.message(&self.text);
        if !self.fragments.is_empty() && !message.contains(&self.text) {
            message.push_str("\nnote: with its fragments, the pattern is\n    ");
            let shown: String = self.text.chars().take(MOST_SHOWN).collect();
            message.push_str(&shown.replace('\n', "\n    "));
            message.push_str(if shown.len() < self.text.len() { "..." } else { "" });
        }
        match &fault.place {
            Some(place) => Error::new(self.span_of(place), &message),
            None => Error::spanning(&self.tokens, &message),
        }
    }

    /// The warnings for faults of spelling, but not for those inside a fragment, whose definition
    /// has had them.
    pub fn spelling_warnings(&self, parsed: &Parsed) -> TokenStream {
        let is_in_fragment = |place: &Range<usize>| {
            self.fragments.iter().any(|fragment| fragment.contains(&place.start))
        };
        let mut warnings = TokenStream::new();
        for fault in lint::spelling(&self.text, parsed) {
            if !fault.place.as_ref().is_some_and(is_in_fragment) {
                warnings.extend(self.warning(&fault));
            }
        }
        warnings
    }

    pub fn warning(&self, fault: &Fault) -> TokenStream {
        let place = fault.place.clone().unwrap_or(0..self.text.len());
        report::warning(self.span_of(&place), &fault.message(&self.text))
    }

    /// The narrowest span that the compiler offers for these bytes of the pattern.
    pub fn span_of(&self, place: &Range<usize>) -> Span {
        let Some(piece) = self.pieces.iter().rfind(|piece| piece.start <= place.start) else {
            return Span::call_site();
        };
        let inside = piece.literal.as_ref().and_then(|literal| {
            let spelling = literal.to_string();
            let start = spelling_offset(&spelling, place.start - piece.start);
            let end = spelling_offset(&spelling, place.end - piece.start);
            literal.subspan(start..end)
        });
        inside.unwrap_or(piece.span)
    }

    /// Appends the value of one argument. Inside `concat!` other literals than strings count too.
    fn append(
        &mut self,
        argument: TokenStream,
        in_concat: bool,
        fragments: &mut Fragments,
    ) -> Result<()> {
        let tokens = unwrapped(argument);
        match tokens.as_slice() {
            [TokenTree::Literal(literal)] => return self.append_literal(literal, in_concat),
            [TokenTree::Ident(word)] if in_concat && (word == "true" || word == "false") => {
                self.push(&word.to_string(), word.span(), None);
                return Ok(());
            }
            [minus, number @ TokenTree::Literal(_)] if in_concat && is_punct(minus, '-') => {
                self.push("-", minus.span(), None);
                return self.append(number.clone().into(), true, fragments);
            }
            [receiver @ .., dot, TokenTree::Ident(method), TokenTree::Group(default)]
                if is_punct(dot, '.') && method == "unwrap_or" =>
            {
                let receiver = unwrapped(receiver.iter().cloned().collect());
                match MacroCall::read(&receiver) {
                    Some(call) if call.name == "option_env" => {
                        return self.append_variable_or(call.body, default, fragments);
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        let Some(MacroCall { path, name, body }) = MacroCall::read(&tokens) else {
            return Err(not_a_pattern(&tokens));
        };
        let mut arguments = Arguments::new(body.stream());
        if name == "env" {
            self.append_variable(&mut arguments, body.span())?;
        } else if name == "stringify" {
            self.push(&body.stream().to_string(), body.span(), None);
        } else if name == "concat" {
            while !arguments.is_empty() {
                self.append(arguments.next_argument(), true, fragments)?;
            }
        } else if arguments.is_empty() {
            let start = self.text.len();
            self.push(&fragments.text(quote!(#(#path)* #name))?, name.span(), None);
            self.fragments.push(start..self.text.len());
        } else {
            return Err(not_a_pattern(&tokens));
        }
        Ok(())
    }

    fn append_literal(&mut self, token: &Literal, in_concat: bool) -> Result<()> {
        let refuse = |message: &str| Err(Error::new(token.span(), message));
        let literal = Lit::new(token.clone());
        let suffix = literal.suffix();
        let value = match &literal {
            Lit::Str(_) | Lit::Char(_) if !suffix.is_empty() => {
                return refuse(&format!(
                    "unexpected suffix `{suffix}` on the pattern\n\
                     help: remove it; flags go inside the pattern, as in `(?i)abc`"
                ));
            }
            Lit::Str(string) => {
                self.push(&string.value(), token.span(), Some(token.clone()));
                return Ok(());
            }
            Lit::Char(character) if in_concat => character.value().to_string(),
            Lit::Int(integer) if in_concat => integer.base10_digits().to_owned(),
            Lit::Float(_) if in_concat => {
                token.to_string().trim_end_matches(suffix).replace('_', "")
            }
            Lit::ByteStr(_) | Lit::Byte(_) => {
                return refuse(
                    "expected a string literal, found a byte string\n\
                     help: remove the `b`; to search bytes, use `bytes::regex!` and write a byte \
                     as in `r\"(?-u)\\xFF\"`",
                );
            }
            Lit::Verbatim(_) => return Err(Error::already_reported(token)),
            _ => return refuse(r#"expected a string literal such as `r"\d+"`"#),
        };
        self.push(&value, token.span(), None);
        Ok(())
    }

    /// Evaluates `env!(name)` or `env!(name, message)`.
    fn append_variable(&mut self, arguments: &mut Arguments, span: Span) -> Result<()> {
        let mut strings = Vec::new();
        while !arguments.is_empty() {
            let string = Self::read(arguments.next_argument())?;
            self.variables.extend(string.variables);
            strings.push(string.text);
        }
        let ([name] | [name, _]) = strings.as_slice() else {
            return Err(Error::new(span, "`env!` takes a name and, optionally, an error message"));
        };
        let problem = match env::var(name) {
            Ok(value) => {
                self.push(&value, span, None);
                self.variables.push(name.clone());
                return Ok(());
            }
            Err(VarError::NotPresent) => "is not set at compile time",
            Err(VarError::NotUnicode(_)) => "is not valid UTF-8",
        };
        let standard = format!("the environment variable `{name}` {problem}");
        Err(Error::new(span, strings.get(1).unwrap_or(&standard)))
    }

    /// Evaluates `option_env!(variable).unwrap_or(default)`.
    fn append_variable_or(
        &mut self,
        variable: &Group,
        default: &Group,
        fragments: &mut Fragments,
    ) -> Result<()> {
        let name = Self::read(Arguments::new(variable.stream()).last_argument()?)?;
        if env::var_os(&name.text).is_some() {
            return self.append_variable(&mut Arguments::new(variable.stream()), variable.span());
        }
        self.variables.extend(name.variables);
        self.variables.push(name.text);
        self.append(Arguments::new(default.stream()).last_argument()?, false, fragments)
    }

    fn push(&mut self, text: &str, span: Span, literal: Option<Literal>) {
        self.pieces.push(Piece { start: self.text.len(), span, literal });
        self.text.push_str(text);
    }
}

/// The tokens without the invisible groups in which `macro_rules!` forwards its fragments.
pub fn ungrouped(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.extend(ungrouped(group.stream()));
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

/// An expression without the parentheses around it, which rust-analyzer adds to a `$name:expr`.
pub fn unwrapped(expression: TokenStream) -> Vec<TokenTree> {
    let tokens = ungrouped(expression);
    match tokens.as_slice() {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty() =>
        {
            unwrapped(group.stream())
        }
        _ => tokens,
    }
}

/// `path::name!(body)`.
struct MacroCall<'t> {
    path: &'t [TokenTree],
    name: &'t Ident,
    body: &'t Group,
}

impl<'t> MacroCall<'t> {
    fn read(tokens: &'t [TokenTree]) -> Option<Self> {
        let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(body)] = tokens else {
            return None;
        };
        (is_punct(bang, '!') && is_path_prefix(path)).then_some(Self { path, name, body })
    }
}

/// Whether the tokens can stand before the last name of a path, as `::std::` does.
fn is_path_prefix(tokens: &[TokenTree]) -> bool {
    tokens.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'))
        && tokens.last().is_none_or(|token| is_punct(token, ':'))
}

/// Turns an offset in the value of a string literal into one in its spelling, stopping at the
/// closing quote.
pub fn spelling_offset(spelling: &str, mut offset: usize) -> usize {
    let mut at = spelling.find('"').map_or(0, |quote| quote + 1);
    let end = spelling.rfind('"').unwrap_or(at);
    if spelling.starts_with('r') {
        return end.min(at + offset);
    }
    while at < end {
        let (spelt, value) = first_character_lengths(&spelling[at..end]);
        if value > offset {
            break;
        }
        at += spelt;
        offset -= value;
    }
    at
}

/// How many bytes the first character or escape takes in the spelling, and how many in the value.
fn first_character_lengths(spelling: &str) -> (usize, usize) {
    match spelling.as_bytes() {
        [b'\\', b'x', ..] => (4, 1),
        [b'\\', b'u', ..] => {
            let close = spelling.find('}').unwrap_or(spelling.len());
            let digits = spelling[..close].chars().filter_map(|digit| digit.to_digit(16));
            let code = digits.fold(0, |code, digit| code << 4 | digit);
            (close + 1, char::from_u32(code).map_or(1, char::len_utf8))
        }
        [b'\\', b'\n', ..] => (spelling.len() - spelling[1..].trim_ascii_start().len(), 0),
        [b'\\', ..] => (2, 1),
        _ => {
            let width = spelling.chars().next().map_or(0, char::len_utf8);
            (width, width)
        }
    }
}
