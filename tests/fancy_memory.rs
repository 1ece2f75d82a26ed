//! In `fancy`, memory that the allocator refuses is an error and no abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use inline_regex::fancy::{self, Error, Regex, RuntimeError};

const NO_MEMORY: Error = Error::RuntimeError(RuntimeError::StackOverflow);

thread_local! {
    /// How many more allocations this thread is granted.
    static GRANTS: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Rationed;

// SAFETY: every call is either refused, or passed on to the system allocator unchanged.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(left) = GRANTS.get().checked_sub(1) else { return std::ptr::null_mut() };
        GRANTS.set(left);
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System.alloc` above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static HEAP: Rationed = Rationed;

fn granted<T>(allocations: usize, search: impl FnOnce() -> T) -> T {
    GRANTS.set(allocations);
    let outcome = search();
    GRANTS.set(usize::MAX);
    outcome
}

/// Refuses each allocation of a search in turn. The pattern must match all of `text`.
fn survives(regex: &Regex, text: &str) {
    let search = || Ok(regex.captures(text)?.map(|groups| groups.get_match().range()));
    let mut outcomes = (0..).map(|allocations| granted(allocations, search));
    assert_eq!(outcomes.next(), Some(Err(NO_MEMORY)));
    assert_eq!(outcomes.find(|outcome| *outcome != Err(NO_MEMORY)), Some(Ok(Some(0..text.len()))));
}

#[test]
fn any_allocation_may_be_refused() {
    // Each loop has to be taken back from deep inside, which leaves it to the backtracker.
    let (long, short) = ("ab".repeat(9000), "ab".repeat(2000));
    survives(fancy::regex!(r"^(?:ab|a|b)*(?=(a))ab(?<=^.*)$"), &long);
    survives(fancy::regex!(r"^(?=(a))(?:ab|a|b)*\1b(?:ab){40}$"), &short);
}

#[test]
fn each_method_reports_it() {
    let regex = fancy::regex!(r"(a|b\1)+");
    assert_eq!(granted(0, || regex.is_match("aba")), Err(NO_MEMORY));
    assert_eq!(granted(0, || regex.find("aba")), Err(NO_MEMORY));
    assert_eq!(granted(0, || regex.try_replacen("aba", 0, "")), Err(NO_MEMORY));
    let mut matches = regex.find_iter("a a");
    assert_eq!(granted(0, || matches.next()), Some(Err(NO_MEMORY)));
    assert_eq!(matches.next(), None);
}
