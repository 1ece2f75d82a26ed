//! What streams of `str` and of bytes share. The types that mention a text are in `interface/`.

/// What `stream!` expands to.
pub mod generated {}
