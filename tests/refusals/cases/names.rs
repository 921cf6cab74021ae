use grammar_runtime::grammar;

grammar! {
    grammar Names;
    token NAME = r"[a-z]+";
    token NAME = r"[A-Z]+";
    pub a ::= exprr exprr statement NUMBER EOF;
    expr ::= NAME;
    expr ::= "(" ")";
    pub b ::= rest rest(1, 2) expr(1) pair<NAME>;
    rest(sum: u8) ::= "+";
    pub pair<A, B> ::= A B;
    pub c ::= typed<("a" => { 1 })>;
    typed<X>: X ::= X;
}

grammar! {
    grammar NoStart;
    s ::= "a";
}

grammar! {
    grammar Attributes;
    #[gredy]
    pub a ::= "a"? "a";
    #[inline]
    b ::= "b";
    #[left(1)]
    c ::= "c";
    #[lookahead(9)]
    d ::= "d";
    #[label]
    e ::= "e";
    #[tight]
    #[tight]
    f ::= "f";
    g ::= #[left(1)] #[right(2)] g "+" g | "g";
}

grammar! {
    grammar Forms;
    pub a ::= #[left(1)] "-" a | #[prefix(2)] a "!" | #[postfix(3)] a "+" a | "a";
    pub b ::= #[left(1)] b "+" b | #[right(1)] b "^" b | "b";
    #[rewrite]
    pub c(depth: u8) ::= c(depth + 1) "x" | "c";
    pub d ::= "x" "y" if { true } | "x";
    pub e ::= if { true } if { false } "x" | "y";
    pub f ::= ("x" | error => { }) "y";
}

grammar! {
    grammar Declarations;
    skip r"\s+" => { };
    token EMPTY = "";
    token NAMED = t:r"[0-9]+";
    pub s ::= b"a" EMPTY NAMED;
}

enum Token {
    Plus,
}

grammar! {
    #[input(Token)]
    grammar OwnTokens;
    token "+" = Token::Plus;
    #[tight]
    pub s ::= "+" "-";
}

grammar! {
    grammar Growing;
    pub s ::= nest<"a">;
    nest<X> ::= X | "(" nest<(X X)> ")";
}

grammar! {
    #[all_parses]
    #[tooling]
    grammar OneParseOnly;
    indentation NEWLINE, INDENT, DEDENT;
    #[greedy]
    #[lookahead(2)]
    pub e ::= #[left(1)] e "+" e | "1" | error => { };
    pub count(total: &mut u8) ::= "a";
}

grammar! {
    #[tooling]
    grammar GuardWithoutActions;
    pub s(depth: u8) ::= if { depth > 0 } "a" | "b";
}

fn main() {}
