//! Lua 5.4 with its left recursion and common starts factored by hand. It builds the tree of the `lua` example, and so
//! shows what it costs that example to follow the manual's grammar.

use crate::lua::ast::*;
use grammar_runtime::grammar;

grammar! {
    /// The syntax of Lua 5.4.
    grammar Lua;

    skip r"[ \t\n\r\v\f]+";
    skip r"--[^\n\r]*";
    #[sample("--[[ a comment ]]", "--[=[\n]]\n]=]")]
    skip r"--\[=*\[" then long_bracket;
    skip r"^#[^\n\r]*[\n\r]?";

    #[label("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[label("a number")]
    token NUMERAL = r"(?xi-u)
           ( [0-9]+    \.? [0-9]*    | \. [0-9]+    ) ( e [+-]? [0-9]+ )?
      | 0x ( [0-9a-f]+ \.? [0-9a-f]* | \. [0-9a-f]+ ) ( p [+-]? [0-9]+ )?" not before r"[A-Za-z0-9_.]";
    // A decimal escape takes three digits if it can, and stops at 255. So no digit may follow a shorter one.
    #[label("a string")]
    token SHORT_STRING = r#"(?x)
        " ( [0-9] | (\\[0-9]{1,2})* ( [^"\\\n\r0-9] | \\ (
            [abfnrtv\\"'] | \n\r? | \r\n? | z [[:space:]]* | [01][0-9]{2} | 2[0-4][0-9] | 25[0-5]
            | x [[:xdigit:]]{2} | u \{ 0* [1-7]? [[:xdigit:]]{1,7} \}
        ) ) )* (\\[0-9]{1,2})* "
      | ' ( [0-9] | (\\[0-9]{1,2})* ( [^'\\\n\r0-9] | \\ (
            [abfnrtv\\"'] | \n\r? | \r\n? | z [[:space:]]* | [01][0-9]{2} | 2[0-4][0-9] | 25[0-5]
            | x [[:xdigit:]]{2} | u \{ 0* [1-7]? [[:xdigit:]]{1,7} \}
        ) ) )* (\\[0-9]{1,2})* '"#;
    #[label("a long string")]
    #[sample("[[]]", "[[text]]", "[==[a ]] \n ]=]b]==]")]
    token LONG_STRING = r"\[=*\[" then long_bracket;
    contextual "const", "close";

    /// A whole file.
    pub chunk: Block<'input> ::= block;
    block: Block<'input> ::= stats:stat* returns:retstat? => { Block { stats, returns } };

    #[rewrite]
    stat: Stat<'input> ::= ";" => { Stat::Empty }
        | n:NAME s:after_var(Exp::Name(n)) => { s }
        | p:parenthesized s:after_prefixexp(p) => { s }
        | "::" n:NAME "::" => { Stat::Label(n) }
        | "break" => { Stat::Break }
        | "goto" n:NAME => { Stat::Goto(n) }
        | "do" body:block "end" => { Stat::Do(Box::new(body)) }
        | "while" condition:exp "do" body:block "end" => { Stat::While(Box::new(Branch { condition, body })) }
        | "repeat" body:block "until" condition:exp => { Stat::Repeat(Box::new(Branch { condition, body })) }
        | "if" branches:branch+ % "elseif" otherwise:("else" block)? "end"
            => { Stat::If { branches, otherwise: otherwise.map(Box::new) } }
        | "for" name:NAME "=" start:exp "," limit:exp step:("," exp)? "do" body:block "end"
            => { Stat::NumericFor(Box::new(NumericFor { name, start, limit, step, body })) }
        | "for" first:NAME rest:("," NAME)* "in" values:explist "do" body:block "end"
            => { Stat::GenericFor(Box::new(GenericFor { names: list(first, rest), values, body })) }
        | "function" n:funcname f:funcbody => { Stat::Function(n, f) }
        | "local" "function" n:NAME f:funcbody => { Stat::LocalFunction(n, f) }
        | "local" names:(NAME attrib?)+ % "," values:("=" explist)?
            => { Stat::Local { names, values: values.unwrap_or_default() } };
    branch: Branch<'input> ::= condition:exp "then" body:block => { Branch { condition, body } };

    // An assignment and a call start alike, for any length. These three rules remember what the last suffix was:
    // only a variable can be assigned to, and only a call can stand alone.
    after_prefixexp(p: Exp<'input>): Stat<'input> ::= i:index s:after_var(p.with(i)) => { s }
        | c:call s:after_call(p.with(c)) => { s };
    after_var(first: Exp<'input>): Stat<'input> ::= after_prefixexp(first)
        | rest:("," var)* "=" values:explist => { Stat::Assign { targets: list(first, rest), values } };
    #[greedy]
    after_call(c: Exp<'input>): Stat<'input> ::= after_prefixexp(c) | => { Stat::Call(c) };

    attrib: Attrib ::= "<" ("const" => { Attrib::Const } | "close" => { Attrib::Close }) ">";
    retstat: Vec<Exp<'input>> ::= "return" exp* % "," ";"?;
    funcname: FuncName<'input> ::= path:NAME+ % "." method:(":" NAME)? => { FuncName { path, method } };

    #[rewrite]
    var: Exp<'input> ::= n:NAME => { Exp::Name(n) }
        | p:parenthesized calls:call* i:index => { calls.into_iter().fold(p, Exp::with).with(i) }
        | v:var calls:call* i:index => { calls.into_iter().fold(v, Exp::with).with(i) };

    explist: Vec<Exp<'input>> ::= exp+ % ",";
    #[label("an expression")]
    exp: Exp<'input> ::= "nil" => { Exp::Nil }
        | "false" => { Exp::Bool(false) }
        | "true" => { Exp::Bool(true) }
        | n:NUMERAL => { Exp::Numeral(n) }
        | string
        | "..." => { Exp::Varargs }
        | "function" f:funcbody => { Exp::Function(f) }
        | prefixexp
        | tableconstructor
        | #[left(1)] a:exp "or" b:exp => { a.binary(BinOp::Or, b) }
        | #[left(2)] a:exp "and" b:exp => { a.binary(BinOp::And, b) }
        | #[left(3)] a:exp op:comparison b:exp => { a.binary(op, b) }
        | #[left(4)] a:exp "|" b:exp => { a.binary(BinOp::BOr, b) }
        | #[left(5)] a:exp "~" b:exp => { a.binary(BinOp::BXor, b) }
        | #[left(6)] a:exp "&" b:exp => { a.binary(BinOp::BAnd, b) }
        | #[left(7)] a:exp op:shift b:exp => { a.binary(op, b) }
        | #[right(8)] a:exp ".." b:exp => { a.binary(BinOp::Concat, b) }
        | #[left(9)] a:exp op:addition b:exp => { a.binary(op, b) }
        | #[left(10)] a:exp op:multiplication b:exp => { a.binary(op, b) }
        | #[prefix(11)] op:unop a:exp => { Exp::Unary(op, Box::new(a)) }
        | #[right(12)] a:exp "^" b:exp => { a.binary(BinOp::Pow, b) };
    string: Exp<'input> ::= s:(SHORT_STRING | LONG_STRING) => { Exp::String(s) };

    // Greedy, as section 3.3.1 asks: a `(` that could start the next statement is a call.
    #[rewrite]
    #[greedy]
    prefixexp: Exp<'input> ::= n:NAME => { Exp::Name(n) }
        | parenthesized
        | p:prefixexp s:(index | call) => { p.with(s) };
    parenthesized: Exp<'input> ::= "(" e:exp ")" => { Exp::Parenthesized(Box::new(e)) };
    index: Suffix<'input> ::= "[" e:exp "]" => { Suffix::Index(e) } | "." n:NAME => { Suffix::Field(n) };
    call: Suffix<'input> ::= a:args => { Suffix::Call(a) } | ":" n:NAME a:args => { Suffix::Method(n, a) };
    args: Vec<Exp<'input>> ::= "(" exp* % "," ")" | e:(tableconstructor | string) => { vec![e] };

    funcbody: Box<FuncBody<'input>> ::= "(" (parameters, is_variadic):parlist ")" body:block "end"
        => { Box::new(FuncBody { parameters, is_variadic, body }) };
    #[rewrite]
    parlist: (Vec<&'input str>, bool) ::= names:NAME+ % "," dots:("," "...")? => { (names, dots.is_some()) }
        | dots:"..."? => { (Vec::new(), dots.is_some()) };

    tableconstructor: Exp<'input> ::= "{" fields:field* %% ("," | ";") "}" => { Exp::Table(fields) };
    #[lookahead(2)]
    field: Field<'input> ::= "[" key:exp "]" "=" e:exp => { Field::Keyed(Box::new(key), e) }
        | n:NAME "=" e:exp => { Field::Named(n, e) }
        | e:exp => { Field::Positional(e) };

    comparison: BinOp ::= "<" => { BinOp::Lt } | ">" => { BinOp::Gt } | "<=" => { BinOp::Le } | ">=" => { BinOp::Ge }
        | "~=" => { BinOp::Ne } | "==" => { BinOp::Eq };
    shift: BinOp ::= "<<" => { BinOp::Shl } | ">>" => { BinOp::Shr };
    addition: BinOp ::= "+" => { BinOp::Add } | "-" => { BinOp::Sub };
    multiplication: BinOp ::= "*" => { BinOp::Mul } | "/" => { BinOp::Div } | "//" => { BinOp::IDiv }
        | "%" => { BinOp::Mod };
    unop: UnOp ::= "-" => { UnOp::Neg } | "not" => { UnOp::Not } | "#" => { UnOp::Len } | "~" => { UnOp::BNot };
}

/// Parses a file.
pub fn parse(text: &str) -> Option<Block<'_>> {
    Lua::chunk().parse(text).ok()
}

/// As [`crate::lua::statements`].
pub fn statements(text: &str) -> Option<usize> {
    parse(text).as_ref().map(crate::lua::count)
}

/// The length of `rest` up to the end of the first `]==]` with as many `=` as `opener` has.
fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let level = opener.matches('=').count();
    rest.match_indices(']').find_map(|(at, _)| {
        let signs = rest[at + 1..].bytes().take_while(|&byte| byte == b'=').count();
        (signs == level && rest[at + 1 + signs..].starts_with(']')).then_some(at + signs + 2)
    })
}

fn list<T>(first: T, rest: Vec<T>) -> Vec<T> {
    std::iter::once(first).chain(rest).collect()
}
