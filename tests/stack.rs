//! Deep input is an error on a thread of any size, wherever on its stack the parse starts.

use grammar_runtime::combinators::{character, recursive, IntoParser, Parser};
use grammar_runtime::{grammar, ErrorKind, ParseError};
use std::{error::Error, hint::black_box};

grammar! {
    #[tooling]
    grammar Deep;
    token NUMBER: u8 = t:r"[0-9]" => try { t.parse() };

    pub sum: u8 ::= #[left(1)] a:sum "+" b:sum => { a.wrapping_add(b) } | NUMBER | "(" sum ")";
    pub list ::= "[" list* "]";
    pub large: [u8; 2048] ::= "(" v:wrapped ")" => { v } | => { [0; 2048] };
    wrapped: [u8; 2048] ::= v:large w:("!" large "!")? => { w.unwrap_or(v) };
    pub calling(action: &dyn Fn()) ::= "(" (=> { action() }) calling(action) ")" | "";
}

grammar! {
    grammar Quoted;
    token TEXT = r"<.*";
    pub text ::= t:TEXT => try { Quoted::text().parse(&t[1..]) };
}

grammar! {
    grammar Recovering;
    token TEXT = r"<.*";
    pub text: Vec<ParseError> ::= t:TEXT => { let (inner, own) = Recovering::text().recover(&t[1..]); inner.unwrap_or(own) };
}

grammar! {
    #[all_parses]
    grammar Every;
    pub nest ::= "(" nest ")" | "1";
}

const KIB: usize = 1024;

fn on_each_thread(test: fn()) {
    // The system may reuse the stack of a larger thread that has ended, so the sizes go up.
    for size in [128, 136, 200, 256, 512, 1024, 2048] {
        std::thread::Builder::new().stack_size(size * KIB).spawn(test).unwrap().join().unwrap();
    }
}

fn nested(levels: usize) -> String {
    "(".repeat(levels) + "1" + &")".repeat(levels)
}

#[track_caller]
fn assert_too_deep<T>(result: Result<T, ParseError>) {
    assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::TooDeep));
}

/// Runs `test` once `bytes` more of the stack are in use.
fn after_using(bytes: usize, test: &dyn Fn()) {
    fn descend(until: usize, test: &dyn Fn()) {
        let frame = black_box([0u8; 512]);
        if frame.as_ptr() as usize > until {
            descend(until, test);
        } else {
            test();
        }
        black_box(&frame);
    }
    descend(std::ptr::from_ref(black_box(&bytes)) as usize - bytes, test);
}

#[test]
fn each_way_to_parse_stops_before_the_thread_does() {
    on_each_thread(|| {
        let (deep, sum) = (nested(200_000), Deep::sum().max_depth(usize::MAX));
        for sum in [sum, sum.max_stack(usize::MAX)] {
            assert_too_deep(sum.parse(&deep));
            assert_too_deep(sum.parse_prefix(&deep));
            assert_too_deep(sum.iter(&deep).next().unwrap());
            assert_eq!(sum.recover(&deep).1[0].kind(), ErrorKind::TooDeep);
        }
        assert_too_deep(Deep::large().parse(&deep));
        assert_too_deep(Every::nest().max_depth(usize::MAX).parse_all(&deep));
        assert_eq!(Deep::sum().parse(&nested(20)), Ok(1));
        assert_eq!(Every::nest().parse_all(&nested(5)), Ok(vec![()]));
    });
}

#[test]
fn recovery_has_room_at_the_deepest_level() {
    on_each_thread(|| {
        let errors = Deep::list().max_depth(usize::MAX).max_errors(usize::MAX).recover(&"[?".repeat(40_000)).1;
        assert!(!errors.is_empty());
    });
}

#[test]
fn combinators_stop_before_the_thread_does() {
    on_each_thread(|| {
        let inputs: Vec<_> = (0..17).map(|power| nested(1 << power)).collect();
        let by_hand: Parser<str, u8> = recursive(|this| {
            character('(').ignore_then(this).then_ignore(')').map(|n: u8| n) | character('1').map(|_| 1)
        });
        for parser in [by_hand, Deep::sum().into_parser()] {
            let parser = parser.max_depth(usize::MAX);
            let results: Vec<_> = inputs.iter().map(|input| parser.parse_all(input).map_err(|e| e.kind())).collect();
            assert_eq!((&results[0], &results[16]), (&Ok(vec![1]), &Err(ErrorKind::TooDeep)));
        }
    });
}

#[test]
fn samples_are_drawn_on_any_thread() {
    on_each_thread(|| (0..20).for_each(|seed| assert!(Deep::sum().parse(&Deep::sum().sample(seed)).is_ok())));
}

#[test]
fn a_parse_in_an_action_shares_the_thread() {
    on_each_thread(|| {
        let (deep, opened, calls) = (nested(100_000), "(".repeat(100_000), std::cell::Cell::new(0));
        let action = || {
            assert_eq!(Deep::sum().parse("(1)"), Ok(1));
            if calls.replace(calls.get() + 1) % 500 == 0 {
                assert_too_deep(Deep::sum().max_depth(usize::MAX).parse(&deep));
            }
        };
        assert_too_deep(Deep::calling(&action).max_depth(usize::MAX).parse(&opened));
    });
}

#[test]
fn actions_that_parse_can_nest_without_end() {
    on_each_thread(|| {
        let input = "<".repeat(30_000);
        let error = Quoted::text().parse(&input).unwrap_err();
        let innermost = std::iter::successors(Some(&error as &dyn Error), |&error| error.source()).last().unwrap();
        assert_eq!(innermost.downcast_ref::<ParseError>().unwrap().kind(), ErrorKind::TooDeep);
        assert!(error.to_string().starts_with("1:1: 1:1: 1:1: "));
        assert_eq!(Recovering::text().recover(&input).0.unwrap()[0].kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn a_parse_may_start_near_the_end_of_the_stack() {
    for left in [24, 32, 48, 100] {
        let parse = || assert_too_deep(Deep::sum().max_depth(usize::MAX).parse(&nested(200_000)));
        let test = move || after_using((4096 - left) * KIB, &parse);
        std::thread::Builder::new().stack_size(4096 * KIB).spawn(test).unwrap().join().unwrap();
    }
}

#[test]
fn the_message_names_the_limit_that_was_reached() {
    on_each_thread(|| {
        let deep = nested(200_000);
        let message = |bytes| Deep::sum().max_depth(usize::MAX).max_stack(bytes).parse(&deep).unwrap_err().to_string();
        assert!(message(10_000).ends_with("too deep for 10000 bytes of stack; `max_stack` raises the limit"));
        assert!(message(usize::MAX).contains("too deep for what is left of the thread's stack"));
    });
}
