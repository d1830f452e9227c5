//! No set or list of values is a member of itself.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{Attr, Key, ObjectType};
use crate::rules::cycles::{Link, cycles};
use crate::rules::{Diagnostic, Fix, Rule};

const ACYCLIC: Rule = Rule {
    name: "value_set.acyclic",
    severity: Severity::Error,
    hint: "Take out the member that leads back to it.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let collections =
        [ObjectType::ValueSet, ObjectType::ValueList].into_iter().flat_map(|kind| model.keys(kind));
    let links =
        collections.filter_map(|key| Some((key, model.object(key)?))).flat_map(|(key, collection)| {
            collection.references().into_iter().map(move |(_, to)| Link { by: key, from: key, to })
        });
    for cycle in cycles(links) {
        // The label of such a collection has no end.
        let name = |key: Key| {
            model.object(key).and_then(|found| found.read_text(Attr::NAME)).unwrap_or(key.to_string())
        };
        let Link { from, to, .. } = cycle.last;
        let message =
            format!("The collection of values {} contains itself: {}", name(from), cycle.describe(name));
        let rest = model.object(from).cloned().and_then(|mut rest| {
            rest.map_references(|member| Some(member).filter(|&member| member != to)).ok().map(|()| rest)
        });
        let fix = match rest {
            Some(rest) => Fix::replacing(format!("Take out the member {}", name(to)), from, rest),
            None => Fix::removing("Remove the collection", from),
        };
        out.push(ACYCLIC.broken_by(from, message).with_fix(fix));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn nested(inner_values: &str) -> String {
        format!(
            "red = String_representation_item(string_value: red)
             all = Value_set(name: all, values: red warm)
             warm = Value_list(name: warm, values: {inner_values})
             values = Representation_context()
             colours = Representation(context_of_items: values, items: all)"
        )
    }

    #[test]
    fn collections_may_nest() {
        passes(&nested("red red"));
    }

    #[test]
    fn a_collection_inside_itself() {
        fails(
            &nested("red all"),
            "error value_set.acyclic: The collection of values warm contains itself: warm → all → warm",
            Some("Take out the member all"),
        );
    }
}
