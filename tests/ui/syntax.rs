use inline_regex::{bytes, regex};

fn main() {
    regex!("*.rs");
    regex!("print(");
    regex!(":-)");
    regex!("[a-z");
    regex!(r"[\w-.]");
    regex!("a{,3}");
    regex!(r"\p{Greak}+");
    regex!(r"end\Z");
    regex!("(?<id>a)(?<id>b)");
    regex!(r"(?-u)\xFF");
    bytes::regex!(r"(?-u)\pL");
}
