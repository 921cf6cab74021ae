//! Tokens → a tree faithful to what was written.
//!
//! Declarations are read first and the bodies of rules afterwards, because `name(…)` and `name<…>` mean arguments
//! only if that rule declares some. A problem costs at most one alternative or declaration: the rest is still read.

mod body;
mod boundary;
mod cursor;
mod declaration;
mod head;
mod names;
mod problem;
mod tree;

pub use problem::{Problem, ProblemKind, Wanted};
pub use tree::*;

use crate::{limits, rust, site::Site};
use boundary::Keyword;
use cursor::Cursor;
use proc_macro2::{Span, TokenStream, TokenTree};

pub fn parse(input: TokenStream) -> (File, Vec<Problem>) {
    if let Some(span) = rust::deeper_than(&input, limits::BRACKETS) {
        let problem = Problem { kind: ProblemKind::NestedTooDeeply(limits::BRACKETS), site: Site::at(span) };
        return (File::default(), vec![problem]);
    }
    let mut reader = Reader::default();
    let mut cursor = Cursor::new(input, Span::call_site());
    let missing_header = cursor.problem(ProblemKind::MissingHeader);
    while !cursor.is_empty() {
        let semicolon = cursor.rest().iter().position(|tree| rust::is_punct(Some(tree), ';'));
        let mut stretch = cursor.take(semicolon.unwrap_or(cursor.rest().len()));
        reader.stretch(&mut stretch, semicolon.is_some());
        cursor.skip(1);
    }
    if !reader.saw_header {
        reader.problems.insert(0, missing_header);
    }
    let Reader { mut file, bodies, mut problems, .. } = reader;
    let names = names::Names::of(&file);
    for (at, body) in bodies.iter().enumerate() {
        file.rules[at].alternatives = body::parse(body, &file.rules[at], &names, &mut problems);
    }
    (file, problems)
}

#[derive(Default)]
struct Reader {
    file: File,
    /// One for each rule.
    bodies: Vec<body::Unread>,
    problems: Vec<Problem>,
    saw_header: bool,
}

impl Reader {
    /// Reads what stands before a `;`: one declaration, or several if a `;` is missing.
    fn stretch(&mut self, stretch: &mut Cursor, terminated: bool) {
        while !stretch.is_empty() {
            let mut declaration = stretch.take(boundary::declaration_length(stretch.rest()));
            let unterminated = !stretch.is_empty() || !terminated;
            let unterminated = unterminated.then(|| stretch.problem_behind(ProblemKind::MissingSemicolon));
            let (whole, rules, problems) = (declaration.clone(), self.bodies.len(), self.problems.len());
            match self.declaration(&mut declaration) {
                Err(problem) => {
                    self.problems.push(problem);
                    for tree in whole.rest() {
                        if let TokenTree::Ident(ident) = tree {
                            self.file.unreadable.push(ident.clone());
                        }
                    }
                }
                // A body that is cut off has a problem of its own, which says more.
                Ok(()) if self.bodies.len() > rules => self.bodies[rules].unterminated = unterminated,
                Ok(()) if self.problems.len() > problems => {}
                Ok(()) if declaration.is_empty() => self.problems.extend_from_slice(unterminated.as_slice()),
                Ok(()) => self.problems.push(declaration.problem_behind(ProblemKind::MissingSemicolon)),
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor) -> Result<(), Problem> {
        let attributes = cursor.attributes()?;
        if let (true, Some(last)) = (cursor.is_empty(), attributes.last()) {
            return Err(Problem { kind: ProblemKind::DanglingAttribute, site: last.site.clone() });
        }
        let misplaced = cursor.problem(ProblemKind::MisplacedVisibility);
        let visibility = cursor.visibility();
        let keyword = boundary::keyword(cursor.rest()).or_else(|| {
            let (word, keyword) = boundary::misspelled_keyword(cursor.rest())?;
            self.problems.push(cursor.problem(ProblemKind::MisspelledKeyword(word)));
            Some(keyword)
        });
        if visibility.is_some() && !matches!(keyword, None | Some(Keyword::Grammar)) {
            self.problems.push(misplaced);
        }
        match keyword {
            Some(Keyword::Grammar) if self.saw_header => return Err(cursor.problem(ProblemKind::SecondHeader)),
            Some(Keyword::Grammar) => {
                self.saw_header = true;
                self.file.header =
                    Some(head::header(cursor, attributes, visibility.unwrap_or_default(), &mut self.problems)?);
            }
            Some(Keyword::Token | Keyword::Skip) => {
                let attributes_of_header = self.file.header.as_ref().map_or(&[][..], |header| &header.attributes);
                let own_tokens = attributes_of_header.iter().any(|attribute| attribute.token_type().is_some());
                self.file.tokens.push(declaration::token(cursor, attributes, own_tokens, &mut self.problems));
            }
            Some(Keyword::Pattern) => {
                self.file.patterns.push(declaration::pattern(cursor, attributes, &mut self.problems)?)
            }
            Some(Keyword::Contextual) => {
                for Attribute { name, site, .. } in &attributes {
                    if name != "doc" {
                        self.problems.push(Problem { kind: ProblemKind::DanglingAttribute, site: site.clone() });
                    }
                }
                self.file.contextual.append(&mut declaration::contextual(cursor, &mut self.problems)?);
            }
            Some(Keyword::Indentation) => {
                self.file.indentation.push(declaration::indentation(cursor, attributes, &mut self.problems)?)
            }
            None => {
                let public = visibility.as_ref().and_then(|_| head::name(&mut cursor.clone()));
                let rule = head::rule(cursor, attributes, visibility, &mut self.problems);
                self.file
                    .rules
                    .push(rule.inspect_err(|_| self.file.unreadable_public.extend_from_slice(public.as_slice()))?);
                self.bodies.push(body::Unread { cursor: cursor.clone(), unterminated: None });
            }
        }
        Ok(())
    }
}
