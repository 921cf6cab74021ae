//! Prints the translated grammar: the header, the named patterns, the tokens and the rules.

use crate::expr::Expr;
use crate::lexer::{regex, Form, Lexer, Token};
use crate::notes::{Note, Notes};
use crate::parser::{Alternative, Rule};
use crate::{load::Source, names};
use std::collections::HashSet;

/// A rule that is longer than this gets a line for each alternative.
const WIDTH: usize = 116;
/// The macro's limit on the symbols in one sequence.
const MAX_SEQUENCE: usize = 256;

pub fn grammar(source: &Source, lexer: &Lexer, rules: &[Rule], notes: &Notes, ordered: bool) -> String {
    let mut page = Page { text: String::new(), notes: notes.all().iter().collect() };
    let used: HashSet<&str> = rules.iter().flat_map(Rule::bodies).flat_map(Expr::names).collect();
    for pattern in &lexer.patterns {
        let text = regex::raw_string(&pattern.body, &lexer.patterns, source.ignore_case);
        page.add(&pattern.rule, &format!("pattern {} = {text};", pattern.name));
    }
    page.end_section();
    let literals: Vec<_> = (rules.iter().flat_map(Rule::bodies).flat_map(Expr::descendants))
        .filter(|part| matches!(part, Expr::Literal(_)))
        .collect();
    let mut priority = lexer.tokens.iter().filter(|token| matches!(token.form, Form::Pattern | Form::Final)).count();
    for token in &lexer.tokens {
        let is_literal = matches!(token.form, Form::Implicit | Form::Literal);
        let is_used = used.contains(token.name.as_str()) || is_literal && literals.contains(&&token.body);
        if token.form == Form::Implicit && is_used {
            continue;
        }
        let attributes = [
            when(token.may_lose || !is_used && token.token_type.is_some(), "#[allow(unused)] "),
            when(token.contextual, "#[contextual] "),
            when(!is_literal, &format!("#[priority({priority})] ")),
        ]
        .concat();
        priority -= usize::from(!is_literal);
        page.add(&token.rule, &(attributes + &declaration(token, lexer, source.ignore_case)));
    }
    for name in &lexer.stand_ins {
        // U+FFFF is set aside as no character of any text.
        page.add(name, &format!("token {name} = {:?};", format!("\u{FFFF}{name}")));
    }
    page.end_section();
    rules.iter().for_each(|own| page.add(&own.name, &rule(own)));

    let (marks, case) = (when(ordered, "#[ordered] "), when(source.ignore_case, "#[ignore_case] "));
    let other_notes: String = page.notes.iter().map(|note| comment(note)).collect();
    let name = names::struct_name(&source.name);
    format!("{marks}{case}pub grammar {name};\n{other_notes}\n{}", page.text.trim_end())
}

struct Page<'a> {
    text: String,
    /// Those that are not printed yet.
    notes: Vec<&'a Note>,
}

impl Page<'_> {
    fn add(&mut self, owner: &str, declaration: &str) {
        self.text.extend(self.notes.iter().filter(|note| note.owner == owner).map(|note| comment(note)));
        self.notes.retain(|note| note.owner != owner);
        self.text.extend([declaration, "\n"]);
    }

    fn end_section(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }
}

fn comment(note: &Note) -> String {
    format!("// {}{}\n", when(note.lost_at.is_some(), "NOT CARRIED OVER: "), note.text)
}

fn declaration(token: &Token, lexer: &Lexer, ignore_case: bool) -> String {
    let named = lexer.patterns.iter().find(|pattern| pattern.rule == token.rule && pattern.body == token.body);
    let shape = match (token.form, named) {
        (Form::Implicit | Form::Literal, _) => expr(&token.body),
        (_, Some(pattern)) => format!("r\"(?&{})\"", pattern.name),
        (_, None) => regex::raw_string(&token.body, &lexer.patterns, ignore_case),
    };
    let condition = when(token.form == Form::Final, r#" not before r"(?s:.)""#);
    match token.token_type {
        Some(_) => format!("token {} = {shape}{condition};", token.name),
        None => format!("skip {shape}{condition}; // {}", token.rule),
    }
}

fn rule(rule: &Rule) -> String {
    let head = format!("{}{}{} ::= ", when(rule.rewrite, "#[rewrite] "), when(rule.is_public, "pub "), rule.name);
    let alternatives: Vec<_> = rule.alternatives.iter().map(alternative).collect();
    let line = format!("{head}{};", alternatives.join(" | "));
    if line.len() <= WIDTH && rule.alternatives.iter().all(|alternative| alternative.operator.is_none()) {
        return line;
    }
    format!("{head}{};", alternatives.join("\n    | "))
}

fn alternative(alternative: &Alternative) -> String {
    match alternative.operator {
        Some((kind, level)) => format!("#[{kind}({level})] {}", expr(&alternative.body)),
        None => expr(&alternative.body),
    }
}

fn expr(body: &Expr) -> String {
    let part = |part: &Expr, bare: bool| if bare { expr(part) } else { format!("({})", expr(part)) };
    match body {
        Expr::Name(name) => name.clone(),
        Expr::Literal(text) => format!("{text:?}"),
        Expr::End => "@eof".to_owned(),
        Expr::Sequence(items) if items.is_empty() => "\"\"".to_owned(),
        Expr::Sequence(items) if items.len() > MAX_SEQUENCE => {
            let (start, rest) = items.split_at(MAX_SEQUENCE - 1);
            format!("{} ({})", expr(&Expr::Sequence(start.to_vec())), expr(&Expr::Sequence(rest.to_vec())))
        }
        Expr::Sequence(items) => {
            items.iter().map(|item| part(item, !matches!(item, Expr::Choice(_)))).collect::<Vec<_>>().join(" ")
        }
        Expr::Choice(branches) => branches.iter().map(expr).collect::<Vec<_>>().join(" | "),
        Expr::Repeat { body, times, .. } => {
            format!("{}{}", part(body, matches!(**body, Expr::Name(_) | Expr::Literal(_))), times.sign())
        }
        _ => unreachable!("the symbols are resolved"),
    }
}

fn when(condition: bool, text: &str) -> &str {
    if condition {
        text
    } else {
        ""
    }
}
