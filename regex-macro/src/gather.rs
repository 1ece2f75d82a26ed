//! Filling vectors from iterators with a plain loop.
//!
//! Each use of `collect` or `extend` instantiates about ten generic functions,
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
