//! `Debug` output from a closure.

use core::fmt::{Debug, Formatter, Result};

/// A value that `write` prints.
#[inline]
pub fn debug_with(write: impl Fn(&mut Formatter<'_>) -> Result) -> impl Debug {
    struct Printed<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for Printed<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> Result {
            self.0(f)
        }
    }
    Printed(write)
}
