use inline_regex::FromRegex;

#[derive(FromRegex)]
enum Misused {
    #[regex("(.)")]
    Misspelt(#[regex(nestde)] u8),
    #[regex("(.)")]
    Both(#[regex(nested, with = str::parse)] u8),
    #[regex("(.)")]
    SkipAndMore(#[regex(skip, split = ",")] Vec<u8>),
    #[regex("(.)")]
    NoValue(#[regex(split)] Vec<u8>),
    #[regex("(.)")]
    Value(#[regex(nested = true)] u8),
    #[regex("(.)")]
    Twice(#[regex(split = ",", split = ";")] Vec<u8>),
    #[regex("(.)")]
    NoComma(#[regex(with = str::parse split = ",")] Vec<u8>),
    #[regex("a", skip)]
    SkippedWithPattern,
    #[regex("a", from_str)]
    FromStrOnVariant,
    #[regex("(?<hits>.)")]
    SkippedWithGroup {
        #[regex(skip)]
        hits: u8,
    },
}

#[derive(FromRegex)]
#[regex("(.)", from_str)]
struct Borrows<'t>(&'t str);

#[derive(FromRegex)]
#[regex("(.)")]
struct BadSeparator(#[regex(split = "(")] Vec<u8>);

#[derive(FromRegex)]
#[regex("(.)")]
struct NotNested(#[regex(nested)] u8);

#[derive(FromRegex)]
#[regex("(.)")]
struct NotACollection(#[regex(split = ",")] u8);

#[derive(FromRegex)]
#[regex("(.)")]
struct NotSplit(Vec<u8>);

#[derive(FromRegex)]
#[regex("(.)")]
struct NoResult(#[regex(with = str::len)] usize);

#[derive(FromRegex)]
#[regex(".")]
struct NoDefault(#[regex(skip)] std::net::IpAddr);

fn main() {
    let _ = "a".parse::<Borrows>();
}
