//! Contextual tokens and tight rules.

use grammar_runtime::grammar;

#[test]
fn a_keyword_is_reserved_unless_it_is_contextual() {
    grammar! {
        grammar Hard;
        skip r" +";
        token NAME = r"[a-z]+";
        pub s: &'input str ::= "from" NAME;
    }
    grammar! {
        grammar Soft;
        skip r" +";
        contextual "from";
        token NAME = r"[a-z]+";
        pub s: &'input str ::= "from" NAME;
    }
    let message = Hard::s().parse("from from").unwrap_err().to_string();
    assert!(message.contains("reserved"), "{message}");
    assert_eq!(Hard::s().parse("from fromage").unwrap(), "fromage");
    assert_eq!(Soft::s().parse("from from").unwrap(), "from");
}

#[test]
fn a_contextual_word_never_splits_a_longer_one() {
    grammar! {
        grammar Plain;
        skip r" +";
        contextual "in";
        token NAME = r"[a-z]+";
        pub s ::= NAME "in" NAME => {};
    }
    grammar! {
        grammar Contextual;
        skip r" +";
        contextual "in";
        #[contextual] token NAME = r"[a-z]+";
        pub s ::= NAME "in" NAME => {};
    }
    assert_eq!(Plain::s().parse("a inside").unwrap_err().span(), 2..8);
    assert_eq!(Contextual::s().parse("a inside").unwrap_err().span().start, 2);
    assert!(Plain::s().parse("in in in").is_ok() && Contextual::s().parse("in in in").is_ok());
}

#[test]
fn a_contextual_shift_does_not_steal_closing_angles() {
    grammar! {
        grammar G;
        skip r" +";
        contextual ">>";
        token NAME = r"[a-z]+";
        pub ty ::= NAME ("<" ty ">")? => {};
        pub e ::= NAME (">>" NAME)? => {};
    }
    assert!(G::ty().parse("a<b<c>>").is_ok());
    assert!(G::e().parse("a >> b").is_ok());
    assert_eq!(G::e().parse("a > > b").unwrap_err().span(), 2..3);
}

#[test]
fn nothing_is_skipped_inside_a_tight_string() {
    grammar! {
        grammar G;
        skip r" +";
        skip r"//[^\n]*";
        token NAME = r"[a-z]+";
        #[contextual] token TEXT = r#"[^"$]+"#;
        #[tight]
        pub string: Vec<&'input str> ::= "\"" parts:(t:TEXT => { vec![t] } | hole)* "\"" => { parts.concat() };
        hole: Vec<&'input str> ::= "${" (n:NAME => { vec![n] } | string) "}";
    }
    assert_eq!(G::string().parse(r#""p ${ "${x}" } // q""#).unwrap(), ["p ", "x", " // q"]);
    assert_eq!(G::string().parse(r#"  " " // q"#).unwrap(), [" "]);
}

#[test]
fn a_comment_is_a_token_only_where_one_is_expected() {
    grammar! {
        grammar G;
        skip r"\s+";
        skip r"//[^\n]*";
        #[contextual] token DOC = r"///[^\n]*";
        token NAME = r"[a-z]+";
        pub item: Vec<&'input str> ::= docs:DOC* NAME ";" => { docs };
    }
    assert_eq!(G::item().parse("/// a\n// b\n/// c\nx /// d\n; /// e").unwrap(), ["/// a", "/// c"]);
}
