//! A description as one HTML page.

use super::diagram::{self, anchor};
use super::markup::{Prose, Text};
use super::model::{Form, Role};
use super::{Description, Rule, Token};
use core::fmt::{self, Display, Formatter};
use std::collections::BTreeMap;
use std::{string::String, string::ToString, vec::Vec};

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;

const LEGEND: &str = "Follow a track from left to right. Yellow is literal text, green a token and blue a rule. \
    An operator with a higher number binds tighter.";

impl Description {
    /// One page that needs no other file: for each rule its doc comment, a railroad diagram whose boxes are links, its
    /// EBNF and its sets; then the tokens. Needs the feature `railroad`.
    pub fn html(&self) -> String {
        Page::new(self).to_string()
    }
}

struct Page<'a> {
    description: &'a Description,
    /// For each rule and token, the other rules that mention it.
    users: BTreeMap<&'static str, Vec<&'static str>>,
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (description, style) = (self.description, include_str!("page.css"));
        let name = Text(description.name());
        writeln!(f, "{HEAD}\n<title>{name}</title>\n<style>\n{style}{}</style>\n</head>\n<body>", diagram::STYLE)?;
        self.contents(f)?;
        writeln!(f, "<main>\n<h1>{name}</h1>\n{}<p class=\"note\">{LEGEND}</p>", Prose(&description.docs()))?;
        writeln!(f, "<h2>Rules</h2>")?;
        description.rules().try_for_each(|rule| self.rule(rule, f))?;
        self.tokens(f)?;
        writeln!(f, "</main>\n</body>\n</html>")
    }
}

impl<'a> Page<'a> {
    fn new(description: &'a Description) -> Self {
        let (model, mut users) = (&description.0, BTreeMap::<_, Vec<_>>::new());
        let mut start = 0;
        for rule in &model.rules {
            let used = model.expressions[start..rule.body].iter().filter_map(|expression| match expression.form {
                Form::Token(token) => Some(model.tokens[token].written),
                Form::Call(callee) => Some(model.rules[callee].name).filter(|&name| name != rule.name),
                _ => None,
            });
            used.for_each(|name| users.entry(name).or_default().push(rule.name));
            start = rule.body;
        }
        users.values_mut().for_each(Vec::dedup);
        Self { description, users }
    }

    fn contents(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "<nav>\n<h2>Rules</h2>")?;
        self.description.rules().try_for_each(|rule| writeln!(f, "{}", Link(rule.name())))?;
        let named = self.description.tokens().filter(|token| !matches!(token.0.role, Role::Literal | Role::Skip));
        for (at, token) in named.enumerate() {
            writeln!(f, "{}{}", if at == 0 { "<h2>Tokens</h2>\n" } else { "" }, Link(token.symbol()))?;
        }
        writeln!(f, "</nav>")
    }

    fn rule(&self, rule: Rule, f: &mut Formatter<'_>) -> fmt::Result {
        let badges = [rule.is_public().then_some("start"), rule.data.tight.then_some("tight"), rule.label()];
        heading(rule.name(), badges.into_iter().flatten(), f)?;
        writeln!(f, "{}<figure>{}</figure>", Prose(&rule.docs()), rule.linked_svg())?;
        self.used_by(rule.name(), f)?;
        writeln!(f, "<details>\n<summary>EBNF and sets</summary>\n<pre>{}</pre>\n<table>", Text(rule))?;
        writeln!(f, "<tr><th>Nullable</th><td>{}</td></tr>", if rule.is_nullable() { "yes" } else { "no" })?;
        writeln!(f, "<tr><th>FIRST</th><td>{}</td></tr>", Names(rule.first()))?;
        writeln!(f, "<tr><th>FOLLOW</th><td>{}</td></tr>", Names(rule.follow()))?;
        for alternative in rule.alternatives().filter(|_| rule.alternatives().len() > 1) {
            let (text, selection) = (Text(alternative), Names(alternative.selection()));
            writeln!(f, "<tr><th><code>{text}</code></th><td>chosen on {selection}</td></tr>")?;
        }
        writeln!(f, "</table>\n</details>\n</section>")
    }

    fn tokens(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (skipped, read): (Vec<_>, Vec<_>) = self.description.declared_tokens().partition(|t| t.is_skipped());
        for (at, token) in read.into_iter().enumerate() {
            f.write_str(if at == 0 { "<h2>Tokens</h2>\n" } else { "" })?;
            self.token(token, f)?;
        }
        for (at, token) in skipped.into_iter().enumerate() {
            f.write_str(if at == 0 { "<h2>Skipped between tokens</h2>\n" } else { "" })?;
            writeln!(f, "{}<pre>{}</pre>", Prose(&token.docs()), Text(token.definition()))?;
        }
        Ok(())
    }

    fn token(&self, token: Token, f: &mut Formatter<'_>) -> fmt::Result {
        let label = Some(token.name()).filter(|&name| name != token.symbol() && token.0.role != Role::Literal);
        heading(token.symbol(), label.into_iter(), f)?;
        writeln!(f, "{}<pre>{}</pre>", Prose(&token.docs()), Text(token))?;
        self.used_by(token.symbol(), f)?;
        writeln!(f, "</section>")
    }

    fn used_by(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(users) = self.users.get(name) else { return Ok(()) };
        let links: Vec<_> = users.iter().map(|user| Link(user).to_string()).collect();
        writeln!(f, "<p class=\"note\">Used by {}</p>", links.join(", "))
    }
}

/// Opens a section.
fn heading<'a>(name: &str, mut badges: impl Iterator<Item = &'a str>, f: &mut Formatter<'_>) -> fmt::Result {
    write!(f, "<section id=\"{}\">\n<h3>{}", anchor(name), Link(name))?;
    badges.try_for_each(|badge| write!(f, " <small>{}</small>", Text(badge)))?;
    writeln!(f, "</h3>")
}

/// To the section of a rule or token.
struct Link<'a>(&'a str);

impl Display for Link<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "<a href=\"#{}\">{}</a>", anchor(self.0), Text(self.0))
    }
}

/// A set of tokens.
struct Names(Vec<&'static str>);

impl Display for Names {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|name| match name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
            Some(literal) => write!(f, "<code>{}</code> ", Text(literal)),
            None => write!(f, "<code><i>{}</i></code> ", Text(name)),
        })
    }
}
