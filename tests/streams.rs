//! `stream!`, `find_in` and `replace_into`. The differential test covers their matches at large.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use inline_regex::{LimitError, Piece, Pieces, Stream, bytes, fragment, regex, stream};

/// The pieces, with each match in brackets.
fn shown<'s>(pieces: impl Iterator<Item = Piece<'s>>) -> String {
    let show = |piece| match piece {
        Piece::Text(text) => text.to_owned(),
        Piece::Match(found) => format!("[{}]", found.as_str()),
    };
    pieces.map(show).collect()
}

/// What comes back for each of the chunks that `|` separates, and then from `finish`.
fn replies(mut stream: Stream, chunks: &str) -> String {
    let pushed = chunks.split('|').map(|chunk| shown(stream.push(chunk).unwrap()) + "|");
    pushed.collect::<String>() + &shown(stream.finish())
}

fn length(piece: bytes::Piece<'_>) -> usize {
    match piece {
        bytes::Piece::Text(text) => text.len(),
        bytes::Piece::Match(found) => found.as_bytes().len(),
    }
}

#[test]
fn holds_only_what_is_undecided() {
    assert_eq!(replies(stream!(r"key-\w{4,}"), "a key-abcd|ef| k|it"), "a ||[key-abcdef] |kit|");
    assert_eq!(replies(stream!("abcd|b"), "abc|d abc|x"), "|[abcd] |a[b]cx|");
    assert_eq!(replies(stream!("aab"), "a|a|a|a|b"), "||a|a|[aab]|");
    assert_eq!(replies(stream!("(?s)<.*?>"), "a<b>|<\n>c<|d"), "a[<b>]|[<\n>]c||<d");
    assert_eq!(replies(stream!(r"^\d\d$"), "1|2|3|4"), "||123|4|");
}

#[test]
fn assertions_wait_for_the_next_character() {
    assert_eq!(replies(stream!(r"\bcat\b"), "cat|s cat|é cat|!"), "|cats |caté |[cat]!|");
    assert_eq!(replies(stream!("(?mR)^"), "a\r|\nb\r|c"), "[]a\r|\n[]b\r|[]c|");
    assert_eq!(replies(stream!("a$"), "a|a"), "|a|[a]");
}

#[test]
fn a_match_waits_for_an_assertion_that_decides_only_its_groups() {
    for (next, has_group) in [("b", false), (" ", true)] {
        let mut stream = stream!(r"a(\b)?");
        assert_eq!(shown(stream.push("a").unwrap()), "");
        let Some(Piece::Match(found)) = stream.push(next).unwrap().next() else { panic!() };
        assert_eq!(found.get(1).is_some(), has_group);
    }
    assert_eq!(replies(stream!(r"(a$)|\b(b)(?:|c)*"), "b|a"), "[b]||[a]");
}

#[test]
fn an_empty_match_comes_once_and_never_follows_another_match() {
    assert_eq!(replies(stream!("x*"), "é|x||x|€"), "[]é||||[xx]€|[]");
    assert_eq!(replies(stream!(""), "|a|"), "[]|a[]||");
}

#[test]
fn look_around_holds_only_what_it_could_match() {
    assert_eq!(replies(stream!(r"(?<=id=)\w+"), "word|s id|=7|;"), "word|s id|=|[7];|");
    assert_eq!(replies(stream!(r"\d(?!px|em)"), "ab|1p|x 2p|t"), "ab||1px |[2]pt|");
    assert_eq!(replies(stream!("(?s)<(?:(?!end).)*>"), "<a>|b en|d|>"), "||[<a>]b end|>|");
    assert_eq!(replies(stream!("(?>ab|a)b"), "xab|b ab|c"), "x|[abb] |abc|");
}

#[test]
fn look_behind_and_anchors_survive_the_dropping_of_old_text() {
    macro_rules! agrees {
        ($pattern:literal, $text:expr) => {
            let (mut stream, mut output) = (stream!($pattern), String::new());
            for c in $text.chars() {
                output += &shown(stream.push(c.encode_utf8(&mut [0; 4])).unwrap());
            }
            output += &shown(stream.finish());
            assert!(output == regex!($pattern).replace_all(&$text, "[$0]"), "{}", $pattern);
        };
    }
    let text = "😀é".repeat(2000);
    agrees!("(?<=(?:😀é){30})😀", text);
    agrees!("(?<=^😀é)😀|^😀", text);
    agrees!(r"\bé", text);
}

#[test]
fn a_chunk_of_bytes_may_end_inside_a_character() {
    let given = |mut stream: bytes::Stream, text: &[u8]| -> Vec<usize> {
        text.chunks(1).map(|byte| stream.push(byte).unwrap().map(length).sum()).collect()
    };
    assert_eq!(given(bytes::stream!("€"), "€é".as_bytes()), [0, 0, 3, 0, 2]);
    assert_eq!(given(bytes::stream!("€"), b"\xE2\x82a\xFF\x80"), [0, 0, 3, 1, 1]);
    assert_eq!(given(bytes::stream!("key"), "€".as_bytes()), [1, 1, 1]);
}

#[test]
fn takes_fragments_and_gives_groups() {
    fragment!(number = r"\d+");
    let mut sizes = stream!(concat!("(?<width>", number!(), ")(x)?(?=(p.))"));
    assert_eq!(shown(sizes.push("a 6").unwrap()), "a ");
    let Some(Piece::Match(found)) = sizes.push("40px").unwrap().next() else { panic!() };
    let groups = [found.name("width"), found.get(2), found.get(3), found.get(4)];
    assert_eq!(groups, [Some("640"), None, Some("px"), None]);
    assert_eq!(format!("{found:?}"), r#"StreamMatch { range: 2..5, string: "640" }"#);
}

#[test]
fn pieces_that_were_not_taken_come_first_even_from_a_finished_text() {
    let starts = |pieces: Pieces<'_>| -> Vec<u64> {
        let start =
            |piece| if let Piece::Match(found) = piece { Some(found.range()) } else { None };
        pieces.filter_map(start).map(|range| range.start).collect()
    };
    let mut numbers = stream!(r"^a|\d+");
    assert_eq!(shown(numbers.push("a 1 2").unwrap().take(2)), "[a] ");
    assert_eq!(shown(numbers.finish().take(1)), "[1]");
    _ = numbers.push("3").unwrap();
    _ = numbers.finish();
    assert_eq!(
        starts(numbers.push(&format!("a{}4 5", " ".repeat(5000))).unwrap()),
        [4, 0, 0, 5001]
    );
    assert_eq!(shown(numbers.finish()), "[5]");
}

#[test]
fn the_limit_refuses_a_chunk_and_loses_nothing() {
    let mut quotes = stream!("'[^']*'").limit(4);
    assert_eq!(shown(quotes.push("plenty of text 'abc").unwrap()), "plenty of text ");
    assert_eq!(shown(quotes.push("d").unwrap()), "");
    let error = quotes.push("'").unwrap_err();
    assert!(error.to_string().ends_with("limit of 4"), "{error}");
    assert_eq!(format!("{quotes:?}"), "Stream { held: 5, limit: 4 }");
    assert_eq!(shown(quotes.finish()), "'abcd");
    assert_eq!(shown(quotes.push("'e'").unwrap()), "['e']");
}

#[test]
fn offsets_go_past_four_gibibytes() {
    // The search reads only the end of each chunk, so this takes no longer than copying them.
    let (mut marks, chunk) = (bytes::stream!("z$"), vec![b' '; 1 << 20]);
    for _ in 0..4097 {
        assert_eq!(marks.push(&chunk).unwrap().count(), 1);
    }
    _ = marks.push(b"az").unwrap();
    let Some(bytes::Piece::Match(found)) = marks.finish().last() else { panic!() };
    assert_eq!(found.range(), (4097 << 20) + 1..(4097 << 20) + 2);
}

/// Reading the held text again for each byte would take these hours.
#[test]
fn an_open_match_is_not_read_again() {
    let streams = [
        bytes::stream!("(?s)a.*?z"),
        bytes::stream!(r"\w+z"),
        bytes::stream!("(?<!bb)(?:a(?!bc))+z"),
    ];
    for mut stream in streams {
        assert!((0..200_000).all(|_| stream.push(b"a").unwrap().next().is_none()));
        assert_eq!(stream.push(b"z ").unwrap().map(length).collect::<Vec<_>>(), [200_001, 1]);
    }
}

#[test]
fn a_long_chunk_is_held_from_the_first_start_that_is_open() {
    let filler = "some text é\n".repeat(300);
    let held = |mut stream: Stream, parts: &[&str]| {
        let text = parts.join(&filler);
        let given = shown(stream.push(&text).unwrap()).replace(['[', ']'], "");
        text[given.len()..].replace(&filler, "_")
    };
    let block = || stream!("(?s)<é>.*?</>");
    assert_eq!(held(block(), &["", "<", "<é"]), "<é");
    assert_eq!(held(block(), &["<é>", "</>", "<é>", "<é>", ""]), "<é>_<é>_");
    assert_eq!(held(block(), &["<é>", "</>", ""]), "");
    let branches = || stream!(r"(?s)(?<!ab)(?:\bx{1,2}|(y)z+)?(?:1(?!23).*?;|2)");
    assert_eq!(held(branches(), &["ab1 123", "xx1", ""]), "xx1_");
    assert_eq!(held(branches(), &["2", "yzz1", ""]), "yzz1_");
    let longer_than_a_part = stream!(r"(?s)<.{0,5000}>.*?;");
    assert_eq!(held(longer_than_a_part, &["", "", "<", ""]), "<_");
}

/// Each DFA here has more states than the shared memory gives to one.
#[test]
fn states_that_outgrow_every_cache_change_no_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..40_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let text = format!("x{text}c{text}c");
    let expected = regex!("x[ab]*a[ab]{20}c|c[ab]{20}a[ab]*c").replace_all(&text, "[$0]");
    for size in [7, 30_000] {
        let (mut stream, mut output) =
            (stream!("x[ab]*a[ab]{20}c|c[ab]{20}a[ab]*c"), String::new());
        for start in (0..text.len()).step_by(size) {
            output += &shown(stream.push(&text[start..text.len().min(start + size)]).unwrap());
        }
        assert!(output + &shown(stream.finish()) == expected && expected.contains('['));
    }
}

#[test]
fn a_stream_can_move_to_another_thread() {
    let mut numbers = stream!(r"\d+");
    assert_eq!(shown(numbers.push("1").unwrap()), "");
    assert_eq!(std::thread::spawn(|| replies(numbers, "2 ")).join().unwrap(), "[12] |");
}

/// Gives each of its items to one read.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(""))?.as_bytes().read(buffer)
    }
}

#[test]
fn a_reader_goes_on_after_an_error() {
    use ErrorKind::{Interrupted, Other, WouldBlock};
    let script = [Ok("1 2"), Err(Interrupted), Err(WouldBlock), Ok("3 4"), Err(Other), Ok("5")];
    let items = bytes::stream!(r"\d+").find_in(Script(script.into()));
    let items: Vec<_> = items.map(|item| item.map_err(|error| error.kind())).collect();
    let found = |range, text: &str| Ok((range, text.into()));
    assert_eq!(
        items,
        [found(0..1, "1"), Err(WouldBlock), found(2..4, "23"), Err(Other), found(5..7, "45")]
    );
}

#[test]
fn a_reader_ends_at_the_limit() {
    let mut items = bytes::stream!("a+").limit(1000).find_in(io::repeat(b'a'));
    let error = items.next().unwrap().unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidData && error.downcast::<LimitError>().is_ok());
    assert!(items.next().is_none());
}

/// Takes a few bytes at a time, and often fails.
struct Fickle {
    written: Vec<u8>,
    rng: fastrand::Rng,
    /// How many of its errors have been of the kind `Other`.
    faults: usize,
}

impl Write for Fickle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush()?;
        self.written.write(&bytes[..bytes.len().min(self.rng.usize(1..4))])
    }

    fn flush(&mut self) -> io::Result<()> {
        let kinds = [ErrorKind::WouldBlock, ErrorKind::Interrupted, ErrorKind::Other];
        let Some(&kind) = kinds.get(self.rng.usize(..8)) else { return Ok(()) };
        self.faults += usize::from(kind == ErrorKind::Other);
        Err(kind.into())
    }
}

#[test]
fn a_writer_reports_every_fault_and_loses_and_repeats_nothing() {
    let text = b"pin 4711, then 0 and 42";
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let inner = Fickle { written: Vec::new(), rng: rng.fork(), faults: 0 };
        let (mut out, mut at) = (bytes::stream!(r"\d*").replace_into(inner, b"<$0>"), 0);
        let mut errors = Vec::new();
        while at < text.len() {
            match out.write(&text[at..rng.usize(at..=text.len())]) {
                Ok(taken) => at += taken,
                Err(error) => errors.push(error.kind()),
            }
        }
        while let Err(error) = out.try_finish() {
            errors.push(error.kind());
        }
        let Fickle { written, faults, .. } = out.get_mut();
        assert_eq!(*written, *bytes::regex!(r"\d*").replace_all(text, b"<$0>"));
        assert_eq!(*faults, errors.iter().filter(|&&kind| kind == ErrorKind::Other).count());
    }
}

#[test]
fn a_writer_reports_a_full_inner_writer_and_its_limit() {
    let mut room = [0; 2];
    let mut out = bytes::stream!("a").replace_into(&mut room[..], b"b");
    out.write_all(b"aaa").unwrap();
    assert_eq!(out.finish().unwrap_err().kind(), ErrorKind::WriteZero);

    let mut out = bytes::stream!("a+").limit(2).replace_into(Vec::new(), b"[$0]");
    out.write_all(b"aaa").unwrap();
    assert!(out.write(b"a").unwrap_err().downcast::<LimitError>().is_ok());
    assert_eq!(out.finish().unwrap(), b"[aaa]");
}

#[test]
fn a_writer_takes_a_closure_and_keeps_held_text_back_in_a_panic() {
    let mut written = Vec::new();
    let shout = |groups: &bytes::Captures<'_>| groups[0].to_ascii_uppercase();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut out = bytes::stream!("key-[a-z]{4}").replace_into(&mut written, shout);
        out.write_all(b"key-abcd, key-ab").unwrap();
        panic!("the program has failed");
    }));
    assert!(outcome.is_err());
    assert_eq!(written, b"KEY-ABCD, ");
}
