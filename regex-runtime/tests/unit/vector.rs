use crate::vector::*;

#[test]
fn block_tests_agree_with_comparisons() {
    for start in 0..=255_u8 {
        let bytes: [u8; 16] = core::array::from_fn(|i| start.wrapping_add(i as u8));
        let block = Block::load(&bytes);
        let expected = |test: &dyn Fn(u8) -> bool| {
            (0..16).map(|i| u32::from(test(bytes[i])) << i).sum::<u32>()
        };
        assert_eq!(block.high_bits(), expected(&|byte| byte >= 128));
        assert_eq!((!block.is(7)).bits(), expected(&|byte| byte != 7));
        assert_eq!(
            (block.with(32).is(b'a') | block.is(0)).bits(),
            expected(&|b| b"\0aA".contains(&b))
        );
        for (low, high) in [(0, 9), (48, 57), (100, 200), (128, 255), (0, 254), (1, 255), (0, 255)]
        {
            assert_eq!(block.within(low, high).bits(), expected(&|b| (low..=high).contains(&b)));
        }
    }
}
