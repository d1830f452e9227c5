//! A class's rules, shown and typed as text.
//!
//! What users call a rule is an inclusion or an expression, its *body*, with its association to a class.

use std::rc::Rc;

use armim_configurator::text::{Completion, Names};
use armim_core::arm::*;
use armim_core::words::attribute_text;
use armim_core::{Model, Transaction};
use armim_messages::{Body, Cell, Choice, Item, Panel, Tone};
use armim_tools::editing::builder::optional;
use armim_tools::modules::product_class::CONDITION_TYPES;

use super::names::{Command, FieldId, GridId};
use crate::Session;
use crate::problem::Problem;
use crate::ui::choices::plain_choice;
use crate::ui::{Form, Styled, Ui, cell, column, commit, empty, fixed_column, text, toned};

const MAX_COMPLETIONS: usize = 30;
const EXAMPLE: &str = "leather => three or (two and headrests)";

pub(super) fn table(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let model = ui.model;
    let keys = ui.cached("rules", || rules_of(model, class));
    let add = ui.command(Command::AddRule, move |session| ask(session, class, None));
    if keys.is_empty() {
        let purpose =
            format!("A rule says which specifications go together. Type it as text, such as “{EXAMPLE}”.");
        return panel.bodies.push(empty("No rules yet", &purpose, vec![add.main()]));
    }
    let names = names(ui);
    let columns = vec![
        column("Rule", 40),
        fixed_column("Type", 13),
        fixed_column("Description", 14),
        fixed_column("", 6),
    ];
    let texts = |key| {
        let kind = match model.object(key) {
            Some(Object::ClassConditionAssociation(rule)) => rule.condition_type.clone(),
            Some(Object::ClassInclusionAssociation(_)) => "inclusion".into(),
            _ => "in no class".into(),
        };
        let descriptions =
            [key, body_of(model, key)].map(|key| attribute_text(model, key, Attr::DESCRIPTION));
        let description = descriptions.into_iter().find(|description| !description.is_empty());
        vec![names.print(model, body_of(model, key)), kind, description.unwrap_or_default(), String::new()]
    };
    let refine = |key, cells: &mut [Cell]| {
        if let Some(tone) =
            [key, body_of(model, key)].into_iter().find_map(|key| crate::findings::tone_of(ui.session, key))
        {
            cells[0] = cell([toned(names.print(model, body_of(model, key)) + " ⚠", tone)]);
        }
        cells[3] = cell([ui.action(Command::Edit, move |session| {
            ask(session, class, Some(key));
            Ok(())
        })]);
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    panel.actions.push(add);
    panel.bodies.push(Body::Grid(ui.table_with(
        GridId::Rules,
        columns,
        filter,
        || keys.to_vec(),
        texts,
        refine,
    )));
    panel.caption = "Inclusions, and validity and identification conditions, hold for every product. Part usage and design case only describe some.".into();
}

pub(super) fn names(ui: &Ui<'_>) -> Rc<Names> {
    ui.cached("names", || Names::new(ui.model))
}

/// The class's associations to rules, and then the bodies that nothing uses.
fn rules_of(model: &Model, class: Key) -> Vec<Key> {
    use ObjectType::*;
    let mut keys = Vec::from_iter(
        [ClassInclusionAssociation, ClassConditionAssociation]
            .into_iter()
            .flat_map(|of_type| model.referrers_of_type(class, of_type)),
    );
    keys.sort_unstable();
    let bodies = model.keys(SpecificationInclusion).chain(model.keys(SpecificationExpression));
    keys.extend(bodies.filter(|&body| users(model, body).next().is_none()));
    keys
}

/// The associations, inclusions and expressions that refer to a specification or a body.
pub(super) fn users(model: &Model, key: Key) -> impl Iterator<Item = Key> {
    use ObjectType::*;
    let types = [
        ClassInclusionAssociation,
        ClassConditionAssociation,
        SpecificationInclusion,
        SpecificationExpression,
    ];
    types.into_iter().flat_map(move |of_type| model.referrers_of_type(key, of_type))
}

/// The inclusion or expression of an association; any other object is its own.
pub(super) fn body_of(model: &Model, key: Key) -> Key {
    match model.object(key) {
        Some(Object::ClassInclusionAssociation(rule)) => rule.associated_inclusion.key(),
        Some(Object::ClassConditionAssociation(rule)) => rule.associated_condition.key(),
        _ => key,
    }
}

/// The association that applies a body to a class.
pub(super) fn association(
    class: Key,
    body: Key,
    is_inclusion: bool,
    condition_type: String,
    description: Option<String>,
) -> Object {
    let associated_product_class = Ref::new(class);
    match is_inclusion {
        true => ClassInclusionAssociation {
            associated_product_class,
            description,
            associated_inclusion: Ref::new(body),
        }
        .into(),
        false => ClassConditionAssociation {
            associated_product_class,
            description,
            associated_condition: Ref::new(body),
            condition_type,
        }
        .into(),
    }
}

/// Adds a rule to a class, or changes `former`: an association, or a body wherever it is used.
pub(super) fn ask(session: &mut Session, class: Key, former: Option<Key>) {
    let (title, submit) = if former.is_some() { ("Edit rule", "Apply") } else { ("Add rule", "Add") };
    session.ask(title, submit, move |form| {
        let model = form.ui.model;
        let former_body = former.map(|key| body_of(model, key));
        let mut transaction = Transaction::new(title);
        let body = ask_for_body(form, former_body, &mut transaction);
        if let Some(key) = former.filter(|_| former == former_body) {
            transaction.put(key, body?);
            return Ok(commit(transaction, Some(key)));
        }
        let former_text =
            |attribute| former.map(|key| attribute_text(model, key, attribute)).unwrap_or_default();
        let is_inclusion = !matches!(body, Ok(Object::SpecificationExpression(_)));
        let condition_type = if is_inclusion {
            String::new()
        } else {
            form.optional(FieldId::Type)
                .select(condition_types(&former_text(ClassConditionAssociation::condition_type)))
        };
        let description =
            optional(&form.optional(FieldId::Description).text(&former_text(Attr::DESCRIPTION)));

        // A body that other rules or classes share stays as it is for them.
        let body = body?;
        let is_kept = |&key: &Key| model.object(key) == Some(&body) || users(model, key).count() == 1;
        let body = store(model, &mut transaction, former_body.filter(is_kept), body);
        let key = store(
            model,
            &mut transaction,
            former,
            association(class, body, is_inclusion, condition_type, description),
        );
        former.filter(|&former| former != key).into_iter().for_each(|former| transaction.remove(former));
        Ok(commit(transaction, Some(key)))
    });
}

/// The text field, and under it where the text stops making sense.
fn ask_for_body(
    form: &Form<'_, '_>,
    former: Option<Key>,
    transaction: &mut Transaction,
) -> Result<Object, Problem> {
    let (model, names) = (form.ui.model, names(form.ui));
    let initial = former.map(|key| names.print(model, key)).unwrap_or_default();
    let suggest = {
        let names = Rc::clone(&names);
        move |session: &Session, typed: &str| {
            let completions = names.complete(session.model(), typed, MAX_COMPLETIONS).into_iter();
            completions
                .filter(|completion| completion.text != typed)
                .map(|completion| suggestion(session.model(), completion))
                .collect()
        }
    };
    let hint = "Use =>, and, or, not and oneof(a, b, c). Put a name with spaces in double quotes.";
    let typed =
        form.required(FieldId::Rule).placeholder(EXAMPLE).hint(hint).completed(&initial, Rc::new(suggest));
    names.parse(model, &typed, former, transaction).map_err(|error| {
        let finding = error.finding();
        let column = finding.column.unwrap_or(1) as usize;
        // A fault at the very end means only that the user has not finished.
        if let Some((offset, _)) = typed.char_indices().nth(column - 1) {
            form.extend([Item::Source(vec![text(&typed[..offset]), toned(&typed[offset..], Tone::Error)])]);
        }
        let mut problem = Problem::from(finding);
        problem.0.text = format!("Column {column}: {}", finding.message);
        problem
    })
}

fn suggestion(model: &Model, Completion { text, word, specification, .. }: Completion) -> Choice {
    let detail = specification.map(|key| {
        let names =
            [attribute_text(model, key, Attr::NAME), attribute_text(model, key, Specification::category)];
        Vec::from_iter(names.into_iter().filter(|name| !name.is_empty())).join(", ")
    });
    Choice { value: text, label: word, detail: detail.unwrap_or_default() }
}

/// The present type first, since that is the one that a dialog starts with.
fn condition_types(present: &str) -> Vec<Choice> {
    let others = CONDITION_TYPES.into_iter().filter(|&other| other != present);
    Some(present).filter(|present| !present.is_empty()).into_iter().chain(others).map(plain_choice).collect()
}

/// Replaces an object of the same type, or else adds a new one.
fn store(model: &Model, transaction: &mut Transaction, former: Option<Key>, object: Object) -> Key {
    match former.filter(|&key| model.object(key).map(Object::object_type) == Some(object.object_type())) {
        Some(key) => {
            transaction.put(key, object);
            key
        }
        None => transaction.add_object(object),
    }
}
