use crate::language::Language;
use grammar_runtime::grammar;

/// The completions at the `|`.
fn at(marked: &str) -> String {
    Language::program().complete(&marked.replace('|', ""), marked.find('|').unwrap()).join(" ")
}

const STATEMENT: &str = "`let` `print` `while` `{` end of input";
const OPERAND: &str = "INT NAME `(` a string";

#[test]
fn between_tokens() {
    assert_eq!(at("|"), STATEMENT);
    assert_eq!(at("let |"), "NAME");
    assert_eq!(at("print 1 +| ; junk"), OPERAND);
    assert_eq!(at("print 1|"), "`(` `*` `+` `;` `<`");
    assert_eq!(at("print f(1 < 2 |);"), "`(` `)` `*` `+` `,`");
    assert_eq!(at("{ |}"), "`let` `print` `while` `{` `}`");
}

#[test]
fn in_a_word_or_token_they_are_those_that_could_take_its_place() {
    assert_eq!(at("print 1; whi|"), STATEMENT);
    assert_eq!(at("wh|ile a {}"), STATEMENT);
    assert_eq!(at("let|"), STATEMENT);
    assert_eq!(at("let a = b|"), OPERAND);
    assert_eq!(at("print \"a b|c\";"), OPERAND);
}

#[test]
fn after_an_error() {
    assert_eq!(at("let = ; § print 1 2 3; let a |"), "`=`");
    assert_eq!(at("let a = 1 let b = |"), OPERAND);
    assert_eq!(at("let = |"), OPERAND);
}

#[test]
fn in_a_comment_there_are_none() {
    assert_eq!(at("let // a na|me\n a"), "");
    assert_eq!(at("let // a name\n|"), "NAME");
}

grammar! {
    #[tooling]
    grammar Keywords;
    skip " ";
    #[lookahead(3)]
    pub command ::= "go" "far" "north" | "go" "far" "south" | "go" "home" | "stop";
}

#[test]
fn lookahead_never_sees_what_has_not_been_typed() {
    assert_eq!(Keywords::command().complete("go home", 3), ["`far`", "`home`"]);
    assert_eq!(Keywords::command().complete("go far ", 7), ["`north`", "`south`"]);
}

#[test]
fn a_keyword_is_half_typed_even_where_no_token_is_a_name() {
    assert_eq!(Keywords::command().complete("go far nor", 10), ["`north`", "`south`"]);
    assert_eq!(Keywords::command().complete("go", 2), ["`far`", "`home`"]);
}

#[test]
fn any_offset_will_do() {
    assert_eq!(Language::program().complete("let é", 5), ["NAME"]);
    assert_eq!(Language::program().complete("let ", 99), ["NAME"]);
}

#[test]
fn whether_a_keyword_could_grow_does_not_depend_on_how_it_is_declared() {
    grammar! {
        #[tooling]
        grammar Soft;
        skip " ";
        contextual "match";
        token N = r"[a-z]+";
        pub s ::= "match" "(" | "let" ":" | N "=";
    }
    grammar! {
        #[tooling]
        grammar Named;
        skip " ";
        #[label("a verb")] token GO = "go";
        token DO = "do";
        #[label("the end")] token DONE = "done";
        pub s ::= GO "(" | DO ":" | DONE | "in" "=" | INTO;
        token INTO = "into";
    }
    for word in ["match", "let"] {
        assert_eq!(Soft::s().complete(word, word.len()), ["N", "`let`", "`match`"]);
    }
    assert_eq!(Soft::s().complete("match ", 6), ["`(`"]);
    assert_eq!(Named::s().complete("go", 2), ["`(`"]);
    for word in ["do", "in"] {
        assert_eq!(Named::s().complete(word, 2), Named::s().complete("", 0));
    }
}

#[test]
fn after_a_blank_a_tight_rule_cannot_go_on() {
    grammar! {
        #[tooling]
        grammar Paths;
        skip " ";
        pub s ::= path ";";
        #[tight] path ::= "/" "."*;
    }
    assert_eq!(Paths::s().complete("/.", 2), ["`.`", "`;`"]);
    assert_eq!(Paths::s().complete("/. ", 3), ["`;`"]);
}
