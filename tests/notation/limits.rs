use grammar_runtime::{grammar, ErrorKind};

grammar! {
    grammar Deep;
    token X = r"x";

    pub nest ::= "[" nest* "]";
    pub bare ::= X bare | "";
    pub length: usize ::= X n:length => { n + 1 } | "y" n:length => { n + 2 } | => { 0 };
    pub inherited(n: usize): usize ::= X v:inherited(n + 1) => { v } | => { n };
    pub optional: Vec<&str> ::= x:X rest:("," optional)? => { let mut all = rest.unwrap_or_default(); all.push(x); all };
    pub list: usize ::= X n:rest => { n.unwrap_or(0) + 1 };
    rest: Option<usize> ::= "," n:list => { Some(n) } | => { None };
    pub into(all: &mut Vec<usize>) ::= (s:@span X => { all.push(s.start) }) into(all) | "";
    pub after(all: &mut Vec<usize>) ::= s:@span X after(all) => { all.push(s.start) } | "";
    pub scoped(outer: &str): String ::= x:X inner:scoped(&format!("{outer}{x}")) => { inner } | => { outer.to_owned() };
    pub large: [u8; 8192] ::= "(" v:wrapped ")" => { v } | => { [0; 8192] };
    wrapped: [u8; 8192] ::= v:large w:("!" large "!")? => { w.unwrap_or(v) };
}

fn on_a_small_thread(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn deep_nesting_is_an_error_and_breadth_is_not() {
    on_a_small_thread(|| {
        assert_eq!(Deep::nest().parse(&"[".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
        assert_eq!(Deep::nest().parse(&format!("[{}]", "[]".repeat(1_000_000))), Ok(()));
    });
}

#[test]
fn each_limit_can_be_set() {
    let nested = |levels| "[".repeat(levels) + &"]".repeat(levels);
    assert_eq!(Deep::nest().max_depth(3).parse(&nested(3)), Ok(()));
    assert_eq!(Deep::nest().max_depth(3).parse(&nested(4)).unwrap_err().span(), 3..4);
    assert!(crate::refusal(Deep::nest().max_stack(1000).parse(&nested(900))).contains("max_stack"));
    on_a_small_thread(move || {
        let error = Deep::nest().max_depth(usize::MAX).parse(&nested(1_000_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
    let deep = move || Deep::nest().max_depth(20_000).max_stack(60 << 20).parse(&nested(20_000));
    assert_eq!(std::thread::Builder::new().stack_size(64 << 20).spawn(deep).unwrap().join().unwrap(), Ok(()));
}

#[test]
fn a_right_recursive_list_is_no_nesting() {
    const N: usize = 1_000_000;
    on_a_small_thread(|| {
        let (plain, commas) = ("x".repeat(N), "x,".repeat(N - 1) + "x");
        assert_eq!(Deep::bare().parse(&plain), Ok(()));
        assert_eq!(Deep::length().parse(&"xy".repeat(N / 2)), Ok(N / 2 * 3));
        assert_eq!(Deep::inherited(0).parse(&plain), Ok(N));
        assert_eq!(Deep::optional().parse(&commas).unwrap().len(), N);
        assert_eq!(Deep::list().parse(&commas), Ok(N));
        let mut all = Vec::new();
        assert_eq!((Deep::into(&mut all).parse(&plain), all.len()), (Ok(()), N));
    });
}

#[test]
fn a_last_call_that_borrows_from_its_caller_stays_a_call() {
    let mut all = Vec::new();
    assert_eq!((Deep::after(&mut all).parse("xxx"), all), (Ok(()), vec![2, 1, 0]));
    assert_eq!(Deep::scoped(">").parse("xx").unwrap(), ">xx");
}

#[test]
fn large_values_cannot_overflow_the_stack() {
    on_a_small_thread(|| assert_eq!(Deep::large().parse(&"(".repeat(900)).unwrap_err().kind(), ErrorKind::TooDeep));
}

grammar! {
    grammar Wide;

    pub wide: [u8; 256] ::= "a" wide "." | "b" wide "." | "c" wide "." | "d" wide "." | "e" wide "." | "f" wide "."
        | "g" wide "." | "h" wide "." | "i" wide "." | "j" wide "." | "k" wide "." | "l" wide "." | => { [0; 256] };
    pub coerced: u8 ::= f:("a" wide => { u8::min } | "b" wide => { u8::max } | "c" wide => { u8::wrapping_add }
        | "d" wide => { u8::wrapping_mul }) => { f(2, 3) };
}

#[test]
fn branches_that_are_not_taken_cost_no_stack() {
    on_a_small_thread(|| assert!(Wide::wide().parse(&("a".repeat(300) + &".".repeat(300))).is_ok()));
}

#[test]
fn the_branches_of_a_wide_group_coerce_to_one_type() {
    assert_eq!(Wide::coerced().parse("c"), Ok(5));
}

// A copy of each rule at each use would make a million of the last.
grammar! {
    grammar Doubling;

    pub l0: u32 ::= a:l1 b:("a" l1)? => { a + b.unwrap_or(0) };
    l1: u32 ::= a:l2 b:("b" l2)? => { a + b.unwrap_or(0) };
    l2: u32 ::= a:l3 b:("c" l3)? => { a + b.unwrap_or(0) };
    l3: u32 ::= a:l4 b:("d" l4)? => { a + b.unwrap_or(0) };
    l4: u32 ::= a:l5 b:("e" l5)? => { a + b.unwrap_or(0) };
    l5: u32 ::= a:l6 b:("f" l6)? => { a + b.unwrap_or(0) };
    l6: u32 ::= a:l7 b:("g" l7)? => { a + b.unwrap_or(0) };
    l7: u32 ::= a:l8 b:("h" l8)? => { a + b.unwrap_or(0) };
    l8: u32 ::= a:l9 b:("i" l9)? => { a + b.unwrap_or(0) };
    l9: u32 ::= a:l10 b:("j" l10)? => { a + b.unwrap_or(0) };
    l10: u32 ::= a:l11 b:("k" l11)? => { a + b.unwrap_or(0) };
    l11: u32 ::= a:l12 b:("l" l12)? => { a + b.unwrap_or(0) };
    l12: u32 ::= a:l13 b:("m" l13)? => { a + b.unwrap_or(0) };
    l13: u32 ::= a:l14 b:("n" l14)? => { a + b.unwrap_or(0) };
    l14: u32 ::= a:l15 b:("o" l15)? => { a + b.unwrap_or(0) };
    l15: u32 ::= a:l16 b:("p" l16)? => { a + b.unwrap_or(0) };
    l16: u32 ::= a:l17 b:("q" l17)? => { a + b.unwrap_or(0) };
    l17: u32 ::= a:l18 b:("r" l18)? => { a + b.unwrap_or(0) };
    l18: u32 ::= a:l19 b:("s" l19)? => { a + b.unwrap_or(0) };
    l19: u32 ::= a:l20 b:("t" l20)? => { a + b.unwrap_or(0) };
    l20: u32 ::= "1" => { 1 };
}

#[test]
fn rules_that_each_use_the_next_twice_are_built_once() {
    assert_eq!(Doubling::l0().parse("1t1a1k1t1"), Ok(5));
}

/// Each rule calls the next inside three repetitions.
macro_rules! chain {
    ($($rule:ident $next:ident)*) => {
        grammar! {
            grammar Chain<T: Copy>(unit: T);
            pub start: Vec<T> ::= (a0(&[]) => { unit })*;
            $($rule(seen: &[u8]) ::= "(" ("a" ("b" ("c" $next(seen))*)*)* ")";)*
            end(_seen: &[u8]) ::= #[left(1)] end(_seen) "+" end(_seen) | "x";
        }
    };
}

chain! {
    a0 a1 a1 a2 a2 a3 a3 a4 a4 a5 a5 a6 a6 a7 a7 a8 a8 b0 b0 b1 b1 b2 b2 b3 b3 b4 b4 b5 b5 b6 b6 b7 b7 b8 b8 c0 c0
    c1 c1 c2 c2 c3 c3 c4 c4 c5 c5 c6 c6 c7 c7 c8 c8 d0 d0 d1 d1 d2 d2 d3 d3 d4 d4 d5 d5 d6 d6 d7 d7 d8 d8 e0 e0 e1
    e1 e2 e2 e3 e3 e4 e4 e5 e5 e6 e6 e7 e7 e8 e8 end
}

#[test]
fn a_long_chain_of_repetitions_stays_within_the_recursion_limit_of_rustc() {
    assert_eq!(Chain::start(7).parse("(abc(ab))()"), Ok(vec![7, 7]));
}
