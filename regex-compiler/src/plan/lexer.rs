//! Plans a lexer.
