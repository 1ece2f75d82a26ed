use inline_regex::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<host>\w+):(?<port>\d+)")]
struct Misspelt {
    hots: String,
    port: u16,
}

#[derive(FromRegex)]
#[regex(r"(?<host>\w+):(\d+)")]
struct NoGroup {
    host: String,
    port: u16,
}

#[derive(FromRegex)]
#[regex(r"(?<host>\w+):(?<port>\d+)")]
struct NoField {
    host: String,
}

#[derive(FromRegex)]
#[regex(r"(?<host>\w+)(?::(?<port>\d+))?")]
struct NotOptional {
    host: String,
    port: u16,
}

#[derive(FromRegex)]
enum Tuples {
    #[regex(r"(\d+),\d+")]
    TooFewGroups(u8, u8),
    #[regex(r"(\d+)(px|em)")]
    TooManyGroups(u8),
}

struct Opaque;

#[derive(FromRegex)]
#[regex("(.+)")]
struct NotFromStr(Opaque);

fn main() {
    let _ = Misspelt::from_regex("db:1").map(|address| (address.hots, address.port));
}
