//! The same connection, made twice.

use armim_part21::Severity;
use rustc_hash::FxHashSet;

use crate::Model;
use crate::arm::{Attr, InterfaceConnection, ObjectType};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

const NO_DUPLICATE: Rule = Rule {
    name: "interface_connection.no_duplicate",
    severity: Severity::Warning,
    hint: "Remove it, or say by its type or description how it differs from the first.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    for object_type in [
        ObjectType::InterfaceConnection,
        ObjectType::HierarchicalInterfaceConnection,
        ObjectType::InterfaceDefinitionConnection,
    ] {
        let mut seen = FxHashSet::default();
        for (key, connection) in model.keys(object_type).filter_map(|key| Some((key, model.object(key)?))) {
            let ends = [InterfaceConnection::connecting, InterfaceConnection::connected];
            let [from, to] = ends.map(|end| connection.target(end));
            let texts = [InterfaceConnection::connection_type, Attr::DESCRIPTION]
                .map(|text| connection.read_text(text));
            // Ids always differ, and a connection has no direction.
            if !seen.insert((from.min(to), from.max(to), texts)) {
                let message = format!(
                    "{} and {} are already connected in this way",
                    quoted(model, from),
                    quoted(model, to)
                );
                let fix = Fix::removing("Remove the second connection", key);
                out.push(NO_DUPLICATE.broken_by(key, message).with_fix(fix));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn twice(entity: &str, second: &str) -> String {
        format!(
            "wing = part()
             tank = part()
             a = {entity}(connecting: wing.view, connected: tank.view, connection_type: fuel)
             b = {entity}(connecting: tank.view, connected: wing.view, {second})"
        )
    }

    #[test]
    fn two_things_may_be_connected_in_several_ways() {
        passes(&twice("Interface_connection", "connection_type: air"));
        passes(&twice("Interface_connection", "connection_type: fuel, description: return"));
    }

    #[test]
    fn the_same_connection_in_either_direction_is_one_too_many() {
        for entity in
            ["Interface_connection", "Hierarchical_interface_connection", "Interface_definition_connection"]
        {
            fails(
                &twice(entity, "connection_type: fuel"),
                r#"warning interface_connection.no_duplicate: "tank" and "wing" are already connected in this way"#,
                Some("Remove the second connection"),
            );
        }
    }
}
