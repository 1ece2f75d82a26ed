//! The words of a field's own error. Its value cannot be kept, since it need not be `Clone`, `Eq`
//! or `Send`, as `FromRegexError` is.

use core::error::Error;
use core::fmt::Display;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, string::ToString};

/// What an error printed, if it can be printed and there is a heap to keep that on.
///
/// It is one word wide, which keeps a `FromRegexError` below the size at which Clippy warns about
/// each function that returns one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Printed(#[cfg(feature = "alloc")] Option<Box<Message>>);

#[cfg(feature = "alloc")]
impl Printed {
    #[inline]
    pub(super) fn new(error: &dyn Display) -> Self {
        Self(Some(Box::new(Message(error.to_string()))))
    }

    #[inline]
    pub(super) fn as_error(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.0.as_deref()?)
    }
}

#[cfg(not(feature = "alloc"))]
impl Printed {
    #[inline]
    pub(super) fn new(_: &dyn Display) -> Self {
        Self()
    }

    #[inline]
    pub(super) fn as_error(&self) -> Option<&(dyn Error + 'static)> {
        None
    }
}

#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
struct Message(String);

#[cfg(feature = "alloc")]
impl Display for Message {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "alloc")]
impl Error for Message {}
