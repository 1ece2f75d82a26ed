//! What derived code calls to read one field.

use core::convert::Infallible;
use core::fmt::Display;
use core::ops::Deref;
use core::str::FromStr;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use super::{BadField, FromRegex, FromRegexError, Printed, QUOTED};
use crate::Regex;

/// A field that derived code is about to read.
#[derive(Clone, Copy, Debug)]
pub struct Field<'t> {
    /// The struct or variant.
    pub owner: &'static str,
    /// The field's name or index.
    pub name: &'static str,
    /// The whole text, of which each group is a part.
    pub text: &'t str,
}

impl<'t> Field<'t> {
    /// Converts a group. `cause` is written at the call, where the type of the error is known.
    #[inline]
    pub fn read<T, E>(
        self,
        group: &'t str,
        convert: impl FnOnce(&'t str) -> Result<T, E>,
        cause: impl FnOnce(E) -> Cause,
    ) -> Result<T, FromRegexError> {
        convert(group).map_err(|error| self.error(group, cause(error)))
    }

    /// Converts each piece of a group, of which an empty group has none.
    #[inline]
    pub fn split<C: FromIterator<T>, T, E>(
        self,
        group: &'t str,
        separator: &Regex,
        mut convert: impl FnMut(&'t str) -> Result<T, E>,
        cause: impl Fn(E) -> Cause,
    ) -> Result<C, FromRegexError> {
        let pieces = separator.split(group).filter(|_| !group.is_empty());
        pieces.map(|piece| self.read(piece, &mut convert, &cause)).collect()
    }

    #[cold]
    #[inline]
    fn error(self, group: &str, cause: Cause) -> FromRegexError {
        let start = group.as_ptr().addr() - self.text.as_ptr().addr();
        let source = match cause {
            Cause::Nested(mut inner) => match &mut inner.field {
                // Code written by hand may have read some other text than the group.
                Some(field) if field.is_in(group) => {
                    field.range = start + field.range.start..start + field.range.end;
                    return inner;
                }
                _ => Printed::new(&inner),
            },
            Cause::Other(source) => source,
        };
        let kept = group.len().min(QUOTED);
        let mut head = [0; QUOTED];
        head[..kept].copy_from_slice(&group.as_bytes()[..kept]);
        let field = BadField { name: self.name, range: start..start + group.len(), head, source };
        FromRegexError { owner: self.owner, field: Some(field) }
    }
}

/// A group or a piece of one. Its conversions are methods because the compiler would report a
/// function's unmet bound twice.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'t>(pub &'t str);

impl<'t> Piece<'t> {
    /// For a field with no option.
    #[inline]
    pub fn plain<T: FromGroup<'t, How, Error = E>, How, E>(self) -> Result<T, E> {
        T::from_group(self.0)
    }

    /// For `nested`.
    #[inline]
    pub fn nested<T: FromRegex<'t>>(self) -> Result<T, FromRegexError> {
        T::from_regex(self.0)
    }

    /// For a `Cow<'static, str>`, which could borrow only from a constant.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn owned_cow(self) -> Result<Cow<'static, str>, Infallible> {
        Ok(Cow::Owned(self.0.into()))
    }
}

/// A type that a group can become without an option. `How` keeps the impls from overlapping, and
/// the compiler infers it.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be read from a group",
    label = "does not implement `FromStr`",
    note = "a field is a `&str`, a `Cow<str>`, a type that implements `FromStr`, or an `Option` of one",
    note = "for other types there are `#[regex(nested)]`, `#[regex(split = \"pattern\")]`, `#[regex(with = function)]` and `#[regex(skip)]`"
)]
pub trait FromGroup<'t, How>: Sized {
    /// Why the group was refused.
    type Error;

    /// Converts the group.
    fn from_group(group: &'t str) -> Result<Self, Self::Error>;
}

/// Through [`FromStr`].
#[derive(Debug)]
pub enum Parsing {}

/// As it stands.
#[derive(Debug)]
pub enum Borrowing {}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromGroup<'_, Parsing> for T {
    type Error = T::Err;

    fn from_group(group: &str) -> Result<Self, T::Err> {
        group.parse()
    }
}

#[diagnostic::do_not_recommend]
impl<'t> FromGroup<'t, Borrowing> for &'t str {
    type Error = Infallible;

    #[inline]
    fn from_group(group: &'t str) -> Result<Self, Infallible> {
        Ok(group)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'t> FromGroup<'t, Borrowing> for Cow<'t, str> {
    type Error = Infallible;

    #[inline]
    fn from_group(group: &'t str) -> Result<Self, Infallible> {
        Ok(Cow::Borrowed(group))
    }
}

/// What is kept of a conversion's error.
#[derive(Debug)]
pub enum Cause {
    /// One of ours, which may know a narrower place.
    Nested(FromRegexError),
    /// Any other.
    Other(Printed),
}

/// A conversion's error, whose method `cause` keeps as much of it as its type allows.
///
/// Method lookup takes the first `cause` that applies, and dereferences to find the next: ours,
/// then an error that can be printed, then any.
#[derive(Debug)]
pub struct Failure<'e, E>(Printable<'e, E>);

/// The second step of [`Failure`].
#[derive(Debug)]
pub struct Printable<'e, E>(&'e E);

/// The last step of [`Failure`].
#[derive(Debug)]
pub struct Unprintable;

impl<'e, E> Failure<'e, E> {
    /// Wraps the error.
    pub fn of(error: &'e E) -> Self {
        Self(Printable(error))
    }
}

impl Failure<'_, FromRegexError> {
    /// The error itself.
    #[inline]
    pub fn cause(&self) -> Cause {
        Cause::Nested(self.0.0.clone())
    }
}

impl<'e, E> Deref for Failure<'e, E> {
    type Target = Printable<'e, E>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<E: Display> Printable<'_, E> {
    /// What the error prints.
    pub fn cause(&self) -> Cause {
        Cause::Other(Printed::new(self.0))
    }
}

impl<E> Deref for Printable<'_, E> {
    type Target = Unprintable;

    fn deref(&self) -> &Unprintable {
        &Unprintable
    }
}

impl Unprintable {
    /// Nothing.
    #[inline]
    pub fn cause(&self) -> Cause {
        Cause::Other(Printed::default())
    }
}
