//! A connection joins two things, which agree on a specification if both follow any.

use std::collections::BTreeSet;

use armim_part21::Severity;
use rustc_hash::FxHashMap;

use crate::Model;
use crate::arm::*;
use crate::rules::{Diagnostic, Fix, Rule, listed, quoted};

const DISTINCT_ENDS: Rule = Rule {
    name: "interface_connection.distinct_ends",
    severity: Severity::Warning,
    hint: "Choose another end. To connect two uses of one part, connect the uses or connectors on them.",
};

const SAME_SPECIFICATION: Rule = Rule {
    name: "interface_connection.same_specification",
    severity: Severity::Warning,
    hint: "The two may not fit. Check the ends, or attach the specification that they share to both.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let followed = followed_versions(model);
    for object_type in [
        InterfaceConnection::TYPE,
        HierarchicalInterfaceConnection::TYPE,
        InterfaceDefinitionConnection::TYPE,
    ] {
        for (key, connection) in model.keys(object_type).filter_map(|key| Some((key, model.object(key)?))) {
            let ends = [InterfaceConnection::connecting, InterfaceConnection::connected]
                .map(|end| connection.target(end));
            if ends[0] != ends[1] {
                out.extend(disagreement(model, &followed, key, ends));
            } else if object_type != InterfaceDefinitionConnection::TYPE {
                // Between definitions it says that a connector fits its like, as a railway coupler does.
                let message = format!("{} is connected to itself", quoted(model, ends[0]));
                let fix = Fix::removing("Remove the connection", key);
                out.push(DISTINCT_ENDS.broken_by(key, message).with_fix(fix));
            }
        }
    }
}

/// The versions of specifications that are attached to each object.
type Followed = FxHashMap<Key, BTreeSet<Key>>;

fn followed_versions(model: &Model) -> Followed {
    let mut followed = Followed::default();
    for (_, link) in model.all::<InterfaceDefinitionFor>() {
        let version = model.object(link.interface).map(|view| view.target(Attr::DEFINED_VERSION));
        followed.entry(link.interface_component.key()).or_default().extend(version);
    }
    followed
}

fn disagreement(model: &Model, followed: &Followed, connection: Key, ends: [Key; 2]) -> Option<Diagnostic> {
    let [first, second] = ends.map(|end| {
        let definition =
            model.get::<InterfaceConnectorOccurrence>(end).map(|found| found.occurrence_of.key());
        let holders = definition.into_iter().chain([end]);
        holders.filter_map(|holder| followed.get(&holder)).flatten().copied().collect::<BTreeSet<Key>>()
    });
    if first.is_empty() || second.is_empty() || !first.is_disjoint(&second) {
        return None;
    }
    let follows = |end, versions: &BTreeSet<Key>| {
        format!("{} follows {}", quoted(model, end), listed(versions.iter().map(|&key| quoted(model, key))))
    };
    let message = format!("{}, but {}", follows(ends[0], &first), follows(ends[1], &second));
    Some(SAME_SPECIFICATION.broken_by(connection, message))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    const CONNECTED: &str = "
        wing = part()
        tank = part()
        socket = connector(connector_on: wing.view)
        plug = connector(connector_on: tank.view)
        J1 = Interface_connector_occurrence(occurrence_of: socket.view, connector_on: wing.view)
        P1 = Interface_connector_occurrence(occurrence_of: plug.view, connector_on: tank.view)
        c = Interface_connection(connecting: J1, connected: P1)
        fuel = specification()
        air = specification()
        f = Interface_definition_for(interface: fuel.view, interface_component: socket.view)";

    fn with(line: &str) -> String {
        format!("{CONNECTED}\n{line}")
    }

    #[test]
    fn ends_agree_unless_both_say_otherwise() {
        passes(CONNECTED);
        passes(&with("g = Interface_definition_for(interface: fuel.view, interface_component: P1)"));
        passes(&with("d = Interface_definition_connection(connecting: plug.view, connected: plug.view)"));
    }

    #[test]
    fn an_occurrence_follows_what_its_connector_does() {
        fails(
            &with("g = Interface_definition_for(interface: air.view, interface_component: P1)"),
            "warning interface_connection.same_specification: \
             \"J1 on wing\" follows \"fuel\", but \"P1 on tank\" follows \"air\"",
            None,
        );
    }

    #[test]
    fn a_thing_connected_to_itself() {
        fails(
            &with("d = Hierarchical_interface_connection(connecting: J1, connected: J1)"),
            r#"warning interface_connection.distinct_ends: "J1 on wing" is connected to itself"#,
            Some("Remove the connection"),
        );
    }
}
