use inline_regex::{bytes, captures_iter, replace, replace_all};

fn main() {
    let text = "2031-05";
    replace_all!(r"(?<y>\d{4})-(\d\d)", text, "$z");
    replace_all!(r"(?<y>\d{4})-(\d\d)", text, "$3");
    replace_all!(r"(?<y>\d{4})-(\d\d)", text, "$2nd");
    replace_all!(r"(?<year>\d{4})", text, "in $yaer").len();
    replace!(r"(?<year>\d{4})", text, "$year_end");
    replace!(r"\d+", text, "é costs $5");
    bytes::replace!("(a)", b"a", b"\xFF${one}");

    replace!("a", text, b"b");
    replace!("a", text, 'b');
    replace!("a", text);
    replace!("(a", text, |a| a.to_uppercase());
    replace!("(a)(b)", text, |(a, b, c)| a);
    replace!("(a)", text, text);
    const TEMPLATE: &str = "$1";
    replace_all!("(a)", text, TEMPLATE);
    replace_all!("(a)(b)", text, |a, b| a);

    captures_iter!("a+", text);
    captures_iter!("(a+)");
    for (a, b) in captures_iter!("(a", text) {
        println!("{a}{b}");
    }
}
