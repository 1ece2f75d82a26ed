use inline_regex_compiler::analyse::lanes::*;
use inline_regex_compiler::tree::ByteSet;

#[test]
fn takes_the_shortest_form() {
    assert_eq!(LaneTest::new(ByteSet::WORD).ranges.len(), 3);
    let quote = LaneRange { low: b'"', high: b'"', either_case: false };
    assert_eq!(LaneTest::new(!ByteSet::of(b'"')), LaneTest { ranges: vec![quote], negated: true });
}
