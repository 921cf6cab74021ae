//! Definitions whose strings hold expressions, which hold strings.

use super::tree::{Definition, Expression, Part};
use grammar_runtime::grammar;

grammar! {
    /// Lines such as `greeting = "Dear ${title + " " + name},";`.
    #[tooling]
    pub grammar Template;

    skip r"\s+";
    skip r"//[^\r\n]*";
    #[label("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";

    // These are looked for only inside a string. A `$` is text unless a brace follows, which is the longer match.
    #[contextual] #[label("text")]
    token TEXT = r#"[^"\\$\r\n]+|\$"#;
    #[contextual] #[label("an escape")]
    token ESCAPE: &'input str = t:r#"\\["\\$n]"# => { if t == r"\n" { "\n" } else { &t[1..] } };

    /// A whole file.
    pub file: Vec<Definition<'input>> ::= definition*;
    definition: Definition<'input> ::= name:NAME "=" value:expression ";" => { Definition { name, value } };

    expression: Expression<'input> ::= term+ % "+";
    term: Part<'input> ::= name:NAME span:@span => { Part::Variable(name, span) }
        | parts:string => { Part::Nested(parts) };

    // Nothing is skipped between the parts of a string, so blanks and `//` are text there.
    #[tight]
    string: Expression<'input> ::= '"' (text:(TEXT | ESCAPE) => { Part::Text(text) } | interpolation)* '"';
    // This rule is not tight, so they are skipped again between its braces.
    interpolation: Part<'input> ::= "${" parts:expression "}" => { Part::Nested(parts) };
}
