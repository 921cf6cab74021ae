use crate::refusal;
use grammar_runtime::{grammar, ErrorKind, ParseError};

grammar! {
    grammar Errors;
    skip r"\s+";
    token NAME = r"\p{Ll}+";
    #[label("a number")] token INT = r"[0-9]+";

    pub items_then_end ::= items ";";
    items ::= NAME*;
    pub path ::= p ";" | "(" p ")";
    p ::= NAME ("." NAME)*;
    pub name ::= NAME;
    pub names ::= NAME*;
    pub import ::= "from" NAME;
    pub assign ::= NAME "=" expr ";" | "return" expr? ";";
    #[label("an expression")] expr ::= term ("+" term)*;
    term ::= "-"? atom;
    atom ::= INT | NAME | "(" expr ")";
}

#[test]
fn what_was_passed_over_is_expected_too() {
    assert_eq!(Errors::items_then_end().parse("a 5").unwrap_err().expected(), ["NAME", "`;`"]);
}

#[test]
fn what_follows_a_rule_elsewhere_is_not_expected() {
    assert_eq!(refusal(Errors::path().parse("a")), "1:2: expected `.` or `;`, found end of input");
    assert_eq!(Errors::path().parse("(a").unwrap_err().expected(), ["`)`", "`.`"]);
}

#[test]
fn the_whole_input_must_be_consumed() {
    let error = Errors::name().parse("a b").unwrap_err();
    assert_eq!((error.span(), error.kind()), (2..3, ErrorKind::UnexpectedToken));
    assert_eq!(error.expected(), ["end of input"]);
}

#[test]
fn lines_and_columns_count_characters() {
    let input = "a\r\n\té ?";
    let error = Errors::names().parse(input).unwrap_err();
    assert_eq!((error.span(), error.line(), error.column()), (7..8, 2, 4));
    let rendered = error.render("input", input);
    let column = |mark: char| rendered.lines().filter_map(|line| line.chars().position(|c| c == mark)).next_back();
    assert_eq!(column('^'), column('?'), "{rendered}");
}

#[test]
fn a_keyword_in_place_of_a_name_is_called_reserved() {
    assert_eq!(
        refusal(Errors::import().parse("from from")),
        "1:6: expected NAME, found `from`, which is a reserved word"
    );
}

#[test]
fn a_label_stands_for_a_rule_only_where_it_would_start() {
    let expected = |input| Errors::assign().parse(input).unwrap_err().expected().to_vec();
    assert_eq!(expected("a = ;"), ["an expression"]);
    assert_eq!(expected("return )"), ["`;`", "an expression"]);
    assert_eq!(expected("a = - ;"), ["NAME", "`(`", "a number"]);
    assert_eq!(expected("a = 1"), ["`+`", "`;`"]);
}

#[test]
fn a_result_stays_small_and_crosses_threads() {
    fn size<E: std::error::Error + Send + Sync + 'static>() -> usize {
        size_of::<Result<(), E>>()
    }
    assert_eq!(size::<ParseError>(), size_of::<usize>());
}
