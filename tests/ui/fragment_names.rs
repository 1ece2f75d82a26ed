use inline_regex::{fragment, regex};

fragment!(year = r"\d{4}");

fn main() {
    regex!(concat!(year!(), yaer!())).is_match("2031");
}
