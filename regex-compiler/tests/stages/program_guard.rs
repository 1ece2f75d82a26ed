use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::program::guard::*;
use inline_regex_compiler::program::{Program, Statement};

/// Removes the charge with this index, or else says how many more there are to pass.
fn remove_charge(code: &mut Vec<Statement>, mut index: usize) -> Result<(), usize> {
    for place in 0..code.len() {
        if matches!(code[place], Statement::Charge(_)) {
            let Some(fewer) = index.checked_sub(1) else {
                code.remove(place);
                return Ok(());
            };
            index = fewer;
        }
        for inner in code[place].inner_mut() {
            let Err(left) = remove_charge(inner, index) else { return Ok(()) };
            index = left;
        }
    }
    Err(index)
}

#[test]
fn the_check_misses_no_charge() {
    let plan = Plan::new(
        &inline_regex_oracle::tree_of(r"x(?:a|ab)+(?:b|bc)\w*?y(?:cd)*c.*z"),
        true,
        Entries::Captures,
    );
    let mut removed = 0;
    for function in 0..Program::new(&plan.search.loops).functions.len() {
        for index in 0.. {
            let mut program = Program::new(&plan.search.loops);
            assert!(has_every_charge(&program));
            if remove_charge(&mut program.functions[function].body, index).is_err() {
                break;
            }
            assert!(!has_every_charge(&program), "charge {index} of function {function}");
            removed += 1;
        }
    }
    assert!(removed >= 8, "{removed}");
}
