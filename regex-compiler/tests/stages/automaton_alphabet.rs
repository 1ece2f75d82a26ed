use inline_regex_automaton::look::traits::UNICODE_WORD;
use inline_regex_automaton::nfa::op;
use inline_regex_compiler::automaton::alphabet::Alphabet;
use inline_regex_compiler::automaton::nfa::{Nfa, Reader};
use inline_regex_compiler::tree::{ByteSet, Direction, Wide};
use inline_regex_oracle::tree_of;

#[test]
fn a_class_holds_the_symbols_of_exactly_its_characters() {
    let letters = String::from_iter(('a'..='z').chain('а'..='я').chain('一'..='亿'));
    for pattern in [letters + r"\w\d\pL\p{Lu}\p{Ll}\pN\pP[^é].\b", r"ж\w\s[^é].\b".into()] {
        let nfa = Nfa::new(Reader::Dfa, &tree_of(&pattern), Direction::Forward, true, &[]);
        check(&nfa, &Alphabet::new(&[&nfa], true));
    }
}

fn symbol_of(alphabet: &Alphabet, c: u32) -> usize {
    if c < 0x80 {
        return alphabet.bytes[c as usize].into();
    }
    let interval = alphabet.edges.partition_point(|&edge| edge <= c);
    let with_table = |slot, table: &Wide| slot << 1 | usize::from(table.contains(c));
    alphabet.wide[alphabet.tables.iter().fold(interval, with_table)] as usize
}

fn check(nfa: &Nfa, alphabet: &Alphabet) {
    let word = Wide::word();
    let samples = (0..0x500).chain((0x500..0x11_0000).step_by(997)).chain(0x4DFF..0x4EC0);
    for c in samples.filter(|&c| char::from_u32(c).is_some()) {
        let (ascii, symbol) = (u8::try_from(c).ok().filter(u8::is_ascii), symbol_of(alphabet, c));
        for (class, take) in nfa.classes.iter().zip(&alphabet.takes) {
            let bit = take.argument * alphabet.symbols() + symbol;
            let takes = match take.operation {
                op::SYMBOL => take.argument == symbol,
                _ => alphabet.members[bit / 8] >> (bit % 8) & 1 == 1,
            };
            let holds = ascii.is_some_and(|byte| class.bytes.contains(byte))
                || class.wide.as_ref().is_some_and(|wide| wide.contains(c));
            assert_eq!(takes, holds, "{c:#x} in {class}");
        }
        let is_word = ascii.map_or(word.contains(c), |byte| ByteSet::WORD.contains(byte));
        assert_eq!(alphabet.traits[symbol] == UNICODE_WORD, is_word);
    }
}
