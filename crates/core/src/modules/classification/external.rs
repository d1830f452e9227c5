//! Classes that a library elsewhere defines.

use armim_part21::{Id, Value};

use super::class::{Class, ClassWithAttributes, ClassificationSystem};
use crate::arm::{Key, Object, Ref, entity, select};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::derived::{DESCRIPTION, ID};

const EXTERNAL: &str = "externally_defined_class";
const PLIB: &str = "ISO 13584 library";
const SUPPLIER: (&str, &str) = ("applied_organization_assignment", "class supplier");
const VERSION: (&str, &str) = ("applied_external_identification_assignment", "version");

fn identifier(text: &str) -> Value {
    Value::Typed("IDENTIFIER".into(), Box::new(Value::String(text.into())))
}

fn is_plib(source: &Node<'_>) -> bool {
    source.is("known_source") && source.says("name", PLIB)
}

/// An external class, and before it the class with attributes that the same instance may also be.
pub(super) fn lift_class(node: &Node<'_>) -> Lift {
    let source = node.need("source")?;
    let external: Object = if is_plib(&source) {
        PlibClassReference::read(node)?.into()
    } else {
        let Class { name, description, .. } = Class::read(node);
        if let Some(other) = other_id(node).filter(|_| !node.is("characterized_class")) {
            node.leave_out("second id", other.id());
        }
        ExternalClass { id: node.text("item_id"), name, description, external_source: source.to_ref() }.into()
    };
    if !node.is("characterized_class") {
        return Ok(vec![external]);
    }
    let ClassWithAttributes { id, name, description, version_id, used_classification_system } =
        ClassWithAttributes::read(node);
    let source = node.embedded_ref();
    let class =
        ExternalClassWithAttributes { id, name, description, version_id, used_classification_system, source };
    Ok(vec![class.into(), external])
}

/// The id of an external class is its `item_id`. Armim repeats that as the id of the class; others may not.
fn other_id<'a>(class: &Node<'a>) -> Option<Node<'a>> {
    ID.instance(class)
        .filter(|id| id.has_text("attribute_value") && id.text("attribute_value") != class.text("item_id"))
}

select! {
    /// `external_class_select`: where an external class with attributes is defined.
    ExternalClassSource = ExternalClass | PlibClassReference
}

entity! {
    /// A class with attributes that a library defines.
    ExternalClassWithAttributes {
        /// Its code.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// Its version.
        version_id: Option<String>,
        /// The system that defines it.
        used_classification_system: Option<Ref<ClassificationSystem>>,
        /// The class in the library. Both are one instance, so they share their name and description,
        /// and nothing else may refer to the source.
        source: Ref<ExternalClassSource>,
    }
}

impl Lower for ExternalClassWithAttributes {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.shape(id, &["characterized_class", EXTERNAL], &[]);
        let class = ClassWithAttributes {
            id: self.id.clone(),
            name: self.name.clone(),
            description: self.description.clone(),
            version_id: self.version_id.clone(),
            used_classification_system: self.used_classification_system,
        };
        class.write(id, out);
    }

    fn embedded(&self) -> Option<Key> {
        Some(self.source.key())
    }
}

entity! {
    /// A library of classes, such as a PLCS reference data library.
    ExternalClassLibrary {
        /// Its name or address.
        id: String,
        /// More about it.
        description: Option<String>,
    }
}

impl ExternalClassLibrary {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if is_plib(node) || !node.is("external_class_library") && node.users(EXTERNAL).next().is_none() {
            return NOTHING;
        }
        one(ExternalClassLibrary { id: node.text("source_id"), description: DESCRIPTION.read(node) })
    }
}

impl Lower for ExternalClassLibrary {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let entity = if out.is_new(id) { "external_class_library" } else { "external_source" };
        out.put(id, entity, values! { "source_id" => identifier(&self.id) });
        DESCRIPTION.write(out, id, self.description.as_deref());
    }
}

entity! {
    /// A class that a library defines.
    ExternalClass {
        /// Its code in the library.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The library.
        external_source: Ref<ExternalClassLibrary>,
    }
}

impl Lower for ExternalClass {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let has_other_id = out.former::<Self>(id).is_some() && out.find(id, other_id).is_some();
        out.put(
            id,
            EXTERNAL,
            values! {
                "group.name" => &self.name,
                "group.description" => &self.description,
                "item_id" => identifier(&self.id),
                "source" => self.external_source,
            },
        );
        if !has_other_id && out.read(id, |node| Some(node.is("characterized_class"))) == Some(false) {
            ID.write(out, id, Some(&self.id));
        }
    }
}

entity! {
    /// A class in a library that follows ISO 13584 (PLIB).
    PlibClassReference {
        /// The class's code.
        code: String,
        /// The code of the library's supplier.
        supplier_bsu: String,
        /// The class's version.
        version: String,
    }
}

impl PlibClassReference {
    fn read(node: &Node<'_>) -> Result<Self, Gap> {
        let missing =
            |(entity, role)| Gap::new(format!("a PLIB class needs an {entity} in the role '{role}'"));
        let supplier =
            assignment(node, SUPPLIER).ok_or_else(|| missing(SUPPLIER))?.need("assigned_organization")?;
        Ok(PlibClassReference {
            code: node.text("item_id"),
            supplier_bsu: supplier.optional("id").unwrap_or_else(|| supplier.text("name")),
            version: assignment(node, VERSION).ok_or_else(|| missing(VERSION))?.text("assigned_id"),
        })
    }
}

fn assignment<'a>(class: &Node<'a>, (entity, role): (&'static str, &str)) -> Option<Node<'a>> {
    class.sole(role, class.users_by(entity, "items").filter(|assignment| assignment.has_role(role)))
}

impl Lower for PlibClassReference {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let old = out.read(id, |node| Self::read(node).ok());
        let own_source = out.find(id, |node| node.follow("source").filter(is_plib));
        let source = own_source.or_else(|| out.first("known_source", is_plib)).unwrap_or_else(|| {
            out.create("known_source", values! { "source_id" => identifier(PLIB), "name" => PLIB })
        });
        out.put(id, EXTERNAL, values! { "item_id" => identifier(&self.code), "source" => source });
        if old.as_ref().is_none_or(|old| old.supplier_bsu != self.supplier_bsu) {
            withdraw(out, id, SUPPLIER);
            let supplier = out
                .share("organization", values! { "id" => &self.supplier_bsu, "name" => &self.supplier_bsu });
            let role = out.share("organization_role", values! { "name" => SUPPLIER.1 });
            out.create(
                SUPPLIER.0,
                values! { "assigned_organization" => supplier, "role" => role, "items" => [id] },
            );
        }
        if old.is_none_or(|old| old.version != self.version) {
            withdraw(out, id, VERSION);
            let role = out.share("identification_role", values! { "name" => VERSION.1 });
            out.create(
                VERSION.0,
                values! { "assigned_id" => &self.version, "role" => role, "source" => source, "items" => [id] },
            );
        }
    }

    fn retire(&self, id: Id, out: &mut Writer<'_>) {
        withdraw(out, id, SUPPLIER);
        withdraw(out, id, VERSION);
    }
}

/// Takes the class out of every such assignment, since a further one would be read in place of the new one.
fn withdraw(out: &mut Writer<'_>, class: Id, kind: (&'static str, &str)) {
    while let Some(existing) = out.find(class, |node| assignment(node, kind)) {
        out.withdraw(existing, "items", class);
    }
}
