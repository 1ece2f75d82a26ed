use inline_regex::Lex;

#[derive(Lex)]
#[regex(ignore = r"\s*")]
enum Empty {
    #[regex("[0-9]*")]
    Number,
    #[regex(r"\b")]
    Edge,
    #[regex(literal = "")]
    Nothing,
}

#[derive(Lex)]
enum Beaten {
    #[regex(r"[a-z]\w*")]
    Name,
    #[regex("if")]
    If,
    #[regex(literal = "+")]
    Plus,
    #[regex(r"\+")]
    Add,
    #[regex(literal = "else")]
    Else,
    // Longer than the name that it begins with.
    #[regex(literal = "not!")]
    Not,
}

#[derive(Lex)]
enum Attributes {
    Missing,
    #[regex("a", literal = "a")]
    Both,
    #[regex(literal)]
    NoText,
    #[regex(ignore = " ")]
    Misplaced,
    #[regex("(b")]
    Invalid,
    #[regex(r"(?<digits>\d+)")]
    NoField,
    #[regex(r"-(\d+)?")]
    NotOptional(u8),
}

#[derive(Lex)]
#[regex("a")]
struct NotAnEnum;

#[derive(Lex)]
enum NoRules {}

#[derive(Lex)]
enum Suspicious {
    #[regex("[A-z]+")]
    Name,
}

fn main() {
    // The trait is still there, so a use adds no error.
    let _ = (Empty::lex(""), Beaten::find_iter(""), NotAnEnum::lex_at("", 0));
}
