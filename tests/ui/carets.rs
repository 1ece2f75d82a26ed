use inline_regex::{regex, regex_set};

macro_rules! whole {
    ($pattern:expr) => {
        regex!(concat!("^", $pattern, "$"))
    };
}

fn main() {
    regex!(r"größe|日本語|\q");
    regex!(
        r"(?x)
        (?<year>\d{4}) -
        (?<month>\d{2,1}) -
        (?<day>\d{2})"
    );
    regex!(concat!(
        "January|February|March|April|May|June|July|",
        "August)|",
        "September|October|November|December|Undecimber",
    ));
    regex_set!["fine", "[z-a]", "also fine"];
    whole!("a{2");
}
