//! Writes a program's functions, one form for each statement.

use std::fmt;

use super::classes::Classes;
use super::syntax::{self, joined, list};
use super::tables;
use crate::analyse::follow::GroupCopy;
use crate::plan::loops::{Guard, Loops};
use crate::plan::steps::{self, Action, Reference, Step};
use crate::program::{
    Call, Charge, Exit, Extent, Function, Mark, Move, Name, Next, Order, POS, Place, Point,
    Program, Scan, Shortlist, Statement, Test, Value,
};
use crate::sort::sort_by;
use crate::tree::{ByteSet, Class, Direction};
use crate::unicode;

/// A label quotes at most this many characters of the pattern.
const MOST_QUOTED: usize = 60;

/// With the `pattern`, each part has a comment that quotes what it matches.
pub fn write(
    program: &Program,
    loops: &Loops,
    pattern: Option<&str>,
    classes: &mut Classes,
) -> String {
    let mut printer = Printer { out: String::new(), depth: 0, pattern, classes };
    if let Some(Guard { memos, held, .. }) = loops.guard {
        printer.line(&format!("type Guarded = Guard<{memos}, {held}>;"));
    }
    let ignores_case =
        |step: &Step| matches!(step.action, Action::Reference(Reference { caseless: true, .. }));
    if steps::count(&loops.steps, ignores_case) > 0 {
        printer.line(&format!("const CASES: Cases = {};", cases()));
    }
    for function in program.functions.iter().rev() {
        printer.function(function, if loops.guard.is_some() { "State<Guarded>" } else { "State" });
    }
    printer.out
}

/// The table by which back-references ignore case.
pub fn cases() -> String {
    format!("Cases({})", tables::numbers(&unicode::case_runs()))
}

struct Printer<'p> {
    out: String,
    depth: usize,
    pattern: Option<&'p str>,
    classes: &'p mut Classes,
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        if self.pattern.is_some() {
            self.out += &"    ".repeat(self.depth);
        }
        self.out.push_str(line);
        self.out.push('\n');
    }

    fn braces(&mut self, header: &str, write: &mut dyn FnMut(&mut Self)) {
        self.line(&format!("{header} {{"));
        self.depth += 1;
        write(self);
        self.depth -= 1;
        self.line("}");
    }

    fn body(&mut self, header: &str, code: &[Statement]) {
        self.braces(header, &mut |printer| {
            code.iter().for_each(|statement| printer.statement(statement))
        });
    }

    fn function(&mut self, Function { name, parameters, body, is_apart }: &Function, state: &str) {
        self.line(if *is_apart { "#[inline(never)]" } else { "#[inline]" });
        let parameters: String =
            parameters.iter().map(|parameter| format!(", {parameter}: usize")).collect();
        let header = format!(
            "fn {name}(text: &[u8], mut pos: usize, state: &mut {state}{parameters}) -> Option<usize>"
        );
        self.braces(&header, &mut |printer| {
            let Some((last, earlier)) = body.split_last() else { return };
            earlier.iter().for_each(|statement| printer.statement(statement));
            match result(last) {
                Some(value) => printer.line(&value),
                None => printer.statement(last),
            }
        });
    }

    fn statement(&mut self, statement: &Statement) {
        let line = match statement {
            Statement::Note(span) => {
                match self.pattern.and_then(|pattern| pattern.get(span.start..span.end)) {
                    Some(part) => format!("// {}", quoted(part)),
                    None => return,
                }
            }
            Statement::Let(local, value) => format!("let {local} = {value};"),
            Statement::LetMut(local, value) => format!("let mut {local}: usize = {value};"),
            Statement::Set(Place::Local(local), Value::Plus(same, number)) if local == same => {
                format!("{local} += {number};")
            }
            Statement::Set(Place::Local(local), Value::Minus(same, value)) if local == same => {
                format!("{local} -= {value};")
            }
            Statement::Set(place, value) => format!("{place} = {value};"),
            Statement::If(test, body) => match &body[..] {
                [Statement::Jump(exit)] => format!("if {test} {{ {exit}; }}"),
                _ => return self.body(&format!("if {test}"), body),
            },
            Statement::Block(label, body) => return self.body(&format!("'{label}:"), body),
            Statement::Loop(label, body) => return self.body(&format!("'{label}: loop"), body),
            Statement::Advance(over, exit) => self.advance(over, *exit),
            Statement::Scan(scan) => self.scan(scan),
            Statement::Switch(arms, exit) => {
                return self.braces("match text.get(pos)", &mut |printer| {
                    arms.iter().for_each(|(next, body)| printer.body(&format!("{next} =>"), body));
                    printer.line(&format!("_ => {exit},"));
                });
            }
            Statement::Shortlist(shortlist) => return self.shortlist(shortlist),
            Statement::Fill { marks, keeps_later } => return self.fill(marks, *keeps_later),
            Statement::Failed { memo, start, end } => {
                format!("state.guard.failed({memo}, {start}, {end});")
            }
            Statement::FailedAt(Point { first, round }, start) => {
                format!("state.guard.failed_at({first}, {round}, {start});")
            }
            Statement::Charge(charge) => {
                format!("if state.guard.{charge} {{ return Some(GAVE_UP); }}")
            }
            Statement::Jump(exit) => format!("{exit};"),
            Statement::Succeed | Statement::TailCall(_) | Statement::GiveUp => {
                format!("return {};", result(statement).unwrap_or_default())
            }
        };
        self.line(&line);
    }

    fn advance(&mut self, over: &Move, exit: Exit) -> String {
        let end = match over {
            Move::Bytes(sets, direction) => return self.bytes(sets, *direction, exit),
            Move::Member(class, Direction::Forward, limit) => {
                format!("step::<{}>({}, pos)", self.classes.name(class), text(*limit))
            }
            Move::Member(class, Direction::Backward, _) => {
                format!("step_back::<{}>(text, pos)", self.classes.name(class))
            }
            Move::Again(Reference { start, caseless, direction }) => format!(
                "state.guard.again(text, pos, {start}, Reference {{ backward: {}, cases: {} }})",
                *direction == Direction::Backward,
                if *caseless { "Some(CASES)" } else { "None" },
            ),
            Move::Word(trie, rank) => {
                let rank = rank.map_or("0".into(), |rank| rank.to_string());
                format!("const {{ &{} }}.next(text, pos, &mut {rank})", tables::words(trie))
            }
            Move::Call(call) => call.to_string(),
        };
        format!("pos = match {end} {{ Some(end) => end, None => {exit} }};")
    }

    /// One check of the length, then a comparison for each literal stretch and a test for each class.
    fn bytes(&mut self, sets: &[ByteSet], direction: Direction, exit: Exit) -> String {
        let length = sets.len();
        let (has_literal, near, sign) = match direction {
            Direction::Forward => ("starts_with", "ahead", '+'),
            Direction::Backward => ("ends_with", "behind", '-'),
        };
        if let Some(literal) = literal(sets) {
            return format!(
                "if {has_literal}(text, pos, {literal}) {{ pos {sign}= {length} }} else {{ {exit} }}"
            );
        }
        let (mut tests, mut offset) = (Vec::new(), 0);
        for stretch in sets.chunk_by(|a, b| a.len() == 1 && b.len() == 1) {
            tests.push(match (literal(stretch), stretch[0].single()) {
                (_, Some(only)) if stretch.len() == 1 => {
                    format!("bytes[{offset}] == {}", syntax::byte(only))
                }
                (Some(literal), _) => format!("starts_with(bytes, {offset}, {literal})"),
                (None, _) => format!(
                    "is::<{}>(bytes[{offset}])",
                    self.classes.name(&Class::of_bytes(stretch[0]))
                ),
            });
            offset += stretch.len();
        }
        format!(
            "match {near}::<{length}>(text, pos) {{ Some(bytes) if {} => pos {sign}= {length}, _ => {exit} }}",
            joined(tests, " && ")
        )
    }

    fn scan(&mut self, Scan { class, extent, limit, is_apart }: &Scan) -> String {
        let apart = if *is_apart { "_apart" } else { "" };
        let mut class = || self.classes.name(class);
        match extent {
            Extent::ToCopy(copy, Direction::Forward) => {
                format!("pos = {}.skip_to::<{}>({}, pos);", opening(*copy), class(), text(*limit))
            }
            Extent::ToCopy(copy, Direction::Backward) => {
                format!(
                    "pos = {}.skip_back_to(text, {}, pos);",
                    opening(*copy),
                    limit.unwrap_or(POS)
                )
            }
            Extent::Forward => format!("pos = skip{apart}::<{}>({}, pos);", class(), text(*limit)),
            Extent::Until { pair, distance } => {
                format!(
                    "pos = skip_until::<{}>({}, pos, {}, {distance});",
                    class(),
                    text(*limit),
                    syntax::bytes(pair)
                )
            }
            Extent::Backward => {
                format!(
                    "pos = skip_back{apart}::<{}>(text, {}, pos);",
                    class(),
                    limit.unwrap_or(POS)
                )
            }
            Extent::Counted { most, taken, is_short } => {
                let function = if *is_short { "count_few".into() } else { format!("count{apart}") };
                format!(
                    "let (end, {taken}) = {function}::<{}>({}, pos, {most}); pos = end;",
                    class(),
                    text(*limit)
                )
            }
        }
    }

    fn shortlist(&mut self, Shortlist { label, lists, arms }: &Shortlist) {
        let (start, untried) =
            (Name { role: "start", ..*label }, Name { role: "untried", ..*label });
        self.line(&format!("let {start} = pos;"));
        self.line(&format!("let mut {untried} = {};", look_up(lists)));
        self.braces(&format!("'{label}: while {untried} != 0"), &mut |printer| {
            printer.line(&format!("pos = {start};"));
            printer.braces(&format!("match take_lowest(&mut {untried})"), &mut |printer| {
                for (index, arm) in arms.iter().enumerate() {
                    printer.body(
                        &if index + 1 < arms.len() { format!("{index} =>") } else { "_ =>".into() },
                        arm,
                    );
                }
            });
        });
        self.line(&format!("pos = {start};"));
    }

    fn fill(&mut self, marks: &[Mark], keeps_later: bool) {
        let (method, mut marks) = (if keeps_later { "fill_unset" } else { "fill" }, marks.to_vec());
        sort_by(&mut marks, &|a, b| a.slot.cmp(&b.slot));
        for marks in marks.chunk_by(|a, b| a.slot + 1 == b.slot) {
            self.line(&format!(
                "state.{method}({}, &[{}]);",
                marks[0].slot,
                list(marks.iter().map(|mark| mark.local))
            ));
        }
    }
}

/// What a statement returns, if it does.
fn result(statement: &Statement) -> Option<String> {
    Some(match statement {
        Statement::Succeed => "Some(pos)".into(),
        Statement::Jump(Exit::Fail) => "None".into(),
        Statement::GiveUp => "Some(GAVE_UP)".into(),
        Statement::TailCall(call) => call.to_string(),
        _ => return None,
    })
}

/// The call that gives the list for the next byte.
fn look_up(lists: &[(Next, u64)]) -> String {
    let (mut indices, by_byte) =
        ([0; 256], lists.iter().filter(|(next, _)| !next.bytes.is_empty()));
    for (index, (next, _)) in (0..=u8::MAX).zip(by_byte.clone()) {
        next.bytes.iter().for_each(|byte| indices[usize::from(byte)] = index);
    }
    let at_end = lists.iter().find(|(next, _)| next.at_end).map_or(0, |(_, list)| *list);
    let (indices, lists) =
        (syntax::bytes(&indices), list(by_byte.map(|(_, list)| format!("{list:#b}"))));
    format!("shortlist(text, pos, {indices}, &[{lists}], {at_end:#b})")
}

fn opening(GroupCopy { group, least, is_open }: GroupCopy) -> String {
    match is_open {
        true => format!("state.guard.copy_of_open(text, {group}, {least})"),
        false => format!("state.guard.copy_of(text, {group})"),
    }
}

fn text(limit: Option<Name>) -> String {
    limit.map_or("text".into(), |limit| format!("up_to(text, {limit})"))
}

fn literal(sets: &[ByteSet]) -> Option<String> {
    sets.iter()
        .map(|set| set.single())
        .collect::<Option<Vec<u8>>>()
        .map(|bytes| syntax::bytes(&bytes))
}

/// Part of a pattern, on one short line.
fn quoted(part: &str) -> String {
    let shown = part
        .chars()
        .take(MOST_QUOTED)
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() });
    shown.chain(part.chars().nth(MOST_QUOTED).map(|_| "…".into())).collect()
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.number == 0 {
            f.write_str(self.role)
        } else {
            write!(f, "{}_{}", self.role, self.number)
        }
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fail => f.write_str("return None"),
            Self::Break(label) => write!(f, "break '{label}"),
            Self::Continue(label) => write!(f, "continue '{label}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Local(local) => local.fmt(f),
            Self::Resume => f.write_str("state.resume"),
            Self::Held(index) => write!(f, "state.guard.held[{index}]"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Unlimited => f.write_str("usize::MAX"),
            Self::Unset => f.write_str("UNSET"),
            Self::GaveUp => f.write_str("GAVE_UP"),
            Self::Get(place) => place.fmt(f),
            Self::Plus(local, 0) => local.fmt(f),
            Self::Plus(local, number) => write!(f, "{local} + {number}"),
            Self::Sum(local, value) => write!(f, "{local} + {value}"),
            Self::Minus(local, value) => write!(f, "{local} - {value}"),
            Self::AtMost(local, most) => write!(f, "{local}.min({most})"),
            Self::NearEnd(bytes, floor) => write!(f, "near_end(text, {bytes}, {floor})"),
            Self::CharsBack(chars) => write!(f, "chars_back(text, pos, {chars})"),
            Self::Untried { memo, least } => {
                write!(f, "state.guard.untried({memo}, text, pos, {least})")
            }
            Self::Enough(bytes) => write!(f, "state.enough(pos, {bytes})"),
            Self::EnoughChars(bytes) => write!(f, "state.enough_chars(text, pos, {bytes})"),
            &Self::NextIn(bytes) => {
                write!(
                    f,
                    "match text.get(pos) {{ {} => 1, _ => 0 }}",
                    Next { bytes, at_end: false }
                )
            }
            Self::Shortlist(lists) => f.write_str(&look_up(lists)),
            Self::Take(Mark { slot, local }) => write!(f, "state.take({slot}, {local})"),
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compare(left, order, right) => {
                let operator = match order {
                    Order::Less => "<",
                    Order::AtMost => "<=",
                    Order::Equal => "==",
                    Order::Unequal => "!=",
                    Order::AtLeast => ">=",
                };
                write!(f, "{left} {operator} {right}")
            }
            Self::Fails(look) => f.write_str(&syntax::look_fails(*look)),
            Self::Unlisted(list, bit) => write!(f, "{list} & {:#b} == 0", 1_u64 << bit),
            Self::InsideChar => f.write_str("!is_boundary(text, pos)"),
            Self::StackHasRoom => f.write_str("!state.guard.is_deep()"),
            Self::AnyEnd => f.write_str("state.any_end"),
            Self::HasFailed(memo) => write!(f, "state.guard.has_failed({memo}, pos)"),
            Self::HasFailedAt(Point { first, round }) => {
                write!(f, "state.guard.has_failed_at({first}, {round}, pos)")
            }
        }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(text, pos, state", self.function)?;
        self.arguments.iter().try_for_each(|argument| write!(f, ", {argument}"))?;
        f.write_str(")")
    }
}

impl fmt::Display for Charge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Step { price } => write!(f, "is_spent(pos, {price})"),
            Self::Recursion { price } => write!(f, "is_too_deep(pos, {price})"),
            Self::Scan { low, high, price, per_byte } => {
                write!(f, "is_spent_on({low}, {high}, {price}, {per_byte})")
            }
        }
    }
}

impl fmt::Display for Next {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some =
            (!self.bytes.is_empty()).then(|| format!("Some({})", syntax::byte_pattern(self.bytes)));
        f.write_str(&joined(some.into_iter().chain(self.at_end.then(|| "None".into())), " | "))
    }
}
