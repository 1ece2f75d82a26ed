//! Words what is wrong with a pattern.

pub mod excerpt;
pub mod nearest;

use std::ops::Range;

pub use nearest::nearest;

/// Something wrong, or suspicious, in the text of a pattern.
#[derive(Debug)]
pub struct Fault {
    pub cause: String,
    /// The bytes of the pattern to blame, unless it is all of them.
    pub place: Option<Range<usize>>,
    pub help: Option<String>,
}

impl Fault {
    /// The cause, the pattern with carets under the place, and the help.
    pub fn message(&self, pattern: &str) -> String {
        let mut message = self.cause.clone();
        if let Some(place) = &self.place {
            message.push('\n');
            message.push_str(&excerpt::underline(pattern, place));
        }
        if let Some(help) = &self.help {
            message.push_str("\nhelp: ");
            message.push_str(help);
        }
        message
    }
}
