use crate::language::Language;
use grammar_runtime::tree::{Node, NodeKind, Tree};
use grammar_runtime::{grammar, ErrorKind};

/// Rules in brackets and errors in angles, without skipped text. Checks on the way that no byte is lost.
pub fn shape(tree: &Tree<'_>) -> String {
    fn of(node: Node<'_, '_>) -> String {
        let children = node.children().inspect(|child| assert_eq!(child.parent(), Some(node)));
        let (kept, text): (Vec<_>, String) = children.map(|child| (child, child.text())).unzip();
        let inner: Vec<_> = kept.into_iter().filter(|child| child.kind() != NodeKind::Skipped).map(of).collect();
        assert!(node.kind() == NodeKind::Token || text == node.text(), "{node}");
        match node.kind() {
            NodeKind::Rule => format!("{}[{}]", node.name(), inner.join(" ")),
            NodeKind::Error => format!("<{}>", inner.join(" ")),
            _ if node.span().is_empty() => node.name().to_owned(),
            _ => node.text().to_owned(),
        }
    }
    of(tree.root())
}

grammar! {
    #[tooling]
    #[rewrite]
    grammar Written(strict: bool);
    skip r"\s+";
    token NAME = r"[a-z]+";

    pub path ::= path "." NAME | path "." "*" | NAME;
    pub list ::= NAME list | "";
    pub pairs ::= many<pair>;
    many<X> ::= X*;
    pair ::= n:NAME if { n == "set" } NAME | if { !strict } "?" | NAME;
    pub nest ::= "(" nest? ")";
}

#[test]
fn operators_nest_by_precedence() {
    let tree = Language::expr().tree(" 1 + 2 * 3 + f(4) ");
    assert_eq!(shape(&tree), "expr[expr[expr[1] + expr[expr[2] * expr[3]]] + expr[expr[f] ( expr[4] )]]");
    assert_eq!(tree.root().children().find(|node| node.name() == "expr").unwrap().text(), "1 + 2 * 3");
}

#[test]
fn nodes_are_the_users_own_rules() {
    assert_eq!(shape(&Written::path(true).tree("a.b.*")), "path[path[path[a] . b] . *]");
    assert_eq!(shape(&Written::list(true).tree("a b ")), "list[a list[b list[]]]");
    assert_eq!(shape(&Written::pairs(false).tree("set a b ?")), "pairs[many<pair>[pair[set a] pair[b] pair[?]]]");
    assert_eq!(shape(&Written::pairs(true).tree("? b")), "pairs[<?> many<pair>[pair[b]]]");
}

#[test]
fn a_token_is_named_as_declared_and_not_by_its_label() {
    assert_eq!(Language::expr().tree("\"a\"").node_at(0).unwrap().name(), "STRING");
}

#[test]
fn skipped_text_and_the_byte_order_mark_are_leaves() {
    let input = "\u{feff}// hi\r\nprint 1; ";
    let tree = Language::program().tree(input);
    let lines = [
        "program 0..19",
        "  skipped 0..3 `\\u{feff}`",
        "  comment 3..9 `// hi\\r`",
        "  skipped 9..10 `\\n`",
        "  statement 10..18",
        "    `print` 10..15",
        "    skipped 15..16 ` `",
        "    expr 16..17",
        "      INT 16..17 `1`",
        "    `;` 17..18",
        "  skipped 18..19 ` `",
    ];
    assert_eq!((tree.text(), tree.to_string().lines().collect::<Vec<_>>()), (input, lines.to_vec()));
    let around: Vec<_> = tree.node_at(16).unwrap().ancestors().map(Node::name).collect();
    assert_eq!(around, ["expr", "statement", "program"]);
    assert_eq!(tree.node_at(19), None);
}

#[test]
fn errors_are_nodes_and_run_no_action() {
    let tree = Language::program().tree("{ print 300 § ; let = 1; } print 2;");
    let block = "block[{ statement[print expr[300] <§> ;] statement[let <> = expr[1] ;] }]";
    assert_eq!(shape(&tree), format!("program[statement[{block}] statement[print expr[2] ;]]"));
    assert_eq!(tree.errors().iter().map(|error| error.span().start).collect::<Vec<_>>(), [12, 21]);
}

#[test]
fn indentation_tells_where_an_unclosed_block_ends() {
    let tree = Language::program().tree("while a {\n  while b {\n    print 1;\n  print 2;\n}\nprint 3;\n");
    let statements: Vec<_> = tree.root().children().filter(|node| node.name() == "statement").collect();
    assert_eq!((statements.len(), statements[1].text(), tree.errors().len()), (2, "print 3;", 1));
}

#[test]
fn any_depth_can_be_built_walked_and_dropped() {
    let names = "a ".repeat(200_000);
    let tree = Written::list(true).tree(&names);
    assert_eq!(tree.root().descendants().filter(|node| node.name() == "list").count(), 200_001);
    assert!(tree.to_string().len() < 200 * 3 * 200_000);
    let parentheses = "(".repeat(100_000);
    let tree = Written::nest(true).tree(&parentheses);
    assert_eq!(tree.errors().iter().map(|error| error.kind()).collect::<Vec<_>>(), [ErrorKind::TooDeep]);
    assert_eq!(tree.root().descendants().filter(|node| node.kind() == NodeKind::Token).count(), 100_000);
}

grammar! {
    #[tooling]
    grammar Outline;
    indentation #[label("a line break")] NEWLINE, INDENT, DEDENT;
    skip " ";
    token NAME = r"[a-z]+";
    pub items ::= item*;
    item ::= NAME (":" NEWLINE INDENT item+ DEDENT | NEWLINE);
}

#[test]
fn line_structure_has_tokens_without_text() {
    let tree = Outline::items().tree("a:\n  b c\n\n  d\ne");
    let inner = "item[b <>] item[c NEWLINE] item[d NEWLINE]";
    assert_eq!(shape(&tree), format!("items[item[a : NEWLINE INDENT {inner} DEDENT] item[e NEWLINE]]"));
    assert_eq!(Outline::items().complete("a:\n  b\n  ", 9), ["DEDENT", "NAME"]);
    assert_eq!(Outline::items().complete("a ", 2), ["`:`", "a line break"]);
}

#[test]
fn a_trace_is_an_indented_derivation() {
    assert_eq!(Written::list(true).trace("a b"), "list → NAME `a` list\n  list → NAME `b` list\n    list → ε\n");
}
