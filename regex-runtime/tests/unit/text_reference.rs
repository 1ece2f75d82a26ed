use crate::text::reference::*;

#[test]
fn cases_fold_as_in_classes() {
    for (text, group, expected) in [
        ("kK", 1, Some(2)),
        ("k\u{212A}", 1, Some(4)),
        ("ςΣ", 2, Some(4)),
        ("ßẞ", 2, Some(5)),
        ("ßss", 2, None),
        ("ıI", 2, None),
        ("abA", 2, None),
    ] {
        assert_eq!(
            again_in_any_case(text.as_bytes(), group, (0, group), false),
            expected,
            "{text}"
        );
    }
    assert_eq!(again_in_any_case("éaÉA".as_bytes(), 3, (3, 6), true), Some(0));
}
