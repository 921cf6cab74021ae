//! A JSON parser and nothing else, with `grammar!`.

#[path = "../driver.rs"]
mod driver;
#[path = "../../ours/src/json_value.rs"]
mod json;

fn main() -> std::process::ExitCode {
    driver::run(json::parse)
}
