//! Searching does not allocate, from the first search on.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use inline_regex::{FromRegex, Regex, bytes, captures, captures_iter, is_match, regex, regex_set};
use inline_regex_strategy::forced;

thread_local! {
    /// Per thread, since the tests and their harness run side by side.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call is passed on to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System.alloc` above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static HEAP: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// Runs every kind of search, checking that each finds as much as it should.
fn search_every_way(re: &Regex, text: &str, matches: usize) {
    let found = matches > 0;
    assert_eq!(re.is_match(text), found);
    assert_eq!(re.shortest_match(text).is_some(), found);
    assert!(!re.is_full_match(text) || found);
    assert_eq!(re.find_at(text, 0).is_some(), found);
    assert_eq!(re.captures(text).is_some_and(|caps| caps.iter().flatten().count() > 0), found);
    assert_eq!(re.captures_read(&mut re.capture_locations(), text).is_some(), found);
    let start = re.find(text).map_or(0, |first| first.start());
    assert_eq!(re.find_anchored(text, start).is_some(), found);
    assert_eq!(re.captures_anchored(text, start).is_some(), found);
    assert_eq!(re.find_iter(text).count(), matches);
    assert_eq!(re.captures_iter(text).count(), matches);
    assert_eq!(re.split(text).count(), matches + 1);
    assert_eq!(re.splitn(text, 2).count(), 1 + usize::from(found));
}

fn assert_no_allocation(cases: &[(&Regex, &str, usize)]) {
    for &(re, text, matches) in cases {
        assert_eq!(allocations(|| search_every_way(re, text, matches)), 0, "{re}");
    }
}

#[test]
fn ordinary_patterns() {
    let text = &"Größe 12, ann@example.com; 2031-05-17\n".repeat(100);
    assert_no_allocation(&[
        (regex!("example"), text, 100),
        (regex!(r"\b\w+\b"), text, 800),
        (regex!(r"(?<user>\w+)@([\w.]+)"), text, 100),
        (regex!(r"(?i)GRÖßE|ann|bob|carol"), text, 200),
        (regex!(r"\p{Greek}{3}"), text, 0),
        (regex!(r"(?m)^(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)"), text, 100),
    ]);
}

#[test]
fn patterns_that_fall_back_to_an_automaton() {
    let run = "a".repeat(10_000);
    assert_no_allocation(&[
        (regex!("^(a|aa)*b$"), &run, 0),
        (regex!("^(a|aa)*b$"), &format!("{run}cb"), 0),
        (regex!("^(a|aa)*b$"), &format!("{run}b"), 1),
        (regex!("(a*)*c|(a+)+b"), &format!("{run}b"), 1),
        (regex!(r"\s+$"), &format!("{}. ", " ".repeat(10_000)), 1),
        (regex!("<(?:[^>%]|%.)*>"), &format!("<{}>", "a%>".repeat(5_000)), 1),
        (regex!("([ab]*)a[ab]{20}c"), &format!("{run}c"), 1),
        (forced!(bail, text, "(a+)(b)"), &format!("{run}b"), 1),
        (forced!(nfa, text, "(a+)(b)"), &format!("{run}b"), 1),
    ]);
}

#[test]
fn look_around_of_bounded_length() {
    let run = "a".repeat(10_000);
    assert_no_allocation(&[
        (regex!(r"(?<![\d.])(\d+)(?=px|em)"), "1.5px 12em 3px", 2),
        (regex!("^(?:(?<!b{1,9})a|(?=(aa))aa)*b$"), &format!("{run}cb"), 0),
        (forced!(nfa, text, "(?<=(?>a{1,3}))(?=(b))"), &format!("{run}b"), 1),
    ]);
}

#[test]
fn bytes_sets_and_the_typed_macros() {
    let count = allocations(|| {
        assert_eq!(&bytes::regex!(r"(?-u)a(\xFF+)").captures(b"a\xFF").unwrap()[1], b"\xFF");
        assert!(regex_set![r"\d", "^(a|aa)*b$", "z"].matches("aab").into_iter().eq([1]));
        assert!(bytes::regex_set!["a", "b"].is_match(b"\xFFb"));
        assert_eq!(captures!(r"(\w+)=(\d+)?", "a="), Some(("a", None)));
        assert!(is_match!("^(a|aa)*b$", "aab"));
        let pairs = captures_iter!(r"(\w+)=(\d+)?", "a= é=1");
        assert!(pairs.eq([("a", None), ("é", Some("1"))]));
        let many =
            bytes::captures_iter!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)", &[0; 32]);
        assert_eq!(many.count(), 2);
    });
    assert_eq!(count, 0);
}

#[cfg(feature = "alloc")]
#[test]
fn the_derive_allocates_only_for_the_source_of_an_error() {
    #[derive(Debug, FromRegex)]
    #[regex(r"(\w+)=(\d+)")]
    struct Setting<'t>(std::borrow::Cow<'t, str>, u8);

    #[derive(Debug, FromRegex)]
    #[regex("set (.*)")]
    struct Command<'t>(#[regex(nested)] Setting<'t>);

    let count = allocations(|| {
        let Command(Setting(name, value)) = Command::from_regex("set tür=1").unwrap();
        assert_eq!((&*name, value), ("tür", 1));
        assert!(Command::from_regex("get").is_err());
    });
    assert_eq!(count, 0);
}

#[cfg(feature = "alloc")]
#[test]
fn replacing_allocates_only_its_result() {
    let re = regex!(r"(\d)(\d)");
    assert_eq!(allocations(|| assert_eq!(re.replace_all("none", "$2$1"), "none")), 0);
    assert_eq!(allocations(|| assert_eq!(re.replace_all("12 34", "$2$1"), "21 43")), 1);

    let swap = |text| inline_regex::replace_all!(r"(\d)(\d)", text, "$2$1");
    assert_eq!(allocations(|| assert_eq!(swap("none"), "none")), 0);
    assert_eq!(
        allocations(|| assert_eq!(swap("12 34 56 78 90 12 34 56 78 90 12 34 56")[..5], *"21 43")),
        1
    );
}

#[cfg(feature = "alloc")]
#[test]
fn sixteen_groups_allocate_unless_locations_are_reused() {
    let (re, text) =
        (regex!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)"), "0123456789abcdef");
    assert_eq!(allocations(|| assert_eq!(&re.captures(text).unwrap()[16], "f")), 1);
    let mut locs = re.capture_locations();
    assert_eq!(allocations(|| assert!(re.captures_read(&mut locs, text).is_some())), 0);
}
