use grammar_runtime::describe::{Alternative, Description, Rule, Token};
use grammar_runtime::grammar;

const END: &str = "end of input";

fn selections(description: &Description, rule: &str) -> Vec<Vec<&'static str>> {
    description.rule(rule).unwrap().alternatives().map(Alternative::selection).collect()
}

grammar! {
    /// The textbook's.
    ///
    ///     indented
    #[tooling]
    grammar Textbook;
    #[label("a number")] token NUM = r"[0-9]+";
    pub e ::= t e_opt;
    e_opt ::= "+" t e_opt | "-" t e_opt | "";
    t ::= f t_opt;
    t_opt ::= "*" f t_opt | "";
    #[doc = concat!(" A ", "factor.")]
    #[doc(hidden)]
    #[label("an operand")]
    f ::= NUM | "(" e ")";
}

#[test]
fn the_sets_are_the_textbooks() {
    let description = Textbook::describe();
    let rule = |name| description.rule(name).unwrap();
    assert_eq!(description.rules().filter(|r| r.is_nullable()).map(Rule::name).collect::<Vec<_>>(), ["e_opt", "t_opt"]);
    assert_eq!(rule("t").first(), ["`(`", "a number"]);
    assert_eq!(rule("e_opt").follow(), ["`)`", END]);
    assert_eq!(rule("t_opt").follow(), ["`)`", "`+`", "`-`", END]);
    assert_eq!(selections(&description, "e_opt"), [vec!["`+`"], vec!["`-`"], vec!["`)`", END]]);
    assert_eq!(rule("f").follow(), ["`)`", "`*`", "`+`", "`-`", END]);
}

#[test]
fn names_are_those_of_errors() {
    let error = Textbook::e().parse("(1").unwrap_err();
    assert_eq!(Textbook::describe().rule("f").unwrap().follow().strip_suffix(&[END]), Some(error.expected()));
}

#[test]
fn docs_labels_and_visibility_are_kept() {
    let description = Textbook::describe();
    assert_eq!((description.name(), description.docs().as_str()), ("Textbook", "The textbook's.\n\n    indented"));
    let f = description.rule("f").unwrap();
    assert_eq!((f.docs().as_str(), f.label(), f.is_public()), ("A factor.", Some("an operand"), false));
    assert!(description.rule("e").unwrap().is_public());
    let number = description.tokens().next().unwrap();
    assert_eq!((number.name(), number.symbol(), number.definition()), ("a number", "NUM", "/[0-9]+/"));
}

grammar! {
    #[tooling]
    grammar Written<'a, T: Default>(count: &'a mut T);
    skip r"\s+";
    token NAME = r"[a-z]+" not before r"\?";
    contextual "with";

    pub program ::= sum "." list<NAME> list<("!" | "?")> stars => { *count = T::default() };
    sum ::= NAME => {}
        | #[left(1)] sum "+" sum => {}
        | #[nonassoc(-2)] sum "<" sum => {}
        | #[prefix(3)] "-" sum => {}
        | #[postfix(4)] sum "(" (sum "=")* % ("," | ";") ")" => {};
    list<X> ::= "[" X+ %% "," @span "]" => {};
    #[rewrite] stars ::= stars "*" | stars "/" "!"? => {} | "";
    #[tight] pub other ::= n:NAME if { n == "a" } ("with" ":"+)? => {} | NAME "\"\n" => {};
}

#[test]
fn a_left_recursive_alternative_is_selected_after_its_first_symbol() {
    let description = Written::describe();
    assert_eq!(selections(&description, "sum"), [["NAME"], ["`+`"], ["`<`"], ["`-`"], ["`(`"]]);
    let sum = description.rule("sum").unwrap();
    assert_eq!(
        sum.alternatives().map(Alternative::is_left_recursive).collect::<Vec<_>>(),
        [false, true, true, false, true]
    );
    assert_eq!((sum.first(), sum.follow()), (vec!["NAME", "`-`"], vec!["`(`", "`+`", "`.`", "`<`", "`=`"]));
    assert_eq!(selections(&description, "stars"), [vec!["`*`"], vec!["`/`"], vec!["`*`", "`/`", END]]);
    assert_eq!(description.rule("stars").unwrap().first(), ["`*`", "`/`"]);
}

#[test]
fn the_ebnf_has_the_rules_as_they_were_written() {
    let expected = r#"program ::= sum "." list<NAME> list<("!" | "?")> stars
sum ::= NAME
      | sum "+" sum /* left 1 */
      | sum "<" sum /* nonassoc -2 */
      | "-" sum /* prefix 3 */
      | sum "(" (sum "=" (("," | ";") sum "=")*)? ")" /* postfix 4 */
stars ::= stars "*" | stars "/" "!"? | ""
other ::= /* tight */ NAME ("with" ":"+)? /* guarded */ | NAME "\"\n"
list<NAME> ::= "[" NAME ("," NAME)* ","? "]"
list<("!" | "?")> ::= "[" ("!" | "?") ("," ("!" | "?"))* ","? "]"

skip ::= /\s+/
NAME ::= /[a-z]+/ not before /\?/
"with" ::= "with" /* contextual */
"#;
    assert_eq!(Written::describe().to_string(), expected);
}

#[test]
fn nested_lists_do_not_double_for_ever() {
    grammar! {
        #[tooling]
        grammar Nested;
        pub s ::= ((((("x"+ % "a")+ % "b")+ % "c")+ % "d")+ % "e")+ % "f" => {};
    }
    assert_eq!(Nested::describe().to_string().matches(r#""x""#).count(), 8);
}

#[test]
fn the_users_own_tokens_are_described() {
    enum Lexeme {
        Plus,
        Blank,
    }
    grammar! {
        #[tooling]
        #[input(Lexeme)]
        grammar Own;
        skip Lexeme::Blank;
        token "+" = Lexeme::Plus;
        pub s ::= "+" "+";
    }
    let description = Own::describe();
    assert_eq!(description.to_string(), "s ::= \"+\" \"+\"\n\nskip ::= Lexeme::Blank\n\"+\" ::= Lexeme::Plus\n");
    assert_eq!(description.tokens().map(Token::is_skipped).collect::<Vec<_>>(), [true, false]);
    assert_eq!(Own::s().parse(&[Lexeme::Plus, Lexeme::Blank, Lexeme::Plus]), Ok(()));
}

#[test]
fn a_rule_may_be_called_describe() {
    grammar! {
        #[tooling]
        grammar Sql;
        pub describe ::= "DESCRIBE" "t";
    }
    assert_eq!(Sql::describe().parse("DESCRIBEt"), Ok(()));
    assert_eq!(Description::of::<Sql>().to_string(), "describe ::= \"DESCRIBE\" \"t\"\n");
}
