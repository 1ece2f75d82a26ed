//! Builds `|` and `?`.

use std::rc::Rc;

use super::builder::{Builder, Scope};
use super::{Call, Exit, Function, Move, Name, Next, POS, Shortlist, Statement, Test, Value};
use crate::automaton::trie::Trie;
use crate::collect::CollectVec;
use crate::plan::steps::{self, Branch, Choice, Dispatch, Step};
use crate::tree::ByteSet;

/// In a choice of more than so many `branches`, one of more than this `weight` becomes a function.
struct Outlining {
    branches: usize,
    weight: usize,
}

/// The optimiser's time grows faster than a function's size.
const OUTLINED: [Outlining; 3] = [
    Outlining { branches: 1, weight: 60 },
    Outlining { branches: 12, weight: 4 },
    Outlining { branches: 128, weight: 1 },
];
/// Up to this many branches of a shortlist follow one another. Out of a loop over them, the optimiser
/// would hoist the first test of every one.
const MOST_IN_LINE: usize = 12;

impl Builder {
    pub(super) fn final_choice(&mut self, step: &Step, choice: &Choice, scope: &mut Scope) {
        let waiting = self.waiting_marks(std::slice::from_ref(step), scope);
        self.block(&waiting, scope, |builder, inner| builder.branches(choice, &inner));
    }

    /// A choice whose branches each go on to `rest`. With `is_outlined` it is a function itself.
    pub(super) fn choice_around(
        &mut self,
        choice: &Choice,
        is_outlined: bool,
        rest: &[Step],
        scope: &Scope,
    ) {
        let mut scope = scope.clone();
        if !rest.is_empty() {
            scope.then = Some(self.outline("rest", false, rest, &scope));
        }
        if !is_outlined {
            return self.branches(choice, &scope);
        }
        let name = self.names.next("choice");
        let body = self.nested(|builder| builder.branches(choice, &scope.in_function()));
        self.functions.push(Function {
            name,
            parameters: scope.carried.clone(),
            body,
            is_apart: false,
        });
        scope.then = Some(Call {
            function: name,
            arguments: scope.carried.iter().map(|local| local.get()).collect_vec(),
        });
        self.succeed(&scope);
    }

    fn branches(&mut self, choice: &Choice, scope: &Scope) {
        match choice.dispatch {
            Dispatch::InOrder => self.in_order(choice, None, scope),
            Dispatch::Jump => self.switch(choice, scope),
            Dispatch::Shortlist if choice.branches.len() <= MOST_IN_LINE => {
                let listed = self.keep("listed", Value::Shortlist(lists(&choice.branches)));
                self.in_order(choice, Some(listed), scope);
            }
            Dispatch::Shortlist => {
                for branches in choice.branches.chunks(u64::BITS as usize) {
                    self.shortlist(choice, branches, scope);
                }
                self.jump(scope.fail);
            }
        }
    }

    fn branch(&mut self, choice: &Choice, branch: &Branch, mut scope: Scope) {
        let weight = steps::weight(&branch.steps);
        if OUTLINED.iter().any(|rule| choice.branches.len() > rule.branches && weight > rule.weight)
        {
            scope.then = Some(self.outline("branch", true, &branch.steps, &scope));
            return self.succeed(&scope);
        }
        self.sequence(&branch.steps, scope);
    }

    /// With a local that lists the branches which the next byte allows, it tries only those.
    fn in_order(&mut self, choice: &Choice, listed: Option<Name>, scope: &Scope) {
        let try_branch = |builder: &mut Self, index: usize, fail: Exit| {
            if let Some(listed) = listed {
                builder.exit_if(Test::Unlisted(listed, index), fail);
            }
            builder.branch(choice, &choice.branches[index], scope.failing_to(fail));
        };
        let last = choice.branches.len() - 1;
        if (0..last).all(|index| self.trying(|builder, fail| try_branch(builder, index, fail))) {
            try_branch(self, last, scope.fail);
        }
    }

    fn switch(&mut self, choice: &Choice, scope: &Scope) {
        let arm = |branch: &Branch| {
            let next = Next { bytes: branch.first, at_end: branch.at_end };
            (next, self.nested(|builder| builder.branch(choice, branch, scope.clone())))
        };
        let arms = choice.branches.iter().map(arm).collect_vec();
        let fail = self.taking(scope.fail);
        self.put(Statement::Switch(arms, fail));
    }

    /// Tries those of `branches` that the next byte allows, and falls through if all fail.
    fn shortlist(&mut self, choice: &Choice, branches: &[Branch], scope: &Scope) {
        let label = self.names.next("branches");
        let arm = |branch: &Branch| {
            self.nested(|builder| {
                builder.branch(choice, branch, scope.failing_to(Exit::Continue(label)))
            })
        };
        let arms = branches.iter().map(arm).collect_vec();
        self.put(Statement::Shortlist(Shortlist { label, lists: lists(branches), arms }));
    }

    /// Tries `rest` after each word that matches, in the order listed.
    pub(super) fn words_around(&mut self, trie: &Rc<Trie>, rest: &[Step], scope: &Scope) {
        let (start, rank) =
            (self.keep("start", POS.get()), self.variable("rank", Value::Number(0)));
        self.repeat("words", |builder, label| {
            builder.put(POS.set(start.get()));
            builder.advance(Move::Word(trie.clone(), Some(rank)), scope.fail);
            builder.sequence(rest, scope.failing_to(Exit::Continue(label)));
        });
    }
}

/// Divides what can come next by the branches that it allows, a bit each.
fn lists(branches: &[Branch]) -> Vec<(Next, u64)> {
    let mut lists = vec![(Next { bytes: ByteSet::ALL, at_end: true }, 0)];
    for (index, branch) in branches.iter().enumerate() {
        let mut divided = Vec::new();
        for (Next { bytes, at_end }, list) in lists {
            divided.push((
                Next { bytes: bytes & branch.first, at_end: at_end && branch.at_end },
                list | 1 << index,
            ));
            divided.push((
                Next { bytes: bytes - branch.first, at_end: at_end && !branch.at_end },
                list,
            ));
        }
        divided.retain(|(next, _)| next.at_end || !next.bytes.is_empty());
        lists = divided;
    }
    lists
}
