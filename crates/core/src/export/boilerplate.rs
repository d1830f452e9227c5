//! The header and the instances that a protocol's rules demand of any file.

use armim_part21::{File, Id, Instance, Patch, Value};

use super::{SUPPORTING_VALUES, conflicts};
use crate::Protocol;
use crate::mim::{Cache, Node, Source};

const CATEGORY: &str = "product_related_product_category";
const ID_OWNER: &str = "id owner";

/// AP214 wants every product in one of these categories.
const AP214_CATEGORIES: &[&str] = &[
    "part",
    "raw material",
    "tool",
    "alternative solution",
    "conceptual product",
    "document",
    "functionality",
    "physically realized product",
    "requirement",
];

/// The categories of AP239 that CAD systems give a part beside `part`, where AP239 allows one only.
const AP239_PART_KINDS: &[&str] = &["assembly", "detail", "prototype part", "spare part", "standard"];

/// The powers of length, mass and time in each kind of unit that has any.
const DIMENSIONS: &[(&str, [i8; 3])] = &[
    ("length_unit", [1, 0, 0]),
    ("area_unit", [2, 0, 0]),
    ("volume_unit", [3, 0, 0]),
    ("mass_unit", [0, 1, 0]),
    ("time_unit", [0, 0, 1]),
];

pub(super) fn complete(mut file: File, protocol: Protocol, notes: &mut Vec<String>) -> File {
    let cache = Cache::default();
    let mut out = Additions { source: Source::new(&file, &cache), patch: Patch::new(), next: file.next_id() };
    match protocol {
        Protocol::Ap242 => out.protocol_definition("ap242_managed_model_based_3d_engineering", 2014),
        Protocol::Ap214 => {
            out.protocol_definition("AUTOMOTIVE_DESIGN_LF", 2010);
            out.categories(|name| AP214_CATEGORIES.contains(&name));
            out.versions(notes);
            out.id_owners(notes);
        }
        Protocol::Ap239 => {
            out.protocol_definition("product_life_cycle_support", 2005);
            out.categories(|name| {
                AP214_CATEGORIES.contains(&name) || AP239_PART_KINDS.contains(&name) || is_ours(name)
            });
            out.single_categories();
        }
        Protocol::Armim | Protocol::Ap239Arm => {}
    }
    if protocol != Protocol::Armim {
        out.holders();
    }
    out.unit_dimensions(protocol == Protocol::Ap214);
    notes.extend(conflicts::notes(out.source, protocol));
    let mut patch = out.patch;
    // A file of the protocol keeps the edition that it names.
    let declared = file.schemas().into_iter().find(|name| Protocol::of_schema(name) == Some(protocol));
    let schemas = [declared.unwrap_or_else(|| protocol.schema().into())];
    if file.schemas() != schemas {
        patch.set_schemas(schemas);
    }
    file.apply(patch);
    file
}

fn is_ours(category: &str) -> bool {
    ["attachment slot", "interface connector", "interface specification", "justification"].contains(&category)
}

struct Additions<'a> {
    source: Source<'a>,
    patch: Patch,
    next: Id,
}

impl<'a> Additions<'a> {
    fn protocol_definition(&mut self, schema: &str, year: i64) {
        let (mut is_defined, family) = (false, &schema[..5]);
        for definition in self.all("application_protocol_definition") {
            let name = definition.text("application_interpreted_model_schema_name");
            is_defined |= name == schema;
            // Exporters spell the protocol's name in their own ways, which readers may look for.
            if !name.get(..family.len()).is_some_and(|start| start.eq_ignore_ascii_case(family))
                && definition.stands_alone()
            {
                self.patch.remove(definition.id());
            }
        }
        if !is_defined {
            let application = self.all("application_context").next().map(|context| context.id());
            let application = application.unwrap_or_else(|| {
                let application = self.add("application_context", ["product data".into()]);
                self.element_of(application);
                application
            });
            let values =
                ["international standard".into(), schema.into(), Value::Integer(year), application.into()];
            self.add("application_protocol_definition", values);
        }
    }

    /// Makes a part of each product that is in none of the protocol's categories.
    fn categories(&mut self, is_known: impl Fn(&str) -> bool) {
        let products = self
            .products(|product| !product.users(CATEGORY).any(|category| is_known(&category.text("name"))));
        if !products.is_empty() {
            self.add(CATEGORY, ["part".into(), Value::Unset, Value::List(products)]);
        }
    }

    /// Leaves a product that is an `assembly` or the like out of `part`, which says less.
    fn single_categories(&mut self) {
        let has_kind = |product: &Node<'_>| {
            product.users(CATEGORY).any(|other| AP239_PART_KINDS.contains(&other.text("name").as_str()))
        };
        for category in self.all(CATEGORY).filter(|category| category.text("name") == "part") {
            let products = category.each("products");
            let rest: Vec<Value> = products
                .iter()
                .filter(|product| !has_kind(product))
                .map(|product| product.id().into())
                .collect();
            if rest.is_empty() {
                let values = vec!["part".into(), category.value("description").clone()];
                self.patch.set(category.id(), Instance::new("product_category", values));
            } else if rest.len() < products.len() {
                self.patch.set(category.id(), category.with(&[("products", Value::List(rest))]));
            }
        }
    }

    fn versions(&mut self, notes: &mut Vec<String>) {
        let products =
            self.products(|product| product.users("product_definition_formation").next().is_none());
        if !products.is_empty() {
            notes.push(format!(
                "AP214 wants a version of each product. Those without ({}) got the version /ANY.",
                products.len()
            ));
        }
        for product in products {
            self.add("product_definition_formation", ["/ANY".into(), Value::Unset, product]);
        }
    }

    fn id_owners(&mut self, notes: &mut Vec<String>) {
        let assignments = ["applied_organization_assignment", "applied_person_and_organization_assignment"];
        let is_owned = |product: &Node<'_>| {
            assignments.iter().any(|entity| product.users(entity).any(|owner| owner.has_role(ID_OWNER)))
        };
        let products = self.products(|product| !is_owned(product));
        if products.is_empty() {
            return;
        }
        notes.push(format!(
            "AP214 wants an organization that owns each part's id. Parts without ({}) got one named \"unknown\".",
            products.len()
        ));
        let organization = self.add("organization", [Value::Unset, "unknown".into(), Value::Unset]);
        let role = self.add("organization_role", [ID_OWNER.into()]);
        self.add(assignments[0], [organization.into(), role.into(), Value::List(products)]);
    }

    /// Every application context must have an element, and every value must be in a representation.
    fn holders(&mut self) {
        for context in self
            .all("application_context")
            .filter(|context| context.users("application_context_element").next().is_none())
        {
            self.element_of(context.id());
        }
        let is_loose = |item: &Node<'_>| {
            item.users("representation").chain(item.users("representation_item")).next().is_none()
        };
        let loose: Vec<Value> =
            self.all("measure_representation_item").filter(is_loose).map(|item| item.id().into()).collect();
        if !loose.is_empty() {
            let context = self.add("representation_context", ["".into(), SUPPORTING_VALUES.into()]);
            self.add("representation", [SUPPORTING_VALUES.into(), Value::List(loose), context.into()]);
        }
    }

    fn element_of(&mut self, application: Id) {
        self.add("product_context", ["".into(), application.into(), "mechanical".into()]);
    }

    /// AP214 derives the dimensions of a converted unit, and the other protocols store them.
    fn unit_dimensions(&mut self, are_derived: bool) {
        for unit in self.all("conversion_based_unit") {
            // CAD systems read the units of shapes only as they write them.
            let is_of_shapes = unit.users("global_unit_assigned_context").next().is_some();
            let dimensions = match (unit.value("dimensions"), are_derived) {
                (Value::Reference(_), true) if !is_of_shapes => Value::Derived,
                (Value::Derived, false) => {
                    let exponents = DIMENSIONS
                        .iter()
                        .find(|(entity, _)| unit.is(entity))
                        .map_or([0; 3], |&(_, exponents)| exponents);
                    let exponent =
                        |index: usize| Value::Real(exponents.get(index).map_or(0.0, |&power| power.into()));
                    self.add("dimensional_exponents", std::array::from_fn::<_, 7, _>(exponent)).into()
                }
                _ => continue,
            };
            self.patch.set(unit.id(), unit.with(&[("dimensions", dimensions)]));
        }
    }

    fn products(&self, is_wanted: impl Fn(&Node<'_>) -> bool) -> Vec<Value> {
        self.all("product").filter(is_wanted).map(|product| product.id().into()).collect()
    }

    fn all(&self, entity: &'static str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let source = self.source;
        source.instances_where(move |layout| layout.is(entity)).filter_map(move |id| source.node(id))
    }

    fn add<const N: usize>(&mut self, entity: &str, values: [Value; N]) -> Id {
        let id = self.next;
        self.next = Id(id.0.saturating_add(1));
        self.patch.set(id, Instance::new(entity, values.into()));
        id
    }
}
