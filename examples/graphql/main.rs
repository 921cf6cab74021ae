//! Lists the definitions in GraphQL files: `cargo run --example graphql -- examples/graphql/library.graphql`.
//!
//! It shows keywords that are not reserved, templates, and two tokens of lookahead.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod string;
mod tree;

use std::process::ExitCode;
use tree::{Definition, OperationType, TypeSystem};

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let document = grammar::GraphQl::document().parse(text).map_err(|error| error.render(name, text))?;
        common::print(document.iter().map(summary).collect::<Vec<_>>().join("\n"))
    })
}

fn summary(definition: &Definition) -> String {
    match definition {
        Definition::Operation(operation) => {
            let keyword = match operation.kind {
                OperationType::Query => "query",
                OperationType::Mutation => "mutation",
                OperationType::Subscription => "subscription",
            };
            format!("{keyword} {}", operation.name.unwrap_or("(anonymous)"))
        }
        Definition::Fragment(fragment) => format!("fragment {} on {}", fragment.name, fragment.on),
        Definition::TypeSystem(None, item) => heading(item),
        Definition::TypeSystem(Some(description), item) => format!("{} {:?}", heading(item), description.value()),
        Definition::Extension(item) => format!("extend {}", heading(item)),
    }
}

fn heading(item: &TypeSystem) -> String {
    match item {
        TypeSystem::Schema { .. } => "schema".to_owned(),
        TypeSystem::Scalar { name, .. } => format!("scalar {name}"),
        TypeSystem::Object { name, .. } => format!("type {name}"),
        TypeSystem::Interface { name, .. } => format!("interface {name}"),
        TypeSystem::Union { name, .. } => format!("union {name}"),
        TypeSystem::Enum { name, .. } => format!("enum {name}"),
        TypeSystem::InputObject { name, .. } => format!("input {name}"),
        TypeSystem::Directive { name, .. } => format!("directive @{name}"),
    }
}
