//! `#[lookahead(*)]`. That each grammar here compiles is the proof.

use crate::refusal;
use grammar_runtime::grammar;

grammar! {
    #[tooling]
    grammar Python;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUMBER = r"[0-9]+";
    contextual "match";

    pub block: Vec<&'static str> ::= (statement ";")*;
    #[lookahead(*)]
    pub statement: &'static str ::= "match" test ":" test => { "match" } | test => { "test" };

    #[lookahead(*)]
    pub assignment: (Vec<&str>, &str) ::= (dotted "=")+ dotted;
    dotted: &str ::= NAME+ % "." t:@text => { t };

    #[lookahead(*)]
    pub subscript: &'static str ::= test => { "index" } | test? ":" test? => { "slice" };

    #[lookahead(*)]
    pub origin: &'static str ::= "."* NAME => { "named" } | "."+ => { "bare" };

    test ::= #[left(1)] test "+" test | #[postfix(2)] test "(" test* % "," ")" | atom;
    #[lookahead(*)]
    pub atom: &'static str ::= list => { "list" } | comprehension => { "comprehension" }
        | "(" test ")" => { "group" } | NAME => { "name" } | NUMBER => { "number" };
    list ::= "[" test* % "," "]";
    comprehension ::= "[" test "for" NAME "in" test "]";
}

#[test]
fn targets_and_the_value_are_both_dotted_names() {
    assert_eq!(Python::assignment().parse("a.b.c.d.e = f = g.h.i.j.k"), Ok((vec!["a.b.c.d.e", "f"], "g.h.i.j.k")));
    assert_eq!(
        refusal(Python::assignment().parse("a = b.c.d.e 1")),
        "1:13: expected `.`, `=` or end of input, found `1`"
    );
}

#[test]
fn a_slice_is_told_from_an_index() {
    let kinds = ["a + f(b, c)", "a + f(b, c):", ":a", "(a):(b)"].map(|input| Python::subscript().parse(input).unwrap());
    assert_eq!(kinds, ["index", "slice", "slice", "slice"]);
}

#[test]
fn any_number_of_dots_comes_before_the_decision() {
    assert_eq!(
        ["......a", "......", "a"].map(|input| Python::origin().parse(input).unwrap()),
        ["named", "bare", "named"]
    );
}

#[test]
fn a_list_is_told_from_a_comprehension() {
    assert_eq!(Python::atom().parse("[[a for b in [c, d]] + e, f]"), Ok("list"));
    assert_eq!(Python::atom().parse("[[a, [b for c in d]] for e in f]"), Ok("comprehension"));
    assert_eq!(
        refusal(Python::atom().parse("[[a] + b + c d]")),
        "1:14: expected `(`, `+`, `,`, `]` or `for`, found `d`"
    );
}

#[test]
fn a_soft_keyword_is_told_from_a_call() {
    assert_eq!(
        Python::block().parse("match (x + y(z)): a; match(x + y(z)); match;"),
        Ok(vec!["match", "test", "test"])
    );
    assert_eq!(refusal(Python::block().parse("match (x) 1")), "1:11: expected `(`, `+`, `:` or `;`, found `1`");
}

#[test]
fn a_prefix_is_the_longest_one() {
    assert_eq!(Python::subscript().parse_prefix("a + b : c ]"), Ok(("slice", " ]")));
    assert_eq!(Python::subscript().parse_prefix("a + b + c ]"), Ok(("index", " ]")));
    assert_eq!(Python::origin().iter(".....a ...... ").collect::<Result<Vec<_>, _>>(), Ok(vec!["named", "bare"]));
}

#[test]
fn the_tools_follow_a_search() {
    let input = "[a + b + c for d in]; match (a + b): c; [a + b + c d]; e;";
    let (value, errors) = Python::block().recover(input);
    assert_eq!(value, Some(vec!["match", "test", "test"]));
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [19, 51]);
    assert_eq!(Python::block().tree(input).errors(), errors);
    assert_eq!(Python::block().complete("[a + b + c ", 11), ["`(`", "`+`", "`,`", "`]`", "`for`"]);
    for seed in 0..50 {
        Python::block().parse(&Python::block().sample(seed)).unwrap();
    }
}

#[test]
fn nesting_does_not_multiply_the_work() {
    // A hundred steps for each token are far too few to read any part again for each bracket around it.
    let nested = format!("{}a{}", "[".repeat(150), " for b in c]".repeat(150));
    let input = format!("{nested};").repeat(100);
    assert_eq!(Python::block().max_lookahead(100).parse(&input).map(|block| block.len()), Ok(100));
    let chain = format!("[{}a for b in c];", "a + ".repeat(50_000));
    assert_eq!(Python::block().max_lookahead(100).parse(&chain), Ok(vec!["test"]));
}

grammar! {
    grammar Curly;
    skip r"\s+";
    token NAME = r"[a-z]+";

    #[lookahead(*)]
    pub statement: &'static str ::= ty NAME ";" => { "declaration" } | e:expression ";" => { e };
    ty ::= NAME+ % "." ("[" "]")*;

    #[lookahead(*)]
    expression: &'static str ::= "(" parameter* % "," ")" "=>" expression => { "arrow" } | sum => { "sum" };
    parameter ::= NAME ("=" expression)?;
    sum ::= #[left(1)] sum "+" sum | #[postfix(2)] sum "." NAME | #[postfix(2)] sum "[" expression "]"
        | "(" assignment+ % "," ")" | NAME;
    assignment ::= expression ("=" assignment)?;
}

#[test]
fn a_declaration_is_told_from_an_expression() {
    let kinds = ["a.b.c[] d;", "a.b.c[d];", "a.b.c d;", "a.b.c;"].map(|input| Curly::statement().parse(input).unwrap());
    assert_eq!(kinds, ["declaration", "sum", "declaration", "sum"]);
}

#[test]
fn an_arrow_function_is_told_from_parentheses() {
    assert_eq!(Curly::statement().parse("(a, b = (c = (d) => e) => f) => g;"), Ok("arrow"));
    assert_eq!(Curly::statement().parse("(a, b = (c = (d) => e) => f) + g;"), Ok("sum"));
    let nested = format!("{}z{};", "(a = ".repeat(100), ") => b".repeat(100));
    assert_eq!(Curly::statement().max_lookahead(20).parse(&nested), Ok("arrow"));
}

grammar! {
    grammar Soft;
    skip " ";
    token NAME = r"[a-z]+";
    contextual "all";

    #[lookahead(*)]
    pub line: &'static str ::= "@" NAME "!"? => { "name" } | "@" "all" => { "keyword" };
}

#[test]
fn a_soft_keyword_wins_where_it_could_be_a_name() {
    assert_eq!(["@all", "@all!", "@a"].map(|input| Soft::line().parse(input).unwrap()), ["keyword", "name", "name"]);
}
