//! The inputs that conflict messages show, against Earley's recogniser.

use super::grammars::{generate, Recipe, Token};
use super::oracles::{bnf::Bnf, earley::Chart, ll1::Facts};
use super::{check, seeded, Checked};
use grammar_macro_base::ids::{NodeId, RuleId, TokenId};
use grammar_macro_front::analysis::{Example, Examples, Problem};

#[test]
fn an_example_reaches_its_conflict_with_both_branches_possible() {
    let (mut random, mut confirmed) = (seeded("examples"), 0);
    for _ in 0..1_500 {
        let grammar = generate(&mut random, Recipe { also_public: 15, overlap: 10, ..Recipe::PLAIN });
        let bnf = Bnf::of(&grammar);
        let facts = Facts::of(&bnf);
        if facts.is_ll1(&bnf) || facts.productive.contains(&false) {
            continue;
        }
        check(&grammar.to_string(), |checked| {
            let mut examples = Examples::new(checked.grammar, checked.analysis);
            for problem in &checked.problems {
                let Problem::Conflict(conflict) = problem else { continue };
                let (rule, example) =
                    (checked.index(checked.analysis.graph.owner(conflict.node)), examples.of_conflict(conflict));
                assert!(checked.is_cut() || example.is_some() == facts.reachable[rule], "{conflict:?} in\n{grammar}");
                let Some(example) = example else { continue };
                let rivals = checked.rivals(&bnf, &example, rule);
                let is_real = match checked.is_between_alternatives(conflict.node) {
                    true => example.branches.iter().all(|&branch| rivals.contains(&(rule, branch))),
                    false => rivals.windows(2).any(|pair| pair[0].0 == pair[1].0),
                };
                assert!(is_real && example.branches[0] != example.branches[1], "{example:?} for r{rule} of\n{grammar}");
                confirmed += 1;
            }
        });
    }
    println!("{confirmed} examples");
    assert!(confirmed > 1_000, "only {confirmed} examples");
}

impl Checked<'_> {
    /// The productions written in the rule that can start after the example's prefix and go on with its token.
    fn rivals(&self, bnf: &Bnf, example: &Example, rule: usize) -> Vec<(usize, usize)> {
        let before: Vec<_> = example.before.iter().map(|&token| self.token(token)).collect();
        let mut chart = Chart::new(bnf, self.index(example.start));
        let is_prefix =
            chart.read(&before).at == before.len() && bnf.nonterminals[self.index(example.start)].rule.public;
        let possible = chart.columns[chart.tokens.len()].iter().filter(|&&item| {
            let is_in_rule = std::ptr::eq(bnf.nonterminals[item.nonterminal].rule, bnf.nonterminals[rule].rule);
            is_prefix && is_in_rule && item.dot == 0 && chart.selection(item).contains(self.token(example.run[0]))
        });
        possible.map(|item| (item.nonterminal, item.production)).collect()
    }

    /// Whether the choice is the rule's own, whose branches are numbered as its productions are.
    fn is_between_alternatives(&self, node: NodeId) -> bool {
        let (graph, rule) = (&self.analysis.graph, self.grammar.rule(self.analysis.graph.owner(node)));
        graph.entry(graph.owner(node)) == node && rule.alternatives.len() > 1
    }

    pub fn index(&self, rule: RuleId) -> usize {
        self.grammar.rule(rule).name[1..].parse().unwrap()
    }

    pub fn token(&self, id: TokenId) -> Token {
        Token::all().find(|token| token.name() == self.grammar.token(id).name).unwrap()
    }
}
