//! The routines with which generated loops read the text.

pub(crate) mod class;
pub(crate) mod look;
pub(crate) mod masks;
pub(crate) mod reference;
pub(crate) mod step;
pub(crate) mod words;
