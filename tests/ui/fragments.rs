use inline_regex::{FromRegex, captures, fragment, regex};

fragment! {
    unclosed = "(a";
    made_of_unclosed = concat!(unclosed!(), "b");
    year = r"(?<year>\d{4})";
    stray = r"(?-u)\xFF";
    reference = r"(a)\2";
    not_a_literal = PATTERN;
}

fragment!(missing_equals "a");
fragment!(first = "a", second = "b");
fragment!(empty = ;);

macro_rules! ordinary {
    () => {
        "a"
    };
}

#[derive(FromRegex)]
#[regex(made_of_unclosed!())]
struct FollowsFromTheFirstError;

fn main() {
    regex!(concat!(unclosed!(), not_a_literal!())).is_match("follows from the first error");
    captures!(made_of_unclosed!(), "so does this");

    regex!(concat!(year!(), "-", year!()));
    regex!(concat!("[", year!(), "]"));
    regex!(stray!());
    regex!(ordinary!());
}
