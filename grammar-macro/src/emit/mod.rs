//! Checked grammar → code. Decides nothing about the language.

mod scan;
