use fastrand::Rng;

use inline_regex_compiler::analyse::atomic::*;
use inline_regex_oracle::naive::match_at;
use inline_regex_oracle::tree_of;

fn body(rng: &mut Rng, depth: u8) -> String {
    let mut piece = || {
        let atom = match rng.choice(["(?:", "(?>", "", "", ""]).filter(|_| depth > 0) {
            None | Some("") => {
                rng.choice(["a", "a", "b", ".", "(?:ab)", "(?=a)"]).unwrap().to_owned()
            }
            Some(open) => format!("{open}{}|{})", body(rng, depth - 1), body(rng, depth - 1)),
        };
        atom + rng.choice(["", "", "", "*", "+", "?", "*?", "+?", "??", "{1,3}", "{0,2}?"]).unwrap()
    };
    piece() + &piece()
}

#[test]
fn the_spelling_ends_only_where_the_group_does() {
    let (mut rng, mut compared) = (Rng::with_seed(1), 0);
    for _ in 0..200 {
        let pattern = format!("(?>{})", body(&mut rng, 1));
        let group = tree_of(&pattern);
        let spelt = with_forward_choices(&group);
        compared += usize::from(spelt != group);
        for _ in 0..8 {
            let text: Vec<u8> = (0..rng.usize(..6)).map(|_| rng.u8(b'a'..=b'b')).collect();
            for left in 0..=text.len() {
                let tail = tree_of(&format!(".{{{left}}}$"));
                let answer = |node| match_at(&then(std::slice::from_ref(node), &tail), &text, 0);
                assert_eq!(answer(&spelt), answer(&group), "{pattern} on {text:?}");
            }
        }
    }
    assert!(compared > 100, "{compared}");
}
