//! Draws a grammar that is well formed and well typed. Whether it is LL(1) is left to chance.

use super::*;
use grammar_test_support::Random;

/// What may appear in a grammar. A chance is in percent, for each rule.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub tokens: usize,
    pub most_rules: usize,
    /// The chance that an alternative starts with a token that its rivals do not start with.
    pub tame: usize,
    pub also_public: usize,
    pub rewrite: usize,
    /// The chance of alternatives that start with any rule, which makes cycles of left recursion.
    pub corners: usize,
    pub operators: usize,
    pub lookahead: usize,
    pub unbounded: usize,
    pub ordered: usize,
    /// For each call, the chance that it stands between two tokens that are used for nothing else.
    pub brackets: usize,
    pub greedy: usize,
    pub template: usize,
    /// The chance of common prefixes in a rule with no mark to allow them.
    pub overlap: usize,
    pub guards: usize,
    pub tight: usize,
    pub label: usize,
    pub error_alternative: usize,
    /// The chance that a rule only leads on to the next, which makes long chains of calls.
    pub link: usize,
    /// For each operator, the chance that something optional follows its last operand.
    pub tails: usize,
    /// For each argument of a template, the chance that it uses variables of the place where it is written.
    pub captures: usize,
    /// For the whole grammar, the chance of a soft keyword.
    pub soft: usize,
    /// For the whole grammar, the chance of `indentation`.
    pub indented: usize,
}

impl Recipe {
    pub const PLAIN: Self = Self {
        tokens: 6,
        most_rules: 4,
        tame: 75,
        also_public: 0,
        rewrite: 0,
        corners: 0,
        operators: 0,
        lookahead: 0,
        unbounded: 0,
        ordered: 0,
        brackets: 0,
        greedy: 0,
        template: 0,
        overlap: 0,
        guards: 0,
        tight: 0,
        label: 0,
        error_alternative: 0,
        link: 0,
        tails: 0,
        captures: 0,
        soft: 0,
        indented: 0,
    };
}

pub fn generate(random: &mut Random, recipe: Recipe) -> Grammar {
    let (soft, indented) = (random.chance(recipe.soft), random.chance(recipe.indented));
    let count = 1 + usize::from(indented) + random.below(recipe.most_rules);
    let mut heads: Vec<_> = (0..count).map(|index| head(random, recipe, index)).collect();
    if recipe.corners > 0 {
        // The rules of a cycle have the same parameters.
        let inherits = heads[0].inherits;
        heads.iter_mut().for_each(|head| head.inherits = inherits);
    }
    // Lines are apart whatever a rule says.
    heads[0].tight &= !indented;
    let mut alphabet: Vec<_> = Token::all().take(recipe.tokens).collect();
    alphabet.extend(soft.then_some(Token::SOFT));
    let first_callee = usize::from(indented);
    let mut generator =
        Generator { random, recipe, heads: &heads, alphabet, first_callee, rule: 0, argument: None, labels: count };
    let rules = heads.iter().enumerate().map(|(index, head)| {
        generator.rule = index;
        Rule { alternatives: if index < first_callee { generator.lines() } else { generator.body() }, ..head.clone() }
    });
    Grammar { rules: rules.collect(), soft, indented, without_loops: false, spelling: Spelling::Plain }
}

fn head(random: &mut Random, recipe: Recipe, index: usize) -> Rule {
    let template = index > 0 && random.chance(recipe.template);
    let (unbounded, ordered) = (random.chance(recipe.unbounded), random.chance(recipe.ordered));
    Rule {
        public: index == 0 || !template && random.chance(recipe.also_public),
        rewrite: random.chance(recipe.rewrite),
        greedy: random.chance(recipe.greedy),
        lookahead: random.chance(recipe.lookahead).then(|| 2 + random.below(3)).filter(|_| !unbounded),
        unbounded,
        ordered,
        tight: random.chance(recipe.tight),
        label: random.chance(recipe.label).then(|| format!("L{index}")),
        error_alternative: random.chance(recipe.error_alternative).then_some(index),
        template,
        inherits: random.chance(30),
        typed: random.chance(85),
        alternatives: Vec::new(),
    }
}

pub(super) struct Generator<'a> {
    pub random: &'a mut Random,
    pub recipe: Recipe,
    heads: &'a [Rule],
    alphabet: Vec<Token>,
    /// The rules before this one are called only by themselves.
    first_callee: usize,
    pub rule: usize,
    /// The argument of a template that is being drawn.
    argument: Option<Sees>,
    labels: usize,
}

/// Which variables the code in a template's argument may use.
#[derive(Clone, Copy, PartialEq)]
enum Sees {
    OnlyItsOwn,
    All,
}

/// How deep groups, options and repetitions nest.
pub(super) const DEPTH: usize = 2;

impl<'a> Generator<'a> {
    pub fn head(&self) -> &'a Rule {
        &self.heads[self.rule]
    }

    /// The rival sequences of a rule or group.
    pub fn sequences(&mut self, depth: usize) -> Vec<Vec<Item>> {
        let mut leads = self.shuffled_tokens();
        let count = 1 + self.random.below(3);
        let mut sequences: Vec<_> = (0..count).map(|_| self.sequence(&mut leads, depth)).collect();
        if self.random.chance(if depth == DEPTH { 25 } else { 10 }) {
            sequences.insert(self.random.below(count + 1), Vec::new());
        }
        sequences
    }

    fn sequence(&mut self, leads: &mut Vec<Token>, depth: usize) -> Vec<Item> {
        let lead = leads.pop().filter(|_| self.random.chance(self.recipe.tame));
        let first = lead.map_or_else(|| self.symbol(depth), Symbol::Token);
        let mut items = vec![self.item(first)];
        items.extend(self.continuation(depth));
        if self.random.chance(15) {
            let symbol = if self.random.chance(60) { Symbol::Span } else { Symbol::Text };
            items.insert(self.random.below(items.len() + 1), Item { bound: true, symbol });
        }
        items
    }

    /// What comes after the start of a sequence. It often ends in a call, so that rules loop through their tails.
    pub fn continuation(&mut self, depth: usize) -> Vec<Item> {
        let mut symbols: Vec<_> = (0..self.random.below(2 + depth / DEPTH)).map(|_| self.symbol(depth)).collect();
        if self.random.chance(10 + 10 * depth) {
            symbols.push(self.call(depth));
        }
        symbols.into_iter().map(|symbol| self.item(symbol)).collect()
    }

    pub fn item(&mut self, symbol: Symbol) -> Item {
        Item { bound: self.random.chance(if matches!(symbol, Symbol::Token(_)) { 40 } else { 85 }), symbol }
    }

    pub fn symbol(&mut self, depth: usize) -> Symbol {
        if self.head().template && self.argument.is_none() && self.random.chance(35) {
            return Symbol::Parameter;
        }
        match self.random.below(if depth == 0 { 6 } else { 11 }) {
            0..=3 => self.token(),
            4 | 5 => self.call(depth),
            6 => Symbol::Optional(Box::new(self.operand(depth - 1))),
            7 | 8 => self.repeat(depth - 1),
            _ => self.group(depth - 1),
        }
    }

    fn operand(&mut self, depth: usize) -> Symbol {
        match self.random.chance(25) {
            true => self.group(depth),
            false => self.symbol(depth),
        }
    }

    pub fn token(&mut self) -> Symbol {
        Symbol::Token(self.random.pick(&self.alphabet))
    }

    pub fn shuffled_tokens(&mut self) -> Vec<Token> {
        let mut tokens = self.alphabet.clone();
        (1..tokens.len()).for_each(|last| tokens.swap(last, self.random.below(last + 1)));
        tokens
    }

    /// Favours the next rule, so that most rules can be reached.
    pub fn call(&mut self, depth: usize) -> Symbol {
        let any = self.random.below(self.heads.len());
        let rule = if self.random.chance(45) { self.next_rule() } else { any.max(self.first_callee) };
        self.call_of(rule, depth)
    }

    pub fn next_rule(&self) -> usize {
        ((self.rule + 1) % self.heads.len()).max(self.first_callee)
    }

    pub fn call_of(&mut self, rule: usize, depth: usize) -> Symbol {
        let with = self.heads[rule].template.then(|| Box::new(self.template_argument(depth)));
        let argument = self.heads[rule].inherits.then(|| Argument::Digest(self.uses(0)));
        let call = Symbol::Call(Call { rule, with, argument });
        if !self.random.chance(self.recipe.brackets) {
            return call;
        }
        let [open, close] = Token::BRACKETS.map(Symbol::Token);
        Symbol::Group(vec![unbound([open, call, close].map(|symbol| Item { bound: false, symbol }).into())])
    }

    /// A call of any rule, which passes on the caller's parameter.
    pub fn corner(&mut self) -> Symbol {
        match self.call(0) {
            Symbol::Call(call) => Symbol::Call(Call { argument: call.argument.and(Some(Argument::Same)), ..call }),
            other => other,
        }
    }

    fn template_argument(&mut self, depth: usize) -> Symbol {
        if self.head().template && self.argument.is_none() && self.random.chance(70) {
            return Symbol::Parameter;
        }
        let outer = self.argument;
        self.argument =
            outer.or(Some(if self.random.chance(self.recipe.captures) { Sees::All } else { Sees::OnlyItsOwn }));
        let symbol = if depth == 0 { self.token() } else { self.operand(depth - 1) };
        self.argument = outer;
        symbol
    }

    fn repeat(&mut self, depth: usize) -> Symbol {
        let item = Box::new(self.operand(depth));
        let separator = self.random.chance(50).then(|| match self.random.chance(70) {
            true => Box::new(self.token()),
            false => Box::new(self.operand(depth)),
        });
        let trailing = separator.is_some() && self.random.chance(50);
        Symbol::Repeat(Repeat { item, at_least_one: self.random.chance(50), separator, trailing })
    }

    fn group(&mut self, depth: usize) -> Symbol {
        let mut sequences = self.sequences(depth);
        if self.overlaps() && self.random.chance(30) {
            self.share_prefix(&mut sequences, depth);
        }
        self.group_of(sequences)
    }

    /// It goes without actions only if its alternatives then have one type.
    pub fn group_of(&mut self, sequences: Vec<Vec<Item>>) -> Symbol {
        let is_atom = |item: &Item| matches!(item.symbol, Symbol::Token(_) | Symbol::Call(_));
        let is_token = |items: &Vec<Item>| matches!(items[..], [Item { symbol: Symbol::Token(_), .. }]);
        let is_tuple = matches!(&sequences[..], [items] if items.len() <= 3 && items.iter().all(is_atom));
        let bare = (is_tuple || sequences.iter().all(is_token)) && self.random.chance(60);
        let alternatives = sequences.into_iter().map(|items| if bare { unbound(items) } else { self.with_node(items) });
        let mut alternatives: Vec<_> = alternatives.collect();
        if !bare && self.random.chance(self.recipe.guards / 3) {
            self.add_guard(&mut alternatives, Self::with_node);
        }
        Symbol::Group(alternatives)
    }

    /// An alternative of the rule itself, ended in one of the ways that give the rule's type.
    pub fn alternative(&mut self, mut items: Vec<Item>) -> Alternative {
        let is_string = |item: &Item| matches!(&item.symbol, Symbol::Call(call) if self.heads[call.rule].typed);
        let is_literal = |item: &&Item| matches!(item.symbol, Symbol::Token(token) if token.identifier().is_none());
        let valued: Vec<_> = items.iter().filter(|item| !is_literal(item)).collect();
        if !self.head().typed {
            Alternative { operator: None, guard: None, items, ending: Ending::Bare }
        } else if matches!(valued[..], [only] if is_string(only)) && self.random.chance(30) {
            unbound(items)
        } else if items.last().is_some_and(is_string) && self.random.chance(20) {
            items.last_mut().unwrap().bound = true;
            Alternative { operator: None, guard: None, items, ending: Ending::Forward }
        } else {
            self.with_node(items)
        }
    }

    pub fn with_node(&mut self, items: Vec<Item>) -> Alternative {
        self.labels += 1;
        let own = (1 << items.len()) - 1;
        let uses = Uses(self.uses(items.len()).0 | if self.random.chance(85) { own } else { 0 });
        Alternative { operator: None, guard: None, items, ending: Ending::Node { label: self.labels, uses } }
    }

    /// Some of the places in scope, of which the latest `own` are those of the sequence itself.
    fn uses(&mut self, own: usize) -> Uses {
        Uses(self.random.below(1 << if self.argument == Some(Sees::OnlyItsOwn) { own } else { 16 }))
    }
}

fn unbound(items: Vec<Item>) -> Alternative {
    let items = items.into_iter().map(|item| Item { bound: false, ..item }).collect();
    Alternative { operator: None, guard: None, items, ending: Ending::Bare }
}
