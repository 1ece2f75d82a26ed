//! Skips text that lacks another of the pattern's landmarks, for as long as that pays.

use super::ladder::SHORT_TEXT;
use super::walk::{Stretch, walk_back};
use super::{Frame, Order};

/// Asking pays if it skips this many bytes, and a candidate for each probe that it makes.
const PAYING_SKIP: usize = 96;
/// Each time that it does not, the gates rest for twice as many bytes, up to 16 KiB.
const SHORTEST_REST: usize = 32;
const MOST_POOR_SKIPS: usize = 9;

/// Another landmark that every match holds, and what can precede it in a match.
#[derive(Debug)]
pub struct Gate {
    pub frame: Frame,
    pub before: &'static [Stretch],
}

/// When to ask the gates next. All zeros means that they have not been asked.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Schedule {
    /// It lies past every landmark that a gate has found, so that no text is read again.
    next: usize,
    /// Rises with each poor skip, and falls with each good one.
    poor_skips: usize,
}

impl Schedule {
    /// Only a gate that begins with one exact byte is quick enough to ask about a short text, or before
    /// any attempt has failed.
    #[inline(always)]
    pub(super) fn is_due(&self, gates: &[Gate], text: &[u8], pos: usize, has_missed: bool) -> bool {
        match gates {
            [first, ..] if first.frame.is_one_byte(0) => {
                if has_missed {
                    pos >= self.next
                } else {
                    self.next == 0
                }
            }
            [_, ..] => has_missed && pos >= self.next && text.len() - pos >= SHORT_TEXT,
            [] => false,
        }
    }

    #[inline(always)]
    pub(super) fn put_off_past(&mut self, pos: usize) {
        self.next = self.next.max(pos + 1);
    }

    /// The earliest start from `from` on that the gates allow. The next match must reach every
    /// landmark found, so iterating stays linear.
    #[inline(never)]
    pub(super) fn ask(
        &mut self,
        gates: &[Gate],
        text: &[u8],
        from: usize,
        has_missed: bool,
    ) -> Option<usize> {
        let (mut pos, is_early) = (from, from < self.next);
        // How far the scan has had to go for this candidate is a sample of how far apart they are.
        let (gap, mut probes) = (from.saturating_sub(self.next), 0);
        // With no walk, the search moves on to the landmark and never reads that text again.
        for Gate { frame, before } in
            gates.iter().filter(|gate| !is_early || gate.before.is_empty())
        {
            let landmark = match text.len() - pos {
                ..SHORT_TEXT => frame.jump(Order::default(), text, pos),
                _ => frame.seek(text, pos),
            };
            (landmark < text.len()).then_some(())?;
            self.put_off_past(landmark);
            probes += frame.len();
            // A short text that has the landmark mostly matches, so a walk waits for a failure.
            if has_missed || before.is_empty() || text.len() - from >= SHORT_TEXT {
                pos = walk_back(before, text, pos, landmark);
            }
        }
        if pos - from >= PAYING_SKIP.max(gap.saturating_mul(probes)) {
            self.poor_skips = self.poor_skips.saturating_sub(1);
        } else if !is_early {
            self.next += SHORTEST_REST << self.poor_skips;
            self.poor_skips = MOST_POOR_SKIPS.min(self.poor_skips + 1);
        }
        Some(pos)
    }
}
