//! Expressions and statements. The parser leaves names in them, which the resolver replaces.

use super::Symbol;
use crate::model::{NodeId, VariableId};
use crate::{
    AlgorithmId, AttributeId, ConstantId, Declaration, DefinedTypeId, EntityId, Reference, Span, Type,
};

#[derive(Debug)]
pub(crate) struct Node {
    pub expression: Expression,
    pub span: Span,
    /// The longest path to a leaf, which the parser caps so that walks can recurse.
    pub height: u16,
}

#[derive(Debug, Default)]
pub(crate) enum Expression {
    /// What stands for text that could not be parsed.
    #[default]
    Invalid,
    Indeterminate,
    Integer(i64),
    Real(f64),
    Logical(Logical),
    String(Box<str>),
    Bits(Box<str>),
    SelfValue,
    /// A name that is not resolved.
    Name(Symbol),
    Variable(VariableId),
    /// The name of an `ALIAS`, with what it stands for.
    Alias(NodeId),
    OwnAttribute(AttributeId),
    Constant(ConstantId),
    Population(EntityId),
    Item(Symbol, Option<DefinedTypeId>),
    Call(Callee, Box<[NodeId]>),
    Not(NodeId),
    Negate(NodeId),
    Binary(Operator, NodeId, NodeId),
    /// Low, item and high, and the operators between them.
    Interval([NodeId; 3], [Operator; 2]),
    /// Elements, each with its repetition.
    Aggregate(Box<[(NodeId, Option<NodeId>)]>),
    Query {
        variable: VariableId,
        source: NodeId,
        condition: NodeId,
    },
    Attribute(NodeId, Symbol, Meaning),
    Group(NodeId, Symbol, Option<EntityId>),
    Index(NodeId, NodeId, Option<NodeId>),
}

/// What the declared type of `x` says about `x.name`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning {
    /// The type has just one attribute of that name.
    Declared(AttributeId),
    /// The type is a select, or an entity with no attribute of that name or several. The instance decides.
    Within(Declaration),
    Unknown,
}

impl Expression {
    /// Calls `visit` with each direct operand, from left to right.
    pub(crate) fn for_each_operand(&self, mut visit: impl FnMut(NodeId)) {
        match *self {
            Self::Call(_, ref arguments) => arguments.iter().copied().for_each(visit),
            Self::Not(only) | Self::Negate(only) | Self::Attribute(only, ..) | Self::Group(only, ..) => {
                visit(only)
            }
            Self::Binary(_, left, right) | Self::Query { source: left, condition: right, .. } => {
                [left, right].into_iter().for_each(visit);
            }
            Self::Interval(operands, _) => operands.into_iter().for_each(visit),
            Self::Aggregate(ref elements) => {
                elements
                    .iter()
                    .flat_map(|&(element, count)| [Some(element), count])
                    .flatten()
                    .for_each(visit);
            }
            Self::Index(base, first, last) => [base, first].into_iter().chain(last).for_each(visit),
            _ => {}
        }
    }
}

/// In this order, `AND` is the minimum and `OR` the maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Logical {
    False,
    Unknown,
    True,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Same,
    NotSame,
    In,
    Like,
    Add,
    Subtract,
    Or,
    Xor,
    Multiply,
    Divide,
    Div,
    Mod,
    And,
    Join,
    Power,
    /// `aggregate + element`, where the element may be an aggregate too.
    Append,
    /// `element + aggregate`, likewise.
    Prepend,
    /// `aggregate - element`, likewise.
    Withdraw,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Callee {
    /// A name that is not resolved.
    Name(Symbol),
    Builtin(Builtin),
    Algorithm(AlgorithmId),
    Constructor(EntityId),
    /// `type_name(value)`: not in the standard, but in published schemas.
    Conversion(DefinedTypeId),
}

macro_rules! builtins {
    ($($variant:ident $name:literal $count:literal,)*) => {
        /// The built-in functions and procedures.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Builtin { $($variant),* }

        impl Builtin {
            /// The built-in of a lower-case name.
            pub(crate) fn named(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }

            pub(crate) fn parameter_count(self) -> usize {
                match self { $(Self::$variant => $count),* }
            }
        }
    };
}

builtins! {
    Abs "abs" 1, Acos "acos" 1, Asin "asin" 1, Atan "atan" 2, Blength "blength" 1, Cos "cos" 1,
    Exists "exists" 1, Exp "exp" 1, Format "format" 2, HiBound "hibound" 1, HiIndex "hiindex" 1,
    Length "length" 1, LoBound "lobound" 1, LoIndex "loindex" 1, Log "log" 1, Log2 "log2" 1, Log10 "log10" 1,
    Nvl "nvl" 2, Odd "odd" 1, RolesOf "rolesof" 1, Sin "sin" 1, SizeOf "sizeof" 1, Sqrt "sqrt" 1, Tan "tan" 1,
    TypeOf "typeof" 1, UsedIn "usedin" 2, Value "value" 1, ValueIn "value_in" 2,
    ValueUnique "value_unique" 1, Insert "insert" 3, Remove "remove" 2,
}

/// A parameter, a local, or the variable of a query, a loop or an alias.
#[derive(Debug)]
pub(crate) struct Variable {
    pub name: Reference<()>,
    pub ty: Option<Type>,
    pub initial: Option<NodeId>,
    /// A `VAR` parameter.
    pub by_reference: bool,
}

#[derive(Debug)]
pub(crate) enum Statement {
    Alias { variable: VariableId, target: NodeId, body: Vec<Statement> },
    Assign { target: NodeId, value: NodeId },
    Call(NodeId),
    Case { selector: NodeId, actions: Vec<(Vec<NodeId>, Statement)>, otherwise: Option<Box<Statement>> },
    Compound(Vec<Statement>),
    Escape,
    If { condition: NodeId, then: Vec<Statement>, otherwise: Vec<Statement> },
    Repeat(Box<Repeat>),
    Return(Option<NodeId>),
    Skip,
}

#[derive(Debug)]
pub(crate) struct Repeat {
    pub increment: Option<Increment>,
    pub while_condition: Option<NodeId>,
    pub until_condition: Option<NodeId>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Increment {
    pub variable: VariableId,
    pub from: NodeId,
    pub to: NodeId,
    pub by: Option<NodeId>,
}
