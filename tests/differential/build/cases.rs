//! Chooses the patterns of a run and spells each as a `Case` of the test.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::generator::{Generator, Shape};

#[derive(Clone, Copy)]
enum Kind {
    One(Shape),
    SmallSet,
    LargeSet,
}

/// How many cases of each kind make a round. Dealing them in turn lets a short run reach them all.
const DECK: [(u64, Kind); 16] = [
    (10, Kind::One(Generator::nested)),
    (10, Kind::One(Generator::fields)),
    (8, Kind::One(Generator::rare_literal)),
    (8, Kind::One(Generator::far_landmark)),
    (8, Kind::One(Generator::lone_run)),
    (7, Kind::One(Generator::overlapping_runs)),
    (9, Kind::One(Generator::group_loop)),
    (5, Kind::One(Generator::empty_loop)),
    (6, Kind::One(Generator::caseless)),
    (5, Kind::One(Generator::fixed_width)),
    (8, Kind::One(Generator::assertions)),
    (8, Kind::One(Generator::few_branches)),
    (1, Kind::One(Generator::many_branches)),
    (1, Kind::One(Generator::word_list)),
    (5, Kind::SmallSet),
    (1, Kind::LargeSet),
];

/// The number of cases in the deck.
pub const ROUND: u64 = 100;

/// Keeps patterns well inside the size limit of `regex`: this is about `\w{50}`.
const MAX_WEIGHT: usize = 40_000;

/// `is_match!` refuses a pattern whose working space needs the heap. These are far from that.
const MAX_CONSTANT_LENGTH: usize = 60;

/// `count` cases, one a line.
pub fn generated(seed: u64, count: u64, strategies: &[&str]) -> String {
    let deck: Vec<Kind> =
        DECK.iter().flat_map(|&(copies, kind)| (0..copies).map(move |_| kind)).collect();
    assert_eq!(deck.len() as u64, ROUND);
    let mut rng = Rng::with_seed(seed);
    // A stride coprime to the deck's size mixes the kinds in runs shorter than a round.
    (0..count)
        .map(|index| case(deck[(index * 37 % ROUND) as usize], &mut rng, strategies))
        .collect()
}

/// One pattern in every form that accepts it, if `regex` does.
pub fn given(pattern: &str, strategies: &[&str]) -> Option<String> {
    parser(true).parse(pattern).ok()?;
    let text = parser(false)
        .parse(pattern)
        .map(|hir| single(pattern, false, strategies) + &direct(pattern, &hir));
    Some(text.unwrap_or_default() + &single(pattern, true, strategies))
}

fn case(kind: Kind, rng: &mut Rng, strategies: &[&str]) -> String {
    let bytes = rng.u8(..3) == 0;
    match kind {
        Kind::One(shape) => {
            let (pattern, hir) = draw(shape, bytes, MAX_WEIGHT, rng);
            let direct =
                if !bytes && rng.u8(..3) == 0 { direct(&pattern, &hir) } else { String::new() };
            single(&pattern, bytes, strategies) + &direct
        }
        Kind::SmallSet => {
            let shapes: [Shape; 6] = [
                Generator::nested,
                Generator::rare_literal,
                Generator::lone_run,
                Generator::caseless,
                Generator::assertions,
                Generator::few_branches,
            ];
            set(&shapes, rng.usize(..8), bytes, rng)
        }
        Kind::LargeSet => set(&[Generator::keyword], rng.usize(60..140), bytes, rng),
    }
}

fn single(pattern: &str, bytes: bool, strategies: &[&str]) -> String {
    let (variant, module) = if bytes { ("Bytes", "bytes::") } else { ("Text", "") };
    format!("Case::{variant}({pattern:?}, {}),\n", calls(pattern, module, strategies))
        + &crate::streams::case(pattern, bytes)
}

/// The `regex!` of `module` under each strategy.
pub fn calls(pattern: &str, module: &str, strategies: &[&str]) -> String {
    let calls = strategies.iter().map(|&name| {
        let dialect = module.rsplit("::").nth(1).unwrap_or("text");
        match name {
            "auto" => format!("({name:?}, {module}regex!({pattern:?})), "),
            _ => format!(
                "({name:?}, inline_regex_strategy::forced!({name}, {dialect}, {pattern:?})), "
            ),
        }
    });
    format!("&[{}]", calls.collect::<String>())
}

/// The macros that take the text as well as the pattern, which have entry points of their own.
fn direct(pattern: &str, hir: &Hir) -> String {
    let mut cases = String::new();
    if weight(hir, |_| 1) <= MAX_CONSTANT_LENGTH {
        cases += &format!(
            "Case::IsMatch({pattern:?}, |text| inline_regex::is_match!({pattern:?}, text)),\n"
        );
    }
    let groups: Vec<_> = (0..hir.properties().explicit_captures_len())
        .map(|index| format!("group{index}"))
        .collect();
    // `regex` forgets a group that is repeated zero times, but the tuple keeps its place.
    let all_counted = !pattern.contains("{0}") && !pattern.contains("{0,0}");
    if all_counted && !groups.is_empty() {
        let binding = if let [only] = &groups[..] {
            only.clone()
        } else {
            format!("({})", groups.join(", "))
        };
        let list = groups.join(".into(), ") + ".into()";
        cases += &format!(
            "Case::Captures({pattern:?}, |text| {{ \
             let {binding} = inline_regex::captures!({pattern:?}, text)?; Some(vec![{list}]) }}),\n"
        );
    }
    cases
}

fn set(shapes: &[Shape], size: usize, bytes: bool, rng: &mut Rng) -> String {
    let patterns: Vec<_> = (0..size)
        .map(|_| draw(shapes[rng.usize(..shapes.len())], bytes, MAX_WEIGHT / 8, rng).0)
        .collect();
    let (variant, module) = if bytes { ("BytesSet", "bytes::") } else { ("TextSet", "") };
    format!("Case::{variant}(&{patterns:?}, inline_regex::{module}regex_set!{patterns:?}),\n")
}

/// Draws until the pattern is valid and small enough.
fn draw(shape: Shape, bytes: bool, max_weight: usize, rng: &mut Rng) -> (String, Hir) {
    let ranges = |class: &Class| match class {
        Class::Unicode(class) => class.ranges().len(),
        Class::Bytes(class) => class.ranges().len(),
    };
    loop {
        let pattern = Generator::pattern(shape, bytes, rng.fork());
        match parser(bytes).parse(&pattern) {
            Ok(hir) if weight(&hir, ranges) <= max_weight => return (pattern, hir),
            _ => {}
        }
    }
}

fn parser(bytes: bool) -> regex_syntax::Parser {
    ParserBuilder::new().utf8(!bytes).build()
}

/// The size of a pattern with its counts written out.
fn weight(hir: &Hir, of_class: fn(&Class) -> usize) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(class) => of_class(class),
        HirKind::Repetition(run) => {
            weight(&run.sub, of_class) * run.max.unwrap_or(run.min + 1) as usize
        }
        HirKind::Capture(group) => weight(&group.sub, of_class) + 2,
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(|part| weight(part, of_class)).sum()
        }
    }
}
