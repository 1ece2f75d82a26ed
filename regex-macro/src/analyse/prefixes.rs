//! The bytes with which a part of a pattern must begin.

use crate::tree::{ByteSet, Class, Kind, Node, encode};

/// One way to begin: a set for each of the first few bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    pub sets: Vec<ByteSet>,
    /// Whether `sets` covers all of what was examined, so that what follows can be added.
    complete: bool,
}

/// How many bytes a prefix may have.
pub const LONGEST: usize = 16;
/// How many prefixes there may be before they are blended into one.
const MOST: usize = 400;
/// How many prefixes may come of multiplying choices that follow one another.
const MOST_PRODUCTS: usize = 32;

impl Prefix {
    fn new(mut sets: Vec<ByteSet>, complete: bool) -> Self {
        sets.truncate(LONGEST);
        Self { complete: complete && sets.len() < LONGEST, sets }
    }

    /// The bytes allowed at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

/// Every match of `parts`, one after another, begins with one of these.
pub fn prefixes<'n>(parts: impl IntoIterator<Item = &'n Node>) -> Vec<Prefix> {
    let mut heads = vec![Prefix::new(Vec::new(), true)];
    for part in parts {
        let open = heads.iter().filter(|head| head.complete).count();
        if open == 0 {
            break;
        }
        let tails = of_node(part);
        if open > 1 && tails.len() > 1 && open * tails.len() > MOST_PRODUCTS {
            for head in &mut heads {
                head.complete = false;
            }
            break;
        }
        for head in std::mem::take(&mut heads) {
            if head.complete {
                for tail in &tails {
                    heads.push(Prefix::new([&head.sets[..], &tail.sets].concat(), tail.complete));
                }
            } else {
                heads.push(head);
            }
        }
    }
    bounded(heads)
}

/// The bytes that any of `prefixes` allows at `offset`.
pub fn blend(prefixes: &[Prefix], offset: usize) -> ByteSet {
    prefixes.iter().fold(ByteSet::EMPTY, |all, prefix| all | prefix.at(offset))
}

/// Sorts the prefixes, and shortens them until there are few enough.
pub fn bounded(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    let blended =
        || vec![Prefix::new((0..LONGEST).map(|offset| blend(&prefixes, offset)).collect(), false)];
    if prefixes.len() > 4 * MOST {
        return blended();
    }
    let mut shortened = [LONGEST, 8, 4].into_iter().map(|length| {
        let shorten = |prefix: &Prefix| match prefix.sets.get(..length) {
            Some(sets) => Prefix::new(sets.into(), false),
            None => prefix.clone(),
        };
        let mut short: Vec<Prefix> = prefixes.iter().map(shorten).collect();
        short.sort();
        short.dedup();
        short
    });
    shortened.find(|short| short.len() <= MOST).unwrap_or_else(blended)
}

fn of_node(node: &Node) -> Vec<Prefix> {
    match &node.kind {
        Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. } => unreachable!(),
        Kind::Unit(class) => of_class(class),
        Kind::Look(_) | Kind::Concat(_) | Kind::Group(..) => prefixes(node.children()),
        Kind::Alternation(branches) => bounded(branches.iter().flat_map(of_node).collect()),
        Kind::Repeat(body, count) => {
            // A body with choices of its own is costly to examine, and seldom says more the second time.
            let most_rounds = if matches!(body.kind, Kind::Unit(_)) { LONGEST } else { 1 };
            let rounds = count.min.clamp(1, most_rounds);
            let mut found = prefixes(std::iter::repeat_n(&**body, rounds));
            for prefix in &mut found {
                prefix.complete &= count.max == Some(rounds);
            }
            if count.min == 0 {
                found.push(Prefix::new(Vec::new(), true));
            }
            found
        }
    }
}

/// One prefix for each width of member, as far as that is worth knowing.
fn of_class(class: &Class) -> Vec<Prefix> {
    let mut found = Vec::new();
    if !class.bytes.is_empty() || class.wide.is_none() {
        found.push(Prefix::new(vec![class.bytes], true));
    }
    let Some(wide) = &class.wide else { return found };
    let Some(members) = wide.members(8) else {
        let (narrowest, widest) = wide.widths();
        let mut sets = vec![ByteSet::CONTINUATION; narrowest];
        sets[0] = wide.leads();
        found.push(Prefix::new(sets, narrowest == widest));
        return found;
    };
    for bytes in members.into_iter().map(encode) {
        if found.last().is_none_or(|last| last.sets.len() != bytes.len()) {
            found.push(Prefix::new(vec![ByteSet::EMPTY; bytes.len()], true));
        }
        for (set, byte) in found.last_mut().into_iter().flat_map(|last| &mut last.sets).zip(bytes) {
            *set = *set | ByteSet::of(byte);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::parse;

    #[test]
    fn lists_the_ways_to_begin() {
        for (pattern, expected) in [
            ("colou?r", &["color", "colour"][..]),
            (r"\bab+c", &["ab"]),
            ("(?:a|bc)[xy]{2}", &["a[xy][xy]", "bc[xy][xy]"]),
            ("(?i)k!", &["[Kk]!", r"\xe2\x84\xaa!"]),
            ("a*", &["", "a"]),
        ] {
            let show = |prefix: &Prefix| {
                prefix.sets.iter().map(|&set| Class::of_bytes(set).to_string()).collect()
            };
            let mut found: Vec<String> = prefixes([&parse(pattern)]).iter().map(show).collect();
            found.sort();
            assert_eq!(found, expected, "{pattern}");
        }
    }
}
