use inline_regex_compiler::sort::sort_by;

#[test]
fn sorts_as_stably_as_the_standard_library() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..60 {
        let mut ours = Vec::from_iter((0..length).map(|place| (rng.u8(..9), place)));
        let mut expected = ours.clone();
        expected.sort_by_key(|item| item.0);
        sort_by(&mut ours, &|a, b| a.0.cmp(&b.0));
        assert_eq!(ours, expected);
    }
}
