//! Collecting with a plain loop. The standard `collect` is a dozen functions deep, all compiled
//! again for each iterator, which was a fifth of the code that a user's build generates for this crate.

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
