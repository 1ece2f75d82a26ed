//! Checks the syntax that `regex` lacks, against the naive matcher and against `fancy-regex`.
//!
//! The naive matcher has the last word where engines differ. It shares our parser and gives up on
//! long texts, and `fancy-regex` makes up for both.

use inline_regex_oracle::{Dialect, Groups, Oracle};

use crate::answers::Probe;
use crate::compare::{Verdict, each, same, search_among};
use crate::{Strategies, texts};

type Span = (usize, usize);

/// What every method should say about one probe.
#[derive(Debug, PartialEq)]
struct Expected {
    /// Every match, with its groups.
    all: Vec<Groups>,
    /// The first match from the probe's offset.
    later: Option<Groups>,
}

impl Expected {
    /// From a search that may give no answer.
    fn new(
        probe: &Probe,
        utf8: bool,
        search: impl Fn(usize) -> Option<Option<Groups>>,
    ) -> Option<Self> {
        let boundary = |from: usize| {
            (from..)
                .find(|&at| !utf8 || at > probe.text.len() || probe.as_str().is_char_boundary(at))
        };
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while at <= probe.text.len() {
            let Some(groups) = search(at)? else { break };
            let (start, end) = groups[0]?;
            at = if start == end { boundary(end + 1)? } else { end };
            if last_end.replace(end) != Some(end) {
                all.push(groups);
            }
        }
        Some(Self { all, later: search(boundary(probe.at)?)? })
    }

    fn anchored(&self, at: usize) -> Option<Groups> {
        self.later.clone().filter(|groups| groups[0].is_some_and(|(start, _)| start == at))
    }
}

struct Judges {
    oracle: Oracle,
    utf8: bool,
    peer: Option<fancy_regex::Regex>,
}

macro_rules! groups {
    ($captures:expr) => {
        Vec::from_iter(
            $captures
                .into_iter()
                .map(|all| Groups::from_iter(all.iter().map(|m| Some((m?.start(), m?.end()))))),
        )
    };
}

impl Judges {
    fn new(pattern: &str, dialect: Dialect) -> Self {
        let (oracle, utf8) = (Oracle::new(pattern, dialect).unwrap(), dialect != Dialect::Bytes);
        let peer = fancy_regex::Regex::new(pattern).ok().filter(|_| utf8 && oracle.is_portable());
        Self { oracle, utf8, peer }
    }

    /// Runs `test` on what the judges expect, unless the probe is too hard for both.
    fn ask(&self, probe: &Probe, test: impl FnOnce(&Expected) -> Verdict) -> Verdict {
        let naive = Expected::new(probe, self.utf8, |at| self.oracle.search(&probe.text, at).ok());
        let peer =
            self.peer.as_ref().filter(|_| !self.oracle.may_fold_across_widths(probe.as_str()));
        let peer = peer.and_then(|peer| {
            Expected::new(probe, true, |at| {
                Some(groups!(peer.captures_from_pos(probe.as_str(), at).ok()?).pop())
            })
        });
        if naive.is_some() && peer.is_some() {
            same("the naive matcher, beside fancy-regex,", &naive, &peer)?;
        }
        naive.or(peer).map_or(Ok(()), |expected| test(&expected))
    }
}

fn wholes<'a>(matches: impl IntoIterator<Item = &'a Groups>) -> Vec<Span> {
    matches.into_iter().filter_map(|groups| groups[0]).collect()
}

/// Compares the methods that all three kinds of regex have. `$ok` takes an answer out of its `Result`.
macro_rules! compare {
    ($ours:ident, $text:ident, $at:expr, $expected:ident, $ok:expr, $find_at:ident, $captures_at:ident) => {{
        macro_rules! spans {
            ($matches:expr) => {
                Vec::from_iter($matches.into_iter().map(|m| (m.start(), m.end())))
            };
        }
        let (Expected { all, later }, anchored) = ($expected, $expected.anchored($at));
        same("is_match", &$ok($ours.is_match($text)), &!all.is_empty())?;
        same("find", &spans!($ok($ours.find($text))), &wholes(all.first()))?;
        same("find_iter", &spans!($ours.find_iter($text).map($ok)), &wholes(all))?;
        same("captures", &groups!($ok($ours.captures($text))).first(), &all.first())?;
        same("captures_iter", &groups!($ours.captures_iter($text).map($ok)), all)?;
        same("find_at", &spans!($ok($ours.$find_at($text, $at))), &wholes(later))?;
        same("captures_at", &groups!($ok($ours.$captures_at($text, $at))).pop(), later)?;
        same("find_anchored", &spans!($ok($ours.find_anchored($text, $at))), &wholes(&anchored))?;
        same(
            "captures_anchored",
            &groups!($ok($ours.captures_anchored($text, $at))).pop(),
            &anchored,
        )
    }};
}

macro_rules! check_plain {
    ($name:ident, $regex:ty, $dialect:expr, $view:ident) => {
        pub fn $name(pattern: &str, strategies: Strategies<$regex>, probes: Vec<Probe>) -> Verdict {
            let judges = Judges::new(pattern, $dialect);
            search_among(probes, &[pattern], judges.utf8, &|probe| {
                let (text, full) = (probe.$view(), judges.oracle.is_full_match(&probe.text));
                judges.ask(probe, |expected| {
                    each(strategies, |ours| {
                        compare!(
                            ours,
                            text,
                            probe.at,
                            expected,
                            std::convert::identity,
                            find_at,
                            captures_at
                        )?;
                        same(
                            "is_match_at",
                            &ours.is_match_at(text, probe.at),
                            &expected.later.is_some(),
                        )?;
                        full.iter().try_for_each(|full| {
                            same("is_full_match", &ours.is_full_match(text), full)
                        })
                    })
                })
            })
        }
    };
}

check_plain!(check_text, inline_regex::Regex, Dialect::Text, as_str);
check_plain!(check_bytes, inline_regex::bytes::Regex, Dialect::Bytes, as_bytes);

/// Giving up counts as a failure, since a judge has finished.
pub fn check_fancy(
    pattern: &str,
    strategies: Strategies<inline_regex::fancy::Regex>,
    seed: u64,
) -> Verdict {
    let judges = Judges::new(pattern, Dialect::Fancy);
    search(&[pattern], true, seed, &|probe| {
        let text = probe.as_str();
        judges.ask(probe, |expected| {
            each(strategies, |ours| {
                compare!(
                    ours,
                    text,
                    probe.at,
                    expected,
                    Result::unwrap,
                    find_from_pos,
                    captures_from_pos
                )
            })
        })
    })
}

pub fn check_is_match(pattern: &str, ours: fn(&str) -> bool, seed: u64) -> Verdict {
    let judges = Judges::new(pattern, Dialect::Text);
    search(&[pattern], true, seed, &|probe| {
        judges.ask(probe, |expected| {
            same("is_match!", &ours(probe.as_str()), &!expected.all.is_empty())
        })
    })
}

pub fn check_set(patterns: &[&str], ours: &inline_regex::RegexSet, seed: u64) -> Verdict {
    let judges: Vec<_> =
        patterns.iter().map(|pattern| Judges::new(pattern, Dialect::Text)).collect();
    search(patterns, true, seed, &|probe| {
        let (text, at) = (probe.as_str(), probe.at);
        let (matches, later) = (ours.matches(text), ours.matches_at(text, at));
        same("is_match", &ours.is_match(text), &matches.matched_any())?;
        judges.iter().enumerate().try_for_each(|(index, judges)| {
            judges.ask(probe, |expected| {
                same(
                    "matches",
                    &(index, matches.matched(index)),
                    &(index, !expected.all.is_empty()),
                )?;
                same(
                    "matches_at",
                    &(index, later.matched(index)),
                    &(index, expected.later.is_some()),
                )
            })
        })
    })
}

fn search(patterns: &[&str], utf8: bool, seed: u64, test: &dyn Fn(&Probe) -> Verdict) -> Verdict {
    search_among(probes(patterns, utf8, seed), patterns, utf8, test)
}

/// Draws texts from plain patterns that are much like these, and from their few letters.
pub fn probes(patterns: &[&str], utf8: bool, seed: u64) -> Vec<Probe> {
    let plain: Vec<_> = patterns.iter().copied().map(likeness).collect();
    let mut probes = texts::scrambles(seed);
    probes.extend(texts::probes(&plain.iter().map(String::as_str).collect::<Vec<_>>(), utf8, seed));
    probes
}

/// A pattern that `regex` accepts, whose matches are much like those of `pattern` in their context.
pub fn likeness(pattern: &str) -> String {
    let optional = regex::regex!(r"\(\?<?[=!]").replace_all(pattern, "(?:|").replace("(?>", "(?:");
    regex::regex!(r"\\\d|\\k<.*?>").replace_all(&optional, "[ab]?").into_owned()
}
