use grammar_runtime::grammar;

grammar! {
    grammar Forms;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: u32 = t:r"[0-9]+" => try { t.parse() };
    token ARROW = "->";

    pub literal: &'input str ::= "+" | '-';
    pub bound: (&'input str, u32) ::= sign:"+" n:INT => { (sign, n) };
    pub one: u32 ::= "(" INT ")" ";"? nothing;
    pub tuple: (&str, u32, Option<u32>) ::= NAME "=" INT ("," INT)?;
    pub signed: (&str, u32) ::= ("+" | "-") INT;
    pub brackets: (Option<u32>, Vec<&str>) ::= [ INT ] { NAME };
    pub plus: Vec<u32> ::= INT+;
    pub literals: Vec<&str> ::= "+"*;
    pub separated: Vec<u32> ::= INT* % ",";
    pub nonempty: Vec<u32> ::= INT+ % ("," | ";");
    pub loose: Vec<u32> ::= INT+ % (","?);
    pub trailing: Vec<u32> ::= "[" INT* %% "," "]";
    pub fields: Vec<Option<u32>> ::= INT?+ % ",";
    pub pattern: u32 ::= (a, b):(INT ":" INT) mut c:INT _:INT => { c += a; c * b };
    pub group: Vec<i64> ::= (n:INT => { i64::from(n) } | "-" n:INT => { -i64::from(n) })*;
    pub unused_group ::= (INT | NAME | "+" => { 1.5 })*;
    pub arrows: (&str, &str) ::= ARROW x:"->";
    pub <classic-name>: u32 ::= <token> <skip> <error>;
    token ::= "" ;
    skip ::= ε;
    error: u32 ::= INT;
    nothing ::= ;
    pub spans: (std::ops::Range<usize>, &str, std::ops::Range<usize>) ::= "(" (@span NAME NAME? "!" => { 0 })? s:inner => { s };
    inner: (std::ops::Range<usize>, &str, std::ops::Range<usize>) ::= e:@span INT INT t:@text s:@span ")" => { (e, t, s) };
}

#[test]
fn a_sequence_without_an_action_gives_the_symbols_that_have_values() {
    assert_eq!(Forms::literal().parse("-"), Ok("-"));
    assert_eq!(Forms::bound().parse("+ 4"), Ok(("+", 4)));
    assert_eq!(Forms::one().parse("(7);"), Ok(7));
    assert_eq!(Forms::tuple().parse("a = 1, 2"), Ok(("a", 1, Some(2))));
    assert_eq!(Forms::signed().parse("-3"), Ok(("-", 3)));
    assert_eq!(Forms::arrows().parse("-> ->"), Ok(("->", "->")));
}

#[test]
fn options_and_repetitions() {
    assert_eq!(Forms::brackets().parse("1 a b"), Ok((Some(1), vec!["a", "b"])));
    assert_eq!(Forms::brackets().parse(""), Ok((None, vec![])));
    assert_eq!(Forms::plus().parse("1 2"), Ok(vec![1, 2]));
    assert!(Forms::plus().parse("").is_err());
    assert_eq!(Forms::literals().parse("++"), Ok(vec!["+", "+"]));
    assert_eq!(Forms::group().parse("1 -2"), Ok(vec![1, -2]));
    assert_eq!(Forms::unused_group().parse("1 a +"), Ok(()));
}

#[test]
fn separated_lists() {
    assert_eq!(Forms::separated().parse(""), Ok(vec![]));
    assert_eq!(Forms::separated().parse("1,2"), Ok(vec![1, 2]));
    assert!(Forms::separated().parse("1,").is_err());
    assert_eq!(Forms::nonempty().parse("1,2;3"), Ok(vec![1, 2, 3]));
    assert!(Forms::nonempty().parse("").is_err());
    assert_eq!(Forms::trailing().parse("[1,2,]"), Ok(vec![1, 2]));
    assert_eq!(Forms::trailing().parse("[1]"), Ok(vec![1]));
    assert!(Forms::trailing().parse("[,]").is_err());
    assert!(Forms::trailing().parse("[1,,]").is_err());
    assert_eq!(Forms::fields().parse(",1,"), Ok(vec![None, Some(1), None]));
}

#[test]
fn a_separator_may_be_optional() {
    assert_eq!(Forms::loose().parse("1, 2 3"), Ok(vec![1, 2, 3]));
    assert_eq!(Forms::loose().parse("1 ;").unwrap_err().expected(), ["INT", "`,`", "end of input"]);
    assert!(Forms::loose().parse("1,").is_err());
}

#[test]
fn bindings_are_patterns() {
    assert_eq!(Forms::pattern().parse("1:2 3 4"), Ok(8));
}

#[test]
fn the_words_of_the_notation_can_name_rules() {
    assert_eq!(Forms::classic_name().parse("5"), Ok(5));
}

#[test]
fn positions_cover_the_sequence_so_far_without_what_is_skipped_around_it() {
    assert_eq!(Forms::spans().parse("(  1  22 )"), Ok((3..3, "1  22", 3..8)));
}
