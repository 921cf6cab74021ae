//! Counts the work that a parser's methods do on inputs of two sizes. It is part of the program that is tested.

static mut STEPS: u64 = 0;

/// Instrumented code calls this at every branch.
#[no_mangle]
extern "C" fn __sanitizer_cov_trace_pc() {
    // SAFETY: the program has one thread.
    unsafe { STEPS = STEPS.wrapping_add(1) }
}

#[inline(never)]
pub fn steps<T>(work: impl FnOnce() -> T) -> u64 {
    // SAFETY: as above. The reads are volatile since the calls that count are added after optimisation.
    let now = || unsafe { std::ptr::addr_of!(STEPS).read_volatile() };
    let before = now();
    std::hint::black_box(work());
    crate::take_events();
    now() - before
}

/// Large enough that the limits of a repair, such as how far it reads on, are reached at both sizes.
pub const SIZES: [usize; 2] = [1_200, 12_000];

/// A text in which the second and fourth part are repeated.
#[derive(Debug)]
pub struct Pattern([String; 5]);

impl Pattern {
    /// Cuts a sample between its words. Some pieces give way to what stands between tokens, or to junk.
    pub fn of(sample: &str, seed: u64) -> Self {
        let mut random = super::random::Random(seed);
        let mut below = |bound| random.below(bound);
        let words: Vec<_> = sample.split_inclusive([' ', '\n']).collect();
        let mut cuts = [0; 6];
        for at in 1..5 {
            cuts[at] = words.len().min(cuts[at - 1] + if at % 2 == 0 { 1 + below(3) } else { below(words.len() / 2 + 1) });
        }
        cuts[5] = words.len();
        let mut parts: [String; 5] = std::array::from_fn(|at| words[cuts[at]..cuts[at + 1]].concat());
        for at in [1, 3] {
            let piece = format!("{} ", parts[at].trim_end());
            parts[at] = match below(10) {
                0 => "#\n".to_owned(),
                1 => "    ".to_owned(),
                2 => format!("\n {piece}"),
                3 => format!("{piece}§ "),
                _ => parts[at].clone() + " ",
            };
        }
        Self(parts)
    }

    pub fn text(&self, count: usize) -> String {
        self.0.iter().enumerate().map(|(at, part)| part.repeat(if at % 2 == 1 { count } else { 1 })).collect()
    }
}

/// For each pattern and method: the steps at both sizes, and what was run. `$seed` is a number as text.
#[macro_export]
macro_rules! work {
    ($parser:ident, $seed:ident) => {{
        // Without this, a value holds a copy of all that came before it.
        KEEPS_CHILDREN.set(false);
        let (mut rows, seed) = (Vec::new(), $seed.parse::<u64>().unwrap());
        for seed in seed..seed + 6 {
            let pattern = work::Pattern::of(&$parser.sample(seed), seed);
            let [(mut small, few), (large, many)] = work::SIZES.map(|count| {
                let (text, mut errors) = (pattern.text(count), Vec::new());
                let steps = [
                    ("parse", work::steps(|| $parser.parse(&text).is_ok())),
                    ("recover", work::steps(|| errors = $parser.max_errors(usize::MAX).recover(&text).1)),
                    ("render", work::steps(|| errors.iter().map(|error| error.render("", &text).len()).max())),
                    ("tree", work::steps(|| $parser.tree(&text).errors().len())),
                    ("complete", work::steps(|| $parser.complete(&text, text.len()))),
                ];
                (steps, errors.len().max(1) as u64)
            });
            // Repairs with less fuel leave more errors to show, though never more than one for each token.
            small[2].1 = small[2].1.max(small[2].1 / few * many / 10);
            rows.extend((0..5).map(|at| format!("{} {} {} on {pattern:?}", small[at].1, large[at].1, small[at].0)));
        }
        rows.join("\t")
    }};
}
