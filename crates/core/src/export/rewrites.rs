//! What other schemas and writers say in a form that the target would misread or refuse.

use armim_part21::{File, Id, Instance, Value};

use crate::mim::{Cache, Source};
use crate::shapes::derived::role;
use crate::shapes::membership::GROUP_ASSIGNMENT;
use crate::{Protocol, Transaction};

/// The change that says the same in the target's form.
pub(super) fn for_protocol(file: &File, protocol: Protocol, notes: &mut Vec<String>) -> Transaction {
    let cache = Cache::default();
    let source = Source::new(file, &cache);
    let mut change = Transaction::default();
    if file.schemas().iter().any(|name| name.to_ascii_uppercase().starts_with("CONFIG_CONTROL_DESIGN")) {
        swap_effectivity_dates(file, source, &mut change, notes);
    }
    if protocol == Protocol::Ap239 {
        relate_occurrences(source, file.next_id(), &mut change);
    }
    change
}

/// The first edition of AP203 has the start before the end, and every later schema the reverse.
fn swap_effectivity_dates(
    file: &File,
    source: Source<'_>,
    change: &mut Transaction,
    notes: &mut Vec<String>,
) {
    for id in source.instances_where(|layout| layout.is("dated_effectivity")) {
        let Some(mut instance) = file.get(id) else { continue };
        let record = instance.records.iter_mut().find(|record| record.name == "DATED_EFFECTIVITY");
        if let Some([.., start, end]) = record.map(|record| record.values.as_mut_slice()) {
            std::mem::swap(start, end);
            change.set_instance(id, instance);
        }
    }
    if !change.is_empty() {
        notes.push(
            "The dates of effectivities are written end first, as schemas after AP203 have them.".into(),
        );
    }
}

/// Module 1251 relates an occurrence to its connection (5.1.2.5). Some writers assign it, which AP239 forbids.
fn relate_occurrences(source: Source<'_>, first_new_id: Id, change: &mut Transaction) {
    let mut new_ids = (first_new_id.0..u64::MAX).map(Id);
    for assignment in
        source.instances_where(|layout| layout.is(GROUP_ASSIGNMENT)).filter_map(|id| source.node(id))
    {
        let connection = assignment.follow("assigned_group").filter(|group| group.is("interface_connection"));
        let Some((connection, role)) = connection.zip(role(&assignment)) else { continue };
        let (occurrences, others): (Vec<_>, Vec<_>) =
            assignment.each("items").into_iter().partition(|item| item.is("interface_connector_occurrence"));
        if occurrences.is_empty() {
            continue;
        }
        for (occurrence, id) in occurrences.iter().zip(&mut new_ids) {
            let values =
                vec!["".into(), role.as_str().into(), connection.id().into(), occurrence.id().into()];
            change.set_instance(id, Instance::new("group_relationship", values));
        }
        if others.is_empty() {
            change.remove(assignment.id());
        } else {
            let items = Value::List(others.iter().map(|item| item.id().into()).collect());
            change.set_instance(assignment.id(), assignment.with(&[("items", items)]));
        }
    }
}
