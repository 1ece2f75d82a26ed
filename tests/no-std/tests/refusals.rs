//! What needs the heap is a compile error that names the cause.

use std::process::Command;

#[test]
fn each_use_of_the_heap_is_one_error() {
    // A build of its own, since the rest of the workspace turns `alloc` on.
    let output = Command::new(env!("CARGO"))
        .args(["check", "--example=needs_alloc", "--features=refused", "--message-format=short"])
        .output()
        .unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    let mut errors: Vec<_> =
        messages.lines().filter_map(|line| line.split_once(": error: ")).collect();
    errors.sort_unstable();
    let unbounded = "a look-around or atomic group of unbounded length";
    assert_eq!(errors.len(), 3, "{messages}");
    for ((_, error), cause) in errors.into_iter().zip([unbounded, unbounded, "a back-reference"]) {
        assert_eq!(error, format!("{cause} needs the `alloc` feature of `inline-regex`"));
    }
}
