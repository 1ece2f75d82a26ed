//! The other engines, each at its best: compiled beforehand, and reusing one buffer for captures.

use crate::case::{Case, Input, Model, weigh};

/// Runs a case once and gives its answer.
pub type Run<'a> = Box<dyn FnMut() -> usize + 'a>;

/// An engine to race.
pub struct Peer {
    pub name: &'static str,
    /// `None` if the engine refuses the pattern.
    pub prepare: for<'a> fn(&Case, &'a Input) -> Option<Run<'a>>,
}

/// The first is the judge of answers.
pub const PEERS: [Peer; 2] =
    [Peer { name: "regex", prepare: regex }, Peer { name: "PCRE2-JIT", prepare: pcre2 }];

fn regex<'a>(case: &Case, input: &'a Input) -> Option<Run<'a>> {
    let re = regex::bytes::RegexBuilder::new(case.pattern).unicode(case.unicode).build().ok()?;
    let (mut slots, text) = (re.capture_locations(), input.text.as_bytes());
    Some(match case.model {
        Model::IsMatch => {
            Box::new(move || input.lines.iter().filter(|line| re.is_match(line.as_bytes())).count())
        }
        Model::FindIter => Box::new(move || {
            re.find_iter(text).map(|found| weigh(found.start(), found.end())).sum()
        }),
        model => capturing(model, input, move |text, at| {
            let end = re.captures_read_at(&mut slots, text, at)?.end();
            Some((end, weigh_all((0..slots.len()).map(|group| slots.get(group)))))
        }),
    })
}

fn pcre2<'a>(case: &Case, input: &'a Input) -> Option<Run<'a>> {
    // Its ASCII mode is faster, so it gets that wherever the answer cannot change.
    let unicode = case.unicode && !(case.pattern.is_ascii() && input.text.is_ascii());
    let mut builder = pcre2::bytes::RegexBuilder::new();
    let re = builder
        .jit(true)
        .max_jit_stack_size(Some(10 << 20))
        .utf(unicode)
        .ucp(unicode)
        .build(case.pattern)
        .ok()?;
    let (mut slots, text) = (re.capture_locations(), input.text.as_bytes());
    Some(match case.model {
        Model::IsMatch => Box::new(move || {
            input.lines.iter().filter(|line| re.is_match(line.as_bytes()).unwrap_or(false)).count()
        }),
        Model::FindIter => Box::new(move || {
            re.find_iter(text)
                .map_while(Result::ok)
                .map(|found| weigh(found.start(), found.end()))
                .sum()
        }),
        model => capturing(model, input, move |text, at| {
            let end = re.captures_read_at(&mut slots, text, at).ok()??.end();
            Some((end, weigh_all((0..slots.len()).map(|group| slots.get(group)))))
        }),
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
            input.lines.iter().filter_map(|line| Some(search(line.as_bytes(), 0)?.1)).sum()
        });
    }
    Box::new(move || {
        let (mut at, mut previous_end, mut answer) = (0, None, 0);
        while at <= input.text.len()
            && let Some((end, weight)) = search(input.text.as_bytes(), at)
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
