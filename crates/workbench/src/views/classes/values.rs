//! The values that members have for an attribute, as text and as fields.

use armim_core::arm::{ClassificationAttribute, Key, Part, Ref, Unit};
use armim_core::words::attribute_text;
use armim_core::{Model, Verdict};
use armim_messages::{Choice, Field, Tone};
use armim_tools::modules::classification::catalogue;
use armim_tools::modules::measure::value;
use armim_tools::modules::measure::value::refuse_doubtful;
use armim_tools::modules::part::versions::shown_for;

use crate::ui::choices::{among, plain_choice};
use crate::ui::{Name, Ui};

pub(super) fn can_have_values(ui: &Ui<'_>, item: Key) -> bool {
    ui.model.cast::<Part>(item).is_some() || !ui.model.views_of(item).is_empty()
}

/// An attribute, with what all its fields share.
pub(super) struct Attribute<'u, 'a> {
    ui: &'u Ui<'a>,
    key: Ref<ClassificationAttribute>,
    attribute: &'a ClassificationAttribute,
    pub(super) name: String,
    unit: Unit,
    /// Ends a hint. It is empty if any value is allowed.
    allowed: String,
}

impl<'u, 'a> Attribute<'u, 'a> {
    pub(super) fn new(
        ui: &'u Ui<'a>,
        (key, attribute): (Ref<ClassificationAttribute>, &'a ClassificationAttribute),
    ) -> Self {
        let allowed = attribute
            .allowed_values
            .as_ref()
            .map(|_| attribute_text(ui.model, key.key(), ClassificationAttribute::allowed_values));
        let allowed = allowed.map(|allowed| format!(" Allowed: {allowed}")).unwrap_or_default();
        Attribute {
            ui,
            key,
            attribute,
            name: ui.model.label(key),
            unit: catalogue::unit_of(ui.model, attribute),
            allowed,
        }
    }

    pub(super) fn text(&self, item: Key) -> String {
        self.text_of(catalogue::value_of(self.ui.model, shown_for(self.ui.model, item), self.attribute))
    }

    /// The field for a member's value, which suggests and checks the allowed ones.
    pub(super) fn field(&self, item: Key, label: String) -> Field {
        let (model, key) = (self.ui.model, self.key);
        let item = shown_for(model, item);
        let value = catalogue::value_of(model, item, self.attribute);
        let (hint, tone) = match value.map(|value| model.judge(value, self.attribute)) {
            None => (["No value yet.", &self.allowed].concat(), Tone::Warning),
            Some(Verdict::Allowed) => (String::new(), Tone::Normal),
            Some(_) => (["Not allowed.", &self.allowed].concat(), Tone::Error),
        };
        let (shown, choices) =
            (self.text_of(value), among(move |session| single_values(session.model(), key)));
        self.ui.field(Name::keyed(key.key(), label)).hint(hint, tone).completed(
            shown.clone(),
            choices,
            move |session, text| {
                let Some(attribute) =
                    session.model().get::<ClassificationAttribute>(key).filter(|_| text.trim() != shown)
                else {
                    return Ok(());
                };
                refuse_doubtful(&text)?;
                let (property, values) = (
                    attribute.attribute_definition,
                    catalogue::parse_value(session.model(), attribute, &text),
                );
                session.change(format!("Set {}", session.model().label(key)), |builder| {
                    builder.set_value(item, property, &values)
                })
            },
        )
    }

    fn text_of(&self, value: Option<Key>) -> String {
        value.map(|value| value::text_of(self.ui.model, value, &self.unit)).unwrap_or_default()
    }
}

/// The allowed values that are no range or set.
fn single_values(model: &Model, key: Ref<ClassificationAttribute>) -> Vec<Choice> {
    let Some(attribute) = model.get::<ClassificationAttribute>(key) else { return Vec::new() };
    let unit = catalogue::unit_of(model, attribute);
    let is_single = |item: &&Ref<_>| model.object(**item).is_some_and(|item| item.references().is_empty());
    let singles = attribute.allowed_values.iter().flatten().filter(is_single);
    singles.map(|item| plain_choice(&value::text_of(model, item.key(), &unit))).collect()
}
