//! A call of `describe` or `sample` that cannot be honoured says what to do. The grammars themselves are sound.

use grammar_runtime::grammar;

grammar! {
    grammar Plain;
    pub s ::= "a";
}

grammar! {
    #[tooling]
    grammar Raw;
    token RAW = "[" then closing;
    pub s ::= RAW;
}

grammar! {
    #[tooling]
    grammar Mutable(last: &mut u8);
    token BYTE: () = t:r"[0-9]+" => try { t.parse().map(|byte| *last = byte) };
    pub s ::= BYTE;
}

grammar! {
    #[tooling]
    #[input(bool)]
    grammar Own;
    token "yes" = true;
    pub s ::= "yes";
}

grammar! {
    grammar NoTexts;
    #[sample("a", 1)]
    token NAME = r"[a-z]+";
    pub s ::= NAME;
}

fn closing(_: &str, rest: &str) -> Option<usize> {
    rest.find(']').map(|at| at + 1)
}

fn main() {
    _ = Plain::describe();
    _ = Plain::s().sample(0);
    _ = Raw::s().sample(0);
    _ = Raw::s().tree("[]");
    _ = Mutable::s(&mut 0).sample(0);
    _ = Own::s().sample(0);
}
