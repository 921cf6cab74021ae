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

fn ten() -> u8 {
    10
}

/// The same rules under each header.
macro_rules! scopes {
    ($(#[$mark:meta])* $name:ident) => {
        grammar! {
            $(#[$mark])* grammar $name(base: u8);
            token D: u8 = t:r"[0-9]" => try { t.parse() };
            token WORD: String = t:r"[a-z]+" => { t.to_owned() };

            times(k: u8): u8 ::= d:D => { d * k };
            longer(word: &str): usize ::= d:D => { word.len() + usize::from(d) };
            owns(word: String): String ::= "!" => { word };
            both: (u8, u8) ::= D D;
            second<R>: R ::= k:D r:R => { let _ = k; r };
            parens<X>: X ::= "(" X ")";
            twice<X>: (X, X) ::= parens<X> second<X>;
            sum<X>: u8 ::= k:X rest:sum<X> => { k + rest } | "." => { 0 };
            odd<X>: u8 ::= k:X rest:even<X> => { k + rest } | "." => { 0 };
            even<X>: u8 ::= "," odd<X>;
            shown<X>: String ::= ten:D base:D x:X => { format!("{ten}{base}{x}") };
            scaled<X>(k: u8): u8 ::= x:X y:parens<times(k + x)> => { y };
            #[rewrite]
            minus<X>: u8 ::= a:minus<X> "-" b:X => { a - b } | X;

            pub clash: u8 ::= k:D v:second<times(k)> => { v };
            pub nested: (u8, u8) ::= k:D v:parens<twice<times(k + base)>> => { v };
            pub recursive: u8 ::= k:D v:sum<times(k + 1)> => { v };
            pub mutual: u8 ::= k:D v:parens<odd<times(k)>> => { v };
            pub inner: u8 ::= k:D v:sum<(j:D x:parens<times(j + k)> => { x })> => { v };
            pub wrapped: u8 ::= k:D v:odd<parens<times(k + 1)>> => { v };
            pub left: u8 ::= k:D v:minus<times(k + 1)> => { v };
            pub parameter(k: u8): u8 ::= scaled<times(k)>(1);
            pub item: String ::= shown<times(ten() + base)>;
            pub guarded: u8 ::= k:D v:sum<(if { k > 1 } d:D => { d + k } | if { k <= 1 } D => { 0 })> => { v };
            pub borrowed: (String, usize) ::= w:WORD n:parens<parens<longer(&w)>> => { (w, n) };
            pub moved: String ::= w:WORD v:parens<owns(w)> => { v };
            pub parts: u8 ::= (a, b):both v:parens<times(a - b)> => { v };
            #[rewrite]
            pub shared: u8 ::= a:D v:parens<times(a + 1)> "+" => { v + a } | b:D v:parens<times(b + 1)> "-" => { v - b };
        }
    };
}

scopes!(One);
scopes!(
    #[all_parses]
    All
);

#[test]
fn code_in_an_argument_sees_the_variables_where_it_is_written() {
    macro_rules! check {
        ($rule:ident($($argument:expr)?), $input:literal, $value:expr) => {
            assert_eq!(One::$rule(1, $($argument)?).parse($input), Ok($value));
            assert_eq!(All::$rule(1, $($argument)?).parse_all($input), Ok(vec![$value]));
        };
    }
    check!(clash(), "253", 6);
    check!(nested(), "2((3)94)", (9, 12));
    check!(recursive(), "2123.", 18);
    check!(mutual(), "2(3,4,.)", 14);
    check!(inner(), "12(3)4(5).", 34);
    check!(wrapped(), "1(2),(3),.", 10);
    check!(left(), "19-2-3", 8);
    check!(parameter(2), "3(4)", 28);
    check!(item(), "342", "3422".to_owned());
    check!(guarded(), "234.", 11);
    check!(guarded(), "134.", 0);
    check!(borrowed(), "abc((4))", ("abc".to_owned(), 7));
    check!(moved(), "abc(!)", "abc".to_owned());
    check!(parts(), "53(4)", 8);
    check!(shared(), "2(3)-", 7);
}

grammar! {
    grammar Changes;
    token D: u8 = t:r"[0-9]" => try { t.parse() };
    empty: Vec<u8> ::= => { Vec::new() };
    each<X> ::= _:X each<X> | ".";
    into(out: &mut Vec<u8>) ::= each<(d:D => { out.push(d) })>;
    pub digits: Vec<u8> ::= mut all:empty each<(d:D => { all.push(d) })> into(&mut all) => { all };
    lazy<Item>: Box<dyn Iterator<Item = Item> + 'input> ::= v:Item* => {
        Box::new(v.into_iter()) as Box<dyn Iterator<Item=Item>>
    };
    none<Item>: Box<dyn Iterator<Item = u8>> ::= Item => { Box::new(0..0) };
    pub total: u8 ::= all:lazy<D> none<("." => { 1 })> => { all.sum() };
}

#[test]
fn an_argument_can_change_a_collection_of_its_caller() {
    assert_eq!(Changes::digits().parse("12.3."), Ok(vec![1, 2, 3]));
    assert_eq!(Changes::digits().parse(&("1".repeat(100_000) + "..")).map(|all| all.len()), Ok(100_000));
}

#[test]
fn a_placeholder_is_replaced_only_where_it_is_a_type() {
    assert_eq!(Changes::total().parse("123."), Ok(6));
}
