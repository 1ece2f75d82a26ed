use inline_regex::{bytes, stream};

fn main() {
    stream!(r"(?<=token=\s*)\w+");
    stream!(r"\w+(?=:(?!.*;))");
    bytes::stream!(r"a(?>b+)c");
    stream!(r"(a)\1");
}
