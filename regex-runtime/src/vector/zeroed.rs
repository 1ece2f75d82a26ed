//! A large static that is quick to compile.

use core::mem::MaybeUninit;
use core::sync::atomic::AtomicU32;

/// Cells that begin as zeros. In a plain array the compiler would check each one, which for millions
/// took a quarter of this package's build.
pub(crate) struct Zeroed<const CELLS: usize>(MaybeUninit<[AtomicU32; CELLS]>);

impl<const CELLS: usize> Zeroed<CELLS> {
    pub(crate) const fn new() -> Self {
        Self(MaybeUninit::zeroed())
    }

    #[inline(always)]
    pub(crate) fn cells(&self) -> &[AtomicU32; CELLS] {
        // SAFETY: `new` has filled it with zeros, which are valid integers.
        unsafe { self.0.assume_init_ref() }
    }
}
