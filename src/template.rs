//! The `$` syntax of replacement templates.

use core::ops::Range;

/// One step in expanding a template.
pub(crate) enum Piece<'t> {
    /// A part of the template to copy as it stands. It never splits a character.
    Literal(Range<usize>),
    Number(usize),
    Name(&'t str),
}

/// The piece of `template` that starts at `at`, and the offset of the next.
#[inline]
pub(crate) fn piece_at(template: &[u8], at: usize) -> (Piece<'_>, usize) {
    let dollar = Piece::Literal(at..at + 1);
    match &template[at..] {
        [b'$', b'$', ..] => (dollar, at + 2),
        [b'$', rest @ ..] => match reference(rest) {
            Some((name, len)) => {
                (name.parse().map_or(Piece::Name(name), Piece::Number), at + 1 + len)
            }
            None => (dollar, at + 1),
        },
        rest => {
            let end = at + rest.iter().take_while(|&&byte| byte != b'$').count();
            (Piece::Literal(at..end), end)
        }
    }
}

/// The group named just after a `$`, and the number of bytes that naming it takes.
#[inline]
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = if let [b'{', inside @ ..] = rest {
        let close = inside.iter().position(|&byte| byte == b'}')?;
        (&inside[..close], close + 2)
    } else {
        let len = rest.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
        (len > 0).then(|| (&rest[..len], len))?
    };
    Some((core::str::from_utf8(name).ok()?, len))
}

/// Implements the `Replacer` in scope for types that hold a template, each after its generic
/// parameters in brackets.
macro_rules! template_replacers {
    ($([$($generics:tt)*] $template:ty),+) => {$(
        impl<$($generics)*> Replacer for $template {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Text>> {
                let template = &self[..];
                // Unlike `contains`, this folds for a literal, and the search for groups drops out.
                raw(template).iter().all(|&byte| byte != b'$').then_some(template.into())
            }
        }
    )+};
}
