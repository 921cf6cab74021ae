//! The inputs that a grammar is tried on.

use super::grammars::{Input, Token};
use super::oracles::bnf::{Bnf, Part};
use super::oracles::earley::Chart;
use grammar_test_support::Random;
use std::collections::{BTreeSet, VecDeque};

/// All inputs up to the greatest length that has no more than this many.
const EXHAUSTIVE: usize = 400;
/// How many of the shortest good prefixes are tried with every token after them.
const PREFIXES: usize = 40;
const SENTENCES: usize = 30;
const LONGEST_SENTENCE: usize = 14;

/// All the short inputs, each way to go on from the short good prefixes, and longer sentences with and without
/// mistakes. They are sorted.
pub fn inputs(random: &mut Random, bnf: &Bnf) -> Vec<Input> {
    let joins = if bnf.grammar.rules.iter().any(|rule| rule.tight) { 75 } else { 0 };
    let spell =
        |tokens: &Vec<Token>, random: &mut Random| Input::spell(tokens, bnf.grammar.indented, || random.chance(joins));
    let mut inputs: Vec<_> = token_lists(random, bnf).iter().map(|tokens| spell(tokens, random)).collect();
    inputs.sort_by_cached_key(|input| (input.tokens(), input.text.clone()));
    inputs.dedup_by(|one, other| one.text == other.text);
    inputs
}

fn token_lists(random: &mut Random, bnf: &Bnf) -> BTreeSet<Vec<Token>> {
    let mut own: Vec<_> = bnf.tokens().iter().collect();
    let has_guards = bnf.productions().any(|(_, production)| production.guard().is_some());
    if has_guards && own.contains(&Token::NUMBER) && !own.contains(&Token::SOFT) {
        // A guard can tell this number from the other.
        own.push(Token::SOFT);
    }
    let any = [&own[..], &[Token::FOREIGN]].concat();
    let mut inputs = BTreeSet::from_iter(all_short(&own));
    inputs.extend(good_prefixes(bnf).iter().flat_map(|prefix| extended(prefix, &any)));
    for sentence in (0..SENTENCES * 4).filter_map(|_| sentence(random, bnf)).take(SENTENCES).collect::<Vec<_>>() {
        let once = with_mistake(random, &sentence, &any);
        inputs.extend([with_mistake(random, &[&once[..], &sentence].concat(), &any), once, sentence]);
    }
    inputs
}

fn with_mistake(random: &mut Random, tokens: &[Token], any: &[Token]) -> Vec<Token> {
    let at = random.below(tokens.len() + 1);
    let (cut, put) = (random.below(2).min(tokens.len() - at), random.chance(70).then(|| random.pick(any)));
    [&tokens[..at], put.as_slice(), &tokens[at + cut..]].concat()
}

fn all_short(tokens: &[Token]) -> Vec<Vec<Token>> {
    let longer = |inputs: &Vec<Vec<Token>>| Some(inputs.iter().flat_map(|input| extended(input, tokens)).collect());
    let by_length = std::iter::successors(Some(vec![Vec::new()]), longer);
    by_length.take(7).take_while(|inputs| inputs.len() <= EXHAUSTIVE).flatten().collect()
}

fn good_prefixes(bnf: &Bnf) -> Vec<Vec<Token>> {
    let (mut chart, mut queue) = (Chart::new(bnf, Bnf::START), VecDeque::from([Vec::new()]));
    let prefixes = std::iter::from_fn(|| {
        let prefix = queue.pop_front()?;
        let next: Vec<_> = chart.read(&prefix).expected.iter().filter(|&token| token != Token::END).collect();
        queue.extend(extended(&prefix, &next));
        Some(prefix)
    });
    prefixes.take(PREFIXES).collect()
}

fn extended<'a>(prefix: &'a [Token], tokens: &'a [Token]) -> impl Iterator<Item = Vec<Token>> + 'a {
    tokens.iter().map(move |&token| [prefix, &[token]].concat())
}

/// A random derivation, unless it is too long to be quick or too short to be news.
fn sentence(random: &mut Random, bnf: &Bnf) -> Option<Vec<Token>> {
    let (mut stack, mut tokens) = (vec![Part::Nonterminal(Bnf::START, Default::default())], Vec::new());
    while let Some(part) = stack.pop() {
        match part {
            _ if tokens.len() > LONGEST_SENTENCE || stack.len() > LONGEST_SENTENCE => return None,
            Part::Token(token) => tokens.push(token),
            Part::Nonterminal(id, _) => {
                let productions = &bnf.nonterminals[id].productions;
                let drawn =
                    (0..=(tokens.len() + stack.len()) / 3).map(|_| &productions[random.below(productions.len())]);
                let calls = |parts: &&Vec<Part>| parts.iter().filter_map(|part| part.nonterminal()).count();
                stack.extend(drawn.map(|production| &production.parts).min_by_key(calls)?.iter().rev());
            }
        }
    }
    (tokens.len() > 3).then_some(tokens)
}
