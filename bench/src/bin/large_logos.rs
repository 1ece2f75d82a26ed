//! The lexer of `large_lexer.rs`, by logos.

use logos::Logos;

include!(concat!(env!("OUT_DIR"), "/large_logos.rs"));

fn main() {
    for (token, range) in Token::lexer(&String::from_iter(std::env::args())).spanned() {
        println!("{} at {range:?}", token.map_or(0, |token| token as usize));
    }
}
