//! Generates arithmetic expressions of about 30 bytes.

use grammar_test_support::Random;

/// `count` expressions, of which exactly half are wrong, in an order that a branch predictor cannot guess.
pub fn generate(seed: u64, count: usize) -> Vec<String> {
    let random = &mut Random(seed);
    let mut texts = Vec::new();
    for index in 0..count {
        let mut text = valid(random);
        if index % 2 == 1 {
            damage(&mut text, random);
        }
        texts.push(text);
        texts.swap(index, random.below(index + 1));
    }
    texts
}

const OPERATORS: &[&str] = &["+", "-", "*"];

fn valid(random: &mut Random) -> String {
    let mut text = operand(random);
    while text.len() < 26 {
        text += &format!(" {} {}", random.pick(OPERATORS), operand(random));
    }
    text
}

fn operand(random: &mut Random) -> String {
    if random.one_in(4) {
        format!("({} {} {})", random.number(), random.pick(OPERATORS), random.number())
    } else {
        random.number()
    }
}

/// Makes one mistake at a blank, which always stands between an operand and an operator.
fn damage(text: &mut String, random: &mut Random) {
    let blanks: Vec<_> = text.match_indices(' ').map(|(at, _)| at).collect();
    let at = blanks[random.below(blanks.len())];
    text.insert_str(at, random.pick(&[" ?", " *", " 7", " (", " )"]));
}
