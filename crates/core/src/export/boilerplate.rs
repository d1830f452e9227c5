//! The header and the instances that a protocol's rules demand of any file.

use std::collections::BTreeMap;

use armim_part21::{File, Id, Instance, Patch, Value};

use super::{SUPPORTING_VALUES, dimensions};
use crate::Protocol;
use crate::mim::{Cache, Node, Source};
use crate::modules::part::relationship::{RELATED, RELATING};

const CATEGORY: &str = "product_related_product_category";
const ID_OWNER: &str = "id owner";
pub(super) const PART_DEFINITION: &str = "part definition";

/// AP214 wants every product in one of these categories. The first three are those of parts.
pub(super) const AP214_CATEGORIES: &[&str] = &[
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

/// AP239 wants every product in exactly one of these.
pub(super) const AP239_CATEGORIES: &[&str] = &[
    "assembly",
    "attachment slot",
    "breakdown",
    "breakdown element",
    "conceptual product",
    "detail",
    "document",
    "envelope",
    "functional breakdown",
    "functionality",
    "hybrid breakdown",
    "hybrid element",
    "interface connector",
    "interface specification",
    "justification",
    "message",
    "part",
    "physical breakdown",
    "physically realized product",
    "prototype part",
    "raw material",
    "requirement",
    "spare part",
    "standard",
    "system breakdown",
    "system element",
    "tool",
    "zone breakdown",
    "zone element",
];

pub(super) fn complete(mut file: File, protocol: Protocol, notes: &mut Vec<String>) -> File {
    let cache = Cache::default();
    let mut out = Additions { source: Source::new(&file, &cache), patch: Patch::new(), next: file.next_id() };
    match protocol {
        Protocol::Ap242 => {
            out.protocol_definition("ap242_managed_model_based_3d_engineering", 2014);
            out.blank_designators();
        }
        Protocol::Ap214 => {
            out.protocol_definition("AUTOMOTIVE_DESIGN_LF", 2010);
            out.categories(AP214_CATEGORIES);
            out.versions(notes);
            out.id_owners(notes);
            out.part_definitions(notes);
        }
        Protocol::Ap239 => {
            out.protocol_definition("product_life_cycle_support", 2005);
            out.categories(AP239_CATEGORIES);
            out.single_categories();
        }
        Protocol::Armim | Protocol::Ap239Arm => {}
    }
    if protocol != Protocol::Armim {
        out.holders();
    }
    // A file of AP214 keeps its units as its own edition has them.
    if protocol != Protocol::Ap214 {
        out.store_dimensions(notes);
    } else if file.schemas().len() > 1 || !protocol.is_declared_by(&file) {
        out.derive_dimensions();
    }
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
    fn categories(&mut self, known: &[&str]) {
        let is_known = |category: Node<'_>| known.contains(&category.text("name").as_str());
        let products = self.products(|product| !product.users(CATEGORY).any(is_known));
        if !products.is_empty() {
            self.add(CATEGORY, ["part".into(), Value::Unset, Value::List(products)]);
        }
    }

    /// Leaves a product that is an `assembly` or the like out of `part`, which says less.
    fn single_categories(&mut self) {
        let has_kind = |product: &Node<'_>| {
            let mut names = product.users(CATEGORY).map(|other| other.text("name"));
            names.any(|name| name != "part" && AP239_CATEGORIES.contains(&name.as_str()))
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

    /// AP214 tells the views of an assembly and its components by the name of their context.
    fn part_definitions(&mut self, notes: &mut Vec<String>) {
        let ends = self
            .all("assembly_component_usage")
            .flat_map(|usage| [RELATING, RELATED].map(|end| usage.follow(end)));
        let contexts = ends.flatten().filter_map(|view| view.follow("frame_of_reference"));
        // AP214's own names are all of definitions and occurrences, and mean something else.
        let is_free = |name: String| !name.ends_with(" definition") && !name.ends_with(" occurrence");
        let renamed: BTreeMap<Id, Instance> = (contexts.filter(|context| is_free(context.text("name"))))
            .filter(|context| context.is("product_definition_context"))
            .map(|context| (context.id(), context.with(&[("name", PART_DEFINITION.into())])))
            .collect();
        if !renamed.is_empty() {
            notes.push(format!(
                "AP214 wants the views of an assembly in a context named \"{PART_DEFINITION}\". Other contexts ({}) got that name.",
                renamed.len()
            ));
        }
        for (id, context) in renamed {
            self.patch.set(id, context);
        }
    }

    /// AP242 wants the designators within an assembly to differ, which blank ones do not.
    fn blank_designators(&mut self) {
        let designator = |usage: &Node<'_>| usage.value("reference_designator").as_str().map(String::from);
        let mut blank = BTreeMap::<_, Vec<_>>::new();
        for usage in self.all("next_assembly_usage_occurrence") {
            if let Some(text) = designator(&usage).filter(|text| text.trim().is_empty()) {
                blank
                    .entry((usage.follow(RELATING).map(|assembly| assembly.id()), text))
                    .or_default()
                    .push(usage);
            }
        }
        for usage in blank.values().filter(|usages| usages.len() > 1).flatten() {
            self.patch.set(usage.id(), usage.without("reference_designator"));
        }
    }

    fn derive_dimensions(&mut self) {
        for unit in
            self.all("conversion_based_unit").filter(|unit| *unit.value("dimensions") != Value::Derived)
        {
            self.patch.set(unit.id(), unit.with(&[("dimensions", Value::Derived)]));
        }
    }

    fn store_dimensions(&mut self, notes: &mut Vec<String>) {
        for unit in
            self.all("conversion_based_unit").filter(|unit| *unit.value("dimensions") == Value::Derived)
        {
            let exponents = dimensions::exponents(&unit).unwrap_or_else(|| {
                notes.push(format!(
                    "The dimensions of the unit {} are unknown, and are written as none.",
                    unit.id()
                ));
                [0.0; 7]
            });
            let dimensions = self.add("dimensional_exponents", exponents.map(Value::Real));
            self.patch.set(unit.id(), unit.with(&[("dimensions", dimensions.into())]));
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
