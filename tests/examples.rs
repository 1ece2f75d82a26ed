//! The example programs, built and run as a user would.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

struct Programs {
    /// Built with `PATTERN='^h.*d$'`.
    grep: PathBuf,
    default_grep: PathBuf,
    access_log: PathBuf,
    auth_log: PathBuf,
    lexer: PathBuf,
    redact: PathBuf,
    tokenize: PathBuf,
}

/// Built in turn, since both greps come out at the same path.
static PROGRAMS: LazyLock<Programs> = LazyLock::new(|| Programs {
    grep: build("grep", Some("^h.*d$"), "custom-grep"),
    default_grep: build("grep", None, "default-grep"),
    access_log: build("access_log", None, "access_log"),
    auth_log: build("auth_log", None, "auth_log"),
    lexer: build("lexer", None, "lexer"),
    redact: build("redact", None, "redact"),
    tokenize: build("tokenize", None, "tokenize"),
});

fn build(example: &str, pattern: Option<&str>, name: &str) -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    // With `--workspace`, features resolve as they did for this test, and its dependencies are
    // reused.
    cargo.args(["build", "--workspace", "--message-format=json", "--example", example]);
    // Debug information also names items that the linker has dropped. The symbols that stay do not.
    cargo.args(["--config", r#"profile.dev.package.inline-regex.strip="debuginfo""#]);
    let output = cargo
        .env_remove("PATTERN")
        .envs(pattern.map(|pattern| ("PATTERN", pattern)))
        .output()
        .unwrap();
    let messages = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{messages}{}", String::from_utf8_lossy(&output.stderr));
    let built = inline_regex::captures!(r#""executable":"([^"]+)""#, &messages)
        .unwrap()
        .replace(r"\\", r"\");
    let copy = scratch(name).with_extension(std::env::consts::EXE_EXTENSION);
    fs::copy(built, &copy).unwrap();
    copy
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn file(name: &str, contents: &str) -> String {
    fs::write(scratch(name), contents).unwrap();
    scratch(name).display().to_string()
}

fn start(program: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit code, the output with stray bytes as U+FFFD, and the error output.
fn run(program: &Path, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = start(program, arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

fn quietly(code: i32, output: &str) -> (i32, String, String) {
    (code, output.into(), String::new())
}

fn utf16(text: &str, encode: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(encode).collect()
}

#[test]
fn grep_reads_standard_input() {
    let utf16 = |encode| utf16("hérd\nno\nhad", encode);
    let cases: [(&[u8], i32, &str); 9] = [
        (b"hello world\nthe end\nhd", 0, "hello world\nhd\n"),
        (b"the end\n", 1, ""),
        (b"", 1, ""),
        (b"hard\r\nsoft\r\n", 0, "hard\r\n"),
        (b"soft\r\rhard\rsoft", 0, "hard\r\n"),
        (b"\xEF\xBB\xBFhead\n", 0, "head\n"),
        (b"\xFF\nh\xE9rd\nhand\n", 0, "h\u{FFFD}rd\nhand\n"),
        (&utf16(u16::to_le_bytes), 0, "hérd\nhad\n"),
        (&utf16(u16::to_be_bytes), 0, "hérd\nhad\n"),
    ];
    for (input, code, output) in cases {
        assert_eq!(
            run(&PROGRAMS.grep, &[], input),
            quietly(code, output),
            "on {}",
            input.escape_ascii()
        );
    }
}

#[test]
fn grep_names_files_only_when_there_are_several() {
    let path = file("several.txt", "hand\nfoot\n");
    assert_eq!(run(&PROGRAMS.grep, &[&path], b""), quietly(0, "hand\n"));
    let both = format!("{path}:hand\n(standard input):head\n");
    assert_eq!(run(&PROGRAMS.grep, &[&path, "-"], b"head\n"), quietly(0, &both));
}

#[test]
fn grep_reports_a_missing_file_and_goes_on() {
    let path = file("present.txt", "hand\n");
    let (code, output, errors) = run(&PROGRAMS.grep, &["--", "-absent.txt", &path], b"");
    assert_eq!((code, output), (2, format!("{path}:hand\n")));
    assert!(errors.starts_with("grep: -absent.txt: "), "{errors}");
}

#[test]
fn grep_explains_its_use() {
    let (code, output, _) = run(&PROGRAMS.grep, &["--help"], b"");
    assert!(
        code == 0 && output.starts_with("Usage: grep") && output.contains("^h.*d$"),
        "{output}"
    );
    let (code, _, errors) = run(&PROGRAMS.grep, &["-z"], b"");
    assert!(code == 2 && errors.starts_with("grep: unknown option -z"), "{errors}");
}

#[test]
fn grep_streams_and_stops_quietly_at_a_closed_pipe() {
    let mut child = start(&PROGRAMS.grep, &[]);
    let (mut input, mut first) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"hand\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut first).unwrap();
    assert_eq!(first, "hand\n");
    while input.write_all(b"head\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn grep_has_a_default_pattern_that_the_readme_matches() {
    assert_eq!(run(&PROGRAMS.default_grep, &[], b"hand\na Regex\n"), quietly(0, "a Regex\n"));
    assert_eq!(run(&PROGRAMS.default_grep, &["README.md"], b"").0, 0);
}

#[test]
fn access_log_summarises_the_sample() {
    let summary = "\
requests: 7
bytes sent: 16570
lines not understood: 1

top statuses
      4  200
      1  303
      1  304
      1  404

top paths
      3  /
      2  /style.css
      1  /admin
      1  /subscribe

top clients
      4  192.0.2.10
      2  198.51.100.7
      1  203.0.113.99
";
    assert_eq!(run(&PROGRAMS.access_log, &["examples/access.log"], b""), quietly(0, summary));
    for ending in ["\r\n", "\r"] {
        let log = include_str!("../examples/access.log").replace('\n', ending);
        assert_eq!(run(&PROGRAMS.access_log, &[], log.as_bytes()), quietly(0, summary));
    }
}

#[test]
fn auth_log_summarises_the_sample_however_it_was_saved() {
    let summary = "\
Mar  3 09:14:02: ada logged in from 192.0.2.10 by publickey (process 811)
2031-03-03T09:20:13+00:00: lin logged in from 2001:db8::5 by password (process 955)
203.0.113.7: 2 failed
";
    assert_eq!(run(&PROGRAMS.auth_log, &["examples/auth.log"], b""), quietly(0, summary));
    for ending in ["\n", "\r\n", "\r", " \n\n"] {
        let log = include_str!("../examples/auth.log").replace('\n', ending);
        let marked = format!("\u{FEFF}{log}").into_bytes();
        for input in
            [marked, utf16(&log, u16::to_le_bytes), utf16(&log, u16::to_be_bytes), log.into()]
        {
            assert_eq!(run(&PROGRAMS.auth_log, &[], &input), quietly(0, summary), "{ending:?}");
        }
    }
}

#[test]
fn auth_log_names_the_line_and_the_field_that_it_cannot_read() {
    let log = b"\rMar  3 09:15:44 gate sshd[9]: Failed password for root from here port 1\r";
    let error = "(standard input):2: cannot parse field `0` of `Event::Failed` from \"here\"\n";
    assert_eq!(run(&PROGRAMS.auth_log, &[], log), (0, String::new(), error.into()));
}

#[test]
fn lexer_places_each_token_and_what_is_none() {
    let input = "if größe>=1.5e3 // why\r\niffy(\"\\\"\")\né \"open\n";
    let tokens = "\
1:1\tKeyword\tif
1:4\tName\tgröße
1:9\tOperator\t>=
1:11\tNumber\t1.5e3
2:1\tName\tiffy
2:5\tOperator\t(
2:6\tString\t\"\\\"\"
2:10\tOperator\t)
3:1\tName\té
3:4\tName\topen
";
    let error = "(standard input):3:3: no token starts at '\"'\n";
    assert_eq!(run(&PROGRAMS.lexer, &[], input.as_bytes()), (1, tokens.into(), error.into()));
    assert_eq!(run(&PROGRAMS.lexer, &[], b"// nothing"), quietly(0, ""));
}

/// A debug build has the name of each function that it holds.
#[cfg(target_os = "linux")]
#[test]
fn a_program_carries_only_the_methods_that_it_calls() {
    let carried = |program| {
        let binary = fs::read(program).unwrap();
        let names =
            inline_regex::bytes::regex!("(?:find|captures)_anchored|__(?:scan|find)9generated");
        // The last two are a lexer's code for `lex` and for `find_iter`.
        ["find_anchored", "captures_anchored", "__scan9generated", "__find9generated"]
            .map(|name| names.find_iter(&binary).any(|found| found.as_bytes() == name.as_bytes()))
    };
    assert_eq!(carried(&PROGRAMS.lexer), [false, false, true, false]);
    assert_eq!(carried(&PROGRAMS.access_log), [false; 4]);
}

#[test]
fn every_example_takes_help() {
    let Programs { access_log, auth_log, lexer, redact, tokenize, .. } = &*PROGRAMS;
    for program in [access_log, auth_log, lexer, redact, tokenize] {
        let (code, output, _) = run(program, &["--help"], b"");
        let usage = format!("Usage: {} ", program.file_stem().unwrap().to_string_lossy());
        assert!(code == 0 && output.starts_with(&usage), "{output}");
    }
}

#[test]
fn tokenize_splits_each_line_and_loses_nothing() {
    let input = ["\u{FEFF}We'll   pay 12345€!\r\n\n  Привет".as_bytes(), b"\xFF  "].concat();
    let output = r#""We" "'ll" "  " " pay" " " "123" "45" "€!\r\n"
"\n"
" " " Привет" "\xff" "  "
"#;
    assert_eq!(run(&PROGRAMS.tokenize, &[], &input), quietly(0, output));
    assert_eq!(run(&PROGRAMS.tokenize, &["no such file"], b"").0, 2);
}

#[test]
fn redact_hides_addresses_and_keeps_the_rest() {
    let input =
        b"192.0.2.1:80 \xFF <a.b+c@mail.example.com>.\r\nto=x%40example.org v1.2.3 999.0.2.1";
    let output = "[ip]:80 \u{FFFD} <[email]>.\r\nto=[email] v1.2.3 999.0.2.1";
    assert_eq!(run(&PROGRAMS.redact, &[], input), quietly(0, output));
}

#[test]
fn redact_hides_a_key_of_several_lines_even_if_it_never_closes() {
    let open = "-----BEGIN TEST PRIVATE KEY-----\r\nAAAA\nBBBB\n";
    let input = format!("a\n{open}-----END TEST PRIVATE KEY-----\nb {open}");
    for input in [input.clone().into_bytes(), utf16(&input, u16::to_le_bytes)] {
        assert_eq!(run(&PROGRAMS.redact, &[], &input), quietly(0, "a\n[key]\nb [key]"));
    }
    assert_eq!(run(&PROGRAMS.redact, &["no such file"], b"").0, 2);
}

#[test]
fn redact_answers_without_waiting_for_a_line_end() {
    let mut child = start(&PROGRAMS.redact, &[]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    for (chunk, answer) in [("from 192.0.", "from "), ("2.1: ", "[ip]: ")] {
        input.write_all(chunk.as_bytes()).unwrap();
        let mut read = vec![0; answer.len()];
        std::io::Read::read_exact(&mut output, &mut read).unwrap();
        assert_eq!(read, answer.as_bytes());
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
