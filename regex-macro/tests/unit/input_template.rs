use crate::input::template::{Piece, no_such_group, split};

const NAMES: [Option<&str>; 3] = [Some("a"), None, Some("é")];

#[test]
fn a_template_means_what_it_does_in_regex() {
    let regex = regex::bytes::Regex::new("(?<a>A)(B)(?<é>C)").unwrap();
    let groups = regex.captures(b"ABC").unwrap();
    let parts = ["$", "$", "$", "{", "}", "${", "a", "é", "0", "1", "3", "4", "_", "+", " "];
    let (mut rng, mut with_groups, mut refused) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..8)).map(|_| rng.choice(parts).unwrap()).collect();
        let expand = |template: &str| {
            let mut expanded = Vec::new();
            groups.expand(template.as_bytes(), &mut expanded);
            expanded
        };
        match split(text.as_bytes(), &NAMES) {
            Ok(pieces) => {
                let ours = pieces.iter().flat_map(|piece| match piece {
                    Piece::Literal(literal) => literal.as_slice(),
                    Piece::Group(group) => &groups[*group],
                });
                assert_eq!(Vec::from_iter(ours.copied()), expand(&text), "{text}");
                with_groups += usize::from(pieces.iter().any(|p| matches!(p, Piece::Group(_))));
            }
            Err((place, name)) => {
                assert_eq!(expand(&text[place.clone()]), b"", "{text}");
                assert!(no_such_group(&text[place], name, &NAMES).cause.contains(name));
                refused += 1;
            }
        }
    }
    assert!(with_groups > 1000 && refused > 1000, "{with_groups} and {refused}");
}
