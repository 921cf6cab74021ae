#[path = "../../examples/manifest/container.rs"]
pub mod container;
#[path = "../../examples/manifest/grammar.rs"]
pub mod grammar;

use crate::support::{on_a_small_thread, reads_however_saved, run, Utf16};
use container::Container;
use grammar::Manifest;

const SAMPLE: &str = "examples/manifest/load.txt";

#[test]
fn letter_case_and_the_blank_before_the_unit_do_not_matter() {
    let (location, owner, port) = ("A1".into(), "ABCU".into(), "OSLO".into());
    let flares =
        Container { location, owner, serial: "007", port, tonnes: 10.0, hazard: Some("1.2"), description: "Flares" };
    for text in ["A1 ABCU 007 Oslo 10 t imo 1.2 Flares", "\n a1\tabcu 007 OSLO 10T IMO 1.2  Flares \r\n\r\n"] {
        assert_eq!(Manifest::manifest().parse(text).unwrap(), std::slice::from_ref(&flares));
    }
}

#[test]
fn a_description_is_free_to_the_end_of_its_line() {
    for (rest, hazard, description) in [
        ("0t", None, ""),
        ("0.0 t imogen's  crates, imo 3", None, "imogen's  crates, imo 3"),
        ("0 t imo 3", Some("3"), ""),
        ("5t imo 3 imo 4 # 10t \"é\"", Some("3"), "imo 4 # 10t \"é\""),
    ] {
        let text = format!("10t imo 1 t {rest}\nA2 b 2 c 0t");
        let containers = Manifest::manifest().parse(&text).unwrap();
        assert_eq!((containers.len(), containers[0].hazard, containers[0].description), (2, hazard, description));
    }
}

#[test]
fn an_error_names_its_cause() {
    for (rest, message) in [
        ("10 t bananas", "1:15: expected a hazard code such as `imo 1.2`, found `bananas`"),
        ("0.5t", "1:14: expected a hazard code such as `imo 1.2`, found end of input"),
        ("0 tons", "1:12: expected `t`, found `tons`"),
        ("0t imo x", "1:17: expected a hazard class such as `1.2`, found `x`"),
    ] {
        assert_eq!(Manifest::manifest().parse(&format!("A1 b 1 c {rest}")).unwrap_err().to_string(), message);
    }
}

#[test]
fn long_lists_and_descriptions_are_no_nesting() {
    on_a_small_thread(|| {
        assert_eq!(Manifest::manifest().parse(&"a b 1 c 0t\n".repeat(200_000)).unwrap().len(), 200_000);
        let text = format!("a b 1 c 0t{}", " x".repeat(1_000_000));
        assert_eq!(Manifest::manifest().parse(&text).unwrap()[0].description.len(), 1_999_999);
    });
}

#[test]
fn the_program_prints_what_was_read() {
    let printed = run("manifest", [SAMPLE]).success();
    let lines: Vec<_> = printed.lines().collect();
    assert_eq!(lines.len(), 4);
    assert_eq!(lines[1], r#"B2-06: ABCU 007112 to GÖTEBORG, 21.5 t, IMO 3, "Paint (keep below 30 °C)""#);
    assert_eq!(lines[2], r#"C1-02: XYZU 990001 to OSLO, 0 t, no hazard code, "Empty, imo labels removed""#);
    reads_however_saved("manifest", SAMPLE, Utf16::Read);
}
