//! A lexer of 150 rules, whose build is timed.

use inline_regex::Lex;

include!(concat!(env!("OUT_DIR"), "/large_lexer.rs"));

fn main() {
    for (token, range) in Token::lex(&String::from_iter(std::env::args())).flatten() {
        println!("{} at {range:?}", token as usize);
    }
}
