//! Numbers a program's statements, so that the interpreter can count each and needs no recursion.

use inline_regex_runtime::prelude::Words;

use inline_regex_compiler::automaton::trie::Trie;
use inline_regex_compiler::program::{
    Extent, Function, Move, Name, Program, Scan, Shortlist, Statement,
};

pub struct Lines<'p> {
    pub lines: Vec<Line<'p>>,
    /// By the number of a name: the line that has it as its label, or where that function starts.
    places: Vec<usize>,
    functions: &'p [Function],
}

pub struct Line<'p> {
    pub statement: &'p Statement,
    /// Where it goes on if it falls through.
    pub next: usize,
    /// Where each sequence inside it starts.
    pub inner: Vec<usize>,
    /// The table that it walks, if it takes a word.
    pub words: Option<Words>,
}

/// What follows code that must not fall off its end. Going there panics.
const NOWHERE: usize = usize::MAX;

impl<'p> Lines<'p> {
    pub fn new(program: &'p Program) -> Self {
        let mut all = Self { lines: Vec::new(), places: Vec::new(), functions: &program.functions };
        for function in &program.functions {
            let start = all.add(&function.body, NOWHERE);
            all.define(function.name, start);
            function.parameters.iter().for_each(|&parameter| all.define(parameter, NOWHERE));
        }
        all
    }

    /// One more than the highest number of a name.
    pub fn names(&self) -> usize {
        self.places.len()
    }

    pub fn place(&self, name: Name) -> usize {
        self.places[name.number]
    }

    pub fn attempt(&self) -> usize {
        self.place(self.functions[self.functions.len() - 1].name)
    }

    pub fn parameters(&self, function: Name) -> &'p [Name] {
        &self.functions.iter().find(|known| known.name == function).unwrap().parameters
    }

    /// Returns where `code` starts.
    fn add(&mut self, code: &'p [Statement], after: usize) -> usize {
        code.iter().rev().fold(after, |next, statement| {
            let line = self.lines.len();
            let words = match statement {
                Statement::Note(_) => return next,
                Statement::Advance(Move::Word(trie, _), _) => Some(words(trie)),
                _ => None,
            };
            self.lines.push(Line { statement, next, inner: Vec::new(), words });
            if let Some(name) = declared(statement) {
                self.define(name, line);
            }
            let after = match statement {
                Statement::Loop(..) => line,
                Statement::Shortlist(_) => NOWHERE,
                _ => next,
            };
            self.lines[line].inner =
                statement.inner().into_iter().map(|inner| self.add(inner, after)).collect();
            line
        })
    }

    fn define(&mut self, name: Name, place: usize) {
        self.places.resize(self.names().max(name.number + 1), NOWHERE);
        self.places[name.number] = place;
    }
}

fn declared(statement: &Statement) -> Option<Name> {
    match statement {
        Statement::Let(name, _)
        | Statement::LetMut(name, _)
        | Statement::Block(name, _)
        | Statement::Loop(name, _)
        | Statement::Shortlist(Shortlist { label: name, .. })
        | Statement::Scan(Scan { extent: Extent::Counted { taken: name, .. }, .. }) => Some(*name),
        _ => None,
    }
}

/// The runtime wants tables that live for ever.
fn words(trie: &Trie) -> Words {
    let symbols = trie.symbols.clone().leak().first_chunk().unwrap();
    Words::new(
        symbols,
        Vec::from_iter(trie.cells.iter().flat_map(|cell| cell.to_le_bytes())).leak(),
    )
}
