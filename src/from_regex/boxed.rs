//! Reads a `nested` field that is a `Box`.
//!
//! Users may implement `FromRegex` for a `Box` of their own type, which an implementation for every
//! `Box` would conflict with. So method lookup takes theirs if there is one, and otherwise
//! dereferences to find the method that reads the content.

use core::marker::PhantomData;
use core::ops::Deref;

use super::{FromRegex, FromRegexError};

/// Has a method `read` for the type `B`.
#[derive(Debug)]
pub struct Boxed<B>(ByContent<B>);

#[derive(Debug)]
pub struct ByContent<B>(PhantomData<B>);

impl<B> Boxed<B> {
    /// Its only value.
    pub const READER: Self = Self(ByContent(PhantomData));
}

impl<'t, B: FromRegex<'t>> Boxed<B> {
    /// By the box's own implementation.
    #[inline]
    pub fn read(&self, group: &'t str) -> Result<B, FromRegexError> {
        B::from_regex(group)
    }
}

impl<B> Deref for Boxed<B> {
    type Target = ByContent<B>;

    fn deref(&self) -> &ByContent<B> {
        &self.0
    }
}

#[cfg(feature = "alloc")]
impl<T> ByContent<alloc::boxed::Box<T>> {
    #[inline]
    pub fn read<'t>(&self, group: &'t str) -> Result<alloc::boxed::Box<T>, FromRegexError>
    where
        T: FromRegex<'t>,
    {
        T::from_regex(group).map(alloc::boxed::Box::new)
    }
}
