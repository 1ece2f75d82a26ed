//! Keeps backtracking linear: remembers what has failed, and says when to hand over to an automaton.

/// The "end of match" by which nested loops say that they ran out of budget. Passing it up as a
/// success unwinds them with no extra test.
pub const GAVE_UP: usize = usize::MAX;

/// The units of budget that one step costs.
const STEP: u64 = 16;

/// How much stack recursion may take.
const STACK_BYTES: usize = if cfg!(target_os = "none") { 1 << 10 } else { 16 << 10 };

/// The state of one search by loops that are not proven linear, with a memo for `RUNS` of its runs.
#[derive(Debug)]
pub struct Guard<const RUNS: usize> {
    units: i64,
    units_per_byte: u64,
    /// The furthest position that has earned its units.
    credited: usize,
    stack_base: usize,
    /// For each run, a range of positions from which it, and what follows it, cannot match.
    dead: [(usize, usize); RUNS],
}

impl<const RUNS: usize> Guard<RUNS> {
    /// A search from `at` may spend `allowance` units, and `units_per_byte` more for each byte it reaches.
    #[inline]
    pub fn new(at: usize, allowance: i64, units_per_byte: u64) -> Self {
        let (stack_base, dead) = (stack_position(), [(0, 0); RUNS]);
        Self { units: allowance, units_per_byte, credited: at, stack_base, dead }
    }

    /// Pays for one step by a loop that has read as far as `reached`.
    #[inline]
    pub fn is_spent(&mut self, reached: usize) -> bool {
        self.is_spent_on_run(reached, reached, 0)
    }

    /// Pays for a step that read from `start` to `end`, at `price` units a byte.
    #[inline]
    pub fn is_spent_on_run(&mut self, start: usize, end: usize, price: u64) -> bool {
        self.units -= (STEP + (end - start) as u64 * price) as i64;
        if self.units >= 0 {
            return false;
        }
        self.units += (end.saturating_sub(self.credited) as u64 * self.units_per_byte) as i64;
        self.credited = self.credited.max(end);
        self.units < 0
    }

    /// Pays for a recursive call. Measuring the stack, rather than counting calls, holds for frames
    /// of any size, so in debug builds too.
    #[inline]
    pub fn is_too_deep(&mut self, reached: usize) -> bool {
        self.stack_base.abs_diff(stack_position()) > STACK_BYTES || self.is_spent(reached)
    }

    /// How many bytes from `pos` are worth giving to a run that needs up to `least` of them: beyond
    /// that it would only repeat a failure. `None` if it has failed from here already.
    #[inline]
    pub fn untried(&self, run: usize, pos: usize, least: usize) -> Option<usize> {
        let (from, until) = self.dead[run];
        if pos >= until {
            Some(isize::MAX as usize)
        } else if pos < from {
            Some(from - pos + least)
        } else {
            None
        }
    }

    /// Notes that the run failed from `start`, having reached `end`. It then fails from anywhere
    /// between, since starting later leaves it only fewer places to stop.
    #[inline]
    pub fn failed(&mut self, run: usize, start: usize, end: usize) {
        let (from, until) = self.dead[run];
        let joins = start < from && from <= end;
        self.dead[run] = (start, if joins { until.max(end + 1) } else { end + 1 });
    }
}

#[inline]
fn stack_position() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_in_proportion_to_the_text_reached() {
        for reached in [1000, 1010, 5000] {
            let mut guard = Guard::<0>::new(1000, 50 * 16, 3 * 16);
            let steps = (0..).take_while(|_| !guard.is_spent(reached)).count();
            assert_eq!(steps, 50 + 3 * (reached - 1000));
        }
    }

    #[test]
    fn failures_that_touch_are_joined() {
        let mut guard = Guard::<1>::new(0, 0, 0);
        guard.failed(0, 10, 20);
        assert_eq!([7, 10, 20].map(|pos| guard.untried(0, pos, 1)), [Some(4), None, None]);
        guard.failed(0, 7, 11);
        assert_eq!([7, 20].map(|pos| guard.untried(0, pos, 1)), [None, None]);
        guard.failed(0, 1, 2);
        assert!(guard.untried(0, 7, 1).is_some());
    }
}
