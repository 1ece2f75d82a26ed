//! Makes a text from templates of lines.
//!
//! | Hole | Is filled with |
//! | --- | --- |
//! | `<word>`, `<Word>`, `<слово>`, `<Слово>` | A made-up word in Latin or Cyrillic letters |
//! | `<key:COUNT>` | One of the first `COUNT` keys, which are words that the patterns of a set can name |
//! | `<hex:N>`, `<digits:N>`, `<dna:N>`, `<base64:N>`, `<han:N>` | `N` such characters |
//! | `<in:FIRST-LAST>` | Two to six characters from that range |
//! | `<binary:N>` | `N` bytes, half of them zero |
//! | `<int:MAX>` | A number up to `MAX` |
//! | `<one|of|these>` | One of them |

use std::sync::LazyLock;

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

const CYRILLIC_SYLLABLES: [&str; 30] = [
    "а", "бы", "ва", "во", "го", "да", "де", "ен", "же", "за", "и", "ка", "ко", "ла", "ли", "ло",
    "ме", "на", "не", "ни", "ов", "по", "про", "ра", "ре", "ск", "ст", "то", "ть", "че",
];

/// Chinese prose draws on about this many characters, which are spread over the whole block.
const COMMON_HAN: u32 = 2500;
const BASE64: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static KEYS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let (mut keys, mut rng) = (Vec::new(), Rng::with_seed(2));
    while keys.len() < 1000 {
        let key = word(&SYLLABLES, &mut rng);
        if key.len() > 3 && !keys.contains(&key) {
            keys.push(key);
        }
    }
    keys
});

/// What a text is made of.
pub struct Recipe<'a> {
    pub lines: Vec<&'a str>,
    pub rare: Vec<&'a str>,
    pub end: &'a str,
}

impl Recipe<'_> {
    /// Lines drawn from the templates, one in ten with a character mistyped.
    pub fn text(&self) -> Vec<u8> {
        let (mut text, mut rng) = (Vec::new(), Rng::with_seed(1));
        for _ in 0..LINES {
            let is_rare = !self.rare.is_empty() && rng.u8(..200) == 0;
            let templates = if is_rare { &self.rare } else { &self.lines };
            let mut line = fill(templates[rng.usize(..templates.len())], &mut rng);
            if rng.u8(..10) == 0 {
                mistype(&mut line, &mut rng);
            }
            text.extend(line.into_iter().chain(self.end.bytes()));
        }
        text
    }
}

/// A pattern with `<key:COUNT>` in it stands for one pattern for each of those keys.
pub fn for_each_key(pattern: &str) -> Vec<String> {
    let Some((before, rest)) = pattern.split_once("<key:") else { return vec![pattern.into()] };
    let (count, after) = rest.split_once('>').expect("the hole is closed");
    let keys = &KEYS[..count.parse().expect("the hole has a count")];
    keys.iter().map(|key| format!("{before}{key}{after}")).collect()
}

fn mistype(line: &mut Vec<u8>, rng: &mut Rng) {
    let valid = line.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if let Some((at, old)) = rng.choice(Vec::from_iter(valid.char_indices())) {
        line.splice(at..at + old.len_utf8(), [b"!x 7"[rng.usize(..4)]]);
    }
}

pub fn fill(mut template: &str, rng: &mut Rng) -> Vec<u8> {
    let mut line = Vec::new();
    while let Some((before, rest)) = template.split_once('<')
        && let Some((hole, after)) = rest.split_once('>')
    {
        line.extend(before.bytes());
        match hole.strip_prefix("binary:").and_then(|size| size.parse().ok()) {
            Some(size) => line.extend((0..size).map(|_| if rng.bool() { 0 } else { rng.u8(..) })),
            None => line.extend(value(hole, rng).bytes()),
        }
        template = after;
    }
    line.extend(template.bytes());
    line
}

fn value(hole: &str, rng: &mut Rng) -> String {
    let (kind, size) = hole.split_once(':').unwrap_or((hole, ""));
    let mut letter_of = |letters: &[u8]| char::from(letters[rng.usize(..letters.len())]);
    match (kind, size.parse::<u32>()) {
        ("word", _) => word(&SYLLABLES, rng),
        ("Word", _) => capitalised(&word(&SYLLABLES, rng)),
        ("слово", _) => word(&CYRILLIC_SYLLABLES, rng),
        ("Слово", _) => capitalised(&word(&CYRILLIC_SYLLABLES, rng)),
        ("key", Ok(count)) => KEYS[rng.usize(..count as usize)].clone(),
        ("hex", Ok(length)) => (0..length).map(|_| rng.digit(16)).collect(),
        ("digits", Ok(length)) => (0..length).map(|_| rng.digit(10)).collect(),
        ("dna", Ok(length)) => (0..length).map(|_| letter_of(b"ACGT")).collect(),
        ("base64", Ok(length)) => (0..length).map(|_| letter_of(BASE64)).collect(),
        ("han", Ok(length)) => (0..length)
            .filter_map(|_| char::from_u32(u32::from('一') + 8 * rng.u32(..COMMON_HAN)))
            .collect(),
        ("in", _) => match size.chars().collect::<Vec<char>>()[..] {
            [first, '-', last] => (0..rng.u8(2..=6)).map(|_| rng.char(first..=last)).collect(),
            _ => panic!("expected a range of characters in <{hole}>"),
        },
        ("int", Ok(max)) => rng.u32(..=max).to_string(),
        _ if hole.contains('|') => {
            rng.choice(Vec::from_iter(hole.split('|'))).unwrap_or_default().into()
        }
        _ => format!("<{hole}>"),
    }
}

fn word(syllables: &[&str], rng: &mut Rng) -> String {
    (0..rng.u8(1..=4)).map(|_| syllables[rng.usize(..syllables.len())]).collect()
}

fn capitalised(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}
