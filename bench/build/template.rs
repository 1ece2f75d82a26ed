//! Makes a text from templates of lines.
//!
//! The holes are `<word>`, `<Word>`, `<hex:LENGTH>`, `<digits:LENGTH>`, `<int:MAX>` and
//! `<one|of|these>`.

use fastrand::Rng;

/// Too many for a branch predictor to learn.
const LINES: usize = 20_000;

/// Strung together, these give words with roughly the letter frequencies of English.
const SYLLABLES: [&str; 60] = [
    "a", "al", "an", "and", "ar", "as", "at", "be", "ble", "ch", "com", "con", "de", "di", "e",
    "ed", "en", "er", "es", "ex", "for", "gh", "ha", "he", "hi", "i", "in", "ing", "is", "it",
    "ke", "la", "le", "ly", "ma", "me", "ne", "o", "of", "on", "or", "ou", "per", "pro", "qu",
    "re", "ri", "s", "se", "sh", "st", "ter", "th", "the", "tion", "to", "un", "ver", "wa", "wo",
];

/// Lines drawn from the templates, one in ten with a character mistyped.
pub fn text(templates: &[&str]) -> String {
    let mut rng = Rng::with_seed(1);
    let line = |_| {
        let mut line = fill(templates[rng.usize(..templates.len())], &mut rng);
        if rng.u8(..10) == 0
            && let Some((at, old)) = rng.choice(Vec::from_iter(line.char_indices()))
        {
            line.replace_range(at..at + old.len_utf8(), ["!", "x", " ", "7"][rng.usize(..4)]);
        }
        line + "\n"
    };
    (0..LINES).map(line).collect()
}

fn fill(mut template: &str, rng: &mut Rng) -> String {
    let mut line = String::new();
    while let Some((before, rest)) = template.split_once('<')
        && let Some((hole, after)) = rest.split_once('>')
    {
        line += before;
        line += &value(hole, rng);
        template = after;
    }
    line + template
}

fn value(hole: &str, rng: &mut Rng) -> String {
    let (kind, size) = hole.split_once(':').unwrap_or((hole, ""));
    match (kind, size.parse::<u32>()) {
        ("word", _) => {
            (0..rng.u8(1..=4)).map(|_| SYLLABLES[rng.usize(..SYLLABLES.len())]).collect()
        }
        ("Word", _) => {
            let mut word = value("word", rng);
            word[..1].make_ascii_uppercase();
            word
        }
        ("hex", Ok(length)) => (0..length).map(|_| rng.digit(16)).collect(),
        ("digits", Ok(length)) => (0..length).map(|_| rng.digit(10)).collect(),
        ("int", Ok(max)) => rng.u32(..=max).to_string(),
        _ if hole.contains('|') => {
            rng.choice(Vec::from_iter(hole.split('|'))).unwrap_or_default().into()
        }
        _ => format!("<{hole}>"),
    }
}
