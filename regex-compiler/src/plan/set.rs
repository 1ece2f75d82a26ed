//! Plans a set: as few DFAs as will hold its patterns, and code for those that they do not decide.
//!
//! Patterns are grouped by where they can match: at the start, at the end or anywhere. Where a
//! group's DFA would be large, its riskiest patterns are *relaxed*: the DFA looks only for a literal
//! that each requires, and the pattern's own code runs if that is found. Failing that, it is split.

pub mod literal;
pub mod member;

use inline_regex_automaton::set::Place;

use super::scanner::{self, Scanner};
use super::{Entries, Plan};
use crate::analyse::frequency::Frequencies;
use crate::analyse::prefixes::{bounded, prefixes};
use crate::analyse::shape::Length;
use crate::automaton::dfa::Wasted;
use crate::automaton::set_dfa::{Pattern, SetDfa};
use crate::collect::CollectVec;
use crate::sort::sort_by;
use crate::tree::Node;
use literal::{Choice, Literals, is_large_class};
use member::{Member, Risk, in_bytes};

/// The steps that failed constructions may take before only literals are still tried. The
/// unoptimised macro takes about half a second for them.
const MOST_WASTED: usize = 8_000_000;
/// How many patterns one literal may pick, if they have others.
const MOST_SHARERS: usize = 3;
/// More patterns than this would crowd a scanner's eight buckets, whatever their literals.
const MOST_SHARPENED: usize = 32;
/// The nanoseconds for each byte that a scan may cost. A DFA takes three times that, but the estimate
/// of a scan is often too kind.
const MOST_SCAN_COST: f32 = 0.2;
/// Nanoseconds to go to a candidate and reject it.
const CANDIDATE: f32 = 12.0;

pub struct SetPlan {
    pub passes: Vec<Pass>,
    /// For each pattern, its own code, unless a DFA decides it.
    pub code: Vec<Option<Plan>>,
    /// The patterns that are in no DFA.
    pub unreported: Vec<usize>,
}

/// A DFA, and the scan that skips the text in which it would be idle.
pub struct Pass {
    pub dfa: SetDfa,
    pub scanner: Option<Scanner>,
}

/// What the DFAs tell about a pattern.
#[derive(Clone, Copy, PartialEq)]
enum Knowledge {
    Nothing,
    Literal,
    Match,
}

impl SetPlan {
    pub fn new(nodes: &[Node], utf8: bool) -> Self {
        let mut packer = Packer {
            literals: Literals::new(utf8),
            utf8,
            waiting: Vec::new(),
            passes: Vec::new(),
            known: vec![Knowledge::Nothing; nodes.len()],
            wasted: 0,
        };
        for (index, node) in nodes.iter().enumerate() {
            packer.waiting.extend(Member::new(index, node, &packer.literals, utf8));
        }
        for place in [Place::Start, Place::End, Place::Anywhere] {
            packer.pack_all(place);
        }
        let Packer { passes, known, .. } = packer;
        let code = nodes.iter().zip(&known).map(|(node, &known)| {
            (known != Knowledge::Match).then(|| Plan::new(node, utf8, Entries::IsMatch))
        });
        let unreported = (0..nodes.len()).filter(|&index| known[index] == Knowledge::Nothing);
        Self { passes, code: code.collect_vec(), unreported: unreported.collect_vec() }
    }

    pub fn heap_use(&self) -> Option<&'static str> {
        self.code.iter().flatten().find_map(Plan::heap_use)
    }
}

/// Deals members into DFAs. One that it drops is left to its own code.
struct Packer {
    literals: Literals,
    utf8: bool,
    /// The members whose place has not had its turn.
    waiting: Vec<Member>,
    passes: Vec<Pass>,
    known: Vec<Knowledge>,
    wasted: usize,
}

fn divide(members: Vec<Member>, test: &dyn Fn(&Member) -> bool) -> (Vec<Member>, Vec<Member>) {
    members.into_iter().partition(test)
}

impl Packer {
    fn pack_all(&mut self, place: Place) {
        let is_due = |member: &Member| member.place == place || place == Place::Anywhere;
        let (group, waiting) = divide(std::mem::take(&mut self.waiting), &is_due);
        self.waiting = waiting;
        let sharpened = (place == Place::Anywhere).then(|| self.sharpened(&group)).flatten();
        if sharpened.is_some_and(|group| self.fits(&group, place)) || self.fits(&group, place) {
            return;
        }
        let count = group.len();
        let (mut group, others) =
            divide(group, &|member| member.literal.is_some() || member.risk == Risk::Literal);
        let mut done = !others.is_empty() && self.fits(&group, place);
        for risk in [Risk::Endless, Risk::Bounded] {
            if !done && group.iter().any(|member| member.risk == risk) {
                group = self.relax(group, risk, place);
                done = self.fits(&group, place);
            }
        }
        if !done {
            self.split(group, place);
        }
        if others.len() == count || !self.fits(&others, place) {
            self.split(others, place);
        }
    }

    /// The group with those members relaxed whose beginnings are common, if that gains it a scanner.
    fn sharpened(&self, group: &[Member]) -> Option<Vec<Member>> {
        if group.len() > MOST_SHARPENED || start_scanner(group).is_some() {
            return None;
        }
        // A large class blurs the few bytes that a scanner tests, for all the patterns.
        let sharpen = |member: &Member| {
            let relaxed = |choice| member.relaxed(choice, &self.literals, self.utf8);
            let whole = Some(member.clone()).filter(|member| !member.node.contains(is_large_class));
            let is_sharp = |member: &Member| start_scanner(std::slice::from_ref(member)).is_some();
            [whole, relaxed(Choice::Spelt), Some(member.clone()), relaxed(Choice::Any)]
                .into_iter()
                .flatten()
                .find(is_sharp)
        };
        let group = group.iter().map(sharpen).collect::<Option<Vec<_>>>()?;
        start_scanner(&group).map(|_| group)
    }

    /// Relaxes the members of one risk. Those that lose their anchor leave the group.
    fn relax(&mut self, group: Vec<Member>, risk: Risk, place: Place) -> Vec<Member> {
        let (risky, mut group) = divide(group, &|member| member.risk == risk);
        let relaxed =
            |member: &Member, choice: Choice<'_>| member.relaxed(choice, &self.literals, self.utf8);
        let mut members = risky
            .iter()
            .filter_map(|member| Some((member, relaxed(member, Choice::Any)?)))
            .collect_vec();
        // Where many require one literal, the texts are full of it, and it would pick them all.
        let is_shared = |literal: &Node, members: &[(&Member, Member)]| {
            members.iter().filter(|(_, other)| other.node == *literal).nth(MOST_SHARERS).is_some()
        };
        let crowded =
            (0..members.len()).filter(|&i| is_shared(&members[i].1.node, &members)).collect_vec();
        for i in crowded {
            let other = relaxed(members[i].0, Choice::Not(&members[i].1.node));
            if let Some(other) = other.filter(|other| !is_shared(&other.node, &members)) {
                members[i].1 = other;
            }
        }
        for (_, member) in members {
            let stays = member.place == place || place == Place::Anywhere;
            if stays { &mut group } else { &mut self.waiting }.push(member);
        }
        group
    }

    /// Packs the two halves of a group that does not fit.
    fn split(&mut self, group: Vec<Member>, place: Place) {
        let (mut first, mut second) = divide(group, &|member| member.needs_chars);
        if first.is_empty() || second.is_empty() {
            first.append(&mut second);
            sort_by(&mut first, &|a, b| a.risk.cmp(&b.risk));
            second = first.split_off(first.len() / 2);
        }
        for half in [first, second] {
            if !self.fits(&half, place) {
                self.split(half, place);
            }
        }
    }

    /// Adds one DFA for all of `group`, unless it would be large.
    fn fits(&mut self, group: &[Member], place: Place) -> bool {
        // A lone pattern's own code is at least as fast.
        if group.len() < 2 {
            return true;
        }
        let by_char = group.iter().any(|member| member.needs_chars);
        if by_char && group.iter().any(|member| member.needs_bytes)
            || self.wasted > MOST_WASTED && group.iter().any(|member| member.risk > Risk::Literal)
        {
            return false;
        }
        let spell = if by_char { Node::clone } else { in_bytes };
        let patterns = group
            .iter()
            .map(|member| Pattern { node: spell(&member.node), index: member.index })
            .collect_vec();
        match SetDfa::new(&patterns, place, by_char) {
            Ok(dfa) => {
                let scanner = if place == Place::Anywhere { start_scanner(group) } else { None };
                self.passes.push(Pass { dfa, scanner });
                for member in group {
                    self.known[member.index] =
                        if member.is_whole { Knowledge::Match } else { Knowledge::Literal };
                }
                true
            }
            Err(Wasted(work)) => {
                self.wasted += work;
                false
            }
        }
    }
}

/// A scan for the places where any of `group` can start, if that is faster than their DFA.
fn start_scanner(group: &[Member]) -> Option<Scanner> {
    let any = Node::alternation(group.iter().map(|member| member.node.clone()).collect_vec());
    let starts = bounded(group.iter().flat_map(|member| prefixes([&member.node])).collect_vec());
    let frequencies = Frequencies::for_pattern(&any);
    let estimate = scanner::choose(&starts, (Length::of(&any).min, 0), CANDIDATE, &frequencies)?;
    (estimate.cost < MOST_SCAN_COST).then_some(estimate.scanner)
}
