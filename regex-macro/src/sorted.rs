//! Sorting and look-up by binary insertion.
//!
//! The lists here are short, and every use of the standard sorts and maps adds thousands of lines
//! of generic code to a crate that each user has to build.

use std::cmp::Ordering;

/// The indices below `len` in ascending order, with equal items in their original one.
pub fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::with_capacity(len);
    for index in 0..len {
        order.insert(order.partition_point(|&other| compare(other, index).is_le()), index);
    }
    order
}

/// The index of `item` in `items`, where it is added if new. `order` lists the indices, ascending by item.
pub fn intern<T: Ord + Clone>(items: &mut Vec<T>, order: &mut Vec<usize>, item: &T) -> usize {
    // Equality is by far the quicker test for large items.
    let compare = |&index: &usize| {
        if items[index] == *item { Ordering::Equal } else { items[index].cmp(item) }
    };
    let place = order.binary_search_by(compare).unwrap_or_else(|place| {
        order.insert(place, items.len());
        items.push(item.clone());
        place
    });
    order[place]
}

/// The distinct items in ascending order.
pub fn distinct<T: Ord>(items: Vec<T>) -> Vec<T> {
    let mut list = Vec::new();
    for item in items {
        if let Err(place) = list.binary_search(&item) {
            list.insert(place, item);
        }
    }
    list
}
