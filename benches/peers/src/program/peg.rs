//! peg on bytes, with `precedence!`. Blanks follow their token and no alternative repeats another's work.

use bench_common::program::{Block, Expr, Item, Op, Statement};
use bench_common::sink::text_of;

/// Parses a program.
pub fn parse(text: &str) -> Option<Vec<Item<'_>>> {
    language::program(text.as_bytes(), text).ok()
}

/// One `match` on a whole word is cheaper than twenty negative lookaheads.
#[inline]
#[rustfmt::skip]
fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"and" | b"break" | b"const" | b"continue" | b"else" | b"false" | b"fn" | b"for" | b"if" | b"in" | b"let"
            | b"loop" | b"mut" | b"nil" | b"not" | b"or" | b"return" | b"struct" | b"true" | b"while"
    )
}

peg::parser! {
    grammar language<'a>(text: &'a str) for [u8] {
        pub rule program() -> Vec<Item<'a>> = _ items:item()* { items }

        rule item() -> Item<'a>
            = "fn" end() n:name() "(" _ names:names() ")" _ body:block() { Item::Function(n, names, body) }
            / "const" end() n:name() "=" _ value:expr() ";" _ { Item::Const(n, value) }
            / "struct" end() n:name() "{" _ names:names() "}" _ { Item::Struct(n, names) }

        rule block() -> Block<'a> = "{" _ body:(!"}" s:statement() { s })* "}" _ { body }

        rule statement() -> Statement<'a>
            = "let" end() m:("mut" end())? name:name() "=" _ value:expr() ";" _ {
                Statement::Let { mutable: m.is_some(), name, value }
            }
            / "if" end() c:expr() a:block() b:("else" end() b:block() { b })? { Statement::If(c, a, b) }
            / "while" end() c:expr() body:block() { Statement::While(c, body) }
            / "for" end() n:name() "in" end() e:expr() body:block() { Statement::For(n, e, body) }
            / "loop" end() body:block() { Statement::Loop(body) }
            / "break" end() ";" _ { Statement::Break }
            / "continue" end() ";" _ { Statement::Continue }
            / "return" end() e:expr()? ";" _ { Statement::Return(e) }
            / e:expr() value:("=" _ v:expr() { v })? ";" _ { Statement::Expr(e, value) }

        rule expr() -> Expr<'a> = precedence! {
            a:(@) "or" end() b:@ { Op::Or.of(a, b) }
            --
            a:(@) "and" end() b:@ { Op::And.of(a, b) }
            --
            a:(@) "==" _ b:@ { Op::Equal.of(a, b) }
            a:(@) "!=" _ b:@ { Op::NotEqual.of(a, b) }
            --
            a:(@) "<=" _ b:@ { Op::LessEqual.of(a, b) }
            a:(@) "<" _ b:@ { Op::Less.of(a, b) }
            a:(@) ">=" _ b:@ { Op::GreaterEqual.of(a, b) }
            a:(@) ">" _ b:@ { Op::Greater.of(a, b) }
            --
            a:(@) "+" _ b:@ { Op::Add.of(a, b) }
            a:(@) "-" _ b:@ { Op::Subtract.of(a, b) }
            --
            a:(@) "*" _ b:@ { Op::Multiply.of(a, b) }
            a:(@) "/" _ b:@ { Op::Divide.of(a, b) }
            a:(@) "%" _ b:@ { Op::Remainder.of(a, b) }
            --
            "-" _ e:(@) { Expr::Negate(Box::new(e)) }
            "not" end() e:(@) { Expr::Not(Box::new(e)) }
            --
            f:@ "(" _ arguments:exprs() ")" _ { Expr::Call(Box::new(f), arguments) }
            a:@ "[" _ b:expr() "]" _ { Op::Index.of(a, b) }
            e:@ "." _ n:name() { Expr::Field(Box::new(e), n) }
            --
            n:name() { Expr::Name(n) }
            t:$(digits() ("." digits())?) _ { Expr::Number(text_of(t, text)) }
            t:$(string()) _ { Expr::String(text_of(t, text)) }
            "(" _ e:expr() ")" _ { e }
            "[" _ items:exprs() "]" _ { Expr::List(items) }
            "nil" end() { Expr::Nil }
            "true" end() { Expr::Bool(true) }
            "false" end() { Expr::Bool(false) }
        }

        rule exprs() -> Vec<Expr<'a>> = expr() ** ("," _)
        rule names() -> Vec<&'a str> = name() ** ("," _)

        rule name() -> &'a str = word:$([b'a'..=b'z' | b'A'..=b'Z' | b'_'] quiet!{ letter()* }) _ {?
            if is_keyword(word) { Err("a name") } else { Ok(text_of(word, text)) }
        }
        rule letter() = [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']
        rule end() = !letter() _
        rule digits() = [b'0'..=b'9'] quiet!{ [b'0'..=b'9']* }
        rule string() = "\"" quiet!{ ([^ b'"' | b'\\' | b'\n'] / "\\" [b'"' | b'\\' | b'n' | b't'])* } "\""

        rule _ = quiet!{ blanks() (comment() blanks())* }
        rule blanks() = [b' ' | b'\t' | b'\n' | b'\r']*
        rule comment() = "//" [^ b'\n']* / "/*" ([^ b'*'] / "*" !"/")* "*/"
    }
}
