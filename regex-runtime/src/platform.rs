//! How much memory a search may take on this target.

/// Whether threads have stacks of hundreds of kilobytes, and untouched static memory costs nothing.
/// The systems that have both are listed, so that any other is taken for a microcontroller.
const IS_ROOMY: bool = cfg!(any(
    windows,
    target_family = "wasm",
    target_vendor = "apple",
    target_os = "aix",
    target_os = "android",
    target_os = "dragonfly",
    target_os = "freebsd",
    target_os = "fuchsia",
    target_os = "haiku",
    target_os = "hurd",
    target_os = "illumos",
    target_os = "linux",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "redox",
    target_os = "solaris",
));

const CELLS_PER_KIB: usize = 1024 / size_of::<u32>();

/// How much stack the loops' recursion may take.
pub(crate) const RECURSION_BYTES: usize = if IS_ROOMY { 16 << 10 } else { 1 << 10 };

/// The cache of DFA states on the stack, unless one state of the pattern could be larger.
pub(crate) const STACK_CELLS: usize =
    if IS_ROOMY { inline_regex_automaton::cache::MOST_STATE_CELLS } else { 2 * CELLS_PER_KIB };

/// Whether DFA states outlive a search.
pub(crate) const KEEPS_STATES: bool =
    IS_ROOMY && cfg!(all(feature = "std", target_has_atomic = "32"));

/// Whether loops that are proven linear hand over to a DFA where their attempts fail densely. It
/// gains them little unless it keeps its states, and its code would double a small WebAssembly module.
pub(crate) const FLOORS_PROVEN_LOOPS: bool = KEEPS_STATES && !cfg!(target_family = "wasm");

/// Whether a shipped table keeps the symbols of wide characters as a lazy one does. WebAssembly would have to
/// reserve all the static memory for them.
pub(crate) const KEEPS_SPELLINGS: bool = KEEPS_STATES && !cfg!(target_family = "wasm");

/// The static memory for the DFA states of all patterns. WebAssembly has to reserve it all at once.
pub(crate) const KEPT_CELLS: usize = match () {
    () if !KEEPS_STATES => 0,
    () if cfg!(target_family = "wasm") => 2048 * CELLS_PER_KIB,
    () => 8192 * CELLS_PER_KIB,
};

/// What one DFA may take of it, so that a pattern whose states multiply leaves room for the others.
pub(crate) const KEPT_SHARE: usize = KEPT_CELLS / 8;
