// Denied, because a snapshot is only taken of a build that fails.
#![deny(deprecated)]

use inline_regex::{FromRegex, Regex, captures, is_match, regex, regex_set};

static NEVER: &Regex = regex!("a^b");

#[derive(FromRegex)]
#[regex(r"\w+\.[jpg|png|gif]")]
struct Image;

#[allow(deprecated)]
static SILENCED: &Regex = regex!("a^b");

fn main() {
    let _ = captures!("([0-9A-z]+)", "text");
    let _ = regex_set!["fine", "[:digit:]+"];
    let _ = is_match!(r"US$\d+", "text");
    let _ = regex!(r"\d{1,3}+");

    // Only its use tells whether this is possessive.
    inline_regex::fragment!(word = "a{1,9}+");
    let _ = inline_regex::fancy::regex!(word!());
    let _ = regex!(concat!(word!(), "b"));

    #[allow(deprecated)]
    let _silenced = regex!("[A-z]");
    let _ = (NEVER, SILENCED, Image);
}
