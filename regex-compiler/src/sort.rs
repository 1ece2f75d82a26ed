//! A stable sort that is compiled once. The standard one is compiled again for each type and closure,
//! which was a tenth of all the code that a user's build generates for this crate.

use crate::collect::CollectVec;
use std::cmp::Ordering;

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::cmp);
}

pub fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once, and marked as in place on the way.
    for first in 0..items.len() {
        let mut place = first;
        while sources[place] != first {
            items.swap(place, sources[place]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = (0..count).collect_vec();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}
