//! A rule as a railroad diagram.

use super::model::{ExpressionId, Form, Model, Role};
use super::Rule;
use railroad::{Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, Stack, Terminal};
use std::{boxed::Box, format, string::String, string::ToString, vec, vec::Vec};

pub(super) const STYLE: &str = include_str!("diagram.css");
/// A sequence that is wider, in pixels, goes on in another row.
const WIDTH: i64 = 760;

type Part = Box<dyn Node>;

impl Rule<'_> {
    /// Its railroad diagram, as an SVG document without links. Needs the feature `railroad`.
    pub fn svg(self) -> String {
        let mut diagram = Painter { model: self.model, linked: false, backwards: false }.diagram(self.data.body);
        diagram.add_css(STYLE);
        diagram.to_string()
    }

    /// The same for the page, which has the style and the targets of the links.
    pub(super) fn linked_svg(self) -> String {
        Painter { model: self.model, linked: true, backwards: false }.diagram(self.data.body).to_string()
    }
}

/// The `id` of a rule or token on the page. Rules and tokens never share a name.
pub(super) fn anchor(name: &str) -> String {
    let spell = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c.into() } else { format!("-{:x}-", c as u32) };
    name.chars().map(spell).collect()
}

#[derive(Clone, Copy)]
struct Painter<'a> {
    model: &'a Model,
    linked: bool,
    /// The track runs from right to left.
    backwards: bool,
}

impl Painter<'_> {
    fn diagram(self, body: ExpressionId) -> Diagram<Sequence<Part>> {
        let track: Vec<Part> = vec![Box::new(railroad::SimpleStart), self.draw(body), Box::new(railroad::SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(track));
        let size = diagram.compute_geometry();
        diagram.attr("width".into()).or_insert(size.width.to_string());
        diagram.attr("height".into()).or_insert(size.height.to_string());
        diagram
    }

    fn draw(self, id: ExpressionId) -> Part {
        let (form, parts) = (self.model.expressions[id].form, &self.model.expressions[id].parts[..]);
        let all = || parts.iter().map(|&part| self.draw(part));
        match (form, parts) {
            (Form::Token(token), _) => self.token(token),
            (Form::Call(rule) | Form::Operand(rule), _) => {
                let name = self.model.rules[rule].name;
                self.link(NonTerminal::new(name.into()), name)
            }
            (Form::Choice, &[only]) => self.draw(only),
            (Form::Choice, _) => Box::new(Choice::new(all().collect())),
            (Form::Sequence { remark, .. }, _) => {
                let comment = (!remark.is_empty()).then(|| Box::new(Comment::new(remark.into())) as Part);
                self.sequence(all().chain(comment).collect())
            }
            (Form::Optional, _) => Box::new(Optional::new(self.draw(parts[0]))),
            (Form::Repeat { at_least_one, trailing }, _) => {
                let list = self.list(parts[0], parts.get(1).copied(), trailing);
                if at_least_one {
                    list
                } else {
                    Box::new(Optional::new(list))
                }
            }
        }
    }

    /// A literal has no quotes, unless it holds something that cannot be seen.
    fn token(self, token: usize) -> Part {
        let token = &self.model.tokens[token];
        if token.role == Role::End {
            return Box::new(Terminal::new(token.written.into()));
        } else if token.role != Role::Literal {
            return self.link(Terminal::new(token.written.into()), token.written);
        }
        let inner = token.written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let plain = inner.filter(|text| !text.replace("\\\\", "").replace("\\\"", "").contains([' ', '\\']));
        let mut literal = Terminal::new(match plain {
            Some(text) => text.replace("\\\"", "\"").replace("\\\\", "\\"),
            // SVG runs ordinary blanks together.
            None => token.written.replace(' ', "\u{A0}"),
        });
        literal.attr("data-literal".into()).or_default();
        Box::new(literal)
    }

    fn link(self, node: impl Node + 'static, name: &str) -> Part {
        if self.linked {
            Box::new(Link::new(node, format!("#{}", anchor(name))))
        } else {
            Box::new(node)
        }
    }

    fn list(self, item: ExpressionId, separator: Option<ExpressionId>, trailing: bool) -> Part {
        let back = Self { backwards: !self.backwards, ..self };
        let way_back = separator.map_or_else(|| Box::new(Empty) as Part, |separator| back.draw(separator));
        let mut parts: Vec<Part> = vec![Box::new(Repeat::new(self.draw(item), way_back))];
        parts.extend(separator.filter(|_| trailing).map(|last| Box::new(Optional::new(self.draw(last))) as Part));
        self.sequence(parts)
    }

    fn sequence(self, mut parts: Vec<Part>) -> Part {
        if parts.len() < 2 {
            return parts.pop().unwrap_or_else(|| Box::new(Empty));
        } else if self.backwards {
            parts.reverse();
            return Box::new(Sequence::new(parts));
        }
        let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
        for part in parts {
            let width = part.compute_geometry().width + 10;
            if used + width > WIDTH && !row.is_empty() {
                rows.push(Sequence::new(core::mem::take(&mut row)));
                used = 0;
            }
            row.push(part);
            used += width;
        }
        if rows.is_empty() {
            return Box::new(Sequence::new(row));
        }
        rows.push(Sequence::new(row));
        Box::new(Stack::new(rows))
    }
}
