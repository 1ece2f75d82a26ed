//! Bounds how often the loops of one search can read each byte. A small bound removes the guard.
//!
//! The proof follows the steps from left to right, and knows of each only how the search arrives
//! there: a `Flow`. Whatever no rule below covers has no bound.

use super::steps::{Action, Choice, Loop, Run, Shape, Step};
use crate::analyse::follow::Chars;
use crate::tree::{ByteSet, Direction};

/// Up to this bound, loops at their worst are within some tens of times of a DFA.
pub const TIGHT: usize = 12;
/// And up to this one, of simulating an NFA that is too large for the stack.
pub const LOOSE: usize = 2000;
/// A scan reads this many bytes in the time of one step, or this many wide characters.
const BYTES_PER_STEP: usize = 8;
const CHARS_PER_STEP: usize = 2;
/// A loop of up to this many rounds is followed round by round.
const MOST_ROUNDS: usize = 8;
/// How many steps the proof looks at, since nested loops multiply them.
const MOST_VISITS: usize = 20_000;

/// How a search arrives at a step.
#[derive(Clone)]
struct Flow {
    /// At most this many times at any one position.
    times: usize,
    /// At most this many times in all, if that does not grow with the text.
    total: Option<usize>,
    /// What the character before can be, if that is known.
    last: Option<Chars>,
}

/// `None` where no bound is evident.
pub fn bound(steps: &[Step], anchored: bool) -> Option<usize> {
    // There is at most one attempt at each position, and nothing before the text's start.
    let flow = Flow { times: 1, total: anchored.then_some(1), last: anchored.then(Chars::default) };
    let mut proof = Proof { bound: 1, visits: 0, rounds: 1 };
    proof.sequence(steps, flow)?;
    Some(proof.bound)
}

struct Proof {
    bound: usize,
    visits: usize,
    /// The product of the rounds of the loops around, of those entered all along the text.
    rounds: usize,
}

impl Flow {
    /// Each arrival leaves at most `ways` times, at no more than `times` for one position.
    fn onward(&self, ways: Option<usize>, times: usize, last: Option<Chars>) -> Self {
        let total = self.total.zip(ways).map(|(total, ways)| total.saturating_mul(ways));
        Self { times: total.map_or(times, |total| total.min(times)), total, last }
    }

    /// Arrivals by either of two paths.
    fn plus(&self, other: &Self) -> Self {
        let total = self.total.zip(other.total).map(|(a, b)| a.saturating_add(b));
        Self {
            times: self.times.saturating_add(other.times),
            total,
            last: either(&self.last, &other.last),
        }
    }
}

fn either(a: &Option<Chars>, b: &Option<Chars>) -> Option<Chars> {
    let mut both = a.clone()?;
    both.add(b.as_ref()?);
    Some(both)
}

impl Proof {
    fn admit(&mut self, times: usize) -> Option<()> {
        self.bound = self.bound.max(times.saturating_mul(self.rounds));
        (self.bound <= LOOSE).then_some(())
    }

    fn sequence(&mut self, steps: &[Step], flow: Flow) -> Option<Flow> {
        steps.iter().try_fold(flow, |flow, step| {
            self.visits += 1;
            let after = self.step(step, flow).filter(|_| self.visits < MOST_VISITS)?;
            // Only a retry multiplies the arrivals. A final step can merely bring them together.
            if step.retries() {
                self.admit(after.times)?;
            }
            Some(after)
        })
    }

    fn step(&mut self, step: &Step, flow: Flow) -> Option<Flow> {
        Some(match &step.action {
            Action::Look(_) | Action::Mark(_) | Action::Hold(_) => flow,
            // Different starts have different ends. A byte beyond ASCII could end any wide character.
            Action::Bytes(sets, direction) => {
                let last = sets.last().filter(|set| {
                    !set.intersects(ByteSet::HIGH) && *direction == Direction::Forward
                });
                Flow { last: last.map(|&set| Chars::of_bytes(set)), ..flow }
            }
            Action::Char(class, direction) => {
                Flow { last: (*direction == Direction::Forward).then(|| Chars::of(class)), ..flow }
            }
            Action::Run(run) => self.run(run, &flow)?,
            // Only so many starts are within a word's length of one end, an empty word's included.
            Action::Words { trie, retry } => flow.onward(
                Some(if *retry { trie.most_matches } else { 1 }),
                flow.times.saturating_mul(trie.longest + 1),
                None,
            ),
            Action::Choice(choice) => self.choice(choice, &flow)?,
            Action::Loop(repeat) => self.repeat(repeat, flow)?,
            Action::Atomic(body) => {
                let after = self.sequence(body, flow.clone())?;
                flow.onward(Some(1), after.times, after.last)
            }
            Action::Around { body, .. } => self.sequence(body, flow.clone()).map(|_| flow)?,
            // The first arrival ends the search.
            Action::Enough => Flow { times: 1, total: Some(1), ..flow },
            Action::Reference(_) | Action::GiveUp(_) => return None,
        })
    }

    /// Each position is read, and stopped at, once by each arrival from which the run gets there.
    fn run(&mut self, run: &Run, flow: &Flow) -> Option<Flow> {
        let own = Chars::of(&run.class);
        // After a character outside its class it is entered only where a stretch of members begins.
        let is_fenced = flow
            .last
            .as_ref()
            .is_some_and(|last| !last.intersects(&own) && !last.splits_chars_of(&own));
        // After an attempt has read it to its end, the next attempt begins beyond.
        let is_skipped = run.leads && run.count.max.is_none();
        // Otherwise it gets there from as many starts as it can have members, or from fewer than its
        // minimum if more would end the search.
        let members = if run.ends_search { Some(run.count.min) } else { run.count.max };
        let starts =
            if is_fenced || is_skipped { Some(1) } else { members.map(|members| members + 1) };
        let reads = [flow.total, starts.map(|starts| flow.times.saturating_mul(starts))]
            .into_iter()
            .flatten()
            .min()?;
        self.admit(reads.div_ceil(if run.class.wide.is_some() {
            CHARS_PER_STEP
        } else {
            BYTES_PER_STEP
        }))?;

        let last = if run.count.min > 0 { Some(own) } else { either(&flow.last, &Some(own)) };
        let lengths = run.count.max.map(|max| max + 1 - run.count.min);
        let times = lengths.map_or(reads, |lengths| reads.min(flow.times.saturating_mul(lengths)));
        Some(flow.onward(if run.retry.is_some() { lengths } else { Some(1) }, times, last))
    }

    /// The branches' flows add up, though a final choice lets each arrival leave only once.
    fn choice(&mut self, choice: &Choice, flow: &Flow) -> Option<Flow> {
        let mut sum = Flow { times: 0, total: Some(0), last: Some(Chars::default()) };
        for branch in &choice.branches {
            sum = sum.plus(&self.sequence(&branch.steps, flow.clone())?);
        }
        Some(if choice.retry { sum } else { flow.onward(Some(1), sum.times, sum.last) })
    }

    fn repeat(&mut self, repeat: &Loop, flow: Flow) -> Option<Flow> {
        let is_final = repeat.shape == Shape::Final;
        if is_final && flow.total.is_some() {
            return self.sustained(repeat, &flow);
        }
        // Otherwise it is its rounds in a row, with a way out after each that is not required.
        let rounds =
            if repeat.ends_search && is_final { repeat.count.min } else { repeat.count.max? };
        if rounds > MOST_ROUNDS || repeat.sprint.is_some() && rounds > 0 {
            return None;
        }
        // Each round may read a byte that another entry's round has read, and nested counts multiply.
        let outer = self.rounds;
        self.rounds *= if flow.total.is_none() { rounds } else { 1 };
        self.admit(1)?;
        let (mut after, mut exits) =
            (flow.clone(), Flow { times: 0, total: Some(0), last: Some(Chars::default()) });
        for round in 0..rounds {
            if round >= repeat.count.min {
                exits = exits.plus(&after);
            }
            after = self.sequence(&repeat.body, after)?;
        }
        self.rounds = outer;
        if repeat.ends_search && is_final {
            return self.sustained(repeat, &Flow { times: 1, total: Some(1), ..after });
        }
        Some(exits.plus(&after))
    }

    /// A final loop that is entered only a few times. For each, its rounds start at different
    /// positions, apart from required rounds that match nothing.
    fn sustained(&mut self, repeat: &Loop, flow: &Flow) -> Option<Flow> {
        let times = flow.total?;
        // What a round ends with does not depend on what came before, unless the answer is unknown.
        let mut trial = Self { bound: 1, ..*self };
        let once = Flow { times: 1, total: Some(1), last: None };
        let ends_with =
            trial.sequence(&repeat.body, once)?.last.filter(|_| repeat.sprint.is_none());
        self.visits = trial.visits;
        let last = either(&flow.last, &ends_with);
        let repeats =
            if repeat.can_be_empty { repeat.count.max.unwrap_or(repeat.count.min) + 2 } else { 1 };
        self.sequence(
            &repeat.body,
            Flow { times: times.saturating_mul(repeats), total: None, last: last.clone() },
        )?;
        self.admit(times.saturating_mul(repeats))?;
        Some(flow.onward(Some(1), times, last))
    }
}
