//! Typed indexes into [`Schemas`]. A handle is valid only for the set that gave it.

use std::ops::Index;

use super::{Algorithm, Attribute, Constant, DefinedType, Entity, Schema, Schemas, SubtypeConstraint};
use crate::Source;
use crate::syntax::{Node, Variable};

macro_rules! handles {
    ($($(#[$doc:meta])* $visibility:vis $handle:ident => $table:ident: $item:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $handle(u32);

        impl $handle {
            pub(crate) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position among all items of its kind, from 0 and in source order.
            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$handle> for Schemas {
            type Output = $item;

            fn index(&self, handle: $handle) -> &$item {
                &self.$table[handle.index()]
            }
        }
    )*};
}

handles! {
    /// A handle to a [`Source`].
    pub SourceId => sources: Source;
    /// A handle to a [`Schema`].
    pub SchemaId => schemas: Schema;
    /// A handle to an [`Entity`].
    pub EntityId => entities: Entity;
    /// A handle to an [`Attribute`].
    pub AttributeId => attributes: Attribute;
    /// A handle to a [`DefinedType`].
    pub DefinedTypeId => types: DefinedType;
    /// A handle to an [`Algorithm`].
    pub AlgorithmId => algorithms: Algorithm;
    /// A handle to a [`Constant`].
    pub ConstantId => constants: Constant;
    /// A handle to a [`SubtypeConstraint`].
    pub SubtypeConstraintId => constraints: SubtypeConstraint;
    pub(crate) NodeId => nodes: Node;
    pub(crate) VariableId => variables: Variable;
}
