use grammar_runtime::grammar;

grammar! {
    grammar Patterns;
    pattern DIGIT = r"[0-9]";
    pattern DIGIT = r"\d";
    pattern BROKEN = r"(?&DIGIT)[a-";
    pattern NESTED = r"\((?&NESTED)*\)";
    token INT = r"(?&DIGT)+";
    token OTHER = r"(?&BROKEN)(?&NESTED)";
    pub s ::= INT OTHER DIGIT;
}

grammar! {
    grammar AtTheEnd;
    pub s ::= ("x" | @eof)*;
}

grammar! {
    grammar Levels;
    pub e ::= #[left(1)] e@2 "+" e | atom@1;
    atom ::= "x";
}

#[deny(deprecated)]
mod warned {
    grammar_runtime::grammar! {
        grammar Lambdas;
        pattern SPARE = r"[0-9]";
        #[greedy]
        pub e ::= #[left(1)] e "+" e | #[left(2)] e "with" lambda | lambda | "x";
        lambda ::= "|" e;
    }
}

fn main() {}
