//! A description as EBNF, in the style of the W3C's specifications.

use super::model::{ExpressionId, Fixity, Form, Model, Role};
use super::{Alternative, Description, Rule, Token};
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display, Formatter};

/// A rule that is longer has a line for each alternative.
const WIDTH: usize = 80;
/// Spelling a separated list out doubles its item, so inside this many of them a list keeps its `%`.
const LISTS: usize = 3;

impl Display for Description {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.rules().try_for_each(|rule| writeln!(f, "{rule}"))?;
        for (at, token) in self.declared_tokens().enumerate() {
            writeln!(f, "{}{token}", if at == 0 { "\n" } else { "" })?;
        }
        Ok(())
    }
}

impl Description {
    /// The tokens about which there is more to say than the rules do.
    pub(super) fn declared_tokens(&self) -> impl Iterator<Item = Token<'_>> {
        self.tokens().filter(|Token(data)| data.definition != data.written || data.contextual)
    }
}

impl Display for Rule<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let head = format!("{} ::= {}", self.name(), if self.data.tight { "/* tight */ " } else { "" });
        let alternatives: Vec<_> = self.alternatives().map(|alternative| format!("{alternative}")).collect();
        let line = alternatives.join(" | ");
        if head.chars().count() + line.chars().count() <= WIDTH {
            return write!(f, "{head}{line}");
        }
        let margin = " ".repeat(self.name().chars().count() + 3);
        write!(f, "{head}{}", alternatives.join(&format!("\n{margin}| ")))
    }
}

impl Display for Alternative<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer { model: self.model, lists: 0 }.print(self.sequence, Binding::Choice))
    }
}

impl Display for Token<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let definition = match self.0.role {
            Role::Newline => "/* the end of a line */",
            Role::Indent => "/* the start of an indented block */",
            Role::Dedent => "/* the end of an indented block */",
            _ => self.definition(),
        };
        write!(f, "{} ::= {definition}{}", self.symbol(), if self.0.contextual { " /* contextual */" } else { "" })
    }
}

/// What else decides whether an alternative is taken: `left 1`, `guarded`, or both.
pub(super) fn remark(form: Form) -> Option<String> {
    let Form::Sequence { guarded, operator } = form else { return None };
    let operator = operator.map(|(fixity, level)| match fixity {
        Fixity::Left => format!("left {level}"),
        Fixity::Right => format!("right {level}"),
        Fixity::NonAssociative => format!("nonassoc {level}"),
        Fixity::Prefix => format!("prefix {level}"),
        Fixity::Postfix => format!("postfix {level}"),
    });
    operator.into_iter().chain(guarded.then(|| "guarded".into())).reduce(|first, second| first + ", " + &second)
}

/// How tightly a text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Suffixed,
    Atom,
}

#[derive(Clone, Copy)]
struct Printer<'a> {
    model: &'a Model,
    /// How many separated lists are being spelled out.
    lists: usize,
}

impl Printer<'_> {
    /// In parentheses unless it binds as tightly as `needed`.
    fn print(self, id: ExpressionId, needed: Binding) -> String {
        let (form, parts) = (self.model.expressions[id].form, &self.model.expressions[id].parts[..]);
        let all = |binding| parts.iter().map(move |&part| self.print(part, binding));
        let (text, binding) = match (form, parts) {
            (Form::Token(token), _) => (self.model.tokens[token].written.into(), Binding::Atom),
            (Form::Call(rule) | Form::Operand(rule), _) => (self.model.rules[rule].name.into(), Binding::Atom),
            (Form::Choice | Form::Sequence { guarded: false, operator: None }, &[only]) => {
                return self.print(only, needed)
            }
            (Form::Choice, _) => (all(Binding::Choice).collect::<Vec<_>>().join(" | "), Binding::Choice),
            (Form::Sequence { .. }, _) => {
                let items = parts.is_empty().then(|| "\"\"".into()).into_iter().chain(all(Binding::Sequence));
                let remark = remark(form).map(|remark| format!("/* {remark} */"));
                (items.chain(remark).collect::<Vec<_>>().join(" "), Binding::Sequence)
            }
            (Form::Repeat { at_least_one, trailing }, &[item, separator]) => {
                self.list(item, separator, at_least_one, trailing)
            }
            (Form::Repeat { at_least_one, .. }, _) => {
                (all(Binding::Atom).collect::<String>() + if at_least_one { "+" } else { "*" }, Binding::Suffixed)
            }
            (Form::Optional, _) => (all(Binding::Atom).collect::<String>() + "?", Binding::Suffixed),
        };
        if binding < needed {
            format!("({text})")
        } else {
            text
        }
    }

    fn list(
        self,
        item: ExpressionId,
        separator: ExpressionId,
        at_least_one: bool,
        trailing: bool,
    ) -> (String, Binding) {
        if self.lists == LISTS {
            let (times, sign) = (if at_least_one { "+" } else { "*" }, if trailing { "%%" } else { "%" });
            let [item, separator] = [item, separator].map(|part| self.print(part, Binding::Atom));
            return (format!("({item}{times} {sign} {separator})"), Binding::Atom);
        }
        let inner = Self { lists: self.lists + 1, ..self };
        let (item, between) = (inner.print(item, Binding::Sequence), inner.print(separator, Binding::Sequence));
        let last = if trailing { format!(" {}?", inner.print(separator, Binding::Atom)) } else { String::new() };
        let list = format!("{item} ({between} {item})*{last}");
        if at_least_one {
            (list, Binding::Sequence)
        } else {
            (format!("({list})?"), Binding::Suffixed)
        }
    }
}
