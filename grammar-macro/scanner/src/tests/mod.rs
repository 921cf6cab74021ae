mod oracle;
mod problems;

use super::*;

fn token(shape: Shape) -> TokenSpec {
    TokenSpec { shape, priority: 0, skip: false, contextual: false, then: false, not_before: None }
}

fn pattern(source: &str) -> TokenSpec {
    token(Shape::Pattern(source.to_owned()))
}

fn literal(text: &str) -> TokenSpec {
    token(Shape::Literal { bytes: text.into(), fold: false })
}

fn contextual(token: TokenSpec) -> TokenSpec {
    TokenSpec { contextual: true, ..token }
}

fn not_before(token: TokenSpec, source: &str) -> TokenSpec {
    TokenSpec { not_before: Some(Shape::Pattern(source.to_owned())), ..token }
}

fn id(index: usize) -> TokenId {
    TokenId::new(index)
}

/// The tokens get the ids from 1 on, and so do the contexts.
fn build_in(alphabet: Alphabet, tokens: &[TokenSpec], contexts: &[&[usize]]) -> (Option<Scanner>, Vec<Problem>) {
    let tokens = [&[token(Shape::Virtual)], tokens].concat();
    let contexts = [&[&[][..]], contexts].concat();
    let contexts: Vec<TokenSet> = contexts.iter().map(|context| context.iter().copied().map(id).collect()).collect();
    build(&Spec { alphabet, tokens, tight: false, indentation: None, contextual_rules: None }, &contexts)
}

fn scanner(tokens: &[TokenSpec], contexts: &[&[usize]]) -> Scanner {
    let (scanner, problems) = build_in(Alphabet::Text, tokens, contexts);
    // A random pattern may well have a dead branch.
    assert!(problems.iter().all(|problem| matches!(problem, Problem::DeadBranch { .. })), "{problems:?}");
    scanner.unwrap()
}

/// The first token of `text`, and its length in units.
fn scan(scanner: &Scanner, context: usize, text: impl AsRef<[u8]>) -> Option<(usize, usize)> {
    let (dfa, classes) = (&scanner.dfa, scanner.tokens.classify(text.as_ref()));
    let follows = |token, rest: &[usize]| {
        (1..=rest.len())
            .any(|length| !dfa.states[dfa.run(scanner.not_before(token), &rest[..length])].matches.is_empty())
    };
    (1..=classes.len()).rev().find_map(|length| {
        let (taken, rest) = classes.split_at(length);
        let state = &dfa.states[dfa.run(scanner.start(ContextId::new(context), false), taken)];
        state.candidates(&scanner.tokens).iter().find(|&&token| !follows(token, rest)).map(|t| (t.index(), length))
    })
}

#[test]
fn a_spelling_is_short_readable_and_no_keyword() {
    let patterns = [r"[\p{XID_Start}_]\p{XID_Continue}*", "[0-9]+", r#""[^"]+""#, r"\s+", "[→-↙]"];
    let scanner = scanner(&[&patterns.map(pattern)[..], &[literal("a")]].concat(), &[]);
    let spellings: Vec<_> = (1..=6).map(|t| String::from_utf8(scanner.spelling(id(t)).unwrap()).unwrap()).collect();
    assert_eq!(spellings, ["b", "1", "\"a\"", " ", "→", "a"]);
    assert_eq!(scanner.spelling(TokenId::END), None);
}

#[test]
fn only_an_ordinary_literal_is_reserved() {
    let scanner = scanner(&[pattern("[a-z]+"), literal("if"), contextual(literal("on")), literal("+")], &[&[3]]);
    assert_eq!(scanner.reserved(), [(id(2), id(1))]);
}

#[test]
fn a_contextual_token_wins_a_tie_only_in_its_context() {
    let scanner = scanner(&[literal("on"), contextual(pattern("[a-z]+"))], &[&[2]]);
    assert_eq!((scan(&scanner, 0, "on"), scan(&scanner, 1, "on")), (Some((1, 2)), Some((2, 2))));
}

#[test]
fn a_contextual_word_does_not_split_a_contextual_name() {
    let tokens = [literal("true"), pattern("[a-z-]+"), pattern("[^\n]+")].map(contextual);
    let scanner = scanner(&tokens, &[&[1], &[2], &[3]]);
    let results = ["trueish", "true-", "true1", "true"].map(|text| scan(&scanner, 1, text));
    assert_eq!(results, [None, Some((1, 4)), Some((1, 4)), Some((1, 4))]);
}

#[test]
fn an_opener_shuts_out_longer_matches_and_is_itself_taken_longest() {
    let scanner = scanner(&[pattern("--.*"), TokenSpec { then: true, ..pattern(r"--\[+") }], &[]);
    assert_eq!((scan(&scanner, 0, "--[[ x"), scan(&scanner, 0, "-- [x")), (Some((2, 4)), Some((1, 5))));
}

#[test]
fn patterns_over_bytes_take_any_byte_and_unicode_on_request() {
    let (scanner, problems) = build_in(Alphabet::Bytes, &[pattern(r"\xFF."), pattern(r"(?u:\p{Greek})+")], &[]);
    let scanner = scanner.unwrap();
    assert_eq!(problems, []);
    assert_eq!((scan(&scanner, 0, b"\xFF\x80\x80"), scan(&scanner, 0, "αβc")), (Some((1, 2)), Some((2, 4))));
}

#[test]
fn unicode_classes_cost_no_states() {
    let mut tokens =
        vec![pattern(r"[\p{XID_Start}_]\p{XID_Continue}*"), TokenSpec { priority: 1, ..pattern(r"\pL{1,200}") }];
    tokens.extend((0..100).map(|n| literal(&format!("key{n}"))));
    assert!(scanner(&tokens, &[]).dfa.states.len() < 600);
}

#[test]
fn a_thousand_keywords_fit() {
    let word = |n: u64| -> String {
        let bits = (n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..9).map(|i| char::from(b'a' + (bits >> (7 * i)) as u8 % 26)).collect()
    };
    let tokens: Vec<_> = (0..1000).map(|n| literal(&word(n))).chain([pattern("[a-z]+")]).collect();
    let scanner = scanner(&tokens, &[]);
    assert_eq!((scan(&scanner, 0, word(700)), scan(&scanner, 0, word(1700))), (Some((701, 9)), Some((1001, 9))));
}
