//! The kinds of grammar that are compiled, and how to find grammars of each among random ones.

use super::grammars::{generate, Grammar, Recipe};
use super::oracles::{bnf::Bnf, ll1::Facts};
use super::{check, seeded};

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Ll1,
    Templates,
    Rewrite,
    Greedy,
    Operators,
    Lookahead,
    /// Not LL(1), and often ambiguous, but without left recursion.
    General,
}

impl Kind {
    /// Grammars that are not trivial, and of which every part can be reached and can finish.
    pub fn draw(self, test: &str, count: usize) -> Vec<Grammar> {
        let count = count * super::setting("GRAMMAR_SCALE").unwrap_or(1);
        let mut random = seeded(&format!("{test} {self:?}"));
        let drawn = std::iter::repeat_with(|| generate(&mut random, self.recipe())).take(count * 1_000);
        let kept = drawn.filter(|grammar| {
            let bnf = Bnf::of(grammar);
            bnf.nonterminals.len() >= 4 && bnf.uses_every_rule() && {
                let facts = Facts::of(&bnf);
                facts.reachable.iter().chain(&facts.productive).all(|&holds| holds) && self.keeps(grammar, &bnf, &facts)
            }
        });
        let grammars: Vec<_> = kept.take(count).collect();
        assert_eq!(grammars.len(), count, "the macro accepts too few grammars of the kind {self:?}");
        grammars
    }

    fn recipe(self) -> Recipe {
        let small = Recipe { most_rules: 3, ..Recipe::PLAIN };
        match self {
            Self::Ll1 => Recipe::PLAIN,
            Self::Templates => Recipe { template: 70, rewrite: 10, ..small },
            Self::Rewrite => Recipe { rewrite: 70, tokens: 9, ..small },
            Self::Greedy => Recipe { greedy: 70, tokens: 4, ..small },
            Self::Operators => Recipe { operators: 70, tokens: 10, tame: 90, most_rules: 2, ..small },
            Self::Lookahead => Recipe { lookahead: 80, ..small },
            Self::General => Recipe { overlap: 40, tokens: 3, tame: 50, ..small },
        }
    }

    /// Only the macro knows what a mark allows, so it is asked last.
    fn keeps(self, grammar: &Grammar, bnf: &Bnf, facts: &Facts) -> bool {
        let is_candidate = match self {
            Self::Ll1 => return facts.is_ll1(bnf),
            Self::General => {
                // Larger ones soon have too many trees to list.
                let count = bnf.nonterminals.len();
                return count <= 12 && !facts.is_ll1(bnf) && !(0..count).any(|id| facts.is_left_recursive(bnf, id));
            }
            Self::Templates => could_pass(bnf, facts) && grammar.to_string().contains(":X"),
            Self::Operators => bnf.productions().any(|(_, production)| production.operator().is_some()),
            Self::Rewrite | Self::Greedy | Self::Lookahead => could_pass(bnf, facts) && !facts.is_ll1(bnf),
        };
        is_candidate && check(&grammar.to_string(), |checked| checked.accepted)
    }
}

/// No rule has a fault for which it has no mark.
fn could_pass(bnf: &Bnf, facts: &Facts) -> bool {
    bnf.nonterminals.iter().enumerate().all(|(id, nonterminal)| {
        let rule = nonterminal.rule;
        let may_conflict = rule.greedy || rule.lookahead.is_some();
        rule.rewrite || (may_conflict || !facts.has_conflict(bnf, id)) && !facts.is_left_recursive(bnf, id)
    })
}
