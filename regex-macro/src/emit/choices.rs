//! Writes `|` and `?`.

use std::collections::BTreeSet;

use super::loops::{Fail, Scope, Writer};
use super::syntax::{byte_pattern, joined, put};
use super::tables;
use crate::automaton::trie::Trie;
use crate::plan::steps::{self, Branch, Choice, Dispatch, Step};
use crate::tree::ByteSet;

impl Writer<'_> {
    /// A choice whose branches each go on to `rest`.
    pub fn choice_around(&mut self, choice: &Choice, rest: &[Step], mut scope: Scope) -> String {
        if !rest.is_empty() {
            scope.then = Some(self.outline("inline", "rest", rest, &scope));
        }
        self.branches(choice, &scope)
    }

    pub fn branches(&mut self, choice: &Choice, scope: &Scope) -> String {
        match choice.dispatch {
            Dispatch::InOrder => self.in_order(&choice.branches, scope),
            Dispatch::Jump => self.jump(&choice.branches, scope),
            Dispatch::Shortlist => {
                let lists: Vec<String> = choice
                    .branches
                    .chunks(128)
                    .map(|branches| self.shortlist(branches, scope))
                    .collect();
                lists.concat() + &self.fail(scope.fail) + "\n"
            }
        }
    }

    fn branch(&mut self, branch: &Branch, scope: Scope) -> String {
        if branch.is_outlined && (scope.block.is_none() || !steps::has_marks(&branch.steps)) {
            let then = Some(self.outline("inline(never)", "branch", &branch.steps, &scope));
            return self.succeed(&Scope { then, ..scope });
        }
        self.sequence(&branch.steps, scope)
    }

    fn in_order(&mut self, branches: &[Branch], scope: &Scope) -> String {
        let mut out = String::new();
        let Some((last, earlier)) = branches.split_last() else { return self.fail(scope.fail) };
        for branch in earlier {
            let id = self.id();
            let code = self.branch(branch, scope.failing_to(Fail::Break(id)));
            if !self.failed_to[id] {
                return out + &code;
            }
            put!(out, "'try_{id}: {{ {code} }}");
        }
        out + &self.branch(last, scope.clone())
    }

    fn jump(&mut self, branches: &[Branch], scope: &Scope) -> String {
        let mut arms = String::new();
        for branch in branches {
            put!(
                arms,
                "{} => {{ {} }}",
                next_byte_pattern(branch.first, branch.at_end),
                self.branch(branch, scope.clone())
            );
        }
        format!("match text.get(pos) {{ {arms} _ => {{ {} }} }}\n", self.fail(scope.fail))
    }

    /// Tries the branches that the next byte allows, and falls through if all fail.
    fn shortlist(&mut self, branches: &[Branch], scope: &Scope) -> String {
        let (mut by_byte, mut at_end) = ([0_u128; 256], 0);
        for (index, branch) in branches.iter().enumerate() {
            for byte in branch.first.iter() {
                by_byte[usize::from(byte)] |= 1 << index;
            }
            at_end |= u128::from(branch.at_end) << index;
        }
        let mut lists = String::new();
        for list in BTreeSet::from_iter([&by_byte[..], &[at_end]].concat())
            .into_iter()
            .filter(|&list| list != 0)
        {
            let mut set = ByteSet::EMPTY;
            for byte in (0..=255).filter(|&byte| by_byte[usize::from(byte)] == list) {
                set = set | ByteSet::of(byte);
            }
            put!(lists, "{} => {list:#x},", next_byte_pattern(set, list == at_end));
        }
        let (id, bits) = (self.id(), if branches.len() > 64 { 128 } else { 64 });
        let mut arms = String::new();
        for (index, branch) in branches.iter().enumerate() {
            let pattern = if index + 1 < branches.len() { index.to_string() } else { "_".into() };
            put!(
                arms,
                "{pattern} => {{ {} }}",
                self.branch(branch, scope.failing_to(Fail::Continue(id)))
            );
        }
        format!(
            "let mut untried: u{bits} = match text.get(pos) {{ {lists} _ => 0 }};
            'try_{id}: while untried != 0 {{
                let branch = untried.trailing_zeros();
                untried &= untried - 1;
                match branch {{ {arms} }}
            }}\n"
        )
    }

    fn trie(&mut self, trie: &Trie) -> String {
        let name = format!("{}_WORDS_{}", self.prefix.to_uppercase(), self.id());
        put!(self.items, "const {name}: Words = {};", tables::words(trie));
        name
    }

    pub fn final_words(&mut self, trie: &Trie, fail: Fail) -> String {
        let word = format!("{}.first(text, pos, 0)", self.trie(trie));
        self.bind("(_, pos)", &word, fail)
    }

    /// Tries `rest` after each word that matches, in the order listed.
    pub fn words_around(&mut self, trie: &Trie, rest: &[Step], scope: &Scope) -> String {
        let (words, id) = (self.trie(trie), self.id());
        let (pay, rest) = (
            self.guard("is_spent(pos)"),
            self.sequence(rest, scope.failing_to(Fail::Continue(id))),
        );
        format!(
            "let mut least = 0;
            'try_{id}: while let Some((rank, pos)) = {words}.first(text, pos, least) {{ least = rank + 1; {pay} {rest} }}
            {}\n",
            self.fail(scope.fail)
        )
    }
}

fn next_byte_pattern(set: ByteSet, at_end: bool) -> String {
    let some = (!set.is_empty()).then(|| format!("Some({})", byte_pattern(set)));
    joined(some.into_iter().chain(at_end.then(|| "None".into())), " | ")
}
