use grammar_runtime::grammar;

grammar! {
    grammar DanglingElse;
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub stmt ::= "if" NAME "then" stmt ("else" stmt)? | "pass";
}

grammar! {
    grammar CommonStart;
    pub E ::= T "-" E | T;
    T ::= "0" | "1";
}

grammar! {
    grammar EmptyBeforeItsOwnToken;
    pub S ::= A "a" "b";
    A ::= "a" | "";
}

grammar! {
    grammar TrailingComma;
    token INT = r"[0-9]+";
    pub list ::= "[" INT* % "," ","? "]";
    pub tuple ::= "(" INT ("," INT)* ","? ")";
}

grammar! {
    grammar NoLevels;
    token INT = r"[0-9]+";
    #[rewrite]
    pub e ::= e "+" e | e "*" e | "-" e | INT;
}

grammar! {
    grammar RewriteIsNotEnough;
    #[rewrite]
    pub S ::= S S | "0" | "1";
}

grammar! {
    grammar SecondToken;
    token NAME = r"[a-z]+";
    pub block ::= "{" stmt* "}";
    stmt ::= assignment | call;
    assignment ::= NAME "=" NAME;
    call ::= NAME "(" ")";
}

grammar! {
    grammar LongCommonStart;
    token NAME = r"[a-z]+";
    pub stmt ::= assignment | call;
    assignment ::= path "=" NAME;
    call ::= path "(" ")";
    path ::= NAME+ % ".";
}

grammar! {
    grammar BothEmpty;
    pub s ::= "(" inside ")";
    inside ::= "a"* | "b"?;
}

grammar! {
    grammar ThroughSeveralRules;
    token NAME = r"[a-z]+";
    token INT = r"[0-9]+";
    pub program ::= "print" sum ";" | "do" stmt*;
    stmt ::= "let" NAME "=" sum | group;
    sum ::= atom ("+" atom)*;
    atom ::= INT | NAME group?;
    group ::= "(" sum ")";
}

grammar! {
    grammar Palindromes;
    pub Pal ::= "a" Pal "a" | "b" Pal "b" | "a" | "b" | "";
}

grammar! {
    grammar TooLittleLookahead;
    #[lookahead(2)]
    pub s ::= a | b;
    a ::= "x" "y" "1";
    b ::= "x" "y" "2";
}

grammar! {
    grammar DependsOnTheCaller;
    pub s ::= "a" opt "a" "a" | "b" opt "b" "a";
    #[lookahead(2)]
    opt ::= "b" | "";
}

grammar! {
    grammar Templates;
    pub s ::= pair<"a"> pair<"b">;
    pair<X> ::= X | X "," X;
}

grammar! {
    grammar UnseenAndUnused;
    token BELL = r"\x07\x1b";
    pub s ::= "\n" BELL "\t"* "\t" "\t" "\t" "\t";
    unused ::= "a" | "a" "b";
}

fn main() {}
