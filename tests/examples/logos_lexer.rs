#[path = "../../examples/logos_lexer/grammar.rs"]
mod grammar;
#[path = "../../examples/logos_lexer/token.rs"]
mod token;

use crate::support::{nests_200_levels, on_a_small_thread, reads_however_saved, run, scratch, Utf16};
use grammar_runtime::ParseError;
use logos::Logos;
use std::collections::BTreeMap;

const SAMPLE: &str = "examples/logos_lexer/trip.txt";

/// The value of `a`.
fn evaluate(text: &str) -> Result<f64, ParseError> {
    let mut variables = BTreeMap::new();
    let lexer = token::Token::lexer(text);
    grammar::Sheet::sheet(&mut variables).parse(lexer.spanned()).map_err(|error| error.locate(text))?;
    Ok(variables["a"])
}

#[test]
fn a_definition_sees_those_before_it() {
    assert_eq!(evaluate("let letter = 8 / 2 / 2; # two\rlet a = 1 - letter - -3 * (letter + 0.5);"), Ok(6.5));
}

#[test]
fn an_error_has_the_lexers_span() {
    for (text, message) in [
        ("let a = 1;\nlet let = 2;", "2:5: expected a name, found `let`"),
        ("let a =\n  b;", "2:3: this name is not defined above"),
        ("let a = 1 + 2 / 0;", "1:13: division by zero"),
        ("let a ? 1;", "1:7: expected `=`, found invalid input"),
    ] {
        assert_eq!(evaluate(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn nesting_is_limited() {
    nests_200_levels(&["let a = «(»1«)»;", "let a = «-(1 + »1«)»;", "let a = «-»1;"], |text| {
        evaluate(text).map(drop)
    });
}

#[test]
fn a_million_terms_comments_or_letters_are_no_nesting() {
    on_a_small_thread(|| {
        for (item, value) in [("1+", 1e6), ("#\n", 0.0), ("0", 0.0), (" ", 0.0)] {
            assert_eq!(evaluate(&format!("let a = {}0; #{}", item.repeat(1_000_000), "é".repeat(100_000))), Ok(value));
        }
    });
}

#[test]
fn the_program_prints_each_variable() {
    assert_eq!(run("logos_lexer", [SAMPLE]).success(), "each = 151.5\nnights = 3\nroom = 82.5\ntotal = 303\n");
    assert!(run("logos_lexer", [scratch("sheet.txt", "\nlet a = ;")]).failure().contains("sheet.txt:2:9\n"));
    reads_however_saved("logos_lexer", SAMPLE, Utf16::Read);
}
