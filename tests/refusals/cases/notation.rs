use grammar_runtime::grammar;

grammar! {
    grammar Habits;
    token A ::= "A";
    NUMBER = r"[0-9]+";
    tokens WORD = r"[x-z]+";
    pub token B = "B";
    pub equals = "a" NUMBER WORD;
    colon: "a";
    arrow -> "a";
    slash ::= "a" / "b";
    commas ::= "a", "b";
    no_arrow: usize ::= text:"a" { text.len() };
    no_braces: u8 ::= "a" => 1;
    no_semicolon ::= "a"
    predicate ::= !"a" "b";
    range ::= 'a'..'z';
    doubled ::= "a" ** ",";
    no_repeat ::= "a" % ",";
    grammar Again;
    #[greedy]
}

grammar! {
    grammar Rules;
    pub a ::= "a" + 1;
    b ::= @line;
    c ::= "a" => { } "b";
    d "a";
    e: ::= "a";
    f(x) ::= "a";
    g<1> ::= "a";
    list<X> ::= X*;
    h ::= list<"a" "b">;
    # a comment;
    42;
}

grammar! {
    grammar Declarations;
    token A "a";
    token B = b;
    token C = "c" not "d";
    token D = "d" then;
    contextual on;
    indentation NEWLINE, INDENT;
    pub s ::= A B C D NEWLINE;
}

grammar! {
    pub s ::= "a";
}

grammar! {
    grammar;
    pub s ::= "a";
}

enum Token {}

grammar! {
    #[input(Token)]
    grammar NoPattern;
    token A = ;
    pub s ::= A;
}

fn main() {}
