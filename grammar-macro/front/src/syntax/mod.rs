//! Tokens → a tree faithful to what was written.
//!
//! Declarations are read first and the bodies of rules afterwards, because `name(…)` and `name<…>` mean arguments
//! only if that rule declares some. A fault costs at most one alternative or declaration: the rest is still read.

mod body;
mod boundary;
mod cursor;
mod declaration;
mod fault;
mod head;
mod tree;

pub use fault::{Fault, FaultKind, Wanted};
pub use tree::*;

use crate::{limits, rust, site::Site};
use boundary::Keyword;
use cursor::Cursor;
use proc_macro2::{Span, TokenStream, TokenTree};

pub fn parse(input: TokenStream) -> (File, Vec<Fault>) {
    if let Some(span) = rust::deeper_than(&input, limits::BRACKETS) {
        let fault = Fault { kind: FaultKind::NestedTooDeeply(limits::BRACKETS), site: Site::at(span) };
        return (File::default(), vec![fault]);
    }
    let mut reader = Reader::default();
    let mut cursor = Cursor::new(input, Span::call_site());
    let missing_header = cursor.fault(FaultKind::MissingHeader);
    while !cursor.is_empty() {
        let semicolon = cursor.rest().iter().position(|tree| rust::is_punct(Some(tree), ';'));
        let mut stretch = cursor.take(semicolon.unwrap_or(cursor.rest().len()));
        reader.stretch(&mut stretch, semicolon.is_some());
        cursor.skip(1);
    }
    if !reader.saw_header {
        reader.faults.insert(0, missing_header);
    }
    let Reader { mut file, bodies, mut faults, .. } = reader;
    let names = body::Names::of(&file);
    for (rule, body) in file.rules.iter_mut().zip(bodies) {
        rule.alternatives = body::parse(body, rule, &names, &mut faults);
    }
    (file, faults)
}

#[derive(Default)]
struct Reader {
    file: File,
    /// One for each rule.
    bodies: Vec<body::Unread>,
    faults: Vec<Fault>,
    saw_header: bool,
}

impl Reader {
    /// Reads what stands before a `;`: one declaration, or several if a `;` is missing.
    fn stretch(&mut self, stretch: &mut Cursor, terminated: bool) {
        while !stretch.is_empty() {
            let mut declaration = stretch.take(boundary::declaration_length(stretch.rest()));
            let unterminated = !stretch.is_empty() || !terminated;
            let unterminated = unterminated.then(|| stretch.fault_behind(FaultKind::MissingSemicolon));
            let (whole, rules, faults) = (declaration.clone(), self.bodies.len(), self.faults.len());
            match self.declaration(&mut declaration) {
                Err(fault) => {
                    self.faults.push(fault);
                    self.file.unreadable.extend(whole.rest().iter().filter_map(|tree| match tree {
                        TokenTree::Ident(ident) => Some(ident.clone()),
                        _ => None,
                    }));
                }
                // A body that is cut off has a fault of its own, which says more.
                Ok(()) if self.bodies.len() > rules => self.bodies[rules].unterminated = unterminated,
                Ok(()) if self.faults.len() > faults => {}
                Ok(()) if declaration.is_empty() => self.faults.extend(unterminated),
                Ok(()) => self.faults.push(declaration.fault_behind(FaultKind::MissingSemicolon)),
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let attributes = cursor.attributes()?;
        if let (true, Some(last)) = (cursor.is_empty(), attributes.last()) {
            return Err(Fault { kind: FaultKind::DanglingAttribute, site: last.site.clone() });
        }
        let misplaced = cursor.fault(FaultKind::MisplacedVisibility);
        let visibility = cursor.visibility();
        let keyword = boundary::keyword(cursor.rest()).or_else(|| {
            let (word, keyword) = boundary::misspelled_keyword(cursor.rest())?;
            self.faults.push(cursor.fault(FaultKind::MisspelledKeyword(word)));
            Some(keyword)
        });
        if visibility.is_some() && !matches!(keyword, None | Some(Keyword::Grammar)) {
            self.faults.push(misplaced);
        }
        match keyword {
            Some(Keyword::Grammar) if self.saw_header => return Err(cursor.fault(FaultKind::SecondHeader)),
            Some(Keyword::Grammar) => {
                self.saw_header = true;
                self.file.header =
                    Some(head::header(cursor, attributes, visibility.unwrap_or_default(), &mut self.faults)?);
            }
            Some(Keyword::Token | Keyword::Skip) => {
                let mut header = self.file.header.iter().flat_map(|header| &header.attributes);
                let own_tokens = header.any(|attribute| attribute.token_type().is_some());
                self.file.tokens.push(declaration::token(cursor, attributes, own_tokens, &mut self.faults));
            }
            Some(Keyword::Contextual) => {
                let dangling = attributes.into_iter().filter(|attribute| attribute.name != "doc");
                self.faults.extend(dangling.map(|a| Fault { kind: FaultKind::DanglingAttribute, site: a.site }));
                self.file.contextual.extend(declaration::contextual(cursor, &mut self.faults)?);
            }
            Some(Keyword::Indentation) => {
                self.file.indentation.push(declaration::indentation(cursor, attributes, &mut self.faults)?)
            }
            None => {
                let public = visibility.as_ref().and_then(|_| head::name(&mut cursor.clone()));
                let rule = head::rule(cursor, attributes, visibility, &mut self.faults);
                self.file.rules.push(rule.inspect_err(|_| self.file.unreadable_public.extend(public))?);
                self.bodies.push(body::Unread { cursor: cursor.clone(), unterminated: None });
            }
        }
        Ok(())
    }
}
