//! What miette is given to draw.

#![cfg(feature = "miette")]

use grammar_runtime::combinators::IntoParser;
use grammar_runtime::{grammar, ParseError, SourceFile};
use miette::{Diagnostic, SourceCode};

grammar! {
    grammar Terms;
    skip r"\s+";
    pub sum ::= "1" (("+" | "×") "1")*;
}

grammar! {
    #[all_parses]
    grammar Every;
    pub product ::= "1" "×" "1";
}

grammar! {
    grammar Lines;
    indentation NEWLINE, INDENT, DEDENT;
    pub block ::= "a" ":" NEWLINE INDENT "a" NEWLINE DEDENT;
}

fn label(error: ParseError) -> std::ops::Range<usize> {
    let label = error.labels().unwrap().next().unwrap();
    label.offset()..label.offset() + label.len()
}

#[test]
fn an_error_at_the_end_points_at_the_last_character() {
    for (text, span) in [("1 +", 2..3), ("1 +\n", 3..4), ("1 ×", 2..4), ("", 0..0), ("1 1", 2..3)] {
        assert_eq!(label(Terms::sum().parse(text).unwrap_err()), span, "{text:?}");
        assert_eq!(label(Terms::sum().recover(text).1.remove(0)), span, "{text:?}");
        assert_eq!(label(Terms::sum().into_parser().parse_all(text).unwrap_err()), span, "{text:?}");
    }
    assert_eq!(label(Every::product().parse_all("1×").unwrap_err()), 1..3);
    assert_eq!(label(Lines::block().parse("a").unwrap_err()), 0..1);
    assert_eq!(label(Lines::block().parse("a\nb").unwrap_err()), 1..1);
}

#[test]
fn a_source_file_gives_the_lines_that_a_string_does() {
    let text = "\u{feff}one\r\n\ntwo é\rthree\n\n\nfour";
    let file = SourceFile::new("f", text);
    let read = |source: &dyn SourceCode, at: usize, length: usize, context| {
        let read = source.read_span(&(at, length).into(), context, context).ok()?;
        Some((read.data().to_vec(), *read.span(), read.line(), read.column(), read.line_count()))
    };
    for (at, length) in (0..=text.len()).flat_map(|at| [(at, 0), (at, 1), (at, 7)]) {
        for context in 0..3 {
            assert_eq!(read(&file, at, length, context), read(&text, at, length, context), "{at} {length} {context}");
        }
    }
}

#[test]
fn a_source_file_is_not_counted_again_for_each_span() {
    let file = SourceFile::new("f", "a\n".repeat(2_000_000));
    for line in 1_900_000..2_000_000 {
        assert_eq!(file.read_span(&(2 * line, 1).into(), 1, 1).unwrap().line(), line - 1);
    }
}
