//! `ParseError` can travel wherever an error can.

use grammar_runtime::ParseError;

#[test]
fn a_result_stays_small_and_crosses_threads() {
    fn size<E: std::error::Error + Send + Sync + 'static>() -> usize {
        size_of::<Result<(), E>>()
    }
    assert_eq!(size::<ParseError>(), size_of::<usize>());
}
