//! Runs one case on its texts, and reports the smallest text on which it goes wrong.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use inline_regex_oracle::{Dialect, Oracle};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind, util::syntax};

use crate::answers::{Answers, Probe, Subject, Text, reconciled};
use crate::{Case, Strategies, extended, streams, texts};

/// The error is a description of the difference.
pub type Verdict = Result<(), String>;

/// The naive matcher is slow, and only short texts are needed to test it.
const MAX_NAIVE: usize = 12;

/// For a pattern that was chosen for them. A generated one gets a single long text.
const LONG_TEXTS: usize = 9;

/// A fault that needs a long text would take hours to shrink byte by byte.
const MOST_CUTS: usize = 128;

/// Compares the case with its peers on texts drawn from `seed`.
pub fn check(case: &Case, seed: u64) -> Verdict {
    let long =
        |pattern: &str, utf8| texts::landscapes(pattern, utf8, seed).take(LONG_TEXTS).collect();
    let mixed = |pattern, utf8| {
        let landscape = texts::landscapes(pattern, utf8, seed).take(1);
        texts::probes(&[pattern], utf8, seed).into_iter().chain(landscape).collect()
    };
    macro_rules! every_strategy {
        ($pattern:ident, $ours:ident, $theirs:ty, $view:expr, $utf8:expr, $probes:expr) => {{
            let (theirs, spans) = (<$theirs>::new($pattern).unwrap(), Spans::new($pattern));
            let oracle =
                Oracle::new($pattern, if $utf8 { Dialect::Text } else { Dialect::Bytes }).unwrap();
            macro_rules! groups {
                ($captures:expr) => {
                    $captures
                        .map(|all| Vec::from_iter(all.iter().map(|m| Some((m?.start(), m?.end())))))
                };
            }
            search_among($probes($pattern, $utf8), &[$pattern], $utf8, &|probe| {
                let (text, expected) = ($view(probe), reconciled(theirs.answers(probe)));
                let full = spans.is_match(&probe.text, 0..text.len());
                let [first, first_at] =
                    [0, probe.at].map(|at| theirs.find_at(text, at).map(|m| m.range()));
                let starts_here =
                    |start| start == probe.at && (!$utf8 || probe.as_str().is_char_boundary(start));
                let anchored = groups!(
                    theirs
                        .captures_at(text, probe.at)
                        .filter(|all| starts_here(all.get_match().start()))
                );
                // The judge of the syntax that `regex` lacks must agree with it on the rest.
                if let Some(Ok(naive)) =
                    (text.len() <= MAX_NAIVE).then(|| oracle.search(&probe.text, 0))
                {
                    same("the naive matcher", &naive, &groups!(theirs.captures(text)))?;
                }
                each($ours, |ours| {
                    same(
                        "captures_anchored",
                        &groups!(ours.captures_anchored(text, probe.at)),
                        &anchored,
                    )?;
                    let found = ours.find_anchored(text, probe.at).map(|m| (m.start(), m.end()));
                    same("find_anchored", &found, &anchored.as_ref().and_then(|groups| groups[0]))?;
                    same_answers(&ours.answers(probe), &expected)?;
                    same("is_full_match", &ours.is_full_match(text), &full)?;
                    spans.check_end("shortest_match", probe, ours.shortest_match(text), &first)?;
                    spans.check_end(
                        "shortest_match_at",
                        probe,
                        ours.shortest_match_at(text, probe.at),
                        &first_at,
                    )
                })
            })
        }};
    }
    let set = |patterns, utf8, ours: &dyn Subject, theirs: &dyn Subject| {
        search(patterns, utf8, seed, &|probe| {
            same_answers(&ours.answers(probe), &reconciled(theirs.answers(probe)))
        })
    };
    match *case {
        Case::Text(pattern, ours) => {
            every_strategy!(pattern, ours, regex::Regex, Probe::as_str, true, mixed)
        }
        Case::Bytes(pattern, ours) => {
            every_strategy!(pattern, ours, regex::bytes::Regex, Probe::as_bytes, false, mixed)
        }
        Case::LongText(pattern, ours) => {
            every_strategy!(pattern, ours, regex::Regex, Probe::as_str, true, long)
        }
        Case::LongBytes(pattern, ours) => {
            every_strategy!(pattern, ours, regex::bytes::Regex, Probe::as_bytes, false, long)
        }
        Case::TextSet(patterns, ours) => {
            set(patterns, true, ours, &regex::RegexSet::new(patterns).unwrap())
        }
        Case::BytesSet(patterns, ours) => {
            set(patterns, false, ours, &regex::bytes::RegexSet::new(patterns).unwrap())
        }
        Case::Explained(phrase, plan) if plan.contains(phrase) => Ok(()),
        Case::Explained(phrase, plan) => Err(format!("  no {phrase:?} in the plan:\n{plan}\n")),
        Case::ExtendedText(pattern, ours) => {
            extended::check_text(pattern, ours, extended::probes(&[pattern], true, seed))
        }
        Case::LongExtended(pattern, ours) => {
            extended::check_text(pattern, ours, long(&extended::likeness(pattern), true))
        }
        Case::ExtendedBytes(pattern, ours) => {
            extended::check_bytes(pattern, ours, extended::probes(&[pattern], false, seed))
        }
        Case::ExtendedSet(patterns, ours) => extended::check_set(patterns, ours, seed),
        Case::ExtendedIsMatch(pattern, ours) => extended::check_is_match(pattern, ours, seed),
        Case::Fancy(pattern, ours) => extended::check_fancy(pattern, ours, seed),
        Case::TextStream(ref ours) => streams::check(ours, seed),
        Case::BytesStream(ref ours) => streams::check(ours, seed),
        Case::IsMatch(pattern, ours) => {
            let theirs = regex::Regex::new(pattern).unwrap();
            search(&[pattern], true, seed, &|probe| {
                same("is_match!", &ours(probe.as_str()), &theirs.find(probe.as_str()).is_some())
            })
        }
        Case::Captures(pattern, ours) => {
            let theirs = regex::Regex::new(pattern).unwrap();
            search(&[pattern], true, seed, &|probe| {
                let groups = theirs.captures(probe.as_str());
                let groups =
                    groups.map(|all| all.iter().skip(1).map(|m| Some(m?.as_str())).collect());
                same("captures!", &ours(probe.as_str()), &groups)
            })
        }
    }
}

fn search(patterns: &[&str], utf8: bool, seed: u64, test: &dyn Fn(&Probe) -> Verdict) -> Verdict {
    search_among(texts::probes(patterns, utf8, seed), patterns, utf8, test)
}

/// Looks for a probe that fails `test`.
pub fn search_among(
    probes: Vec<Probe>,
    patterns: &[&str],
    utf8: bool,
    test: &dyn Fn(&Probe) -> Verdict,
) -> Verdict {
    let Some(probe) = probes.into_iter().find(|probe| guarded(|| test(probe)).is_err()) else {
        return Ok(());
    };
    let probe = shrink(probe, utf8, &|probe| guarded(|| test(probe)).is_err());
    let difference = guarded(|| test(&probe)).expect_err("shrinking keeps the failure");
    let patterns: String =
        patterns.iter().map(|pattern| format!("  pattern: {pattern}\n")).collect();
    let kind = if utf8 { "str" } else { "bytes" };
    Err(format!("{patterns}  {kind}: {:?}, at = {}\n{difference}", Text(probe.text), probe.at))
}

/// Cuts ever smaller stretches out of the text for as long as it still fails.
fn shrink(mut probe: Probe, utf8: bool, fails: &dyn Fn(&Probe) -> bool) -> Probe {
    let mut size = probe.text.len();
    while size > probe.text.len() / MOST_CUTS {
        let mut start = 0;
        while start + size <= probe.text.len() {
            let mut shorter = probe.clone();
            shorter.text.drain(start..start + size);
            shorter.at -= probe.at.saturating_sub(start).min(size);
            if (!utf8 || std::str::from_utf8(&shorter.text).is_ok()) && fails(&shorter) {
                probe = shorter;
            } else {
                start += if size > 4 { size } else { 1 };
            }
        }
        size = if size > 8 { size / 2 } else { size - 1 };
    }
    probe
}

/// Reports every strategy that fails, since which ones do says where the fault is.
pub fn each<R>(strategies: Strategies<R>, test: impl Fn(&R) -> Verdict) -> Verdict {
    let failures =
        strategies.iter().filter_map(|(name, ours)| Some((name, guarded(|| test(ours)).err()?)));
    let report: String =
        failures.map(|(name, difference)| format!("  strategy {name}:\n{difference}")).collect();
    if report.is_empty() { Ok(()) } else { Err(report) }
}

fn guarded(test: impl FnOnce() -> Verdict) -> Verdict {
    catch_unwind(AssertUnwindSafe(test)).unwrap_or_else(|_| Err("    panicked\n".into()))
}

fn same_answers(ours: &Answers, theirs: &Answers) -> Verdict {
    ours.iter().zip(theirs).try_for_each(|((call, ours), (_, theirs))| same(call, ours, theirs))
}

pub fn same<T: Debug + PartialEq>(call: &str, ours: &T, theirs: &T) -> Verdict {
    if ours == theirs {
        Ok(())
    } else {
        Err(format!("    {call} gave {ours:?}\n    expected {theirs:?}\n"))
    }
}

/// Knows every way a pattern can match, not only the preferred one, which `regex` cannot be asked.
struct Spans(PikeVM);

impl Spans {
    fn new(pattern: &str) -> Self {
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(MatchKind::All));
        builder.syntax(syntax::Config::new().utf8(false));
        builder.thompson(
            thompson::Config::new().utf8(false).which_captures(thompson::WhichCaptures::Implicit),
        );
        Self(builder.build(pattern).unwrap())
    }

    fn is_match(&self, text: &[u8], span: Range<usize>) -> bool {
        let input = Input::new(text).range(span.clone()).anchored(Anchored::Yes);
        self.0
            .find(&mut self.0.create_cache(), input)
            .is_some_and(|longest| longest.end() == span.end)
    }

    /// A shortest match may end wherever some match does, up to the end of the `first` one.
    fn check_end(
        &self,
        call: &str,
        probe: &Probe,
        end: Option<usize>,
        first: &Option<Range<usize>>,
    ) -> Verdict {
        let allowed = match (end, first) {
            (Some(end), Some(first)) if end < first.end => {
                (first.start..=end).any(|start| self.is_match(&probe.text, start..end))
            }
            _ => end == first.as_ref().map(|first| first.end),
        };
        if allowed {
            Ok(())
        } else {
            Err(format!("    {call} gave {end:?}\n    regex finds {first:?}\n"))
        }
    }
}
