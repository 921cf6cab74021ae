//! Finds the notation that means nothing under `#[all_parses]`.

use super::model::Grammar;
use super::problem::{OneParseOnly, ProblemKind, Problems};
use crate::{rust, site::Site};

pub fn check(grammar: &mut Grammar, problems: &mut Problems) {
    if grammar.all_parses.is_some() {
        find(grammar, problems);
        // A source with layout cannot be searched, and rustc would say so a second time.
        grammar.indentation = None;
    }
}

impl Grammar {
    /// Whether it could be marked with `#[all_parses]` as it is.
    pub fn suits_all_parses(&self) -> bool {
        let mut problems = Problems::default();
        find(self, &mut problems);
        problems.0.is_empty()
    }
}

fn find(grammar: &Grammar, problems: &mut Problems) {
    let mut refuse = |what, site: &Site| problems.push(ProblemKind::NotWithAllParses(what), site);
    grammar.tooling.iter().for_each(|site| refuse(OneParseOnly::Tooling, site));
    grammar
        .indentation
        .iter()
        .for_each(|layout| refuse(OneParseOnly::Indentation, &grammar.token(layout.newline).site));
    for rule in &grammar.rules {
        rule.marks.greedy.iter().for_each(|site| refuse(OneParseOnly::Greedy, site));
        rule.marks.lookahead.iter().for_each(|(_, site)| refuse(OneParseOnly::Lookahead, site));
        rule.error_alternative.iter().for_each(|alternative| refuse(OneParseOnly::Error, &alternative.site));
        if let Some(operator) = rule.alternatives.iter().find_map(|alternative| alternative.operator.as_ref()) {
            refuse(OneParseOnly::Operator, &operator.site);
        }
        for parameter in &rule.parameters {
            let ty = rust::flatten(parameter.ty.clone());
            // `&mut`, or `&'name mut`.
            let exclusive = [1, 3].into_iter().find(|&at| rust::is_word(ty.get(at), "mut"));
            if let Some(at) = exclusive.filter(|_| rust::is_punct(ty.first(), '&')) {
                refuse(OneParseOnly::ExclusiveArgument, &Site::of(ty[at].clone()));
            }
        }
    }
}
