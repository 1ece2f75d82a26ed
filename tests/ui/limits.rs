use inline_regex::{is_match, regex, regex_set};

/// Compiles `a` and then `$piece`, multiplied by four for each `x`.
macro_rules! repeated {
    ($piece:expr, x $($more:tt)*) => {
        repeated!(concat!($piece, $piece, $piece, $piece), $($more)*)
    };
    ($piece:expr,) => {
        regex!(concat!("a", $piece))
    };
}

fn main() {
    regex!("((a{1000}){1000}){1000}");
    regex_set!["a{600000}", "b{600000}"];
    repeated!("0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef", x x x x x x x);
    repeated!(r"\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w", x x x x x);
    repeated!("+", x x x x);
    is_match!("(?:a|bc){50000}", "text");
}
