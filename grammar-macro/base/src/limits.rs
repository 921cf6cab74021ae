//! How large a grammar may be. Past each of these the macro gives an error instead of running on.

/// Groups, options and repetitions inside one another.
pub const NESTING: usize = 64;
/// Brackets of any kind inside one another, those of actions included.
pub const BRACKETS: usize = 256;
/// Symbols in one sequence, which also bounds how deep factoring nests.
pub const SEQUENCE: usize = 256;
/// Tokens, literals included.
pub const TOKENS: usize = 10_000;
/// Distinct uses of templates.
pub const TEMPLATE_USES: usize = 1_000;
/// Symbols in the arguments of one use of a template.
pub const TEMPLATE_ARGUMENTS: usize = 100;
/// Symbols in the whole grammar, once templates and rewrites are spelled out.
pub const SYMBOLS: usize = 50_000;
/// Rules in one cycle of left recursion.
pub const CYCLE_RULES: usize = 128;
/// Symbols and choices in all copies of such cycles, of which there is one for each rule that is called from outside.
pub const CYCLE_COPIES: usize = 20_000;
/// Bytes of one pattern, once the named patterns in it are spelled out.
pub const PATTERN_BYTES: usize = 100_000;
/// The same for all patterns that use named ones.
pub const ALL_PATTERN_BYTES: usize = 2_000_000;
/// States of the scanner's automaton.
pub const SCANNER_STATES: usize = 20_000;
/// The largest `k` in `#[lookahead(k)]`.
pub const LOOKAHEAD: usize = 4;
/// Steps spent on proving the lookahead of one grammar.
pub const LOOKAHEAD_STEPS: usize = 500_000;

/// Steps spent on proving one pair of rivals under `#[lookahead(*)]`.
pub const PROOF_STEPS: usize = 30_000;

/// The same for all of a grammar.
pub const ALL_PROOF_STEPS: usize = 150_000;

/// The same for one pair, once half of a grammar's steps are spent.
pub const SHORT_PROOF_STEPS: usize = 600;

// Passing one of the limits below is no error. The macro only gives less detail.

/// Nodes of a grammar that is still expanded, for the editor, when it has an error.
pub const REFUSED_NODES: usize = 5_000;
/// Steps spent on comparing the Rust patterns of the user's own tokens.
pub const OVERLAP_STEPS: usize = 2_000_000;
/// Steps spent on example inputs for one grammar.
pub const EXAMPLE_STEPS: usize = 400_000;
/// Shared tokens, and pairs of rivals, that are tried for one example.
pub const EXAMPLE_RUNS: usize = 16;
/// Tokens of one example that are spelled out.
pub const EXAMPLE_TOKENS: usize = 200;
/// Steps spent on looking for an input with two readings, for one conflict, and for a grammar before each gets fewer.
pub const AMBIGUITY_STEPS: usize = 8_000;
pub const ALL_AMBIGUITY_STEPS: usize = 60_000;
/// Tokens of such an input.
pub const AMBIGUITY_TOKENS: u64 = 40;
/// Steps of lookahead spent on choosing marks, for one rule and for all of a grammar. What costs more is left to a
/// search, so the advised marks stay well within [`LOOKAHEAD_STEPS`].
pub const ADVICE_RULE_STEPS: usize = 30_000;
pub const ADVICE_STEPS: usize = 120_000;
/// How often a grammar is analysed with all the marks that are to be advised.
pub const ADVICE_ROUNDS: usize = 5;
/// Rules whose failed proofs are then tried once more, one at a time.
pub const ADVICE_RETRIES: usize = 4;
/// Nodes analysed and steps of lookahead taken in trying single edits for one grammar.
pub const TRIAL_STEPS: usize = 100_000;
/// Steps of lookahead in one such trial.
pub const TRIAL_LOOKAHEAD_STEPS: usize = 10_000;

/// Steps spent on a table that spares one decision its search for one token, and on all such tables of a grammar.
pub const TABLE_STEPS: usize = 600;
pub const ALL_TABLE_STEPS: usize = 40_000;

/// Steps spent on finding out where a decision that needs no proof lets a rule end in two places.
pub const SPLIT_STEPS: usize = 300;
