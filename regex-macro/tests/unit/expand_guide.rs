use fastrand::Rng;

use super::robustness::pick;
use crate::expand::guide::relinked;

#[test]
fn links_lead_to_modules_or_become_text() {
    for (written, mounted) in [
        ("[a](compile-time.md#b) é", "[a](crate::guide::compile_time#b) é"),
        ("[a](testing.md#b), [`c`](../examples/c.rs)", "a, `c`"),
        ("see ![a chart](performance.svg)", "see a chart"),
        ("[a](#b) `[ab](c.d)` `[ab](`", "[a](#b) `[ab](c.d)` `[ab](`"),
    ] {
        assert_eq!(relinked(written, &["compile-time"]), mounted);
    }
}

#[test]
fn any_text_keeps_its_words() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let pieces = "[ ] ( ) ]( ! # é a.md b.md ../ ](a.md) ](b.md#c) ](../d)";
        let text: String = (0..rng.usize(..9)).map(|_| pick(&mut rng, pieces)).collect();
        let page = relinked(&format!("first {text} last"), &["a"]);
        assert!(page.starts_with("first ") && page.ends_with(" last"), "{text}");
    }
}
