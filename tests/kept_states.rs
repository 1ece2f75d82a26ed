//! The DFA states that outlive a search never change an answer.

use std::sync::Barrier;
use std::thread;

use fastrand::Rng;
use inline_regex::{Captures, Regex, regex};

/// Random text over `alphabet`, which makes a DFA for `a[ab]{n}` meet ever new states.
fn text(rng: &mut Rng, alphabet: &[&str], length: usize) -> String {
    (0..length).map(|_| *rng.choice(alphabet).unwrap()).collect()
}

fn assert_agrees(ours: &Regex, theirs: &regex::Regex, text: &str) {
    let expected = Vec::from_iter(theirs.find_iter(text).map(|found| found.range()));
    assert_eq!(Vec::from_iter(ours.find_iter(text).map(|found| found.range())), expected);
    assert_eq!(ours.is_match(text), !expected.is_empty());
}

#[test]
fn many_threads_build_one_dfa() {
    const THREADS: u64 = 8;
    let ours = regex!(r"(?:[aé]|éa)*a[aé]{7}\b日");
    let (theirs, barrier) =
        (regex::Regex::new(ours.as_str()).unwrap(), Barrier::new(THREADS as usize));
    thread::scope(|scope| {
        for seed in 0..THREADS {
            let (theirs, barrier) = (theirs.clone(), &barrier);
            scope.spawn(move || {
                let mut rng = Rng::with_seed(seed);
                let alphabet = [["a", "é"].repeat(20), vec!["日", " 日", "-"]].concat();
                barrier.wait();
                (0..30).for_each(|_| assert_agrees(ours, &theirs, &text(&mut rng, &alphabet, 300)));
            });
        }
    });
}

/// Each of these has a million states, forwards or backwards. Together they want more than the whole
/// cache, so the later ones find it full from the start.
#[test]
fn a_full_cache_changes_no_answer() {
    let patterns = [
        regex!("(?:[ab]|ba)*a[ab]{20}c"),
        regex!("c[ab]{20}a(?:[ab]|ba)*c"),
        regex!("(?:[ab]|ba)*b[ab]{20}c"),
        regex!("(?:[ab]|ab)*a[ab]{21}c"),
        regex!("(?:[ab]|ab)*b[ab]{21}c"),
        regex!("(?:[ab]|aa)*a[ab]{22}c"),
        regex!("(?:[ab]|aa)*b[ab]{22}c"),
        regex!("(?:[ab]|bb)*a[ab]{23}c"),
        regex!("(?:[ab]|bb)*b[ab]{23}c"),
        regex!("(?:[ab]|bab)*a[ab]{20}c"),
    ];
    let mut rng = Rng::with_seed(1);
    let long = text(&mut rng, &["a", "b"], 20_000);
    for ours in patterns {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        let sides = ["a", "b"].map(|letter| letter.repeat(30));
        for side in sides {
            assert_agrees(ours, &theirs, &format!("c{side}{}{side}c", &long[..12_000]));
        }
        assert_agrees(ours, &theirs, &format!("c{long}c"));
        let short = [["a", "b"].repeat(30), vec!["c"]].concat();
        assert_agrees(ours, &theirs, &text(&mut rng, &short, 500));
    }
}

#[test]
fn a_search_can_start_inside_a_replacement() {
    let ours = regex!("(?:a|ab|b)*(c|d)+!");
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let mut rng = Rng::with_seed(2);
    let alphabet = [["a", "b", "ab"].repeat(30), vec!["c", "c!", "d!"]].concat();
    let (outer, inner) = (text(&mut rng, &alphabet, 2000), text(&mut rng, &alphabet, 500));
    let replaced = ours.replace_all(&outer, |found: &Captures| {
        format!("{}", ours.find_iter(&format!("{inner}{}", &found[0])).count())
    });
    let expected = theirs.replace_all(&outer, |found: &regex::Captures| {
        format!("{}", theirs.find_iter(&format!("{inner}{}", &found[0])).count())
    });
    assert_ne!(replaced, outer);
    assert_eq!(replaced, expected);
}

/// The figure in `docs/targets.md`, and room for the frames of a debug build.
#[test]
fn the_groups_of_a_long_count_fit_the_stated_stack() {
    let search = || {
        let text = "é".repeat(3000) + "\n";
        regex!(r"(?s)(.{1,500})(?:\n|$)").captures(&text).map(|groups| groups[1].len())
    };
    let thread = thread::Builder::new().stack_size((64 + 24) << 10).spawn(search).unwrap();
    assert_eq!(thread.join().unwrap(), Some(1000));
}

/// A DFA learns wide characters by the block, and blocks that look alike share what it has learnt.
#[test]
fn every_character_keeps_its_class_whatever_was_met_before_it() {
    let ours =
        inline_regex::regex_set![r"^-\w$", r"^-\d$", r"^-\p{Lu}$", r"^-[\x{4E41}-\x{4E80}]$"];
    let theirs = regex::RegexSet::new(ours.patterns()).unwrap();
    let chars =
        ('\u{80}'..='\u{A6FF}').chain('\u{D700}'..='\u{E100}').chain('\u{1D400}'..='\u{1D7FF}');
    for c in chars.clone().chain(chars.rev()) {
        let text = format!("-{c}");
        assert!(ours.matches(&text).iter().eq(theirs.matches(&text).iter()), "{c:?}");
    }
}
