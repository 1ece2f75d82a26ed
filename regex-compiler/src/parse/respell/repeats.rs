//! Reads the repetition operators of the fancy dialect.

use super::{Mark, Reader};
use crate::report::Fault;

impl<'p> Reader<'p> {
    /// Reads the operator that comes next, if one does, with its `?` and `+`.
    pub(super) fn repeat(&mut self) -> Result<(), Fault> {
        self.pass_space();
        let Some((mut operator, mut rest)) = self.operator() else { return Ok(()) };
        if let Some(after) = self.after_space(rest).strip_prefix('?') {
            operator.push('?');
            rest = after;
        }
        if let Some(after) = self.after_space(rest).strip_prefix('+') {
            self.mark(Mark::Atomic);
            rest = after;
        }
        self.replace(self.length_to(rest), &operator);
        self.pass_space();
        if self.rest().starts_with(['*', '+', '?']) {
            let help = "to repeat a repetition, put it in a group, as in `(?:a+)*`";
            return Err(self.fault(1, "repetition operator missing expression", help));
        }
        Ok(())
    }

    /// The next operator as `regex` spells it, and what follows. `None` for a brace that starts no count.
    fn operator(&self) -> Option<(String, &'p str)> {
        if self.rest().starts_with(['*', '+', '?']) {
            let (operator, rest) = self.rest().split_at(1);
            return Some((operator.to_owned(), rest));
        }
        let (min, rest) = self.number(self.rest().strip_prefix('{')?);
        let Some(rest) = rest.strip_prefix(',') else {
            let rest = rest.strip_prefix('}').filter(|_| !min.is_empty())?;
            return Some((format!("{{{min}}}"), rest));
        };
        let (max, rest) = self.number(rest);
        Some((format!("{{{min:0>1},{max}}}"), rest.strip_prefix('}')?))
    }

    /// The leading digits, if any, and what follows, without the space around them.
    fn number(&self, text: &'p str) -> (&'p str, &'p str) {
        let (digits, rest) = split_digits(self.after_space(text));
        (digits, self.after_space(rest))
    }
}

pub fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
