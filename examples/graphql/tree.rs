//! A GraphQL document. Every name, number and string is a slice of the input, and an absent list is an empty one.

use super::string::StringValue;

/// One item of a document.
#[derive(Debug, PartialEq)]
pub enum Definition<'a> {
    Operation(Operation<'a>),
    Fragment(Fragment<'a>),
    /// With its description.
    TypeSystem(Option<StringValue<'a>>, TypeSystem<'a>),
    /// What follows `extend`, which is never a directive.
    Extension(TypeSystem<'a>),
}

/// `query Name($variable: Type) @directive { … }`, or only the braces.
#[derive(Debug, Default, PartialEq)]
pub struct Operation<'a> {
    pub kind: OperationType,
    pub name: Option<&'a str>,
    pub variables: Vec<InputValue<'a>>,
    pub directives: Directives<'a>,
    pub selections: Vec<Selection<'a>>,
}

/// The keyword of an operation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum OperationType {
    #[default]
    Query,
    Mutation,
    Subscription,
}

/// `fragment Name on Type @directive { … }`
#[derive(Debug, PartialEq)]
pub struct Fragment<'a> {
    pub name: &'a str,
    pub on: &'a str,
    pub directives: Directives<'a>,
    pub selections: Vec<Selection<'a>>,
}

/// One item between the braces of an operation, a fragment or a field.
#[derive(Debug, PartialEq)]
pub enum Selection<'a> {
    /// `alias: name(argument: 1) @directive { … }`
    Field {
        alias: Option<&'a str>,
        name: &'a str,
        arguments: Vec<(&'a str, Value<'a>)>,
        directives: Directives<'a>,
        selections: Vec<Selection<'a>>,
    },
    /// `...Name @directive`
    FragmentSpread { name: &'a str, directives: Directives<'a> },
    /// `... on Type @directive { … }`
    InlineFragment { on: Option<&'a str>, directives: Directives<'a>, selections: Vec<Selection<'a>> },
}

/// An argument or a default. A number stays text, since its range depends on the type that the schema gives it.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Variable(&'a str),
    Int(&'a str),
    Float(&'a str),
    String(StringValue<'a>),
    Boolean(bool),
    Null,
    Enum(&'a str),
    List(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

/// `Name` or `[Item]`, with a `!` if it cannot be null.
#[derive(Debug, PartialEq)]
pub enum Type<'a> {
    Named { name: &'a str, non_null: bool },
    List { item: Box<Type<'a>>, non_null: bool },
}

/// The directives on one item, in the order written.
pub type Directives<'a> = Vec<Directive<'a>>;

/// `@name(argument: 1)`
#[derive(Debug, PartialEq)]
pub struct Directive<'a> {
    pub name: &'a str,
    pub arguments: Vec<(&'a str, Value<'a>)>,
}

/// A part of a schema, defined or extended.
#[derive(Debug, PartialEq)]
pub enum TypeSystem<'a> {
    Schema { directives: Directives<'a>, roots: Vec<(OperationType, &'a str)> },
    Scalar { name: &'a str, directives: Directives<'a> },
    Object { name: &'a str, interfaces: Vec<&'a str>, directives: Directives<'a>, fields: Vec<FieldDefinition<'a>> },
    Interface { name: &'a str, interfaces: Vec<&'a str>, directives: Directives<'a>, fields: Vec<FieldDefinition<'a>> },
    Union { name: &'a str, directives: Directives<'a>, members: Vec<&'a str> },
    Enum { name: &'a str, directives: Directives<'a>, values: Vec<EnumValue<'a>> },
    InputObject { name: &'a str, directives: Directives<'a>, fields: Vec<InputValue<'a>> },
    Directive { name: &'a str, arguments: Vec<InputValue<'a>>, repeatable: bool, locations: Vec<&'a str> },
}

/// `"description" name(argument: Type): Type @directive`
#[derive(Debug, PartialEq)]
pub struct FieldDefinition<'a> {
    pub description: Option<StringValue<'a>>,
    pub name: &'a str,
    pub arguments: Vec<InputValue<'a>>,
    pub ty: Type<'a>,
    pub directives: Directives<'a>,
}

/// `"description" name: Type = default @directive`: an argument, an input field or (undescribed) a variable.
#[derive(Debug, PartialEq)]
pub struct InputValue<'a> {
    pub description: Option<StringValue<'a>>,
    pub name: &'a str,
    pub ty: Type<'a>,
    pub default: Option<Value<'a>>,
    pub directives: Directives<'a>,
}

/// `"description" NAME @directive`
#[derive(Debug, PartialEq)]
pub struct EnumValue<'a> {
    pub description: Option<StringValue<'a>>,
    pub name: &'a str,
    pub directives: Directives<'a>,
}
