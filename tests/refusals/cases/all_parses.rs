use grammar_runtime::grammar;

#[derive(Clone)]
struct Leaf;

grammar! {
    #[all_parses]
    grammar NoPartialEq;
    pub leaf: Leaf ::= "a" => { Leaf };
}

grammar! {
    #[all_parses]
    grammar StillLeftRecursive;
    pub e ::= e "+" e | "1";
}

fn main() {}
