#[path = "../../examples/template/grammar.rs"]
pub mod grammar;
#[path = "../../examples/template/tree.rs"]
pub mod tree;

use crate::support::{nests_200_levels, on_a_small_thread, reads_however_saved, run, Utf16};
use grammar::Template;
use grammar_runtime::ParseError;

const SAMPLE: &str = "examples/template/letter.txt";

/// The value of `a`, where `x` is defined.
fn expand(text: &str) -> Result<Result<String, tree::Fault>, ParseError> {
    let mut definitions = Template::file().parse("x = \"X\";")?;
    definitions.extend(Template::file().parse(text)?);
    Ok(tree::expand(&definitions).map(|values| values["a"].clone()))
}

#[test]
fn blanks_and_comments_are_text_only_in_a_string() {
    for (text, value) in [
        (r#"a = "p ${ "${x}" } // q"; // r"#, "p X // q"),
        ("a = \"${ x // \"}\n + x // \r}\";", "XX"),
        (r#"a = " " + "" + "x" + "=" + "}";"#, " x=}"),
        (r#"a = "$ $${x}\${x}\"\\\n$";"#, "$ $X${x}\"\\\n$"),
    ] {
        assert_eq!(expand(text), Ok(Ok(value.to_owned())), "{text}");
    }
}

#[test]
fn an_error_names_its_cause() {
    assert_eq!(expand(r#"a = "${x";"#).unwrap_err().to_string(), "1:9: expected `+` or `}`, found `\"`");
    assert_eq!(expand(r#"a = "x"#).unwrap_err().span(), 6..6);
    assert_eq!(expand(r#"a = "${ a }";"#), Ok(Err((8..9, "this name is not defined above"))));
    assert!(expand(&"x = x + x;".repeat(100)).unwrap().unwrap_err().1.contains("64 MiB"));
}

#[test]
fn nesting_is_limited() {
    nests_200_levels(&[r#"a = «"${»x«}"»;"#, r#"a = «"p${x + »x«}q"»;"#], |text| expand(text).map(drop));
}

#[test]
fn a_million_terms_or_parts_are_no_nesting() {
    on_a_small_thread(|| {
        for (start, item, end) in [("a = ", "x+", "\"\";"), ("a = \"", "$", "\";")] {
            assert_eq!(expand(&[start, &item.repeat(1_000_000), end].concat()).unwrap().unwrap().len(), 1_000_000);
        }
    });
}

#[test]
fn the_program_prints_each_value() {
    let printed: serde_json::Value = serde_json::from_str(&run("template", [SAMPLE]).success()).unwrap();
    assert_eq!(
        printed["letter"],
        "Lunch at the \"café\" (https://example.org/café) is $9.\nWrite ${place} to name it."
    );
    reads_however_saved("template", SAMPLE, Utf16::Read);
}
