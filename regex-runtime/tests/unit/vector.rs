use std::vec;
use std::vec::Vec;

use crate::prefilter::{Frame, Order, Scanner, Window};
use crate::vector::sweeping::sweep_scalar;
use crate::vector::*;

pub(crate) type Sweep<F> = fn(&F, &[u8], usize) -> Window;
pub(crate) type Narrowing = fn(Frame, &mut Order, &[u8], usize) -> Window;

/// The sweep that a search uses here, and those of lesser processors.
pub(crate) fn every_sweep<F: Filter + Scanner>() -> Vec<Sweep<F>> {
    vec![
        F::scan,
        sweep_scalar,
        #[cfg(target_arch = "x86_64")]
        x86::sweep_without_avx2,
    ]
}

pub(crate) fn every_narrowing() -> Vec<Narrowing> {
    #[cfg(target_arch = "x86_64")]
    return x86::every_narrowing();
    #[cfg(not(target_arch = "x86_64"))]
    return if HAS_VECTORS { vec![narrow] } else { vec![] };
}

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

#[test]
fn words_test_each_byte_apart_from_its_neighbours() {
    let answers = |word: u64| word::gather(word & word::TOP_BITS);
    let edges = [0, 1, 9, 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
    for byte in 0..=255_u8 {
        let bytes = [0, byte, 1, byte, 0xFF, byte, 0x80, byte];
        let word = u64::from_le_bytes(bytes);
        let expected = |low: u8, high: u8| {
            (0..8).map(|i| u32::from((low..=high).contains(&bytes[i])) << i).sum::<u32>()
        };
        assert_eq!(answers(word::zeros(word)), expected(0, 0));
        for low in edges {
            for high in edges.into_iter().filter(|&high| low <= high) {
                assert_eq!(answers(word::within(word, low, high)), expected(low, high));
            }
        }
    }
}

#[test]
fn a_chunk_lies_wholly_in_its_text() {
    let chunks = [0, 1, 2, 3, 4, usize::MAX - 1, usize::MAX].map(|pos| chunk_at(b"abc", pos));
    assert_eq!(chunks, [Some(b"ab"), Some(b"bc"), None, None, None, None, None]);
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use core::arch::x86_64::CpuidResult;

    use super::*;
    use crate::vector::backend::detect::{HasAvx2, HasSsse3, Level, level};
    use crate::vector::backend::ssse3::Ssse3;
    use crate::vector::narrowing::narrow_with;
    use crate::vector::sweeping::sweep_with;

    pub(super) fn sweep_without_avx2<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
        HasSsse3::check()
            .and_then(|proof| sweep_with::<_, _, 4>(Ssse3::<16>::new(proof), filter, text, at))
            .unwrap_or_else(|| sweep_scalar(filter, text, at))
    }

    pub(super) fn every_narrowing() -> Vec<Narrowing> {
        let without_avx2: Narrowing = |frame, order, text, at| {
            let cpu = Ssse3::<16>::new(HasSsse3::check().unwrap());
            narrow_with::<_, 8>(cpu, frame, order, text, at)
        };
        if HasSsse3::check().is_some() { vec![narrow, without_avx2] } else { vec![] }
    }

    #[test]
    fn detection_agrees_with_the_standard_library() {
        assert_eq!(HasSsse3::check().is_some(), std::is_x86_feature_detected!("ssse3"));
        assert_eq!(HasAvx2::if_known().is_some(), std::is_x86_feature_detected!("avx2"));
    }

    #[test]
    fn avx2_needs_its_leaf_and_the_support_of_the_system() {
        // Every bit is set but those that are named, as stray answers may have it.
        let level_of = |highest_leaf: u32, missing_features: u32, saved_state: Option<u64>| {
            let cpuid = |leaf: u32| CpuidResult {
                eax: if leaf == 0 { highest_leaf } else { !0 },
                ebx: !0,
                ecx: if leaf == 1 { !missing_features } else { !0 },
                edx: !0,
            };
            level(cpuid, || saved_state.expect("`xgetbv` would fault"))
        };
        assert_eq!(level_of(7, 0, Some(0b111)), Level::Avx2);
        assert_eq!(level_of(4, 0, Some(0b111)), Level::Ssse3);
        assert_eq!(level_of(13, 0, Some(0b011)), Level::Ssse3);
        assert_eq!(level_of(13, 1 << 27, None), Level::Ssse3);
        assert_eq!(level_of(13, 1 << 28, Some(0b111)), Level::Ssse3);
        assert_eq!(level_of(13, 1 << 9, Some(0b111)), Level::Sse2);
    }
}
