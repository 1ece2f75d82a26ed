//! Where an automaton gets its working space. Each `lend` is a [`Space`](inline_regex_automaton::cache::Space).

/// `WORDS` words on the stack.
#[derive(Debug)]
pub struct Stack<const WORDS: usize>;

impl<const WORDS: usize> Stack<WORDS> {
    pub fn lend(work: &mut dyn FnMut(&mut [usize])) {
        work(&mut [0; WORDS]);
    }
}

/// `WORDS` words on the heap, for a pattern too large for [`Stack`].
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct Heap<const WORDS: usize>;

#[cfg(feature = "alloc")]
impl<const WORDS: usize> Heap<WORDS> {
    pub fn lend(work: &mut dyn FnMut(&mut [usize])) {
        work(&mut alloc::vec![0; WORDS]);
    }
}
