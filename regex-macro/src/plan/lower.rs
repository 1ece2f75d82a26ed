//! Turns a tree into steps, deciding for each choice and loop whether it ever needs to retry.
//!
//! A step is final when its first match is the only one after which the rest can succeed. So the
//! work goes from right to left, carrying what the rest needs as a [`Follow`].

use super::steps::{self, Branch, Choice, Dispatch, Loop, Retry, Run, Step};
use crate::analyse::follow::{Chars, Follow};
use crate::analyse::rewrite::after_rounds;
use crate::analyse::shape::{Length, size};
use crate::automaton::trie::Trie;
use crate::tree::{ByteSet, Class, Count, Kind, Node};

/// An alternation of words with more nodes than this becomes a table.
const MOST_WORD_NODES: usize = 400;
/// An exact count of a one-byte class is spelt out up to this length.
const MOST_UNROLLED: usize = 8;
/// The optimiser's time grows faster than a function does, so past this many branches, the longer ones move out.
const MOST_INLINE_BRANCHES: usize = 12;
/// Past this many, so do all with more than one step.
const MOST_INLINE_SHORT_BRANCHES: usize = 128;
/// How many bytes one [`Step::Bytes`] may test.
const MOST_BYTES: usize = 64;

pub fn lower(node: &Node, utf8: bool) -> Vec<Step> {
    Lowering { utf8 }.sequence(node, &Follow::accept())
}

struct Lowering {
    utf8: bool,
}

impl Lowering {
    fn sequence(&self, node: &Node, follow: &Follow) -> Vec<Step> {
        let mut reversed = Vec::new();
        self.push(node, follow, &mut reversed);
        let mut steps = Vec::new();
        for step in reversed.into_iter().rev() {
            match (steps.last_mut(), step) {
                (Some(Step::Bytes(sets)), Step::Bytes(more)) if sets.len() < MOST_BYTES => {
                    sets.extend(more)
                }
                (_, step) => steps.push(step),
            }
        }
        steps
    }

    /// Adds the steps of `node`, last first.
    fn push(&self, node: &Node, follow: &Follow, reversed: &mut Vec<Step>) {
        match &node.kind {
            Kind::Unit(class) => reversed.push(unit(class)),
            Kind::Look(look) => reversed.push(Step::Look(*look)),
            Kind::Concat(parts) => {
                let mut follow = follow.clone();
                for part in parts.iter().rev() {
                    self.push(part, &follow, reversed);
                    follow = follow.before(part);
                }
            }
            Kind::Group(body, index) => {
                reversed.push(Step::Mark(2 * index + 1));
                self.push(body, follow, reversed);
                reversed.push(Step::Mark(2 * index));
            }
            Kind::Alternation(branches) => {
                let branches: Vec<&Node> = branches.iter().collect();
                reversed
                    .extend(words(node, follow).or_else(|| self.choice(node, &branches, follow)));
            }
            Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. } => unreachable!(),
            Kind::Repeat(body, count) => self.push_repeat(node, body, *count, follow, reversed),
        }
    }

    fn push_repeat(
        &self,
        node: &Node,
        body: &Node,
        count: Count,
        follow: &Follow,
        reversed: &mut Vec<Step>,
    ) {
        let is_exact = count.max == Some(count.min);
        let exactly = |times: usize| {
            Node::repeat(body.clone(), Count { min: times, max: Some(times), greedy: true })
        };
        match &body.kind {
            _ if follow.always && !count.greedy => self.push(&exactly(count.min), follow, reversed),
            Kind::Unit(Class { bytes, wide: None }) if is_exact && count.min <= MOST_UNROLLED => {
                reversed.push(Step::Bytes(vec![*bytes; count.min]));
            }
            Kind::Unit(class) => reversed.push(Step::Run(self.run(class, count, follow))),
            _ if count.max == Some(1) => {
                let empty = Node::EMPTY;
                let branches = if count.greedy { [body, &empty] } else { [&empty, body] };
                reversed.extend(self.choice(node, &branches, follow));
            }
            // Only another round follows the required ones, and nothing can fail after the others.
            _ if follow.always
                && count.min > 1
                && !body.contains(|node| matches!(node.kind, Kind::Group(..))) =>
            {
                let parts = vec![exactly(count.min - 1), after_rounds(body, count, count.min - 1)];
                self.push(&Node::concat(parts), follow, reversed);
            }
            _ => reversed.push(Step::Loop(self.repeat(body, count, follow))),
        }
    }

    fn run(&self, class: &Class, mut count: Count, follow: &Follow) -> Run {
        let is_final =
            count.max == Some(count.min) || follow.always || follow.fails_inside(class, count.min);
        count.greedy |= is_final;
        let retry = (!is_final).then(|| {
            let inside_chars =
                if class.wide.is_some() { ByteSet::CONTINUATION } else { ByteSet::EMPTY };
            Retry {
                next: follow.next.clone(),
                pass: !follow.next.first_bytes() | inside_chars,
                reach: follow.reach,
            }
        });
        // In valid text, a run that takes every wide character and counts none need not decode them.
        let takes_all_wide = class.wide.as_ref().is_some_and(|wide| wide.is_everything());
        let class = match self.utf8 && takes_all_wide && count.min <= 1 && count.max.is_none() {
            true => Class::of_bytes(class.bytes | ByteSet::HIGH),
            false => class.clone(),
        };
        Run {
            class,
            count,
            retry,
            may_fail: !follow.always,
            leads: false,
            is_fenced: false,
            is_charged: false,
            memo: None,
        }
    }

    /// `None` if it always takes a branch that does nothing.
    fn choice(&self, node: &Node, branches: &[&Node], follow: &Follow) -> Option<Step> {
        let (mut exclusive, mut bytes_differ) = (true, true);
        let (mut seen, mut seen_end) = (Chars::default(), false);
        let mut lowered = Vec::new();
        for branch in branches {
            let Follow { next, at_end, .. } = follow.before(branch);
            let first = next.first_bytes();
            exclusive &= !(seen_end && at_end || seen.intersects(&next));
            bytes_differ &= !seen.first_bytes().intersects(first) && (at_end || !first.is_empty());
            seen.add(&next);
            seen_end |= at_end;
            let steps = self.sequence(branch, follow);
            let length = steps::count(&steps, |step| !matches!(step, Step::Mark(_)));
            let is_outlined = branches.len() > MOST_INLINE_BRANCHES && length > 4
                || branches.len() > MOST_INLINE_SHORT_BRANCHES && length > 1;
            lowered.push(Branch { steps, first, at_end, is_outlined });
        }
        // A branch that consumes nothing matches even where it is the wrong one, so it must come last.
        let mut optional =
            (0..branches.len()).filter(|&index| Length::of(branches[index]).min == 0);
        match (optional.next(), optional.next()) {
            (Some(index), None) if exclusive => {
                let branch = lowered.remove(index);
                lowered.push(branch);
            }
            (Some(_), Some(_)) => exclusive = false,
            _ => {}
        }
        let sequences: Vec<&[Step]> = lowered.iter().map(|branch| &branch.steps[..]).collect();
        let is_final = follow.always
            || Length::of(node).is_fixed()
            || exclusive && sequences.iter().all(|steps| is_final(steps));
        if is_final && sequences[0].is_empty() {
            return None;
        }
        let retry = !is_final || !can_be_block(&sequences);
        let dispatch = match lowered.len() {
            3.. if exclusive && bytes_differ => Dispatch::Jump,
            6.. => Dispatch::Shortlist,
            _ => Dispatch::InOrder,
        };
        Some(Step::Choice(Choice { branches: lowered, dispatch, exclusive, retry }))
    }

    fn repeat(&self, node: &Node, mut count: Count, follow: &Follow) -> Loop {
        let after_round = follow.after_round(node, count);
        let mut body = self.sequence(node, &after_round);
        let exclusive = count.max == Some(count.min) || follow.before(node).excludes(follow);
        let is_final = after_round.always || exclusive && is_final(&body);
        let retry = !is_final || !can_be_block(&[&body]);
        count.greedy |= !retry;
        let mut repeat =
            Loop { body: Vec::new(), count, chars: Chars::within(node), exclusive, retry };
        if !retry && !repeat.is_counted() {
            self.widen_units(node, &mut body, follow);
        }
        repeat.body = body;
        repeat
    }

    /// In a final loop such as `(?:[^"\\]|\\.)*`, lets the branch for one class take a whole run.
    fn widen_units(&self, node: &Node, body: &mut [Step], follow: &Follow) {
        let (Kind::Alternation(branches), [Step::Choice(choice @ Choice { exclusive: true, .. })]) =
            (&node.kind, body)
        else {
            return;
        };
        for (branch, lowered) in branches.iter().zip(&mut choice.branches) {
            if let Kind::Unit(class) = &branch.kind {
                let run =
                    self.run(class, Count { min: 1, max: None, greedy: true }, &Follow::accept());
                lowered.steps = vec![Step::Run(Run { may_fail: !follow.always, ..run })];
            }
        }
    }
}

fn unit(class: &Class) -> Step {
    match class.literal() {
        Some(bytes) => Step::Bytes(bytes.into_iter().map(ByteSet::of).collect()),
        None if class.wide.is_none() => Step::Bytes(vec![class.bytes]),
        None => Step::Char(class.clone()),
    }
}

fn words(node: &Node, follow: &Follow) -> Option<Step> {
    let size = Some(size(node)).filter(|&size| size > MOST_WORD_NODES)?;
    let trie = Trie::new(node, 4 * size)?;
    Some(Step::Words { retry: !follow.always && trie.most_matches > 1, trie })
}

fn is_final(steps: &[Step]) -> bool {
    !steps.iter().any(Step::retries)
}

/// A final step is a block of code that keeps its captures in locals, which no function called
/// from inside the block could reach.
fn can_be_block(sequences: &[&[Step]]) -> bool {
    let makes_calls = |steps: &&[Step]| {
        steps::count(steps, |step| step.retries() && !step.inner().is_empty()) > 0
    };
    !(sequences.iter().any(|steps| steps::has_marks(steps)) && sequences.iter().any(makes_calls))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::parse;

    #[test]
    fn only_ambiguous_steps_retry() {
        for (pattern, retries) in [
            ("^ab*c$", 0),
            (r"\w+\s+x", 0),
            (r"\b\w+\b", 0),
            (r#""(?:[^"\\]|\\.)*""#, 0),
            ("(?:a|ab)", 0),
            ("x.*", 0),
            (r"(?:[A-Z][a-z]+\s*){3,9}", 0),
            ("a.*c", 1),
            ("(?:a|ab)c", 1),
            (r"-[a-z]*\b", 1),
            ("[a-zé]+[^a-z]", 1),
            ("^(?:ab)*a", 1),
        ] {
            assert_eq!(
                steps::count(&lower(&parse(pattern), true), Step::retries),
                retries,
                "{pattern}"
            );
        }
    }
}
