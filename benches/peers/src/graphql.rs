//! GraphQL schemas.

/// apollo-parser, which builds a lossless tree.
pub mod apollo {
    /// Parses a document.
    pub fn parse(text: &str) -> apollo_parser::SyntaxTree {
        apollo_parser::Parser::new(text).parse()
    }

    /// How many definitions a valid document has.
    pub fn definitions(text: &str) -> Option<usize> {
        let tree = parse(text);
        (tree.errors().len() == 0).then(|| tree.document().definitions().count())
    }
}

/// graphql-parser, which builds an abstract tree.
pub mod graphql_parser {
    use graphql_parser::schema::{parse_schema, Document};

    /// Parses a schema, borrowing its names.
    pub fn parse(text: &str) -> Option<Document<'_, &str>> {
        parse_schema(text).ok()
    }

    /// How many definitions a valid schema has.
    pub fn definitions(text: &str) -> Option<usize> {
        Some(parse(text)?.definitions.len())
    }
}
