use grammar_runtime::grammar;

grammar! {
    grammar Direct;
    pub E ::= E "-" T | T;
    T ::= "0" | "1";
}

grammar! {
    grammar Operators;
    token INT = r"[0-9]+";
    pub e ::= e "+" e | e "*" e | "-" e | e "!" | INT;
}

grammar! {
    grammar Doubled;
    pub S ::= S S | "0" | "1";
}

grammar! {
    grammar Indirect;
    token NAME = r"[a-z]+";
    pub expr ::= call | NAME;
    call ::= expr "(" ")";
}

grammar! {
    grammar BehindAnOption;
    pub a ::= "-"? b "x" | "y";
    b ::= a;
}

grammar! {
    grammar BehindRules;
    pub Z ::= "d" | X Y Z;
    Y ::= "" | "c";
    X ::= Y | "a";
}

grammar! {
    grammar OutOfReachOfRewrite;
    #[rewrite]
    pub list ::= ("-"? list ",")? "x";
}

grammar! {
    grammar NoStart;
    pub a ::= a "x";
    pub b ::= b | "y";
    pub c ::= c "x" | c "x" "x" | "z";
}

grammar! {
    grammar Endless;
    pub a ::= "(" a ")";
    pub b ::= "[" c;
    c ::= b "]";
    #[rewrite]
    pub d ::= d "x";
}

grammar! {
    grammar EmptyRounds;
    pub a ::= "a"?* ";";
    pub b ::= words+ ";";
    pub c ::= words* % (","?) ";";
    #[rewrite]
    pub d ::= d "x"? | "y";
    words ::= "w"*;
}

fn main() {}
