//! A thousand samples of each grammar are accepted by it, and take every alternative.

#[allow(dead_code, reason = "only its grammar is used")]
#[path = "../../examples/calc.rs"]
mod calc;

use crate::support::Coverage;
use crate::{interpreter, json, lua};

macro_rules! sampled {
    ($($test:ident: $grammar:ty, $rule:ident;)*) => {$(
        #[test]
        fn $test() {
            let mut coverage = Coverage::new(<$grammar>::describe());
            assert!(coverage.missing().len() >= <$grammar>::describe().rules().len());
            for seed in 0..1000 {
                let text = <$grammar>::$rule().sample(seed);
                assert_eq!(<$grammar>::$rule().parse(&text).err(), None, "{text}");
                assert!(text.len() < 2000, "{text}");
                coverage.add(&<$grammar>::$rule().tree(&text));
            }
            assert_eq!(coverage.missing(), [""; 0]);
        }
    )*};
}

sampled! {
    calc: calc::Calc, expr;
    interpreter: interpreter::grammar::Script, program;
    json: json::grammar::Json, value;
    lua: lua::grammar::Lua, chunk;
}
