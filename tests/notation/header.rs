use grammar_runtime::grammar;

trait Builder {
    type Out;
    fn leaf(&mut self, name: &str) -> Self::Out;
    fn node(&mut self, children: Vec<Self::Out>) -> Self::Out;
}

struct Count;

impl Builder for Count {
    type Out = usize;
    fn leaf(&mut self, _: &str) -> usize {
        1
    }
    fn node(&mut self, children: Vec<usize>) -> usize {
        children.into_iter().sum()
    }
}

grammar! {
    pub grammar Borrowing<'b, B: Builder>(builder: &'b mut B);
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub tree: B::Out ::= leaf | "(" children:tree* ")" => { builder.node(children) };
    leaf: B::Out ::= name:NAME => { builder.leaf(name) };
}

grammar! {
    grammar Owning<B, const LOUD: bool>(builder: B, radix: u32, names: &[&str]) where B: Builder;
    token WORD = r"[0-9a-z]+";
    pub leaf: B::Out ::= word:WORD => { builder.leaf(word) };
    pub number: u32 ::= digits(radix);
    digits(radix: u32): u32 ::= t:WORD => try { u32::from_str_radix(t, radix + u32::from(LOUD)) };
    pub known: String ::= word:WORD => { format!("{word} {names:?}") };
}

grammar! {
    grammar Unbound<T: std::str::FromStr + Default>;
    token WORD = r"[0-9a-z]+";
    pub value: T ::= t:WORD => { t.parse().unwrap_or_default() };
}

#[test]
fn a_grammar_can_be_generic_over_its_builder() {
    assert_eq!(Borrowing::tree(&mut Count).parse("(a (b c))"), Ok(3));
    assert_eq!(Unbound::value::<u8>().parse("12"), Ok(12));
}

#[test]
fn parameters_passed_by_value_are_copied_or_lent() {
    assert_eq!(Owning::leaf::<_, false>(Count, 10, &[]).parse("a"), Ok(1));
    assert_eq!(Owning::number::<_, true>(Count, 15, &[]).parse("ff"), Ok(255));
    assert_eq!(Owning::known::<_, true>(Count, 2, &["a"]).parse("b").unwrap(), r#"b ["a"]"#);
}

#[test]
fn a_grammar_in_a_function_sees_its_items() {
    #[derive(Debug, PartialEq)]
    struct Local(usize);
    grammar! {
        #[runtime(grammar_runtime)]
        #[ignore_case]
        pub grammar Inner;
        pub word: Local ::= t:"select" => { Local(t.len()) };
    }
    assert_eq!(Inner::word().parse("SeLeCt"), Ok(Local(6)));
}

#[test]
fn a_parameter_may_be_impl_trait() {
    grammar! {
        grammar Anonymous(weigh: impl Fn(&str) -> usize, out: &mut impl Extend<usize>);
        token LETTER = r"[a-z]";
        pub each(f: Option<impl Fn(usize) -> usize>) ::= t:LETTER => { out.extend(f.map(|f| f(weigh(t)))) };
        pub list(n: impl Into<usize> + Copy): usize ::= LETTER v:list(n) => { v + n.into() } | => { 0 };
        pub even(n: impl Into<usize>): usize ::= "0" odd(n) | "." => { n.into() };
        odd(n: impl Into<usize>): usize ::= "1" even(n) | "!" list(weigh("abc"));
    }
    let mut out = Vec::new();
    assert_eq!(Anonymous::each(str::len, &mut out, Some(|n| n + 1)).parse("a"), Ok(()));
    assert_eq!(out, [2]);
    assert_eq!(Anonymous::list(str::len, &mut out, 2_u8).parse(&"a".repeat(5000)), Ok(10_000));
    assert_eq!(["01.", "0!ab"].map(|input| Anonymous::even(str::len, &mut out, 7_u8).parse(input)), [Ok(7), Ok(6)]);
}
