//! Does not compile without `alloc`. `tests/refusals.rs` reads the errors.

use inline_regex::{fancy, regex, regex_set};

fn main() {
    let _ = regex!(r"\w(?=.*!)");
    let _ = regex_set!["a", "(?>a+|b)c"];
    let _ = fancy::regex!(r"(\w)\1");
}
