//! What ends a line, and what counts as its indentation. The expected blocks are those of CPython.

use grammar_runtime::{grammar, render};

grammar! {
    grammar Lines;
    indentation NEWLINE, INDENT, DEDENT outside "(" ")";
    skip r"[ \t\x0c]+";
    skip r"#[^\r\n]*";
    skip r"\\(\r\n?|\n)";
    token NAME = r"[a-z]+";
    pub tokens: Vec<&'input str> ::= (NAME | "(" | ")" | NEWLINE => { ";" } | INDENT => { "{" } | DEDENT => { "}" })*;
}

grammar! {
    grammar Spaced;
    indentation NEWLINE, INDENT, DEDENT outside "(" ")";
    skip r"\s+";
    skip r"#[^\r\n]*";
    skip r"\\(\r\n?|\n)[ \t]*";
    token NAME = r"[a-z]+";
    pub tokens: Vec<&'input str> ::= (NAME | "(" | ")" | NEWLINE => { ";" } | INDENT => { "{" } | DEDENT => { "}" })*;
}

const LINE_BREAKS: [&str; 3] = ["\n", "\r\n", "\r"];

#[track_caller]
fn check(input: &str, expected: &str) {
    for input in LINE_BREAKS.map(|line_break| input.replace('\n', line_break)) {
        assert_eq!(Lines::tokens().parse(&input).unwrap().concat(), expected, "{input:?}");
        assert_eq!(Spaced::tokens().parse(&input).unwrap().concat(), expected, "{input:?}");
    }
}

#[test]
fn each_kind_of_line_break_ends_a_line() {
    check("a\n  b\nc\n", "a;{b;}c;");
    check("a \n\n  b # x\n # y\n  c(\nd)\ne", "a;{b;c(d);}e;");
    check("a \\\n  b\nc", "ab;c;");
    assert_eq!(Lines::tokens().parse("a\r  b\n  c\r\n  d\n\re").unwrap().concat(), "a;{b;c;d;}e;");
}

#[test]
fn indentation_counts_from_the_last_form_feed() {
    check("a\n  b\n\x0c  c\n", "a;{b;c;}");
    check("a\n  b \n \x0c \x0c  c\n", "a;{b;c;}");
    check("a\n  b\n  \x0cc\n", "a;{b;}c;");
    check("a\n  b\n\x0c\n  c\x0cd\n", "a;{b;cd;}");
    check("  \x0ca\n", "a;");
}

#[test]
fn of_joined_lines_the_first_that_is_indented_counts() {
    check("a\n  b\n\\\n  c\n", "a;{b;c;}");
    check("a\n  b\n  \\\nc\n", "a;{b;c;}");
    check("a\n  b\n  \\\n      c\n", "a;{b;c;}");
    check("a\n  b\n\\\n\\\n  \\\n     c\n", "a;{b;c;}");
    check("a\n  b\n  \x0c\\\n  c\n", "a;{b;c;}");
    check("a\n  b\n  \\\n\x0cc\n", "a;{b;c;}");
    check("a\n  b\n\\\nc\n", "a;{b;}c;");
    check("a\n  b\n    \\\n\nc\n", "a;{b;}c;");
    check("a\n  b\n    \\\n # x\n  c\n", "a;{b;c;}");
    check("\\\n  a\n", "{a;}");
}

#[test]
fn errors_count_each_kind_of_line_break_once() {
    for input in LINE_BREAKS.map(|line_break| "a\n\n  b ?\nc ?\n".replace('\n', line_break)) {
        let error = Lines::tokens().parse(&input).unwrap_err();
        assert_eq!((error.line(), error.column()), (3, 5), "{input:?}");
        let snippet = " --> f:3:5\n  |\n3 |   b ?\n  |     ^";
        assert!(error.render("f", &input).ends_with(snippet), "{input:?}");
        assert!(render("f", &input, error.span(), "m").ends_with(snippet), "{input:?}");
        let errors = Lines::tokens().recover(&input).1;
        assert_eq!(errors.iter().map(|error| (error.line(), error.column())).collect::<Vec<_>>(), [(3, 5), (4, 3)]);
    }
}
