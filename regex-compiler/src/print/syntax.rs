//! Small pieces of Rust syntax.

use std::fmt::Display;

use crate::tree::{ByteSet, Look, WordTest};

/// Appends a formatted line to a `String`.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        $out.push_str(&line);
        $out.push('\n');
    }};
}
pub(super) use put;

pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let (mut out, mut before) = (String::new(), "");
    for item in items {
        out = out + before + &item.to_string();
        before = separator;
    }
    out
}

pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    joined(items, ", ")
}

/// `header { body }`, with the body's lines indented and no line break at the end.
pub fn braces(header: &str, body: &str) -> String {
    let mut out = format!("{header} {{\n").trim_start().to_owned();
    for line in body.lines() {
        out = out + "    " + line + "\n";
    }
    out + "}"
}

/// A struct expression with a field on each line.
pub fn fields(name: &str, fields: &[(&str, &dyn Display)]) -> String {
    let mut body = String::new();
    for (field, value) in fields {
        put!(body, "{field}: {value},");
    }
    braces(name, &body)
}

pub fn option(value: Option<String>) -> String {
    value.map_or_else(|| "None".into(), |value| format!("Some({value})"))
}

pub fn byte(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

/// A byte string. This is how all tables travel: one token, however long.
pub fn bytes(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut out = String::from("b\"");
    for &byte in bytes {
        match byte {
            0 => out.push_str("\\0"),
            b' '..=b'~' if byte != b'"' && byte != b'\\' => out.push(byte as char),
            _ => {
                out.push_str("\\x");
                out.push(DIGITS[byte as usize / 16] as char);
                out.push(DIGITS[byte as usize % 16] as char);
            }
        }
    }
    out + "\""
}

/// The alternatives of a pattern that matches the bytes of `set`.
pub fn byte_pattern(set: ByteSet) -> String {
    let range = |(low, high): (u8, u8)| {
        if low == high { byte(low) } else { format!("{}..={}", byte(low), byte(high)) }
    };
    joined(set.ranges().into_iter().map(range), " | ")
}

/// The condition under which `look` fails at `pos`.
pub fn look_fails(look: Look) -> String {
    let (function, word) = match look {
        Look::TextStart => return "pos != 0".into(),
        Look::TextEnd => return "pos != text.len()".into(),
        Look::LineStart => ("at_line_start", ""),
        Look::LineEnd => ("at_line_end", ""),
        Look::CrlfLineStart => ("at_crlf_line_start", ""),
        Look::CrlfLineEnd => ("at_crlf_line_end", ""),
        Look::Word { test, unicode } => {
            let function = match test {
                WordTest::Boundary => "at_word_boundary",
                WordTest::NotBoundary => "off_word_boundary",
                WordTest::Start => "at_word_start",
                WordTest::End => "at_word_end",
                WordTest::StartHalf => "not_after_word",
                WordTest::EndHalf => "not_before_word",
            };
            (function, if unicode { ", Some(&WORD)" } else { ", None" })
        }
    };
    format!("!{function}(text, pos{word})")
}
