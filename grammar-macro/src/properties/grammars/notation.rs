//! A grammar → what goes between the braces of `grammar!`.

use super::*;
use std::fmt;

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"grammar G; skip " "; token NUMBER = r"[0-9]+";"#)?;
        self.rules.iter().enumerate().try_for_each(|(index, rule)| writeln!(f, "{}", write_rule(index, rule)))
    }
}

fn write_rule(index: usize, rule: &Rule) -> String {
    let alternatives = rule.alternatives.iter().enumerate().map(|(shift, alternative)| {
        Writer { scope: vec![rule.inherits.then(|| "p".to_owned())], shift }.alternative(alternative)
    });
    let pieces = [
        (rule.rewrite, "#[rewrite] "),
        (rule.greedy, "#[greedy] "),
        (rule.lookahead.is_some(), &format!("#[lookahead({})] ", rule.lookahead.unwrap_or(1))),
        (rule.public, "pub "),
        (true, &format!("r{index}")),
        (rule.template, "<X>"),
        (rule.inherits, "(p: u32)"),
        (rule.typed, ": String"),
    ];
    let head: String = pieces.iter().filter(|(present, _)| *present).map(|(_, piece)| *piece).collect();
    format!("{head} ::= {};", alternatives.collect::<Vec<_>>().join("\n    | "))
}

struct Writer {
    scope: Vec<Option<String>>,
    /// Differs between a rule's alternatives, so that one name means different items of a common prefix.
    shift: usize,
}

impl Writer {
    fn alternative(&mut self, alternative: &Alternative) -> String {
        let outer = self.scope.len();
        let mark = alternative.operator.map(|Operator { fixity, level }| format!("#[{fixity:?}({level})]"));
        let mut words: Vec<_> = mark.map(|mark| mark.to_lowercase()).into_iter().collect();
        for item in &alternative.items {
            let symbol = self.symbol(&item.symbol);
            let name = item.bound.then(|| format!("x{}", self.scope.len() + self.shift % 3));
            words.push(name.as_ref().map_or_else(|| symbol.clone(), |name| format!("{name}:{symbol}")));
            self.scope.push(name);
        }
        words.extend(match alternative.ending {
            Ending::Bare => None,
            Ending::Forward => Uses(1).of(&self.scope).next().map(|last| format!("=> {{ {last} }}")),
            Ending::Node { label, uses } => Some(format!("=> {{ node({label}, {}) }}", self.names(uses))),
        });
        self.scope.truncate(outer);
        words.join(" ")
    }

    fn symbol(&mut self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Token(Token::NUMBER) => "NUMBER".to_owned(),
            Symbol::Token(token) => format!("{:?}", token.text()),
            Symbol::Call(call) => self.call(call),
            Symbol::Parameter => "X".to_owned(),
            Symbol::Group(alternatives) => {
                let alternatives: Vec<_> = alternatives.iter().map(|one| self.alternative(one)).collect();
                format!("({})", alternatives.join(" | "))
            }
            Symbol::Optional(item) => format!("{}?", self.operand(item)),
            Symbol::Repeat(Repeat { item, at_least_one, separator, trailing }) => {
                let repeated = self.operand(item) + if *at_least_one { "+" } else { "*" };
                let Some(separator) = separator else { return repeated };
                format!("{repeated} {} {}", if *trailing { "%%" } else { "%" }, self.operand(separator))
            }
            Symbol::Span => "@span".to_owned(),
            Symbol::Text => "@text".to_owned(),
        }
    }

    /// The binding keeps the value of a symbol that is made of literals alone.
    fn operand(&mut self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Optional(_) | Symbol::Repeat(_) => format!("(v:{} => {{ v }})", self.symbol(symbol)),
            _ => self.symbol(symbol),
        }
    }

    fn call(&mut self, Call { rule, with, argument }: &Call) -> String {
        let with = with.as_ref().map(|with| format!("<{}>", self.operand(with)));
        let argument = argument.map(|argument| match argument {
            Argument::Same => "(p)".to_owned(),
            Argument::Digest(uses) => format!("(digest({}))", self.names(uses)),
        });
        format!("r{rule}{}{}", with.unwrap_or_default(), argument.unwrap_or_default())
    }

    fn names(&self, uses: Uses) -> String {
        format!("&[{}]", uses.of(&self.scope).map(|name| format!("&{name}")).collect::<Vec<_>>().join(", "))
    }
}
