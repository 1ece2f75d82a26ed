//! Reads escapes, of which the fancy dialect has more.

use super::groups::{RECURSION, delimited};
use super::repeats::split_digits;
use super::{Mark, Reader};
use crate::report::Fault;
use crate::tree::{Around, Direction};

/// The names that `fancy-regex` gives a meaning of its own in `\p{...}`, and their members.
const PROPERTIES: [(&str, &str); 7] = [
    ("alnum", r"\p{Alphabetic}\d"),
    ("blank", r"\p{Zs}\t"),
    ("cntrl", r"\p{Cc}"),
    ("cs", r"\P{Any}"),
    ("graph", r"[^\s\pC]"),
    ("print", r"\PC"),
    ("word", r"\w"),
];

impl Reader<'_> {
    /// Reads from a backslash.
    pub(super) fn escape(&mut self, in_class: bool) -> Result<(), Fault> {
        let escaped = &self.rest()[1..];
        let Some(letter) = escaped.chars().next() else {
            self.copy(1);
            return Ok(());
        };
        if !in_class {
            let named = delimited(escaped, "k<", '>').or_else(|| delimited(escaped, "k'", '\''));
            let numbered = matches!(letter, '1'..='9').then(|| split_digits(escaped));
            if let Some((target, rest)) = named.or(numbered) {
                return self.reference(target, rest);
            }
            if let Some((cause, help)) = unsupported(escaped) {
                return Err(self.fault(2, cause, help));
            }
        }
        if self.fancy {
            self.fancy_escape(letter, in_class);
        } else {
            self.copy(1 + letter.len_utf8());
        }
        Ok(())
    }

    fn fancy_escape(&mut self, letter: char, in_class: bool) {
        let (length, mut buffer) = (1 + letter.len_utf8(), [0; 4]);
        let text = match letter {
            'e' => r"\x1B",
            'h' => "[0-9A-Fa-f]",
            'H' => "[^0-9A-Fa-f]",
            'b' if in_class => r"\x08",
            'k' | 'A' | 'z' | 'B' | 'K' | 'G' | 'R' | '<' | '>' if in_class => {
                letter.encode_utf8(&mut buffer)
            }
            'N' if !in_class => r"[^\n]",
            'O' if !in_class => "(?s:.)",
            'R' => {
                self.mark(Mark::Atomic);
                r"(?:\r\n|[\n\v\f\r\x85\u2028\u2029])"
            }
            'Z' if !in_class => {
                self.mark(Mark::Around(Around { direction: Direction::Forward, negated: false }));
                if self.mode.crlf { r"(?:[\r\n]*\z)" } else { r"(?:\n*\z)" }
            }
            'p' | 'P' | 'x' | 'u' | 'U' | 'b' => return self.braced_escape(letter),
            '\0'..='\x7F' => return self.copy(length),
            _ => letter.encode_utf8(&mut buffer),
        };
        self.replace(length, text);
    }

    /// Reads an escape that can go on in braces, which are then no count and no literal.
    fn braced_escape(&mut self, letter: char) {
        let braced = delimited(&self.rest()[2..], "{", '}');
        let is_count = |inside: &str| letter == 'b' && !inside.starts_with(char::is_alphabetic);
        let Some((inside, rest)) = braced.filter(|(inside, _)| !is_count(inside)) else {
            return self.copy(2);
        };
        let length = self.length_to(rest);
        if !matches!(letter, 'p' | 'P') {
            return self.copy(length);
        }
        let name = inside.strip_prefix('^').unwrap_or(inside);
        let negated = (letter == 'P') != inside.starts_with('^');
        let text = match PROPERTIES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, members)) => format!("[{}{members}]", if negated { "^" } else { "" }),
            None => format!(r"\{}{{{name}}}", if negated { 'P' } else { 'p' }),
        };
        self.replace(length, &text);
    }
}

/// The cause and the fix, if `escaped` starts with what only other engines take after a backslash.
fn unsupported(escaped: &str) -> Option<(&'static str, &'static str)> {
    Some(match escaped.as_bytes() {
        [b'K', ..] => (r"`\K` is not supported", "put what comes before it in `(?<=...)`"),
        [b'G', ..] => (r"`\G` is not supported", "call `find_anchored` where the last match ended"),
        [b'g', b'<' | b'\'' | b'0'..=b'9', ..] => RECURSION,
        _ => return None,
    })
}
