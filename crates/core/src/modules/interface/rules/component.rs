//! A specification governs a connector or a product. Only earlier editions let it govern a connection.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{InterfaceConnection, InterfaceDefinitionFor, InterfaceDefinitionItem, Key, Object};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

const NOT_A_CONNECTION: Rule = Rule {
    name: "interface_definition_for.component_is_no_connection",
    severity: Severity::Warning,
    hint: "Only earlier editions of the module allow this. Attach the specification to the connection's ends.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    for (key, link) in model.all::<InterfaceDefinitionFor>() {
        let Some(connection @ (Object::InterfaceConnection(_) | Object::HierarchicalInterfaceConnection(_))) =
            model.object(link.interface_component)
        else {
            continue;
        };
        let (specification, component) =
            (quoted(model, link.interface), quoted(model, link.interface_component));
        let message = format!("The specification {specification} is attached to a connection, {component}");
        out.push(NOT_A_CONNECTION.broken_by(key, message).with_fix(moving(
            model,
            key.key(),
            link,
            connection,
        )));
    }
}

fn moving(model: &Model, key: Key, link: &InterfaceDefinitionFor, connection: &Object) -> Option<Fix> {
    let on = |end| {
        let interface_component = model.cast::<InterfaceDefinitionItem>(connection.target(end))?;
        Some(InterfaceDefinitionFor { interface_component, ..link.clone() })
    };
    let (first, second) = (on(InterfaceConnection::connecting)?, on(InterfaceConnection::connected)?);
    Some(Fix::new("Attach it to both ends", |change| {
        change.put(key, first);
        change.add(second);
    }))
}

#[cfg(test)]
mod tests {
    use crate::arm::ObjectType;
    use crate::fixture::{fails, passes};

    fn governing(component: &str) -> String {
        format!(
            "wing = part()
             tank = part()
             icd = specification()
             c = Interface_connection(connecting: wing.view, connected: tank.view)
             f = Interface_definition_for(interface: icd.view, interface_component: {component})"
        )
    }

    #[test]
    fn a_product_may_follow_a_specification() {
        passes(&governing("wing.view"));
    }

    #[test]
    fn a_connection_hands_its_specification_to_its_ends() {
        let fixed = fails(
            &governing("c"),
            "warning interface_definition_for.component_is_no_connection: \
             The specification \"icd\" is attached to a connection, \"wing ↔ tank\"",
            Some("Attach it to both ends"),
        );
        let links =
            fixed.model().keys(ObjectType::InterfaceDefinitionFor).map(|key| fixed.model().label(key));
        assert_eq!(links.collect::<Vec<_>>(), ["wing follows icd", "tank follows icd"]);
    }
}
