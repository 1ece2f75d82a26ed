use inline_regex_automaton::utf8::*;

#[test]
fn decodes_exactly_what_the_standard_library_does() {
    let edges = [0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xFF];
    for lead in 0..=255 {
        for n in 0..1000 {
            let bytes = [lead, edges[n % 10], edges[n / 10 % 10], edges[n / 100]];
            for text in (1..=4).map(|len| &bytes[..len]) {
                let first = text.utf8_chunks().next().unwrap().valid().chars().next();
                let wide = first.filter(|c| !c.is_ascii()).map(|c| (c as u32, c.len_utf8()));
                assert_eq!(decode_wide(text, 0), wide, "{text:x?}");
            }
        }
    }
}
