//! Finds the name that a misspelt one was meant to be.

use crate::collect::CollectVec;

/// Names longer than this get no suggestion, which bounds the quadratic comparison.
const LONGEST_NAME: usize = 64;

/// The candidate closest to `name`, ignoring case, if it is close enough to be a slip.
pub fn nearest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let letters = |name: &str| name.to_lowercase().chars().collect_vec();
    let name = letters(name);
    if name.len() > LONGEST_NAME {
        return None;
    }
    let mut best = None;
    let mut least = (name.len() / 3).max(1) + 1;
    for &candidate in candidates {
        let other = letters(candidate);
        let abbreviates = name.len().min(other.len()) >= 3
            && (name.starts_with(&other) || other.starts_with(&name));
        let slips = edits(&name, &other);
        let slips = if abbreviates { slips.min((name.len() / 3).max(1)) } else { slips };
        if slips < least && slips < name.len() {
            (best, least) = (Some(candidate), slips);
        }
    }
    best
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut cost = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                cost[i][j] = i + j;
                continue;
            }
            let replace = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[i][j] = replace.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
}
