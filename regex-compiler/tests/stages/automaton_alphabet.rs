use inline_regex_compiler::automaton::alphabet::*;
use inline_regex_compiler::automaton::nfa::Nfa;
use inline_regex_compiler::tree::Direction;
use inline_regex_compiler::tree::{ByteSet, Wide};
use inline_regex_oracle::tree_of;

#[test]
fn a_class_holds_the_symbols_of_exactly_its_characters() {
    let letters = ('a'..='z').chain('а'..='я').chain('一'..='乐');
    let pattern = String::from_iter(letters) + r"\w\d\pL\p{Lu}\p{Ll}\pN\pP[^é].\b";
    let nfa = Nfa::new(&tree_of(&pattern), Direction::Forward, true);
    assert!(nfa.classes.len() > 128);
    let alphabet = Alphabet::without_tables(&nfa, true).unwrap();
    check(&nfa, &alphabet);

    let nfa = Nfa::new(&tree_of(r"ж\w\d\pL\p{Lu}\p{Ll}\pN[^é]\b"), Direction::Forward, true);
    check(&nfa, &Alphabet::new(&nfa, true, false).unwrap());
}

fn check(nfa: &Nfa, alphabet: &Alphabet) {
    let word = Wide::word();
    for c in (0..0x500).chain((0x500..0x11_0000).step_by(97)).chain(0x4DFF..0x4E60) {
        let ascii = u8::try_from(c).ok().filter(u8::is_ascii);
        let symbol = ascii.map_or_else(|| alphabet.symbol_of(c), |_| alphabet.bytes[c as usize]);
        for (class, members) in nfa.classes.iter().zip(&alphabet.members) {
            let holds = ascii.is_some_and(|byte| class.bytes.contains(byte))
                || class.wide.as_ref().is_some_and(|wide| wide.contains(c));
            assert_eq!(members.contains(symbol), holds, "{c:#x} in {class}");
        }
        let is_word = ascii.map_or(word.contains(c), |byte| ByteSet::WORD.contains(byte));
        assert_eq!(alphabet.symbols[usize::from(symbol)].traits == UNICODE_WORD, is_word);
    }
}
