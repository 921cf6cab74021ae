//! The tools on left recursion through other rules.

use crate::tree::shape;
use grammar_runtime::grammar;

grammar! {
    #[tooling]
    #[rewrite]
    grammar G;
    skip " ";
    token N = r"[a-z]";

    pub all: Vec<String> ::= stmt*;
    stmt: String ::= c:call ";" => { c } | f:field "=" v:e ";" => { format!("{f}={v}") } | error => { "?".into() };
    pub e: String ::= call | field | n:N => { n.to_owned() };
    pub call: String ::= f:e "(" all:e* % "," ")" => { format!("{f}({})", all.join(",")) };
    field: String ::= of:e "." n:N => { format!("{of}.{n}") };
    pub name ::= (name ".")? N;
}

#[test]
fn the_tree_has_a_node_for_each_rule() {
    assert_eq!(shape(&G::e().tree(" f () () ")), "e[call[e[call[e[f] ( )]] ( )]]");
    assert_eq!(shape(&G::call().tree("a.b(c)")), "call[e[field[e[a] . b]] ( e[c] )]");
    assert_eq!(shape(&G::all().tree("a.b = c;")), "all[stmt[field[e[a] . b] = e[c] ;]]");
    assert_eq!(shape(&G::name().tree("a.b.c")), "name[name[name[a] . b] . c]");
    assert_eq!(G::e().trace("f()"), "e → call\n  call → e `(` `)`\n    e → N `f`\n");
}

#[test]
fn the_tree_of_a_long_chain_takes_no_stack() {
    let input = format!("f{}", "()".repeat(100_000));
    assert_eq!(G::e().tree(&input).root().descendants().filter(|node| node.name() == "call").count(), 100_000);
}

#[test]
fn recovery_goes_on_after_an_error_in_a_chain() {
    let input = "a(); b.c(d.).e(); f.g = h;";
    let (values, errors) = G::all().recover(input);
    let values = values.unwrap();
    assert_eq!((&*values[0], &*values[values.len() - 1], errors.len()), ("a()", "f.g=h", 1));
    assert_eq!(errors, G::all().tree(input).errors());
    assert_eq!(shape(&G::call().tree("f(a")), "call[e[f] ( e[a] <>]");
}

#[test]
fn completions_depend_on_the_last_suffix() {
    assert_eq!(G::all().complete("a.b ", 4), ["`(`", "`.`", "`=`"]);
    assert_eq!(G::all().complete("a() ", 4), ["`(`", "`.`", "`;`"]);
}

#[test]
fn samples_are_sentences_of_the_rule_asked_for() {
    let samples = Vec::from_iter((0..50).map(|seed| G::call().sample(seed)));
    assert!(samples.iter().all(|text| G::call().parse(text).is_ok()), "{samples:?}");
    assert!(samples.iter().any(|text| text.contains('.')), "{samples:?}");
}

#[test]
fn the_description_has_the_sets_of_the_rules_as_written() {
    let description = G::describe();
    let field = description.rule("field").unwrap();
    assert_eq!(field.first(), ["N"]);
    assert_eq!(field.follow(), ["`(`", "`)`", "`,`", "`.`", "`;`", "`=`", "end of input"]);
    assert_eq!(description.rule("e").unwrap().follow(), ["`(`", "`)`", "`,`", "`.`", "`;`", "end of input"]);
}
