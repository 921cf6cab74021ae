use grammar_runtime::grammar;

/// Doubles the first tokens once for each of the marks after them.
macro_rules! doubled {
    ($name:ident [$($head:tt)*] [$($tokens:tt)*] [$($tail:tt)*]) => {
        grammar! { grammar $name; $($head)* $($tokens)* $($tail)* }
    };
    ($name:ident $head:tt [$($tokens:tt)*] $tail:tt x $($marks:tt)*) => {
        doubled!($name $head [$($tokens)* $($tokens)*] $tail $($marks)*);
    };
}

doubled!(Deep [pub s ::= "a"] [?] [;] x x x x x x x);
doubled!(Long [pub s ::=] ["a"] [;] x x x x x x x x x);
doubled!(Large [pub s ::=] ["a" |] ["b";] x x x x x x x x x x x x x x x x);
doubled!(ManyMistakes [pub s ::= "a"] [, "b"] [;] x x x x x);

grammar! {
    grammar ManyUses;
    pub s ::= nest<"a">;
    nest<X> ::= X | "(" nest<nest<X>> | "[" nest<(X "b")>;
}

grammar! {
    grammar CostlyLookahead;
    #[lookahead(4)]
    pub s ::= x x x "." | x x x "!";
    x ::= "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m" | "n" | "o" | "p" | "q"
        | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z" | "A" | "B" | "C" | "D" | "E" | "F" | "G" | "H" | "I"
        | "J" | "K" | "L" | "M" | "N" | "O" | "P" | "Q" | "R" | "S" | "T" | "U" | "V" | "W" | "X" | "Y" | "Z";
}

fn main() {}
