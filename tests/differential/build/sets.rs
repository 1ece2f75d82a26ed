//! Sets that are built to reach each way in which a set is searched.

use fastrand::Rng;

use crate::vocabulary::{FOREIGN_SYLLABLES, SYLLABLES};

/// What `explain!` must say of a set, how many words fill each `KEY`, and the patterns.
const FAMILIES: [(&str, usize, &[&str]); 10] = [
    ("from the start", 40, &[r"^/KEY/(\d+)$", r"^KEY(?-u:\b)", "^$"]),
    ("backward from the end", 8, &[r"(^|\.)KEY\.com$", r"^.*\.KEY$", r"\bKEY\s*$", "$"]),
    ("bytes through the whole text", 60, &["KEY", "(?i)KEY[0-9]", "(?m)^KEY$"]),
    ("characters through the whole text", 40, &[r"\bKEY\b", r"KEY\W", r"\d{6}"]),
    // Quotes keep a stream from ever agreeing with the one before it.
    ("through the whole text", 1, &[r"[a-z]\d", r#""[^"]*""#, r"(?mR)^\s$", r"\w{7}", r"\B-"]),
    ("bytes at the candidates", 3, &["Q=KEY", "Zq[a-z]*@", "(?m)^~~"]),
    ("characters at the candidates", 2, &[r"\bQKEY\b", r"Zq\w*@", "Жук中"]),
    ("where a DFA finds a literal", 1, &[r"\w{3}\s+@@", r"\w{4}.ZqKEY", "QQ"]),
    ("where a DFA finds a literal", 12, &[r"KEY.*=\d", "^.*/KEY/.*$", r"KEY\d"]),
    ("on every text", 12, &["KEY", "[a-m][a-z]{20}[n-z]"]),
];

/// Each family for `str` and for bytes, as cases of the test.
pub fn families(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut cases = String::new();
    for (phrase, count, templates) in FAMILIES {
        let mut patterns = Vec::new();
        for template in templates {
            let copies = if template.contains("KEY") { count } else { 1 };
            patterns.extend((0..copies).map(|_| template.replace("KEY", &word(&mut rng))));
        }
        cases += &format!(
            "Case::Explained({phrase:?}, inline_regex::explain!{patterns:?}),\n\
             Case::TextSet(&{patterns:?}, inline_regex::regex_set!{patterns:?}),\n\
             Case::BytesSet(&{patterns:?}, inline_regex::bytes::regex_set!{patterns:?}),\n"
        );
    }
    cases
}

fn word(rng: &mut Rng) -> String {
    let syllable = |_| {
        let list = if rng.u8(..12) == 0 { FOREIGN_SYLLABLES } else { SYLLABLES };
        rng.choice(Vec::from_iter(list.split_whitespace())).expect("no list is empty")
    };
    (0..3).map(syllable).collect()
}
