//! Filling vectors and arrays with plain code.
//!
//! Each use of `collect`, `extend` or an array's `map` instantiates about ten generic functions,
//! in a crate that every user has to build.

pub trait Gather: Iterator + Sized {
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        self.add_to(&mut items);
        items
    }

    fn add_to(self, items: &mut Vec<Self::Item>) {
        for item in self {
            items.push(item);
        }
    }
}

impl<I: Iterator> Gather for I {}

/// A value for each probe of a scanner.
pub fn three<T>(item: impl Fn(usize) -> T) -> [T; 3] {
    [item(0), item(1), item(2)]
}
