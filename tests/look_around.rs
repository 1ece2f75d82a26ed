//! Known answers for look-around, atomic groups and back-references: kinds of fault that other
//! engines have shipped, and each macro that takes the syntax.

use inline_regex::{FromRegex, bytes, captures, explain, fancy, is_match, regex, regex_set};

/// The text with each match in brackets, and after it each group: `[ab:a:-]` has an unset second.
fn marked<'t>(text: &'t str, matches: impl Iterator<Item = inline_regex::Captures<'t>>) -> String {
    let (mut marked, mut copied) = (String::new(), 0);
    for caps in matches {
        let groups: Vec<_> = caps.iter().map(|group| group.map_or("-", |m| m.as_str())).collect();
        marked += &format!("{}[{}]", &text[copied..caps.get_match().start()], groups.join(":"));
        copied = caps.get_match().end();
    }
    marked + &text[copied..]
}

macro_rules! fancy_finds {
    ($pattern:literal, $($text:literal => $expected:literal),+) => {
        let regex = fancy::regex!($pattern);
        $(assert_eq!(marked($text, regex.captures_iter($text).map(Result::unwrap)), $expected);)+
    };
}

macro_rules! both_find {
    ($pattern:literal, $($text:literal => $expected:literal),+) => {
        let regex = regex!($pattern);
        $(assert_eq!(marked($text, regex.captures_iter($text)), $expected);)+
        fancy_finds!($pattern, $($text => $expected),+);
    };
}

#[test]
fn a_lazily_repeated_group_holds_its_last_round() {
    let found = inline_regex::regex!(r"(?=.(\w+?)*? )").captures(" b1 ").unwrap();
    assert_eq!(&found[1], "1");
}

#[test]
fn a_look_behind_steps_back_by_characters() {
    both_find!("(?<=[aÖ€])x", "Öx €x ax ex" => "Ö[x] €[x] a[x] ex");
    both_find!("(?<![^€]{2})b", "€€b aéb éb" => "€€[b] aéb éb");
}

#[test]
fn a_look_behind_needs_no_bound() {
    both_find!("(?<=k.*)v", "k = v, v" => "k = [v], [v]", "v k" => "v k");
    both_find!(r"(?<!#.*)(?<=\d)[a-z]*", "1a 2 # 3c" => "1[a] 2[] # 3c");
}

#[test]
fn a_group_in_a_look_around_is_set_only_on_the_path_that_matches() {
    fancy_finds!(r"(?<=(Q))z+\1!", "QzzQ!" => "Q[zzQ!:Q]");
    both_find!("(?=(a))ab|a(c)", "ac ab" => "[ac:-:c] [ab:a:-]");
    both_find!(r"(?!(a)b)(\w)", "ab ac" => "a[b:-:b] [a:-:a][c:-:c]");
}

#[test]
fn a_look_behind_of_varying_length_sets_its_groups_from_the_right() {
    both_find!(r"(?<=(\d+)(\d+))!", "1234!" => "1234[!:1:234]");
    both_find!(r"(?<=(\d)+)!", "1234!" => "1234[!:1]");
    both_find!("(?<=(ab|b|acb))!", "acb!" => "acb[!:b]");
    both_find!(r"(?<=(\d){2})!", "1234!" => "1234[!:4]");
}

#[test]
fn a_look_around_takes_no_room() {
    both_find!(
        r"(?<=[(,]|&&|^let|^)\s*(?=(<)(\w+)(?<!-))",
        "while (i < n && <b)" => "while (i < n &&[ :<:b]<b)"
    );
    both_find!("ab(?=cd)c|(?<=xy)z$", "abcd abce xyz" => "[abc]d abce xy[z]");
}

#[test]
fn a_look_around_sees_beyond_the_match_and_the_search() {
    both_find!("(?<=a)a(?=a)", "aaaaa" => "a[a][a][a]a");
    assert_eq!(regex!("(?<=é+)a").find_at("éa", 2).unwrap().range(), 2..3);
    assert!(regex!("(?<!é)a").find_anchored("éa", 2).is_none());
}

#[test]
#[deny(unreachable_code)]
fn a_body_that_matches_anywhere_leaves_no_dead_code() {
    both_find!("[ab]*?(?=c*)", "a" => "[]a[]");
    both_find!("(?<=(a??|b)|c)", "a" => "[:]a[:]");
    both_find!("b+(?>c|b?)", "bbc" => "[bbc]");
    assert_eq!(regex!("a(?>b*)").shortest_match("abb"), Some(3));
    both_find!("a(?!)|b(?<!x*)|c(?!(y)|)|d", "abcd" => "abc[d:-]");
}

#[test]
fn a_loop_that_prefers_an_empty_round_ends_there() {
    both_find!("(?:.*?)+x(?!.*;)", "axbx" => "[ax][bx]");
    both_find!("(?>(?:|a)*)a", "aa" => "[a][a]");
    fancy_finds!(r"(x)(?:.*?)*\1", "xaxbx" => "[xax:x]bx");
    fancy_finds!(r"^(a*)*b\1$", "aab" => "[aab:]", "aaba" => "[aaba:a]");
}

#[test]
fn an_atomic_group_keeps_its_first_answer() {
    both_find!("(?>a|ab)c|(?>x*?)y", "abc ac xxy" => "abc [ac] xx[y]");
    fancy_finds!(r"\d++0|a?+a", "100 a aa" => "100 a [aa]");
}

#[test]
fn an_atomic_group_in_a_look_behind_chooses_from_the_left() {
    both_find!("(?<=(?>[^a]a|.aa))", " aab" => " a[]ab");
    both_find!(r"(?<=(?>\d+))\w", "12a" => "12[a]");
    fancy_finds!(r"(?<=\b\d{1,3}+)\d", "12 1234" => "12 123[4]");
}

#[test]
#[expect(deprecated, reason = "the macro warns of it")]
fn a_plus_after_a_repetition_repeats_it_as_in_regex() {
    assert!(regex!("a++a").is_match("aa"));
}

#[test]
fn a_look_behind_reads_its_references_from_left_to_right() {
    fancy_finds!(r"(?<=(\w)\1)", "aa ab éé" => "aa[:a] ab éé[:é]");
    fancy_finds!(r"(?<!(\w)\1)b", "aab cab" => "aab ca[b:-]");
    fancy_finds!(r"(?<=(\w)(?=\1))", "aa ab" => "a[:a]a ab");
    fancy_finds!(r"(?<=\1(\w))", "cc" => "cc");
    fancy_finds!(r"(\w)(?<=(\w){2}\1)", "bbb abb" => "bb[b:b:b] ab[b:b:b]");
    fancy_finds!(r"(?i)(?<=(k)\1)!", "k\u{212A}! kx!" => "k\u{212A}[!:k] kx!");
    fancy_finds!(r"(?<=(\w+) ?\1)!", "ab ab! aaaa! ab b a!" => "ab ab[!:ab] aaaa[!:aa] ab b a!");
    fancy_finds!(r"(?<!x|(\w)\1\s*)!", "x! aa ! ab !" => "x! aa ! ab [!:-]");
}

#[test]
fn a_look_around_sets_its_groups_from_what_was_set_at_the_time() {
    // The reluctant loop leaves the whole search to the backtracker.
    fancy_finds!(r"(?=(\2?))(a)(?:|b)*", "a" => "[a::a]");
}

#[test]
fn a_back_reference_compares_whole_characters() {
    fancy_finds!(r"(.+)\1", "x€é€é" => "x[€é€é:€é]", "aé€" => "aé€");
    fancy_finds!(r"(?i)(\w)\1", "éÉ k\u{212A} ßs" => "[éÉ:é] [k\u{212A}:k] ßs");
}

#[test]
fn a_back_reference_to_an_unset_group_fails() {
    fancy_finds!(r"(a)?b\1", "b aba" => "b [aba:a]");
    fancy_finds!(r"(a){0}\1|b", "ab" => "a[b:-]");
}

#[test]
fn a_back_reference_inside_its_group_sees_the_previous_round() {
    fancy_finds!(r"^(a\1?){3}$", "aaaaaa" => "[aaaaaa:aaa]", "aa" => "aa");
    fancy_finds!(r"(a|b\1)+", "ababba" => "[ababba:bba]");
}

#[test]
fn a_group_that_is_repeated_zero_times_keeps_its_place() {
    both_find!("(?=a)(b){0}a", "a" => "[a:-]");
}

#[test]
fn every_macro_takes_look_around() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?!0)(?<width>\d+)(?<![13579])px")]
    struct Even {
        width: u32,
    }
    const _: () = assert!(is_match!(r"(?<!\d)\d{3}(?!\d)", "1234 567"));

    let password = regex!(r"^(?=.*[a-z])(?=.*\d)\S{8,}$");
    assert_eq!(
        ["abcdefg1", "abcdefgh", "a1"].map(|text| password.is_match(text)),
        [true, false, false]
    );
    let name: &str = captures!(r"(?<![:\w]):(\w+)", "a::b = :id").unwrap();
    assert_eq!(name, "id");
    assert_eq!(captures!(r"(?=(\w+))(?!(a))", "a bc"), Some(("bc", None)));
    assert_eq!(inline_regex::replace_all!(r"(\d)(?=(?:\d{3})+$)", "1234567", "$1,"), "1,234,567");
    assert_eq!(bytes::regex!(r"(?-u)(?<=\xA9)a").find("aéa".as_bytes()).unwrap().start(), 3);
    assert!(regex_set!["a(?=b)", "a(?!b)", "(?<=a.*)c"].matches("abc").iter().eq([0, 2]));
    assert_eq!(Even::from_regex("12px"), Ok(Even { width: 12 }));
    assert!(Even::from_regex("02px").is_err() && Even::from_regex("13px").is_err());
    assert!(explain!("a(?!b)").contains("linear"));
}

/// A walk back, or a failed attempt, can leave a search of bytes inside a character.
#[test]
fn a_dfa_that_starts_inside_a_character_still_sees_it_behind() {
    macro_rules! check {
        ($($pattern:literal),+) => {$(
            for before in ["ж", "«", "中", "…", "𝐀", "😀"] {
                let text = format!("{before}a,");
                let expected = regex!($pattern).find(&text).map(|m| m.range());
                for at in 0..=before.len() {
                    let found = bytes::regex!($pattern).find_at(text.as_bytes(), at);
                    assert_eq!(found.map(|m| m.range()), expected, "{} on {text} at {at}", $pattern);
                }
            }
        )+};
    }
    check!(r"(?<=\w)a,|é|.ab", r"(?<!\w)a,|é|.ab", r"(?:|(?<=\w)a)*,", r"(?:|(?<!\w)a)*,");
}
