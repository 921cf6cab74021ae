use grammar_runtime::grammar;

grammar! {
    grammar Patterns;
    skip r"\s*";
    token N = r"[0-9]*";
    token CALL = r"[a-z]+(";
    token AHEAD = r"@(?!@)";
    token CLASS = r"\p{Lettre}+";
    token BOUNDARY = r"if\b";
    token NEVER = "#" not before r"x?";
    token AGAIN = r"[A-Z]+" not before r"[A-Z ]*=";
    token HUGE = r"[+-]*\+[+-]{30}";
    pub s ::= N CALL AHEAD CLASS BOUNDARY NEVER AGAIN HUGE;
}

grammar! {
    grammar Ties;
    token NAME = r"[a-z]+";
    token HEX = r"[0-9a-f]+";
    token PLUS = "+";
    token ADD = "+";
    pub s ::= NAME HEX PLUS ADD;
}

grammar! {
    grammar ContextualTies;
    #[contextual]
    token KEY = r"[a-z0-9]+";
    #[contextual]
    token INT = r"[0-9]+";
    pub entry ::= KEY "=" (INT | "[" (INT | KEY) "]");
}

enum Token {
    Plus,
    Word(&'static str),
    Number(u8),
}

grammar! {
    #[input(Token)]
    grammar OwnTokens;
    token "+" = Token::Plus;
    token PLUS = Token::Plus;
    token "if" = Token::Word("if");
    token NAME = Token::Word(_);
    token SMALL = Token::Number(0..=10);
    token LARGE = Token::Number(10..);
    pub s ::= "+" PLUS "if" NAME SMALL LARGE;
}

const ZERO: u8 = 0;

grammar! {
    #[input(Token)]
    grammar SeenOnlyByRustc;
    token "0" = Token::Number(0);
    token NOTHING = Token::Number(ZERO);
    pub s ::= "0" NOTHING;
}

fn main() {}
