use grammar_runtime::grammar;

grammar! {
    grammar Templates;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token INT: u32 = t:r"[0-9]+" => try { t.parse() };

    list<X>: Vec<X> ::= "[" X* %% "," "]";
    pair<K, Between, V>: (K, V) ::= K Between V;
    or_default<X>: X ::= X | "_" => { X::default() };
    chain<X>(acc: Vec<X>): Vec<X> ::= x:X all:chain<X>({ let mut acc = acc; acc.push(x); acc }) => { all } | => { acc };

    pub numbers: Vec<u32> ::= list<INT>;
    pub nested: Vec<Vec<&str>> ::= list<list<NAME>>;
    pub entries: Vec<(&str, u32)> ::= list<pair<NAME, "=", or_default<INT>>>;
    pub compound: Vec<(&str, Vec<u32>)> ::= list<(NAME ":" INT*)>;
    pub chained: Vec<u32> ::= chain<INT>(vec![0]);
}

#[test]
fn a_template_takes_tokens_literals_rules_and_groups() {
    assert_eq!(Templates::numbers().parse("[1, 2,]"), Ok(vec![1, 2]));
    assert_eq!(Templates::nested().parse("[[a], []]"), Ok(vec![vec!["a"], vec![]]));
    assert_eq!(Templates::entries().parse("[a = 1, b = _]"), Ok(vec![("a", 1), ("b", 0)]));
    assert_eq!(Templates::compound().parse("[a: 1 2]"), Ok(vec![("a", vec![1, 2])]));
}

#[test]
fn a_template_can_have_parameters_and_call_itself() {
    assert_eq!(Templates::chained().parse("1 2"), Ok(vec![0, 1, 2]));
}
