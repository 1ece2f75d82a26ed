use inline_regex::FromRegex;

#[derive(FromRegex)]
struct Missing(u8);

#[derive(FromRegex)]
#[regex("a|b")]
enum Misplaced {
    Missing,
    #[regex("(b)", crate = inline_regex)]
    Field(#[regex("b")] char),
}

#[derive(FromRegex)]
enum Malformed {
    #[regex = "a"]
    Assigned,
    #[regex(pattern = "b")]
    Keyed,
    #[regex("c")]
    #[regex("d")]
    Twice,
    #[regex("(e")]
    Invalid(char),
}

#[derive(FromRegex)]
#[regex("(.)")]
union Union {
    byte: u8,
}

fn main() {
    let _ = Missing::from_regex("1");
}
