//! Reads the `#[regex]` attributes of a type, a variant or a field.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, LitStr, Meta, Path};

use crate::input::{Arguments, Fragments, Source, is_punct, ungrouped};
use crate::report::{Error, Result, nearest};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

impl Place {
    fn name(self) -> &'static str {
        match self {
            Self::Struct => "a struct",
            Self::Enum => "an enum",
            Self::Variant => "a variant",
            Self::Field => "a field",
        }
    }

    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Struct => &["crate", "from_str", "literal"],
            Self::Enum => &["crate", "from_str", "ignore"],
            Self::Variant => &["literal", "skip"],
            Self::Field => &["nested", "split", "with", "skip"],
        }
    }

    /// An error that ends by saying what is allowed here.
    fn refuse(self, tokens: &dyn ToTokens, cause: &str) -> Error {
        let allowed = match self {
            Self::Struct => "a \"pattern\" or `literal = \"text\"`, `from_str` and `crate = path`",
            Self::Enum => {
                "`ignore = \"pattern\"`, `from_str` and `crate = path`, and each of its variants a \"pattern\""
            }
            Self::Variant => "a \"pattern\", `literal = \"text\"` or `skip`",
            Self::Field => {
                "`nested` or `with = function`, and `split = \"pattern\"`; or `skip` alone"
            }
        };
        let name = self.name();
        Error::spanning(
            tokens,
            &format!("{cause}\nhelp: in `#[regex(...)]`, {name} takes {allowed}"),
        )
    }
}

/// The options that were given. One with no value is held as its key.
#[derive(Default)]
pub struct Options<'a> {
    /// Given as such, or made from a `literal`.
    pub pattern: Option<Source>,
    /// For `Lex`. As with `from_str`, the other derive passes over it, so that a type can have both.
    pub ignore: Option<Source>,
    /// The path given with `crate =`.
    pub facade: Option<TokenStream>,
    pub from_str: Option<Ident>,
    pub skip: Option<Ident>,
    pub nested: Option<Ident>,
    pub split: Option<Source>,
    pub with: Option<TokenStream>,
    /// The `#[allow]`s, which must be copied if they are to silence a warning about a pattern.
    pub allows: Vec<&'a Attribute>,
    /// Whether a mistake has been reported, which may be why something is missing.
    pub malformed: bool,
    /// The keys so far, with `pattern` for a pattern.
    given: Vec<String>,
}

/// The pairs of options that contradict each other, besides `skip` with any other.
const EXCLUSIVE: [(&str, &str); 4] =
    [("nested", "with"), ("with", "nested"), ("pattern", "literal"), ("literal", "pattern")];

impl<'a> Options<'a> {
    pub fn read(
        attributes: &'a [Attribute],
        place: Place,
        fragments: &mut Fragments,
        errors: &mut Vec<Error>,
    ) -> Self {
        let (mut options, earlier_errors) = (Self::default(), errors.len());
        for attribute in attributes {
            if attribute.path().is_ident("allow") {
                options.allows.push(attribute);
            } else if attribute.path().is_ident("regex") {
                let mut arguments = match &attribute.meta {
                    Meta::List(list) if !list.tokens.is_empty() => {
                        Arguments::new(list.tokens.clone())
                    }
                    _ => {
                        errors.push(place.refuse(attribute, "expected arguments in parentheses"));
                        continue;
                    }
                };
                while !arguments.is_empty() {
                    errors.extend(options.add(arguments.next_expression(), place, fragments).err());
                }
            }
        }
        options.malformed = errors.len() > earlier_errors;
        options
    }

    fn add(
        &mut self,
        argument: TokenStream,
        place: Place,
        fragments: &mut Fragments,
    ) -> Result<()> {
        let Some((key, value)) = key_and_value(&argument) else {
            if matches!(place, Place::Enum | Place::Field) {
                let cause = format!("{} has no pattern of its own", place.name());
                return Err(place.refuse(&argument, &cause));
            }
            self.admit("pattern", &argument, place)?;
            self.pattern = Some(Source::read_with(argument, fragments)?);
            return Ok(());
        };
        let name = key.to_string();
        if !place.keys().contains(&name.as_str()) {
            let mut cause = format!("`{name}` is not an option of {}", place.name());
            if let Some(meant) = nearest(&name, place.keys()) {
                cause += &format!("; did you mean `{meant}`?");
            }
            return Err(place.refuse(&key, &cause));
        }
        self.admit(&name, &key, place)?;
        match (name.as_str(), value) {
            ("from_str", None) => self.from_str = Some(key),
            ("skip", None) => self.skip = Some(key),
            ("nested", None) => self.nested = Some(key),
            ("from_str" | "skip" | "nested", Some(_)) => {
                return Err(place.refuse(&argument, &format!("`{name}` takes no value")));
            }
            ("split", Some(value)) if !value.is_empty() => {
                self.split = Some(Source::read_with(value, fragments)?);
            }
            ("ignore", Some(value)) if !value.is_empty() => {
                self.ignore = Some(Source::read_with(value, fragments)?);
            }
            ("literal", Some(value)) if !value.is_empty() => self.pattern = Some(escaped(value)?),
            ("with", Some(value)) if !value.is_empty() => {
                let function = unquoted(value)?;
                if !is_function(&function) {
                    return Err(place.refuse(&function, "expected a function or a closure"));
                }
                self.with = Some(function);
            }
            ("crate", Some(value)) if !value.is_empty() => {
                self.facade = Some(syn::parse2::<Path>(unquoted(value)?)?.into_token_stream());
            }
            _ => return Err(place.refuse(&argument, &format!("`{name}` needs a value"))),
        }
        Ok(())
    }

    /// Records that an option is given, unless it clashes with an earlier one.
    fn admit(&mut self, name: &str, tokens: &dyn ToTokens, place: Place) -> Result<()> {
        let spelt = |name: &str| if name == "pattern" { name.into() } else { format!("`{name}`") };
        let article =
            |name: &str| if name == "pattern" { "a " } else { "" }.to_owned() + &spelt(name);
        for earlier in &self.given {
            if earlier == name {
                return Err(place.refuse(tokens, &format!("only one {} can be given", spelt(name))));
            } else if earlier == "skip" || name == "skip" || EXCLUSIVE.contains(&(earlier, name)) {
                let cause = format!("{} cannot go with {}", article(name), article(earlier));
                return Err(place.refuse(tokens, &cause));
            }
        }
        self.given.push(name.to_owned());
        Ok(())
    }
}

/// Takes apart `key`, `key = value` or the mistaken `key(value)`. Anything else is a pattern.
fn key_and_value(argument: &TokenStream) -> Option<(Ident, Option<TokenStream>)> {
    let mut tokens: Vec<TokenTree> = argument.clone().into_iter().collect();
    if tokens.len() == 1 {
        tokens = ungrouped(argument.clone());
    }
    // A word in capitals is a constant, which was meant as the pattern.
    let (key, rest) = match tokens.split_first()? {
        (TokenTree::Ident(key), rest) if !key.to_string().starts_with(char::is_uppercase) => {
            (key.clone(), rest)
        }
        _ => return None,
    };
    match rest {
        [] => Some((key, None)),
        [TokenTree::Group(_)] => Some((key, Some(TokenStream::new()))),
        [equals, value @ ..] if is_punct(equals, '=') => Some((key, Some(quote!(#(#value)*)))),
        _ => None,
    }
}

/// The pattern that matches the text of a `literal`.
fn escaped(value: TokenStream) -> Result<Source> {
    let plain = Source::read(value)?;
    let mut pattern = String::new();
    for char in plain.text.chars() {
        if r"\.+*?()|[]{}^$".contains(char) {
            pattern.push('\\');
        }
        pattern.push(char);
    }
    let pattern = LitStr::new(&pattern, plain.tokens.span());
    let mut source = Source::read(pattern.into_token_stream())?;
    source.variables = plain.variables;
    Ok(source)
}

/// A path may be in quotes, as other derives require.
fn unquoted(value: TokenStream) -> syn::Result<TokenStream> {
    match syn::parse2::<LitStr>(value.clone()) {
        Ok(string) => string.parse().map(Path::into_token_stream),
        Err(_) => Ok(value),
    }
}

/// A closure is left for the compiler to check, since parsing one takes all of `syn`.
fn is_function(value: &TokenStream) -> bool {
    let starts_closure = |token: &TokenTree| is_punct(token, '|') || token.to_string() == "move";
    ungrouped(value.clone()).first().is_some_and(starts_closure)
        || syn::parse2::<Expr>(value.clone()).is_ok()
}
