//! The code of the scanner, and of each look at the next token.
