//! Makes a program linear by construction.
//!
//! Only a loop, a call or a long scan can make one attempt's work exceed the size of its code. So
//! each of them pays the guard, whose budget is linear in the text that the search has reached.

use super::{
    Charge, Extent, Move, Name, Names, Order, POS, Program, ROUNDS, Scan, Statement, Value,
};
use crate::collect::CollectVec;
use crate::tree::Class;

/// In units of about 0.1 ns: one round of a final loop or the start of a scan, and a retry or a call.
const STEP: u64 = 8;
const RETRY: u64 = 24;
const CALL: u64 = 24;
/// A scan of at most this many members is a few vector instructions, like any other statement.
pub(super) const MOST_FREE_MEMBERS: usize = 64;

pub(super) fn add_charges(program: &mut Program, names: &mut Names, has_references: bool) {
    let recursive = called_back(program);
    let attempt = program.functions.len() - 1;
    for (index, function) in program.functions.iter_mut().enumerate() {
        charge_all(&mut function.body, names, has_references);
        if recursive.contains(&function.name) {
            // A function that is a loop over rounds pays for its first at once.
            let is_loop = matches!(function.body.last(), Some(Statement::Loop(label, _)) if label.role == ROUNDS);
            let price = if is_loop { 0 } else { CALL };
            function.body.insert(0, Statement::Charge(Charge::Recursion { price }));
        } else if index != attempt {
            function.body.insert(0, Statement::Charge(Charge::Step { price: CALL }));
        }
    }
}

fn charge_all(code: &mut Vec<Statement>, names: &mut Names, has_references: bool) {
    let mut statements = std::mem::take(code).into_iter().peekable();
    while let Some(mut statement) = statements.next() {
        statement
            .inner_mut()
            .into_iter()
            .for_each(|inner| charge_all(inner, names, has_references));
        let mut after = None;
        match &mut statement {
            Statement::Loop(label, body) => {
                let price = if label.role == ROUNDS { STEP } else { RETRY };
                body.insert(0, Statement::Charge(Charge::Step { price }))
            }
            Statement::Scan(scan) if is_long(scan) => {
                let from = names.next("from");
                code.push(Statement::Let(from, POS.get()));
                let (low, high) = if scan.extent.is_backward() { (POS, from) } else { (from, POS) };
                let per_byte = byte_price(&scan.class, has_references);
                after = Some(Statement::Charge(Charge::Scan { low, high, price: STEP, per_byte }));
            }
            // Giving up unwinds as a success does, unless something is left to do with the position.
            Statement::Advance(Move::Call(_), _)
                if !matches!(
                    statements.peek(),
                    Some(Statement::Fill { .. } | Statement::Succeed)
                ) =>
            {
                after = Some(Statement::If(
                    POS.is(Order::Equal, Value::GaveUp),
                    vec![Statement::GiveUp],
                ));
            }
            _ => {}
        }
        code.push(statement);
        code.extend(after);
    }
}

/// A vector passes single bytes, but wide characters are decoded one by one. With back-references the
/// budget must bound the time, so the price is that of the slowest class and text.
fn byte_price(class: &Class, has_references: bool) -> u64 {
    match class.wide {
        None if has_references => 6,
        Some(_) if has_references => 16,
        None => 1,
        Some(_) if class.bytes.is_empty() => 6,
        Some(_) => 2,
    }
}

fn is_long(scan: &Scan) -> bool {
    !matches!(scan.extent, Extent::Counted { most: Value::Number(..=MOST_FREE_MEMBERS), .. })
}

/// The functions that are called from themselves or from earlier ones. Every cycle of calls has one.
fn called_back(program: &Program) -> Vec<Name> {
    fn add_callees(code: &[Statement], callees: &mut Vec<Name>) {
        for statement in code {
            match statement {
                Statement::TailCall(call) | Statement::Advance(Move::Call(call), _) => {
                    callees.push(call.function)
                }
                _ => statement.inner().into_iter().for_each(|inner| add_callees(inner, callees)),
            }
        }
    }
    let mut callees = Vec::new();
    let mut is_called_so_far = |function: &&super::Function| {
        add_callees(&function.body, &mut callees);
        callees.contains(&function.name)
    };
    program
        .functions
        .iter()
        .filter(&mut is_called_so_far)
        .map(|function| function.name)
        .collect_vec()
}

/// Whether every loop and every function but the attempt begins with a charge, every long scan is
/// followed by one, and every cycle of calls checks the stack.
pub fn has_every_charge(program: &Program) -> bool {
    fn is_paid(code: &[Statement]) -> bool {
        code.iter().enumerate().all(|(index, statement)| match statement {
            Statement::Loop(_, body) => {
                matches!(body.first(), Some(Statement::Charge(_))) && is_paid(body)
            }
            Statement::Scan(scan) if is_long(scan) => {
                matches!(code.get(index + 1), Some(Statement::Charge(Charge::Scan { .. })))
            }
            _ => statement.inner().into_iter().all(|inner| is_paid(inner)),
        })
    }
    let recursive = called_back(program);
    program.functions.iter().rev().enumerate().all(|(from_last, function)| {
        let is_entry_paid = match function.body.first() {
            Some(Statement::Charge(Charge::Recursion { .. })) => true,
            _ if recursive.contains(&function.name) => false,
            first => from_last == 0 || matches!(first, Some(Statement::Charge(_))),
        };
        is_entry_paid && is_paid(&function.body)
    })
}
