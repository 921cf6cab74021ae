//! Finds the lifetimes that types use and the header does not declare.

use super::model::{Grammar, Input};
use super::problem::{ProblemKind, Problems};
use crate::collections::map;
use crate::{rust, site::Site};

/// Reports each once. rustc would do so for every function that has the type, and advise changing the expansion.
pub fn check(grammar: &Grammar, problems: &mut Problems) {
    let Some(header) = grammar.header.as_ref().filter(|header| !header.broken) else { return };
    let mut types = map(&header.parameters, &mut |parameter| &parameter.ty);
    if let Input::Tokens(ty) = &grammar.input {
        types.push(ty);
    }
    for token in &grammar.tokens {
        types.extend(&token.ty);
    }
    for rule in &grammar.rules {
        rule.parameters.iter().for_each(|parameter| types.push(&parameter.ty));
        types.extend(&rule.ty);
    }
    let mut known = map(&header.generics, &mut |generic| generic.name.to_string());
    known.append(&mut map(&["'input", "'static", "'_"], &mut |&name| name.to_owned()));
    for ty in types {
        // `for<'a>` declares its own, and so may a macro.
        let text = ty.to_string();
        if !text.contains('\'') || text.contains('!') || rust::words(ty).contains("for") {
            continue;
        }
        rust::substitute(ty, &mut |ident, before, _| {
            let name = format!("'{ident}");
            if rust::is_punct(before.last(), '\'') && !known.contains(&name) {
                problems.push(ProblemKind::UndeclaredLifetime(name.clone()), &Site::of(ident.clone()));
                known.push(name);
            }
            None
        });
    }
}
