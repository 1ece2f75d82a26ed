//! `escape`.

use alloc::string::String;

/// A pattern that matches `text` literally: each character with a special meaning gets a backslash.
/// Needs the `alloc` feature.
///
/// Patterns here are fixed when the program is built, so this is for a build script that writes
/// one, or for handing a pattern to another engine.
///
/// ```
/// assert_eq!(inline_regex::escape("1+1 (é)"), r"1\+1 \(é\)");
/// ```
#[inline]
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for c in text.chars() {
        if r"\.+*?()|[]{}^$#&-~".contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    pattern
}
