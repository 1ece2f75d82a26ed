//! The pieces that patterns are made of, separated by spaces. They overlap on purpose.

/// Few letters, so that neighbouring pieces compete for the same text.
pub const LETTERS: &str = r"a a a b b c x 0 1 - \x20 \n é ж";

pub const SEPARATORS: &str = r#", = : / - \. \x20 \t ; @ " \n \r\n :: ,\x20 a 0 _ é →"#;

pub const RARE_LITERALS: &str = r"@ = \# Z q ~ \x00 :// zq Qx qq aqa ing @@ =a= xyzzy Holmes 0x
    needle_in_a_haystack ж Жук 中文 é€ 😀";

/// `k` and `s` also fold to characters of three and two bytes; `σ` has three forms.
pub const CASELESS_LITERALS: &str = "k s ks ask Kiss sky desk5 mask_s bot spider Sherlock x-z жук
    Шерлок вот ǆ straße σας éa θk";

pub const SMALL_CLASSES: &str = r"[ab] [ab] [a-c] [bc] [a-z] [a-z] [A-Z] [0-9] [0-9] [01] [a-f0-9]
    [A-Za-z] [a-zA-Z0-9_] [-+.] [\x20\t] [\r\n] [a-z@=] [\x20-~] [\x00-\x1F] [acegikmoqsuwy13579]
    [!%/;AQ_gz~] [[:punct:]] [a-z&&[^aeiou]] (?i:[k-s]) (?-u:\w) (?-u:\d) (?-u:\s)";

/// Classes that mean characters or bytes, as the `u` flag says.
pub const OPEN_CLASSES: &str = r#". . . (?s:.) (?R:.) [^a] [^ab] [^,] [^"] [^\n] [^\x20] [^a-z]
    [^0-9] [^"\\] [^/?\#:] \w \w \w \d \d \s \s \W \D \S \S [\w.-] [\s\S] [^\s=] [\d,]"#;

pub const UNICODE_CLASSES: &str = r"\p{L} \p{Lu} \p{Ll} \pN \P{L} \p{Greek} \p{Han} [а-я] [а-яё]
    [aé] [éè] [a-zé] [^é] [^а-я] [ж中😀] [^\x00-\x7F] [\x7F-\x{800}] [\x{7FF}-\x{10000}]
    [\x{10000}-\x{10FFFF}] [\x{D7FF}-\x{E000}] [a&&b]";

/// What only a pattern over bytes can say, with the `u` flag off.
pub const BYTE_CLASSES: &str = r". (?s:.) [^a] [^,] \W \S \xFF \xC3 \xA9 \x80 [\x80-\xFF]
    [\x80-\xBF] [\xC0-\xFF] [a\xE9] [^\xFF] [\x00-\xD0]";

pub const ASSERTIONS: &str = r"^ $ \A \z (?m:^) (?m:$) (?mR:^) (?mR:$) \b \b \B \b{start} \b{end}
    \b{start-half} \b{end-half} (?-u:\b) (?-u:\B) (?-u:\b{start}) (?-u:\b{end}) (?-u:\b{start-half})
    (?-u:\b{end-half})";

pub const FLAGS: &str = "i i s m m mR U ms x";

pub const SYLLABLES: &str = "a e o an ba be con de er in ing is ka ko la ly mi ne or pre qu re s sk
    st th tion un wo ze";

pub const FOREIGN_SYLLABLES: &str = "да же ко ни ст é ñ 中 文";
