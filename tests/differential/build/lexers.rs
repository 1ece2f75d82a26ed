//! Draws lexers and texts for them, and spells each lexer as a `Case` of `lexers.rs`.

use fastrand::Rng;
use inline_regex_compiler::analyse::preference::has_reluctant_empty_loop;
use inline_regex_compiler::analyse::shape::Length;
use inline_regex_compiler::parse::parse;
use inline_regex_compiler::plan::lexer::rule_that_beats;
use inline_regex_compiler::tree::{Class, Kind, Node};

use crate::generator::{Generator, Shape};

/// Prefixes of each other, twins in case, wide, and either side of the longest keyword.
const WORDS: &str = r"a ab abc as ask in int self Self k é aé ab1 1 a-b - -- -> = == , ' \*
    abcabcabcabcabca abcabcabcabcabcab";
/// Rules that read some of those words, or only seem to.
const NAMES: &str = r"[a-z]+ ([a-z]\w*) \w+ (?i)[a-z]+ [a-zA-Z_][a-zA-Z0-9_]* \pL+(?:-\pL+)* [a-z]+?
    [a-z]{1,3} [a-z]+\b [^\s,]+ \w+?\b (?>[a-z]+) [a-c]+|[a-z]+ [a-z]+(?:-b)?? [-=>]+ \S";
const IDIOMS: &str = r#"'(?:[^']|'')*' '((?:[^']|'')*)' /\*(?:[^*]|\*+[^*/])*\*+/ (?s)/\*.*?\*/
    "([^"\\]|\\.)*" «(?:[^a]|aa|é»)*» (?:.|ab)+?[^b] ([0-9]+)(?:\.([0-9]+))? é(a+)(.)- ((a)b)c?
    (?:a|ab)+(?:c|[^a]b)? (?:\w|a-)+= -(\w+)(?=\s*,) (?=(\w+))[a-c]"#;
const LOOK_AROUNDS: &str = r"\b \B (?m:^) (?m:$) (?=,) (?!a) (?<=a) (?<!\w) (?=\s*=) (?![a-z]*,)
    (?=(\w)) (?<=(-|ab))";
const IGNORED: &str = r"\s+ \x20 [\x20\n]+|\#.* \s+|/\*(?:[^*]|\*+[^*/])*\*+/ -a? \s+|\x20a ab|- [,\s]{1,2}
    (?<=a)\x20+ [^\w']+ \x20a|\x20+";
const SHAPES: [Shape; 5] = [
    Generator::nested,
    Generator::group_loop,
    Generator::overlapping_runs,
    Generator::caseless,
    Generator::few_branches,
];
const FILLERS: [&str; 14] =
    [" ", " ", " ", "  ", "\n", "a", "b", "Z", "7", ",", "-", "é", "\u{2003}", "😀"];

/// A longer rule only takes longer to compile, and seldom matches.
const LONGEST: usize = 80;
const TEXTS: usize = 60;

/// `count` lexers.
pub fn generated(seed: u64, count: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let cases: String = (0..count).map(|_| case(&mut rng)).collect();
    format!("pub static CASES: &[Case] = &[\n{cases}];\n")
}

fn case(rng: &mut Rng) -> String {
    let (mut rules, mut trees, mut beaten) = (Vec::<String>::new(), Vec::new(), Vec::new());
    for remaining in (0..rng.usize(1..14)).rev() {
        // Words mostly come first, as they must to be keywords.
        let pattern = if rng.usize(..8) < remaining.min(7) { words(rng) } else { rule(rng) };
        let tree = tree_of(&pattern);
        match rule_that_beats(&tree, &Vec::from_iter(&trees)) {
            Some(winner) => beaten.push([pattern, rules[winner].clone()]),
            None => {
                rules.push(pattern);
                trees.push(tree);
            }
        }
    }
    let ignore = (rng.u8(..6) > 0).then(|| pick(IGNORED, rng));
    trees.extend(beaten.iter().map(|[loser, _]| loser.as_str()).chain(ignore).map(tree_of));
    let texts: Vec<String> = (0..TEXTS).map(|index| text(&trees, index / 4, rng)).collect();

    let (mut variants, mut arms) = (String::new(), String::new());
    for (number, pattern) in rules.iter().enumerate() {
        let groups = parse(pattern, true).map_or(0, |parsed| parsed.groups().len());
        let fields = "Option<&'t str>, ".repeat(groups);
        let names: String = (0..groups).map(|group| format!("group{group}, ")).collect();
        variants += &format!("#[regex({pattern:?})] V{number}({fields}), ");
        arms += &format!("Token::V{number}({names}) => ({number}, vec![{names}]), ");
    }
    let attribute =
        ignore.map(|ignore| format!("#[regex(ignore = {ignore:?})]")).unwrap_or_default();
    format!(
        "{{
            #[derive(Lex)] {attribute}
            enum Token<'t> {{ {variants} #[regex(skip)] #[expect(dead_code)] Unused(&'t str) }}
            fn parts(token: Token<'_>) -> Parts<'_> {{ match token {{ {arms} Token::Unused(_) => unreachable!() }} }}
            Case {{
                rules: &{rules:?}, ignore: {ignore:?}, beaten: &{beaten:?}, texts: &{texts:?},
                lex_at: |text, at| items(Token::lex_at(text, at), parts),
                find_iter: |text| items(Token::find_iter(text), parts),
            }}
        }},\n"
    )
}

fn words(rng: &mut Rng) -> String {
    let count = [1, 1, 1, 1, 2, 3, 9][rng.usize(..7)];
    let list = Vec::from_iter((0..count).map(|_| pick(WORDS, rng))).join("|");
    match rng.u8(..10) {
        0 | 1 => format!("(?i){list}"),
        2 => format!("(?i:{list})(?:{})?", pick(WORDS, rng)),
        3 => format!("(?:{list})|(?i:{})", pick(WORDS, rng)),
        _ => list,
    }
}

/// Draws until the rule is valid, cannot be empty, and suits the oracle.
fn rule(rng: &mut Rng) -> String {
    loop {
        let body = match rng.u8(..8) {
            0..3 => pick(NAMES, rng).into(),
            3..5 => pick(IDIOMS, rng).into(),
            5 => words(rng),
            _ => Generator::pattern(SHAPES[rng.usize(..SHAPES.len())], false, rng.fork()),
        };
        let pattern = match rng.u8(..8) {
            0 => format!("{}(?:{body})", pick(LOOK_AROUNDS, rng)),
            1 | 2 => format!("(?:{body}){}", pick(LOOK_AROUNDS, rng)),
            _ => body,
        };
        let suits = |node: &Node| Length::of(node).min > 0 && !has_reluctant_empty_loop(node);
        if pattern.len() <= LONGEST && parse(&pattern, true).is_ok_and(|parsed| suits(&parsed.node))
        {
            return pattern;
        }
    }
}

/// Tokens, beginnings of tokens, and what lies between.
fn text(trees: &[Node], pieces: usize, rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..pieces {
        sample(&trees[rng.usize(..trees.len())], &mut text, rng);
        match rng.u8(..8) {
            0 => drop(text.pop()),
            1..6 => text += FILLERS[rng.usize(..FILLERS.len())],
            _ => {}
        }
    }
    text
}

fn sample(node: &Node, text: &mut String, rng: &mut Rng) {
    match &node.kind {
        Kind::Unit(class) => text.extend(member(class, rng)),
        Kind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], text, rng),
        Kind::Repeat(body, count) => {
            // A run is sometimes longer than a vector.
            let is_long = matches!(body.kind, Kind::Unit(_)) && rng.u8(..10) == 0;
            let more = rng.usize(..if is_long { 40 } else { 4 });
            let rounds = (count.min + more).min(count.max.unwrap_or(usize::MAX));
            (0..rounds).for_each(|_| sample(body, text, rng));
        }
        Kind::Around(..) if rng.bool() => {}
        _ => node.children().iter().for_each(|child| sample(child, text, rng)),
    }
}

fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    match class.wide.as_ref().filter(|_| class.bytes.is_empty() || rng.u8(..8) == 0) {
        Some(wide) => {
            let [low, high] = wide.ranges()[rng.usize(..wide.ranges().len())];
            char::from_u32([low, high][rng.usize(..2)])
        }
        None => rng.choice(Vec::from_iter(class.bytes.iter())).map(char::from),
    }
}

fn tree_of(pattern: &str) -> Node {
    parse(pattern, true).expect("the rule is valid").node
}

fn pick(list: &'static str, rng: &mut Rng) -> &'static str {
    rng.choice(Vec::from_iter(list.split_whitespace())).expect("no list is empty")
}
