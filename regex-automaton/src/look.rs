//! The assertions that look at the neighbours of a position.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    CrlfLineStart,
    CrlfLineEnd,
    Word { test: WordTest, unicode: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordTest {
    Boundary,
    NotBoundary,
    Start,
    End,
    StartHalf,
    EndHalf,
}

impl Look {
    /// An NFA names an assertion by its index here.
    pub const ALL: [Self; 18] = [
        Self::TextStart,
        Self::TextEnd,
        Self::LineStart,
        Self::LineEnd,
        Self::CrlfLineStart,
        Self::CrlfLineEnd,
        Self::Word { test: WordTest::Boundary, unicode: false },
        Self::Word { test: WordTest::NotBoundary, unicode: false },
        Self::Word { test: WordTest::Start, unicode: false },
        Self::Word { test: WordTest::End, unicode: false },
        Self::Word { test: WordTest::StartHalf, unicode: false },
        Self::Word { test: WordTest::EndHalf, unicode: false },
        Self::Word { test: WordTest::Boundary, unicode: true },
        Self::Word { test: WordTest::NotBoundary, unicode: true },
        Self::Word { test: WordTest::Start, unicode: true },
        Self::Word { test: WordTest::End, unicode: true },
        Self::Word { test: WordTest::StartHalf, unicode: true },
        Self::Word { test: WordTest::EndHalf, unicode: true },
    ];
}
