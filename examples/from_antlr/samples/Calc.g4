// A calculator, for sizes such as "größe = 2 ^ -1".
grammar Calc;

program : statement* EOF ;

statement
    : 'print' values+=expr (',' values+=expr)* ';'  # Print
    | target=NAME '=' expr ';'                      # Assign
    ;

expr
    : expr '!'
    | <assoc=right> expr '^' expr
    | '-' expr
    | expr op=('*' | '/') expr
    | expr op=('+' | '-') expr
    | <assoc=right> expr '?' expr ':' expr
    | '(' expr ')'
    | NUMBER
    | NAME
    ;

NUMBER  : DIGIT+ ('.' DIGIT+)? ;
NAME    : [\p{L}_] ([\p{L}_] | DIGIT)* ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
BLANK   : [ \t\r\n]+ -> skip ;

fragment DIGIT : '0'..'9' ;
