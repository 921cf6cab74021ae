//! A choice → a `match`.
//!
//! Most choices match on the next token directly. One with guards or lookahead first works out the number of its
//! branch, so that no branch is written twice.

use super::block::Known;
use super::names::{self, local, number};
use super::Emitter;
use crate::analysis::{Analysis, Event, Look, Node, Selector, Then};
use crate::ids::{ContextId, RuleId, TokenSet};
use crate::lower::{Branch, Choice, Level, Role};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};

/// Writes what a branch does.
pub type Body<'f, 'a> = &'f mut dyn FnMut(&mut Emitter<'a>, &Branch, Known) -> TokenStream;

impl<'a> Emitter<'a> {
    pub(super) fn choice(&mut self, choice: &Choice, body: Body<'_, 'a>) -> TokenStream {
        let decision = &self.analysis.decisions[&choice.node];
        let direct = direct_arms(&decision.selector, choice.branches.len());
        let context = decision.context();
        let (mut arms, mut default) = (TokenStream::new(), None);
        for (index, branch) in choice.branches.iter().enumerate() {
            let tokens = direct.as_ref().map(|direct| direct[index]);
            let only = tokens.flatten().filter(|tokens| tokens.iter().nth(1).is_none()).and_then(|t| t.iter().next());
            let mut code = body(self, branch, Known(only.map(|token| (token, context))));
            if decision.own[index].nullable {
                let note = self.note(&decision.expected, context, 0);
                let open = self.openings(choice, branch).into_iter().map(|(level, open)| {
                    let (p, condition, open) = (names::state(), self.allows(level), number(open));
                    quote!(#condition { #p.note(#open); })
                });
                code = quote!({ #note #(#open)* #code });
            }
            let pattern = match tokens {
                Some(tokens) => tokens.map(pattern),
                None => (index + 1 < choice.branches.len()).then(|| quote!(#index)),
            };
            match pattern {
                Some(pattern) => {
                    let condition = branch.level.map(|level| self.allows(level));
                    arms.extend(quote!(#pattern #condition => #code,));
                }
                None => default = Some(code),
            }
        }
        let default = default.unwrap_or_else(|| self.fail(&decision.expected, context));
        let subject = match direct {
            Some(direct) => self.select(context, &direct.into_iter().flatten().cloned().collect::<Vec<_>>()),
            None => self.plan(choice, &decision.selector),
        };
        // Branches of different types are shown at the user's group.
        quote_spanned!(names::shown_at(choice.site.first())=> match #subject { #arms _ => #default, })
    }

    /// The number of the branch to take.
    fn plan(&mut self, choice: &Choice, plan: &Selector) -> TokenStream {
        let p = names::state();
        match plan {
            Selector::Take(branch) => quote!(#branch),
            Selector::Fail { expected, context } => self.fail(expected, *context),
            Selector::Guard { branch, context, otherwise } => {
                let holds = choice.branches[*branch].guard.as_ref().map(|guard| self.guard(guard, *context));
                let (verdict, otherwise) = (local("__holds"), self.plan(choice, otherwise));
                let node = number(choice.node.index());
                quote!({ let #verdict = #holds; if #p.verdict(#node, #verdict) { #branch } else { #otherwise } })
            }
            Selector::Switch { context, arms, default } => {
                let code = arms.iter().map(|(_, plan)| self.plan(choice, plan)).collect();
                let default = self.plan(choice, default);
                self.switch(*context, arms, code, &default)
            }
            Selector::Ahead { context, look, outcomes } => {
                let (context, look) = (number(context.index()), self.look(look, 1));
                let mut outcomes: Vec<_> = outcomes.iter().map(|plan| self.plan(choice, plan)).collect();
                let (last, numbers) = (outcomes.pop(), 0..outcomes.len());
                quote!(match #p.ahead(#context, |#p| #look) { #(#numbers => #outcomes,)* _ => #last, })
            }
        }
    }

    /// The number of an outcome, from the token that stands `ahead` of the next.
    fn look(&mut self, look: &Look, ahead: usize) -> TokenStream {
        let (p, context, glued) = (names::state(), number(look.context.index()), look.glued);
        let mut then = |then: &Then| match then {
            Then::Outcome(outcome) => quote!(#outcome),
            Then::Instead(look) => self.look(look, ahead),
            Then::Further(look) => {
                let look = self.look(look, ahead + 1);
                quote!({ __rt::take(&mut #p.source, #context); #look })
            }
        };
        let (code, default) = (look.arms.iter().map(|(_, next)| then(next)).collect(), then(&look.default));
        let note = self.note(&look.expected, look.context, ahead);
        let switch = self.switch(look.context, &look.arms, code, &default);
        quote!({ __rt::Source::glue(&mut #p.source, #glued); #note #switch })
    }

    fn switch<T>(
        &mut self,
        context: ContextId,
        arms: &[(TokenSet, T)],
        code: Vec<TokenStream>,
        default: &TokenStream,
    ) -> TokenStream {
        let sets: Vec<_> = arms.iter().map(|(tokens, _)| tokens.clone()).collect();
        let (subject, patterns) = (self.select(context, &sets), sets.iter().map(pattern));
        quote!(match #subject { #(#patterns => #code,)* _ => #default, })
    }

    fn fail(&mut self, expected: &TokenSet, context: ContextId) -> TokenStream {
        let (p, set, context) = (names::state(), number(self.expectations.set(expected)), number(context.index()));
        quote!(return __rt::Err(#p.fail(#set, #context)))
    }

    /// The condition of an operator's arm.
    fn allows(&mut self, level: Level) -> TokenStream {
        let (p, lowest, rank) = (names::state(), local("__lowest"), number(level.0));
        let bar = self.bar(self.rule, level).map(number).into_iter();
        quote!(if #lowest <= #rank #(&& !#p.is_noted(#bar))*)
    }

    /// The note that bars a level, if it is non-associative.
    pub(super) fn bar(&mut self, rule: RuleId, level: Level) -> Option<usize> {
        self.unchainable.get(&(rule, level)).map(|tokens| self.expectations.bars(tokens, rule, level))
    }

    /// For the branch that ends a loop of operators: its non-associative levels, each with the note to set if it was
    /// allowed. After `a < not b` the outer loop bars `<`, but the loop of `b` would have taken it.
    pub(super) fn openings(&mut self, choice: &Choice, branch: &Branch) -> Vec<(Level, usize)> {
        let rule = self.analysis.graph.owner(choice.node);
        let levels = choice.branches.iter().filter_map(|other| other.level).filter(|_| branch.role == Role::Finish);
        let open = |level| self.unchainable.get(&(rule, level)).map(|tokens| (level, self.expectations.opens(tokens)));
        levels.collect::<BTreeSet<_>>().into_iter().filter_map(open).collect()
    }
}

/// For each non-associative level of each rule, the tokens that its operators start with.
pub fn unchainable(analysis: &Analysis) -> BTreeMap<(RuleId, Level), TokenSet> {
    let (graph, mut barred) = (&analysis.graph, BTreeMap::new());
    for node in graph.ids() {
        if let Node::Pass { event: Event::Bar(level), .. } = *graph.node(node) {
            barred.insert((graph.owner(node), level), TokenSet::default());
        }
    }
    for node in graph.ids() {
        let Node::Choice { choice, .. } = graph.node(node) else { continue };
        for (branch, own) in choice.branches.iter().zip(&analysis.decisions[&choice.node].own) {
            if let Some(tokens) = branch.level.and_then(|level| barred.get_mut(&(graph.owner(node), level))) {
                tokens.add(&own.labelled);
            }
        }
    }
    barred
}

/// If the next token alone names the branch: the tokens of each, and none for the default.
fn direct_arms(plan: &Selector, branches: usize) -> Option<Vec<Option<&TokenSet>>> {
    let Selector::Switch { arms, default, .. } = plan else { return None };
    let default = match **default {
        Selector::Take(branch) => Some(branch),
        Selector::Fail { .. } => None,
        _ => return None,
    };
    let mut direct = vec![None; branches];
    for (tokens, plan) in arms {
        let &Selector::Take(branch) = plan else { return None };
        direct[branch] = Some(tokens).filter(|_| Some(branch) != default);
    }
    (0..branches).all(|branch| direct[branch].is_some() || Some(branch) == default).then_some(direct)
}

fn pattern(tokens: &TokenSet) -> TokenStream {
    let kinds = tokens.iter().map(|token| number(token.index()));
    quote!(#(#kinds)|*)
}
