//! Plans a set: each pattern on its own, and one scan that rules most of them out.

use super::landmark::Landmark;
use super::scanner::Sieve;
use super::{Entries, Plan};
use crate::analyse::frequency::Frequencies;
use crate::analyse::rewrite::without_groups;
use crate::tree::Node;

/// With fewer patterns than this to cover, their own vector scans beat the sieve.
const FEWEST_SIEVED: usize = 8;
/// A literal likelier than this would slow the sieve and rule out little.
const MOST_CHANCE: f32 = 0.002;

pub struct SetPlan {
    pub members: Vec<Plan>,
    pub sieve: Option<Sieve>,
    pub unsieved: Vec<usize>,
}

impl SetPlan {
    pub fn new(nodes: &[Node], utf8: bool) -> Self {
        let members = nodes.iter().map(|node| Plan::new(node, utf8, Entries::IsMatch)).collect();
        let (mut literals, mut unsieved) = (Vec::new(), Vec::new());
        for (index, node) in nodes.iter().enumerate() {
            let node = without_groups(node);
            let frequencies = Frequencies::for_pattern(&node);
            match Landmark::rarest(&node, 0.0, &frequencies) {
                Some(landmark) if landmark.chance(&frequencies) < MOST_CHANCE => {
                    for prefix in landmark.prefixes {
                        literals.push((prefix, index));
                    }
                }
                _ => unsieved.push(index),
            }
        }
        if nodes.len() - unsieved.len() < FEWEST_SIEVED {
            return Self { members, sieve: None, unsieved: (0..nodes.len()).collect() };
        }
        literals.sort();
        literals.dedup();
        Self { members, sieve: Some(Sieve(literals)), unsieved }
    }

    pub fn heap_use(&self) -> Option<&'static str> {
        self.members.iter().find_map(Plan::heap_use)
    }
}
