//! What a column can hold.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::vocabulary;
use crate::Error;
use crate::words::letters;

/// What a column holds. It parses from its [word](Meaning::word), or from a usual heading such as `title`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Meaning {
    /// The id of the row's part, or of its class in a table without parts.
    Id,
    /// Likewise the name.
    Name,
    /// The id of the class's system.
    System,
    /// More about that system.
    SystemDescription,
    /// The code of a class. It gives the tree if nothing else does.
    Class,
    /// The code of a class, which never gives the tree.
    FlatClass,
    /// The name of a class.
    ClassName,
    /// What the parent column calls this row, where that is not its code.
    Key,
    /// The class above, by key, code or name.
    Parent,
    /// A class after those above it, such as `Fasteners->Nuts`.
    Path,
    /// The code at one level of the tree. Levels go from left to right.
    LevelCode,
    /// The name at one level of the tree.
    LevelName,
    /// The definition at one level of the tree.
    LevelDefinition,
    /// How deep the row is below those before it: `2`, `..2` or `1.4`.
    Depth,
    /// The description of the row's part, or else of its attribute, or else of its class.
    Description,
    /// The id of an attribute.
    Attribute,
    /// The name of an attribute.
    AttributeName,
    /// The id of the attribute's property.
    PropertyCode,
    /// More about that property.
    PropertyDescription,
    /// The unit of the row's bare numbers.
    Unit,
    /// The allowed values of an attribute.
    Allowed,
    /// The id of a part.
    Part,
    /// The name of a part.
    PartName,
    /// The assembly that the part is in, by key or id.
    Assembly,
    /// How much of the part there is.
    Quantity,
    /// The part's reference designators.
    Designators,
    /// The part's value for the row's attribute.
    Value,
    /// The part's value for the attribute that the heading names.
    NamedValue,
    /// The same, kept as text even where it looks like a number or a list.
    NamedText,
    /// Nothing that is imported.
    Ignored,
}

/// Each meaning that is offered, with its word and its label.
const OFFERED: [(Meaning, &str, &str); 28] = [
    (Meaning::Class, "class", "Class"),
    (Meaning::FlatClass, "flat-class", "Class, with no tree in its code"),
    (Meaning::ClassName, "class-name", "Class name"),
    (Meaning::Description, "description", "Description"),
    (Meaning::Parent, "parent", "Parent"),
    (Meaning::Key, "key", "Key that parents are given by"),
    (Meaning::Path, "path", "Path of classes"),
    (Meaning::LevelCode, "level-code", "Code at one level"),
    (Meaning::LevelName, "level-name", "Name at one level"),
    (Meaning::LevelDefinition, "level-definition", "Definition at one level"),
    (Meaning::Depth, "depth", "Depth of the row"),
    (Meaning::System, "system", "System"),
    (Meaning::SystemDescription, "system-description", "System description"),
    (Meaning::Attribute, "attribute", "Attribute"),
    (Meaning::AttributeName, "attribute-name", "Attribute name"),
    (Meaning::PropertyCode, "property-id", "Property id"),
    (Meaning::PropertyDescription, "property-description", "Property description"),
    (Meaning::Unit, "unit", "Unit"),
    (Meaning::Allowed, "allowed-values", "Allowed values"),
    (Meaning::Part, "part", "Part"),
    (Meaning::PartName, "part-name", "Part name"),
    (Meaning::Assembly, "assembly", "Assembly"),
    (Meaning::Quantity, "quantity", "Quantity"),
    (Meaning::Designators, "designators", "Reference designators"),
    (Meaning::Value, "value", "Value"),
    (Meaning::NamedValue, "values", "Values of the attribute in the heading"),
    (Meaning::NamedText, "text", "Text of the attribute in the heading"),
    (Meaning::Ignored, "ignore", "Do not import"),
];

impl Meaning {
    /// The meanings to offer a user.
    pub fn offered() -> impl Iterator<Item = Meaning> {
        OFFERED.iter().map(|entry| entry.0)
    }

    /// What a command line calls it.
    pub fn word(self) -> &'static str {
        self.names().0
    }

    /// What a dialog calls it, and the heading that Armim writes.
    pub fn label(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match OFFERED.iter().find(|entry| entry.0 == self) {
            Some(&(_, word, label)) => (word, label),
            None if self == Meaning::Id => ("id", "Id"),
            None => ("name", "Name"),
        }
    }

    /// Whether a table may have several such columns.
    pub(super) fn repeats(self) -> bool {
        use Meaning::*;
        matches!(self, LevelCode | LevelName | LevelDefinition | NamedValue | NamedText | Ignored)
    }
}

impl FromStr for Meaning {
    type Err = Error;

    fn from_str(text: &str) -> Result<Meaning, Error> {
        let plain = letters(text);
        let named = OFFERED.iter().find(|(_, word, label)| letters(word) == plain || letters(label) == plain);
        let other = || match plain.as_str() {
            "ignored" | "skip" | "none" => Some(Meaning::Ignored),
            _ => vocabulary::usual_meaning(&plain),
        };
        named.map(|entry| entry.0).or_else(other).ok_or_else(|| {
            format!(
                "a column cannot mean \"{text}\". Use one of: {}",
                OFFERED.map(|entry| entry.1).join(", ")
            )
            .into()
        })
    }
}
