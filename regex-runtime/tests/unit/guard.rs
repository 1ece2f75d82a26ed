use crate::guard::*;

#[test]
fn steps_are_in_proportion_to_the_text_reached() {
    for reached in [1000, 1010, 5000] {
        let mut guard = Guard::<0, 0>::new(1000, Budget { allowance: 50 * 16, per_byte: 3 * 16 });
        let steps = (0..).take_while(|_| !guard.is_spent(reached, 16)).count();
        assert_eq!(steps, 50 + 3 * (reached - 1000));
    }
}

#[test]
fn a_point_answers_for_no_other() {
    let places = || (0..2).flat_map(|round| (0..400).map(move |pos| (round, pos)));
    for (round, pos) in places() {
        let mut guard = Guard::<5, 0>::new(0, Budget { allowance: 0, per_byte: 0 });
        guard.failed_at(1, round, pos);
        assert!(places().filter(|&(r, p)| guard.has_failed_at(1, r, p)).eq([(round, pos)]));
        guard.failed_at(1, round, pos + 129);
        assert!(!guard.has_failed_at(1, round, pos + 128));
    }
}

#[test]
fn failures_that_touch_are_joined() {
    let mut guard = Guard::<1, 0>::new(0, Budget { allowance: 0, per_byte: 0 });
    guard.failed(0, 10, 20);
    assert_eq!([7, 10, 20].map(|pos| guard.has_failed(0, pos)), [false, true, true]);
    assert_eq!(guard.untried(0, &[b'a'; 30], 7, 1), 11);
    guard.failed(0, 7, 11);
    assert_eq!([7, 20].map(|pos| guard.has_failed(0, pos)), [true, true]);
    guard.failed(0, 1, 2);
    assert!(!guard.has_failed(0, 7));
}
