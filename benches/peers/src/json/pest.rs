//! pest with atomic tokens and silent helper rules. It always builds its list of pairs, which is then walked.

use bench_common::sink::Sink;
use pest::iterators::Pair;
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "json/json.pest"]
struct Json;

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    Some(value(Json::parse(Rule::document, text).ok()?.next()?, sink))
}

fn value<'a, S: Sink<'a>>(pair: Pair<'a, Rule>, sink: S) -> S::Value {
    match pair.as_rule() {
        Rule::null => sink.null(),
        Rule::yes => sink.boolean(true),
        Rule::no => sink.boolean(false),
        Rule::number => sink.number(pair.as_str().as_bytes()),
        Rule::string => sink.string(pair.as_str().as_bytes()),
        Rule::array => sink.array(pair.into_inner().map(|item| value(item, sink)).collect()),
        Rule::object => {
            let mut pairs = pair.into_inner();
            let member = || Some((sink.key(pairs.next()?.as_str().as_bytes()), value(pairs.next()?, sink)));
            sink.object(std::iter::from_fn(member).collect())
        }
        other => unreachable!("{other:?} is not a value"),
    }
}
