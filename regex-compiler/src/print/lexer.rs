//! Writes a lexer.
