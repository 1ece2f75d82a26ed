//! Patterns that are chosen to reach what only happens on a long text.

use crate::cases::calls;

/// The planner's own search, and the fallbacks when they take over from it or draw on its scan.
const STRATEGIES: [&str; 4] = ["auto", "bail", "dense", "dfa"];

/// What `explain!` must say of a pattern, and the pattern.
const TEXT: [(&str, &str); 36] = [
    ("jumps to", "Zanzibar quay"),
    ("jumps to", r"[a-z]{15}(Q)"),
    ("tests up to", "(?i)needle in hay"),
    ("tests up to", r"([0-9]{4})-[0-9]{2}-[0-9]{2}T[0-9]{2}"),
    ("tests up to", "apricot|banana|cherry|damson|elderberry"),
    ("tests up to", "(?i)жук и пчела"),
    ("in a row", "[0-9a-f]{14}[g-z]"),
    ("skips text that lacks", r"([a-z]+)@([a-z]+)\.com"),
    ("skips text that lacks", r"<\w+ [^>]*href=[^>]*>.*</"),
    ("skips text that lacks", r"[A-Z].{0,40}=[a-z ]*;"),
    ("then a walk back", r"[a-z]+ing\b|[0-9]{1,9}%|\w+@@"),
    ("what comes before a match", r"(?m)^#(\w+) .*!"),
    ("what comes before a match", r"\b[A-Z][a-z]{3}[0-9]\b"),
    (r"\n", r"(?m)[a-z ]+([;,])$"),
    ("the end of the text", r"(\w+)=.*;$"),
    ("a lazy DFA", r"(a|ab|b)*(c|\d+)+!"),
    ("a lazy DFA", r#""((?:[^"\\]|\\.)*)"\b"#),
    // Too many states for a cache on the stack, going forwards and backwards.
    ("a lazy DFA", r"a[ab]{12}(?:[ab]|ba)*c"),
    ("a lazy DFA", r"((?:[ab]|ba)*)a[ab]{14}c"),
    ("a lazy DFA", r"\bc[aé]{13}a(?:[aé]|éa)*d"),
    // Counts that tangle, with and without restarts.
    ("a lazy DFA", r"(.{1,9}/){6}"),
    ("a lazy DFA", r"^(?s:.*?)([^é]{1,9},){6}"),
    // Attempts that fail densely, and the way back to the loops.
    ("where attempts fail densely", r"\w{4}\s\w{8}"),
    ("where attempts fail densely", r"(\d{3})-(\d{4})|[a-c]{2}\d{6}"),
    // The scan tests the byte before its landmark, and so does a gate.
    ("then a walk back", r",\s*[}\]]"),
    ("skips text that lacks", r"(?m)^a[a-c]*\s*=\s*\w*\("),
    ("then a walk back", r"[x-z ]{1,3}@|[a-e]+#"),
    // The walk passes characters unchecked.
    ("then a walk back", r"[aé€]{2}=@"),
    // An iterator learns to distrust loops that keep giving up.
    ("a lazy DFA", r"[a-c]+(?:[.-]?[a-c]+)*@[a-c]+(?:[.-]?[a-c]+)*\.[a-c]{2}"),
    ("a lazy DFA", r"\d{1,4}?-?\d{1,3}?-?\d{1,4}-?\d{1,4}x"),
    // A match can hold false landmarks before its own.
    ("a reverse DFA", r"(\w+)\s+(\w+)\s*[^;]*\s+=@"),
    ("a reverse DFA", r"(?:[^,]+, )*[a-zé]+\d*@@"),
    ("a reverse DFA", r"\s*\{[^}]+\}\s*$"),
    // A lazy run looks for two bytes of what follows it.
    ("nested loops", r"<!--((?s:.)*?)-->"),
    ("nested loops", r"\[([^\]]*?)=>x"),
    ("Whole text", r"(?:[a-c]+,|\d+;|x\s*y|é+|[a-c]+,!)+?(?:end|[a-c]*)"),
];

/// Characters among bytes that are not UTF-8, in scans and in each kind of DFA.
const BYTES: [&str; 8] = [
    r"(?-u)\xFF\xD8[\xE0-\xEF]..JFIF\x00",
    r"(\w+)://[^\s/]+/é",
    r"(?mR)^é+(?-u:[\x80-\xFF])=$",
    r"(?:.|ж,)*?(ж+);",
    r"(?:é|[a-zé]+|(?-u:\xA9))+!",
    r"\b(\w+\s?)+\b!",
    r"(?-u)([a\xFF]*)\xFF[a\xFF]{14}\b",
    r"(?:\S?,){0,3}(\S?);|",
];

/// The scan draws on what lies outside these matches.
const LOOK_AROUND: [(&str, &str); 10] = [
    ("what comes before a match", r"(?<=id=|no\.)\d+;"),
    ("what comes before a match", r"(?<![^,])[a-z]{2}\b"),
    ("then a walk back", r"([a-z]+)(?=: Zq)"),
    ("then a walk back", r"\w(?=[^\n]{0,30}@@)[a-z]*="),
    ("filters the starts", r"(?:\S+\s+){1,30}(?=\w+ly\s)"),
    ("filters the starts", r"(?<=ab)(?:[ab]|ba)*(?!cd)c"),
    ("a lazy DFA takes over", r"(?<!\w).{1,30}(?=,|$)"),
    ("the end of the text", r"\w+(?=\s*$)"),
    ("a reverse DFA", r".+(?=\.\w+$)"),
    ("a backtracker", r"(?>\w+,)+(?!,*;)(\w+)!"),
];

/// Searched in another way on a short text, so it is tried on those too.
const ANCHORED: (&str, &str) = ("in a short one only after", r"(?s)^(.*?)(?:needle|Zürich)\d");

/// Each as cases of the test, under those of `strategies` that matter here.
pub fn cases(strategies: &[&str]) -> String {
    let strategies =
        Vec::from_iter(strategies.iter().copied().filter(|name| STRATEGIES.contains(name)));
    let mut cases = String::new();
    let plain = TEXT.map(|case| ("LongText", case));
    let extended = LOOK_AROUND.map(|case| ("LongExtended", case));
    for (variant, (phrase, pattern)) in
        plain.into_iter().chain(extended).chain([("Text", ANCHORED)])
    {
        cases += &format!(
            "Case::Explained({phrase:?}, inline_regex::explain!({pattern:?})),\n\
             Case::{variant}({pattern:?}, {}),\n",
            calls(pattern, "", &strategies)
        );
    }
    for pattern in BYTES {
        let calls = calls(pattern, "bytes::", &strategies);
        cases += &format!("Case::LongBytes({pattern:?}, {calls}),\n");
    }
    cases
}
