//! The way back from a landmark or from the text's end, and what it costs.

use crate::analyse::frequency::Frequencies;
use crate::analyse::shape::Length;
use crate::plan::landmark::Stretch;
use crate::tree::Node;

/// Nanoseconds to begin a stretch, and to begin a reverse DFA.
pub(super) const STRETCH: f32 = 6.0;
const REVERSE_DFA: f32 = 24.0;
/// A walk over more stretches of varying length than this costs as much as a reverse DFA.
const MOST_WALKED: usize = 3;
/// A stretch that blends several classes is loose if it is expected to pass more bytes than this.
const MOST_BLENDED_BYTES: f32 = 12.0;
/// How many bytes a DFA reads in the time of scanning a stretch in both directions.
const STRETCH_PRICE: usize = 8;

/// The way back to the earliest start of a match.
#[derive(Debug)]
pub struct Walk {
    /// In the text's order.
    pub stretches: Vec<Stretch>,
    /// Where those would be slow or go much too far, a reverse DFA of this takes their place.
    pub reversed: Option<Node>,
}

impl Walk {
    /// Whether it leads to one attempt: its length is fixed, or it is one endless run.
    pub(super) fn is_exact(&self) -> bool {
        match &self.stretches[..] {
            [Stretch { class: Some(_), length: Length { max: None, .. }, .. }] => true,
            stretches => Stretch::total(stretches).length.is_fixed(),
        }
    }

    /// How many bytes a DFA reads in its time, and in that of an attempt coming back over it.
    pub(super) fn price(&self) -> usize {
        let varying = self.stretches.iter().filter(|stretch| stretch.is_scanned());
        if self.reversed.is_some() { REVERSE_DFA as usize } else { STRETCH_PRICE * varying.count() }
    }

    /// Whether a reverse DFA should take the place of these stretches.
    pub(super) fn is_poor(stretches: &[Stretch], frequencies: &Frequencies) -> bool {
        let mut varying = stretches.iter().filter(|stretch| stretch.is_scanned());
        let is_loose = |stretch: &Stretch| {
            stretch.class.is_none() && stretch.expected_walk(frequencies) > MOST_BLENDED_BYTES
        };
        varying.clone().count() > MOST_WALKED || varying.any(is_loose)
    }

    /// The nanoseconds that it is expected to take.
    pub(super) fn cost(stretches: &[Stretch], frequencies: &Frequencies) -> f32 {
        let varying = stretches.iter().filter(|stretch| !stretch.length.is_fixed());
        let lengths = varying.map(|stretch| stretch.expected_walk(frequencies));
        match Self::is_poor(stretches, frequencies) {
            true => REVERSE_DFA + lengths.sum::<f32>(),
            false => lengths.map(|bytes| STRETCH + bytes / 4.0).sum(),
        }
    }
}
