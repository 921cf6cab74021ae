//! Showing many errors takes one pass over the input. At these sizes a pass for each would not end.

use grammar_runtime::{grammar, render, ParseError, SourceFile};

grammar! {
    grammar Words;
    skip r"\s+";
    pub all ::= ("é" ";")*;
}

grammar! {
    #[input(char)]
    grammar Lexed;
    token "é" = 'é';
    token ";" = ';';
    pub all ::= ("é" ";")*;
}

const ERRORS: usize = 2000;
const PADDING: usize = 4_000_000;

/// A text in which each error follows much padding, and the line and column of the error with this index.
fn inputs() -> [(String, impl Fn(usize) -> (usize, usize)); 3] {
    [" ", "\n", "\r"].map(|blank| {
        let place = move |index| if blank == " " { (1, PADDING + 7 * index + 5) } else { (PADDING + index + 1, 5) };
        (blank.repeat(PADDING) + &format!("é;é;?;{blank}").repeat(ERRORS), place)
    })
}

fn lexed(text: &str) -> Vec<ParseError> {
    let tokens = text.trim_start().char_indices().filter(|(_, c)| !c.is_whitespace());
    let tokens = tokens.map(|(at, c)| (Ok::<_, ()>(c), PADDING + at..PADDING + at + c.len_utf8()));
    Lexed::all().recover(tokens).1
}

#[test]
fn errors_in_text_are_rendered_without_counting_again() {
    for (text, place) in inputs() {
        let (errors, file) = (Words::all().recover(&text).1, SourceFile::new("f", &text));
        assert_eq!(errors.len(), ERRORS);
        for (index, error) in errors.iter().enumerate() {
            let (line, column) = place(index);
            let header = format!("--> f:{line}:{column}\n");
            assert!(error.render("f", &text).contains(&header) && file.render(error.span(), "m").contains(&header));
        }
    }
}

#[test]
fn errors_in_tokens_are_located_together_in_any_order() {
    for (text, place) in inputs() {
        let errors = lexed(&text);
        assert_eq!(errors.len(), ERRORS);
        for index in (0..ERRORS).map(|step| step * 4999 % ERRORS) {
            let ((line, column), located) = (place(index), errors[index].clone().locate(&text));
            assert_eq!((located.line(), located.column()), (line, column));
            assert!(errors[index].render("f", &text).contains(&format!("--> f:{line}:{column}\n")));
        }
        let other = "\n".repeat(text.len());
        assert_eq!(errors[0].clone().locate(&other).line(), errors[0].span().start + 1);
    }
}

fn mixed_text() -> Vec<u8> {
    ["\u{feff}".as_bytes(), &[b"a\xb0\xe2\x82 \r\n\r", "é€😀\n".as_bytes()].concat().repeat(120)].concat()
}

#[test]
fn a_source_file_renders_what_render_does() {
    let text = mixed_text();
    let file = SourceFile::new("f", &text);
    for at in 0..text.len() + 2 {
        assert_eq!(file.render(at..at + 2, "m"), render("f", &text, at..at + 2, "m"));
    }
}

#[test]
fn a_byte_that_is_part_of_no_character_takes_a_column() {
    grammar! {
        #[input(bytes)]
        grammar Bytes;
        token TEXT = r"[^?]+";
        pub s ::= TEXT;
    }
    let texts: [&[u8]; 7] = [
        b"a\xb0\xb0 ?",
        b"a\xe9\xe9 ?",
        b"a\xe2\x82 ?",
        b"\xb0\xb0\xb0\xb0?",
        b"\xc3\xa9\xa9a ?",
        b"\xed\xa0\x80 ?",
        "aé€😀?".as_bytes(),
    ];
    for text in texts {
        let error = Bytes::s().parse(text).unwrap_err();
        assert_eq!((error.column(), Bytes::s().recover(text).1[0].column()), (5, 5), "{text:?}");
        assert!(render("f", text, error.span(), "m").contains("f:1:5\n"));
    }
}
