use inline_regex::fancy;

fn main() {
    fancy::regex!(r"\w\1");
    fancy::regex!(r"(\d)\10");
    fancy::regex!(r"(?<quote>['|])\w+\k<qoute>");
    fancy::regex!(r"(?<x>a)|(?<x>b)");
    fancy::regex!(r"\d+*");
    fancy::regex!(r"(?i-u)(a)\1");
    fancy::regex!(r"\G\w+");
    fancy::regex!(r"(?<list>\[\g<list>*\])");
    fancy::regex!(r"/\*(?~\*/)\*/");
    fancy::regex!(r"(?|(a)|(b))");
    fancy::regex!(r"'.*?'(*SKIP)(*FAIL)|\w+");
    fancy::regex!(r"(?x) \h{,2}+ \p{^Greak}");
    fancy::regex!(r"(a)[^\1]");
    fancy::regex!(r"(a)\g{1}");
}
