use inline_regex::{captures, is_match, regex, regex_set};

const PATTERN: &str = "a+";

fn main() {
    let pattern = "a+";
    regex!();
    regex!(pattern);
    regex!(&format!("{pattern}b"));
    regex!(concat!("^", PATTERN));
    regex!(b"a+");
    regex!("a+"i);
    regex!('a');
    regex!("a+", "i");
    regex!("\d+");
    regex!(env!("INLINE_REGEX_UNSET"));
    regex!(env!("INLINE_REGEX_UNSET", "set it to a pattern"));
    regex!(env!());
    regex_set!["a", , "b"];
    captures!("(a+)");
    captures!("a+", "aaa");
    is_match!("a+",);
    regex!(include_str!("pattern.txt"));
    regex!(option_env!("INLINE_REGEX_UNSET"));
    regex!(concat!("a", "b").trim());
    regex!(concat!("^", const_format::concatcp!(PATTERN, "b")));
    regex_set![#[allow(deprecated)] "[A-z]"];
}
