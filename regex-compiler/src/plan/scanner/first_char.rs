//! Tells the wide members of a class such as `\d` from the letters whose first byte they share.

use std::cell::OnceCell;

use super::scripts::SCRIPTS;
use super::{BUCKETS, NibbleProbe, Rectangle, three};
use crate::analyse::prefixes::{Prefix, RoughChar};
use crate::analyse::utf8::spell;
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Wide};

/// A class with members in more scripts than this is one of letters, which a text is full of anyway.
const MOST_SCRIPTS: usize = 6;

/// The characters that can stand at one offset of a landmark.
#[derive(Debug, PartialEq)]
pub struct FirstChars {
    offset: usize,
    ascii: ByteSet,
    classes: Vec<Wide>,
    /// The other ways to begin beyond ASCII.
    spelt: Vec<[ByteSet; 3]>,
    /// Worked out only for the scanner that is chosen, since that is slow.
    probes: OnceCell<[NibbleProbe; 3]>,
}

/// What one of Teddy's buckets allows in three bytes.
type Bucket = [Rectangle; 3];

impl FirstChars {
    /// `None` unless one is of a large class that most texts have little of.
    pub fn new(prefixes: &[Prefix], offset: usize) -> Option<Self> {
        let (mut ascii, mut classes, mut spelt) = (ByteSet::EMPTY, Vec::new(), Vec::new());
        for prefix in prefixes {
            match &prefix.rough_char {
                Some(RoughChar { offset: at, class }) if *at == offset => {
                    if !classes.contains(class) {
                        classes.push(class.clone());
                    }
                }
                _ if prefix.at(offset).intersects(ByteSet::HIGH) => {
                    spelt.push(three(|index| prefix.at(offset + index)));
                }
                _ => ascii = ascii | prefix.at(offset),
            }
        }
        let is_rare = |class: &Wide| {
            SCRIPTS.iter().filter(|(script, _)| class.contains(*script.end())).count()
                <= MOST_SCRIPTS
        };
        (!classes.is_empty() && classes.iter().all(is_rare)).then_some(Self {
            offset,
            ascii,
            classes,
            spelt,
            probes: OnceCell::new(),
        })
    }

    /// Teddy's probes.
    pub fn spellings(&self) -> &[NibbleProbe; 3] {
        self.probes.get_or_init(|| self.merged_spellings())
    }

    /// One bucket is for ASCII, and the others are merged so as to let least through.
    fn merged_spellings(&self) -> [NibbleProbe; 3] {
        let scripts = Scripts::new();
        let mut spellings = self.spelt.iter().map(|sets| sets.map(Rectangle::around)).collect_vec();
        for &[low, high] in self.classes.iter().flat_map(Wide::ranges) {
            spellings.extend(spell_range(low, high));
        }
        let mut buckets = scripts.grouped(&spellings);
        while buckets.len() >= BUCKETS {
            scripts.merge_two(&mut buckets);
        }
        buckets.push([Rectangle::around(self.ascii), Rectangle::ALL, Rectangle::ALL]);
        three(|index| {
            let column = buckets.iter().map(|bucket| bucket[index]).collect_vec();
            NibbleProbe::new(self.offset + index, &column)
        })
    }
}

/// [`SCRIPTS`] as buckets, with the cost of each of their spellings.
struct Scripts(Vec<(Bucket, f32)>);

impl Scripts {
    fn new() -> Self {
        let spelt = SCRIPTS.iter().map(|(range, cost)| {
            let bucket = joined(&spell_range(*range.start(), *range.end()));
            (bucket, cost / shared(&bucket, &bucket) as f32)
        });
        Self(spelt.collect_vec())
    }

    /// Joins neighbours that are equally close to a script, which leaves a few dozen at most.
    fn grouped(&self, spellings: &[Bucket]) -> Vec<Bucket> {
        let mut groups: Vec<(Group, Bucket)> = Vec::new();
        for spelling in spellings {
            let group = self.group_of(spelling);
            match groups.iter_mut().find(|(known, _)| *known == group) {
                Some((_, bucket)) => *bucket = joined(&[*bucket, *spelling]),
                None => groups.push((group, *spelling)),
            }
        }
        groups.into_iter().map(|(_, bucket)| bucket).collect_vec()
    }

    fn group_of(&self, [first, second, _]: &Bucket) -> Group {
        let mut group = Group::Apart(first.whole_rows());
        for (script, _) in &self.0 {
            if first.shared(script[0]) > 0 {
                if second.shared(script[1]) > 0 {
                    return Group::SharesTwoBytes(*first);
                }
                group = Group::SharesOneByte(*first);
            }
        }
        group
    }

    /// Merges the pair that then lets least more through.
    fn merge_two(&self, buckets: &mut Vec<Bucket>) {
        let leaks = buckets.iter().map(|bucket| self.leak(bucket)).collect_vec();
        let (mut least, mut kept, mut dropped) = (f32::INFINITY, 0, 1);
        for later in 1..buckets.len() {
            for earlier in 0..later {
                let both = joined(&[buckets[earlier], buckets[later]]);
                let added = self.leak(&both) - leaks[earlier] - leaks[later];
                if added < least {
                    (least, kept, dropped) = (added, earlier, later);
                }
            }
        }
        buckets[kept] = joined(&[buckets[kept], buckets.remove(dropped)]);
    }

    /// The cost of all that `bucket` lets through.
    fn leak(&self, bucket: &Bucket) -> f32 {
        let mut sum = 0.0;
        for (script, cost) in &self.0 {
            if bucket[0].shared(script[0]) > 0 {
                sum += shared(bucket, script) as f32 * cost;
            }
        }
        sum
    }
}

/// How close a spelling comes to some script, and with what first bytes.
#[derive(PartialEq)]
enum Group {
    Apart(Rectangle),
    SharesOneByte(Rectangle),
    SharesTwoBytes(Rectangle),
}

/// Buckets that together hold just the characters from `low` to `high`, by their first three bytes.
fn spell_range(low: u32, high: u32) -> Vec<Bucket> {
    let mut spellings = Vec::new();
    spell(low, high, &mut spellings);
    let bucket = |sets: &Vec<ByteSet>| {
        three(|index| sets.get(index).map_or(Rectangle::ALL, |&set| Rectangle::around(set)))
    };
    spellings.iter().map(bucket).collect_vec()
}

fn joined(buckets: &[Bucket]) -> Bucket {
    let mut all = Bucket::default();
    for [first, second, third] in buckets {
        all = [all[0].join(*first), all[1].join(*second), all[2].join(*third)];
    }
    all
}

/// How many spellings are in both.
fn shared(a: &Bucket, b: &Bucket) -> u32 {
    a[0].shared(b[0]) * a[1].shared(b[1]) * a[2].shared(b[2])
}
