//! What objects are called, for people.

use crate::Model;
use crate::arm::{ExpressionOperator, Key, LimitQualifier, NumericalItemWithUnit, Object, Unit};

/// How many objects one label may look at. It ends cycles, and keeps long lists short.
const BUDGET: usize = 60;

impl Model {
    /// A short name for an object, as a user would say it: `bolt`, `bolt_1.head`, `10 to 40 mm`.
    pub fn label(&self, key: impl Into<Key>) -> String {
        Labeller { model: self, budget: BUDGET }.label(key.into())
    }
}

struct Labeller<'a> {
    model: &'a Model,
    budget: usize,
}

impl Labeller<'_> {
    fn label(&mut self, key: Key) -> String {
        let Some(object) = self.model.object(key) else { return key.to_string() };
        if self.budget == 0 {
            return "…".into();
        }
        self.budget -= 1;
        self.value(object)
            .or_else(|| self.rule(object))
            .or_else(|| self.link(object))
            .or_else(|| self.own_name(object))
            .unwrap_or_else(|| {
                format!("{} {key}", object.object_type().name().replace('_', " ").to_lowercase())
            })
    }

    /// The labels of what an attribute refers to.
    fn of(&mut self, object: &Object, attribute: &str) -> String {
        self.join(object.get(attribute).keys(), ", ", Self::label)
    }

    fn join(&mut self, keys: &[Key], separator: &str, label: fn(&mut Self, Key) -> String) -> String {
        let mut labels = Vec::new();
        for &key in keys {
            if self.budget == 0 {
                labels.push("…".into());
                break;
            }
            labels.push(label(self, key));
        }
        labels.join(separator)
    }

    fn own_name(&mut self, object: &Object) -> Option<String> {
        let first_text = |attributes: &[&str]| attributes.iter().find_map(|attribute| object.text(attribute));
        let object_type = object.object_type();
        if object_type.attribute("defined_version").is_some() {
            return Some(self.of(object, "defined_version"));
        }
        if let Some(&product) = object.get("of_product").keys().first() {
            let is_only_version =
                self.model.referrers(product).filter(|&other| self.is_version(other)).nth(1).is_none();
            let version = object.text("id").filter(|_| !is_only_version);
            let product = self.label(product);
            return Some(version.map_or(product.clone(), |version| format!("{product} {version}")));
        }
        match object {
            Object::NextAssemblyUsage(_) => {
                let component = self.of(object, "related_view");
                let own = first_text(&["location_indicator", "relation_type"]);
                Some(match own {
                    Some(own) if own.contains(&component) => own,
                    Some(own) => format!("{component} ({own})"),
                    None => component,
                })
            }
            Object::InterfaceConnectorOccurrence(_) => {
                let name = first_text(&["name", "id"]).unwrap_or_else(|| self.of(object, "occurrence_of"));
                Some(format!("{name} on {}", self.of(object, "connector_on")))
            }
            Object::ViewDefinitionContext(context) => {
                Some(format!("{}, {}", context.application_domain, context.life_cycle_stage))
            }
            Object::OtherInstance(other) => {
                Some(other.name.clone().unwrap_or_else(|| other.entity.to_lowercase()))
            }
            _ => first_text(&["name", "property_type", "id", "identifier", "code", "description"]),
        }
    }

    fn is_version(&self, key: Key) -> bool {
        self.model.object(key).is_some_and(|object| object.object_type().attribute("of_product").is_some())
    }

    /// Objects that are mainly a link between two others.
    fn link(&mut self, object: &Object) -> Option<String> {
        use Object::*;
        let (from, word, to) = match object {
            ClassHierarchy(_) => ("sub_class", "is a kind of", "super_class"),
            ClassificationAssociation(_) | ClassificationAssignment(_) => ("items", "in", "assigned_class"),
            InterfaceConnection(_)
            | HierarchicalInterfaceConnection(_)
            | InterfaceDefinitionConnection(_) => ("connecting", "↔", "connected"),
            InterfaceDefinitionFor(_) => ("interface_component", "follows", "interface"),
            AttachmentSlotOnProduct(_) => ("attachment_slot", "on", "product"),
            ProductInAttachmentSlot(_) => ("product", "in", "attachment_slot"),
            AttachmentSlotDesignToPlanned(_) => ("design", "→", "planned"),
            AttachmentSlotDesignToRealized(_) => ("design", "→", "realized"),
            AttachmentSlotPlannedToRealized(_) => ("planned", "→", "realized"),
            ViewDefinitionRelationship(_) => ("relating_view", "→", "related_view"),
            ProductClassRelationship(_) => ("relating", "→", "related"),
            SpecificationCategoryHierarchy(_) => ("sub_category", "under", "super_category"),
            ClassCategoryAssociation(_) => ("associated_category", "for", "associated_product_class"),
            ClassSpecificationAssociation(_) => {
                ("associated_specification", "for", "associated_product_class")
            }
            ClassConditionAssociation(_) => ("associated_condition", "for", "associated_product_class"),
            ClassInclusionAssociation(_) => ("associated_inclusion", "for", "associated_product_class"),
            JustificationAssignment(_) => ("justification", "justifies", "item"),
            JustificationSupportAssignment(_) => ("support_item", "supports", "justification"),
            JustificationRelationship(_) => ("relating_justification", "→", "related_justification"),
            AssumptionAssignment(_) => ("item", "rests on", "assumption"),
            ItemAssumed(_) => ("item", "is assumed by", "assumption"),
            AssumptionRelationship(_) => ("relating_assumption", "→", "related_assumption"),
            AppliedIndependentProperty(_) => ("base_independent_property", "of", "described_element"),
            PropertyRepresentation(_) => ("property", "=", "rep"),
            AppliedStateAssignment(_) => ("assigned_to", "is", "described_state"),
            AppliedStateDefinitionAssignment(_) => ("assigned_to", "can be", "described_state_definition"),
            _ => return None,
        };
        Some(format!("{} {word} {}", self.of(object, from), self.of(object, to)))
    }

    fn rule(&mut self, object: &Object) -> Option<String> {
        let operands = object.get("operand");
        Some(match object {
            Object::SpecificationInclusion(_) => {
                format!(
                    "{} => {}",
                    self.of(object, "if_condition"),
                    self.of(object, "included_specification")
                )
            }
            Object::SpecificationExpression(expression) => match expression.operation {
                ExpressionOperator::And => self.join(operands.keys(), " and ", Self::operand),
                ExpressionOperator::Or => self.join(operands.keys(), " or ", Self::operand),
                ExpressionOperator::OneOf => format!("oneof({})", self.of(object, "operand")),
                ExpressionOperator::Not => format!("not {}", self.join(operands.keys(), ", ", Self::operand)),
            },
            _ => return None,
        })
    }

    fn operand(&mut self, key: Key) -> String {
        match self.model.object(key) {
            Some(Object::SpecificationExpression(inner))
                if matches!(inner.operation, ExpressionOperator::And | ExpressionOperator::Or) =>
            {
                format!("({})", self.label(key))
            }
            _ => self.label(key),
        }
    }

    fn value(&mut self, object: &Object) -> Option<String> {
        let number = |key| self.model.get::<NumericalItemWithUnit>(key);
        Some(match object {
            Object::ValueWithUnit(value) => quantity(value.value_component, &value.unit),
            Object::NumericalItemWithUnit(item) => {
                let amount = quantity(item.value_component, &item.unit);
                object.text("name").map_or(amount.clone(), |name| format!("{name} ({amount})"))
            }
            Object::StringRepresentationItem(item) => item.string_value.clone(),
            Object::ValueRange(range) => {
                let (lower, upper) = (number(range.lower_limit)?, number(range.upper_limit)?);
                let lower_unit = if lower.unit == upper.unit { Unit::default() } else { lower.unit.clone() };
                format!(
                    "{} to {}",
                    quantity(lower.value_component, &lower_unit),
                    quantity(upper.value_component, &upper.unit)
                )
            }
            Object::ValueLimit(limit) => {
                let sign = if limit.limit_qualifier == LimitQualifier::Minimum { '≥' } else { '≤' };
                format!("{sign} {}", self.of(object, "limit"))
            }
            Object::ValueWithTolerances(value) => {
                let nominal = number(value.item_value)?;
                let deviations = match value.lower_limit == -value.upper_limit {
                    true => format!("±{}", value.upper_limit),
                    false => format!("{:+}/{:+}", value.upper_limit, value.lower_limit),
                };
                format!("{} {deviations} {}", nominal.value_component, nominal.unit).trim_end().into()
            }
            Object::ValueSet(_) => format!("{{{}}}", self.of(object, "values")),
            Object::ValueList(_) => format!("[{}]", self.of(object, "values")),
            Object::Representation(_) => self.of(object, "items"),
            _ => return None,
        })
    }
}

fn quantity(number: f64, unit: &Unit) -> String {
    let is_unwieldy = number != 0.0 && !(1e-6..1e15).contains(&number.abs());
    let digits = if is_unwieldy { format!("{number:e}") } else { number.to_string() };
    format!("{digits} {unit}").trim_end().into()
}
