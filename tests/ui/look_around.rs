use inline_regex::{is_match, regex};

fn main() {
    regex!(r"(\w)\1");
    regex!(r"(?<quote>['|])\w+\k<quote>");
    regex!(r"\d++(?!px)");
    regex!(r"(?:(?=(\w+))\w)+");
    regex!(r"(?<=\$\d+");
    regex!(r"(?<=é)[z-a]");
    regex!(r"(<)?\w+(?(1)>)");
    regex!(r"\((?:[^()]|(?0))*\)");
    regex!(r"key=\K\w+");
    is_match!(r"^(?=.*\d)\w+$", "text");
}
