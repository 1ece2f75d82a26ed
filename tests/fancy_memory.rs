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

/// The loops find `--` at once, and leave a long run of `a` to the backtracker.
static HARD: &Regex = fancy::regex!(r"--|\b(a*)(a*)(a*)(a*)(a*)\1\2\3\4\5\b(?<=a)");

#[test]
fn each_method_reports_an_error() {
    let text = &("a".repeat(201) + " --");
    let errors = granted(0, || {
        [
            HARD.is_match(text).err(),
            HARD.find(text).err(),
            HARD.find_from_pos(text, 0).err(),
            HARD.find_anchored(text, 0).err(),
            HARD.captures(text).err(),
            HARD.captures_from_pos(text, 0).err(),
            HARD.captures_anchored(text, 0).err(),
        ]
    });
    assert_eq!(errors, [const { Some(NO_MEMORY) }; 7]);
}

#[test]
fn an_error_ends_an_iteration() {
    let text = &format!("x--{} --", "a".repeat(201));
    let expected = [Ok(1), Err(NO_MEMORY)];
    assert!(granted(0, || HARD.find_iter(text).map(|m| Ok(m?.start())).eq(expected.clone())));
    let starts = HARD.captures_iter(text).map(|caps| Ok(caps?.get_match().start()));
    assert!(granted(0, || starts.eq(expected)));
    assert!(granted(0, || HARD.splitn(text, 3).eq([Ok("x"), Err(NO_MEMORY)])));
    assert!(granted(0, || HARD.splitn(text, 2).eq([Ok("x"), Ok(&text[3..])])));
}
