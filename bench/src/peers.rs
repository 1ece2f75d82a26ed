//! The other engines, each at its best: compiled beforehand, and reusing one buffer for captures.

use std::convert::identity;

use crate::case::{Case, Input, Model, digest, search, weigh};

/// Runs a case once and gives its answer.
pub type Run<'a> = Box<dyn FnMut() -> usize + 'a>;

/// An engine to race.
pub struct Peer {
    pub name: &'static str,
    /// `None` if the engine refuses the pattern.
    pub prepare: for<'a> fn(&Case, &'a Input) -> Option<Run<'a>>,
}

/// With its default limits, `regex` refuses large sets, or is a hundred times slower on them.
const SET_BYTES: usize = 100 << 20;

/// The first that takes a pattern is the judge of answers.
pub const PEERS: [Peer; 3] = [
    Peer { name: "regex", prepare: regex },
    Peer { name: "fancy-regex", prepare: fancy_regex },
    Peer { name: "PCRE2-JIT", prepare: pcre2 },
];

fn regex<'a>(case: &Case, input: &'a Input) -> Option<Run<'a>> {
    if let Model::SetIsMatch | Model::SetMatches = case.model {
        let mut builder = regex::bytes::RegexSetBuilder::new(case.patterns);
        let set = builder
            .unicode(case.unicode)
            .size_limit(SET_BYTES)
            .dfa_size_limit(SET_BYTES)
            .build()
            .ok()?;
        return Some(match case.model {
            Model::SetIsMatch => Box::new(move || search!(SetIsMatch, set, input.bytes, identity)),
            _ => Box::new(move || search!(SetMatches, set, input.bytes, identity)),
        });
    }
    let re =
        regex::bytes::RegexBuilder::new(case.patterns[0]).unicode(case.unicode).build().ok()?;
    let (mut slots, replacement) = (re.capture_locations(), case.replacement.as_bytes());
    Some(match case.model {
        Model::IsMatch => Box::new(move || search!(IsMatch, re, input.bytes, identity)),
        Model::FindIter => Box::new(move || search!(FindIter, re, input.bytes, identity)),
        Model::ReplaceAll | Model::ReplaceMacro => {
            Box::new(move || digest(re.replace_all(input.bytes.whole, replacement)))
        }
        model => capturing(model, input, move |text, at| {
            let end = re.captures_read_at(&mut slots, text, at)?.end();
            Some((end, weigh_all((0..slots.len()).map(|group| slots.get(group)))))
        }),
    })
}

/// Only for what `regex` refuses, since it passes everything else on to that crate.
fn fancy_regex<'a>(case: &Case, input: &'a Input) -> Option<Run<'a>> {
    if regex(case, input).is_some() {
        return None;
    }
    let mut builder = fancy_regex::RegexBuilder::new(case.patterns[0]);
    let (re, text) = (builder.backtrack_limit(usize::MAX).build().ok()?, &input.text);
    Some(match case.model {
        Model::IsMatch => Box::new(move || search!(IsMatch, re, text, Result::unwrap)),
        Model::Captures => Box::new(move || search!(Captures, re, text, Result::unwrap)),
        Model::FindIter => Box::new(move || search!(FindIter, re, text, Result::unwrap)),
        Model::CapturesIter => Box::new(move || search!(CapturesIter, re, text, Result::unwrap)),
        _ => return None,
    })
}

/// The `pcre2` crate has neither sets nor replacing.
fn pcre2<'a>(case: &Case, input: &'a Input) -> Option<Run<'a>> {
    // Its ASCII mode is faster, so it gets that wherever the answer cannot change.
    let unicode = case.unicode && !(case.patterns[0].is_ascii() && input.bytes.whole.is_ascii());
    let mut builder = pcre2::bytes::RegexBuilder::new();
    let re = builder
        .jit(true)
        .max_jit_stack_size(Some(10 << 20))
        .utf(unicode)
        .ucp(unicode)
        .build(case.patterns[0])
        .ok()?;
    let (mut slots, text) = (re.capture_locations(), input.bytes.whole);
    // Past its match limit it has no answer, and every further line would be as slow.
    let mut gave_up = false;
    Some(match case.model {
        Model::IsMatch => Box::new(move || {
            let count = |count, line: &&[u8]| Some(count + usize::from(re.is_match(line).ok()?));
            input.bytes.lines.iter().try_fold(0, count).unwrap_or(usize::MAX)
        }),
        Model::FindIter => Box::new(move || {
            re.find_iter(text)
                .map_while(Result::ok)
                .map(|found| weigh(found.start(), found.end()))
                .sum()
        }),
        Model::Captures | Model::CapturesIter => capturing(case.model, input, move |text, at| {
            let found = (!gave_up).then(|| re.captures_read_at(&mut slots, text, at))?;
            gave_up = found.is_err();
            let end = found.ok()??.end();
            Some((end, weigh_all((0..slots.len()).map(|group| slots.get(group)))))
        }),
        _ => return None,
    })
}

/// Either model with captures, from a search that gives a match's end and the weight of its groups.
fn capturing<'a>(
    model: Model,
    input: &'a Input,
    mut search: impl FnMut(&[u8], usize) -> Option<(usize, usize)> + 'a,
) -> Run<'a> {
    if let Model::Captures = model {
        return Box::new(move || {
            input.bytes.lines.iter().filter_map(|line| Some(search(line, 0)?.1)).sum()
        });
    }
    Box::new(move || {
        let (mut at, mut previous_end, mut answer) = (0, None, 0);
        while at <= input.bytes.whole.len()
            && let Some((end, weight)) = search(input.bytes.whole, at)
        {
            // An empty match where the last one ended does not count.
            if previous_end == Some(end) {
                at += 1;
            } else {
                (at, previous_end, answer) = (end, Some(end), answer + weight);
            }
        }
        answer
    })
}

fn weigh_all(groups: impl Iterator<Item = Option<(usize, usize)>>) -> usize {
    groups.flatten().map(|(start, end)| weigh(start, end)).sum()
}
