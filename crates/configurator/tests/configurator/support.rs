//! What the tests share.

use armim_configurator::text::Names;
use armim_configurator::{Configurator, uvl};
use armim_core::arm::*;
use armim_core::{Document, Model, Transaction};
use armim_part21::{File, ReadOptions};

/// A document with a product class, built step by step.
pub(crate) struct Range {
    pub(crate) document: Document,
    pub(crate) class: Ref<ProductClass>,
}

impl Range {
    pub(crate) fn new() -> Range {
        let mut range = Range { document: Document::new(), class: Ref::default() };
        range.class = range.add_class("range");
        range
    }

    pub(crate) fn from_uvl(text: impl AsRef<[u8]>) -> Range {
        let (import, mut document) = (uvl::import(text.as_ref()).unwrap(), Document::new());
        let class = Ref::new(document.apply(&import.transaction).unwrap().key(import.class));
        Range { document, class }
    }

    /// The last class of a Part 21 file.
    pub(crate) fn open(bytes: Vec<u8>) -> Range {
        let document = Document::from(File::read(bytes, ReadOptions::default()).unwrap());
        let class = document.model().all::<ProductClass>().last().unwrap().0;
        Range { document, class }
    }

    pub(crate) fn model(&self) -> &Model {
        self.document.model()
    }

    pub(crate) fn configurator(&self) -> Configurator {
        Configurator::new(self.model(), self.class).unwrap()
    }

    pub(crate) fn count(&self) -> String {
        self.configurator().count(&[]).finish().to_string()
    }

    pub(crate) fn to_uvl(&self) -> String {
        uvl::export(self.model(), self.class).unwrap()
    }

    pub(crate) fn key(&self, id: &str) -> Key {
        self.model().all::<Specification>().find(|(_, specification)| specification.id == id).unwrap().0.key()
    }

    pub(crate) fn labels(&self, keys: impl IntoIterator<Item = Key>) -> Vec<String> {
        keys.into_iter().map(|key| self.model().label(key)).collect()
    }

    pub(crate) fn add<T: Entity>(&mut self, entity: T) -> Ref<T> {
        let mut change = Transaction::new("Add");
        let draft = change.add(entity);
        Ref::new(self.document.apply(&change).unwrap().key(draft))
    }

    pub(crate) fn add_class(&mut self, id: &str) -> Ref<ProductClass> {
        self.add(ProductClass { id: id.into(), name: id.into(), ..Default::default() })
    }

    /// Adds a category whose specifications are all options.
    pub(crate) fn options(&mut self, id: &str, is_exclusive: bool, mandatory: bool, ids: &[&str]) {
        let category = self.category(id, is_exclusive, mandatory);
        ids.iter().for_each(|id| self.offer(category, id, Some("option")));
    }

    pub(crate) fn category(
        &mut self,
        id: &str,
        implicit_exclusive_condition: bool,
        mandatory: bool,
    ) -> Ref<SpecificationCategory> {
        let associated_category = self.add(SpecificationCategory {
            id: id.into(),
            implicit_exclusive_condition,
            ..Default::default()
        });
        self.add(ClassCategoryAssociation {
            associated_product_class: self.class,
            mandatory,
            associated_category,
        });
        associated_category
    }

    pub(crate) fn offer(&mut self, category: Ref<SpecificationCategory>, id: &str, kind: Option<&str>) {
        let associated_specification =
            self.add(Specification { id: id.into(), category, ..Default::default() });
        if let Some(kind) = kind {
            let (associated_product_class, association_type) = (self.class, kind.into());
            self.add(ClassSpecificationAssociation {
                associated_product_class,
                association_type,
                associated_specification,
            });
        }
    }

    /// Adds a rule, and returns its inclusion or expression.
    pub(crate) fn rule(&mut self, text: &str) -> Key {
        self.rule_of_type(text, "validity")
    }

    pub(crate) fn rule_of_type(&mut self, text: &str, condition_type: &str) -> Key {
        let mut change = Transaction::new("Add rule");
        let object = Names::new(self.model()).parse(self.model(), text, None, &mut change).unwrap();
        let is_inclusion = matches!(object, Object::SpecificationInclusion(_));
        let (rule, associated_product_class) = (change.add_object(object), self.class);
        if is_inclusion {
            change.add(ClassInclusionAssociation {
                associated_product_class,
                description: None,
                associated_inclusion: Ref::new(rule),
            });
        } else {
            let (condition_type, associated_condition) = (condition_type.into(), Ref::new(rule));
            change.add(ClassConditionAssociation {
                condition_type,
                associated_product_class,
                description: None,
                associated_condition,
            });
        }
        self.document.apply(&change).unwrap().key(rule)
    }
}

/// A bicycle with 14 configurations, in which `carbon` is dead.
pub(crate) fn bicycle() -> Range {
    let mut range = Range::new();
    range.options("frame", true, true, &["steel", "alloy", "carbon"]);
    let brakes = range.category("brakes", true, false);
    range.offer(brakes, "disc", Some("option"));
    range.offer(brakes, "rim", Some("replaceable standard"));
    range.options("extras", false, false, &["lamp", "dynamo"]);
    range.options("tyres", true, false, &["wide"]);
    range.rule("lamp => dynamo");
    range.rule("wide => disc and steel");
    range.rule("not carbon");
    range.rule("not (alloy and rim and lamp)");
    range
}
