//! Making connectors, connections and specifications.

use armim_core::arm::*;

use super::{CONNECTIONS, End, Level, Port, specifications_of};
use crate::editing::builder::{Builder, FIRST_VERSION, VIEW_ID, optional};
use crate::editing::ids::Ids;

impl Builder<'_> {
    /// Gives a product a connector.
    pub fn connector(&mut self, product: Key, id: &str, name: &str) -> Ref<InterfaceConnectorDefinition> {
        let (connector_on, initial_context) = (self.view_of(product), self.view_context());
        let of_product = self.transaction.add(InterfaceConnector {
            id: id.into(),
            name: optional(name),
            description: None,
        });
        let defined_version = self.transaction.add(InterfaceConnectorVersion {
            id: FIRST_VERSION.into(),
            description: None,
            of_product,
        });
        let id = VIEW_ID.into();
        self.transaction.add(InterfaceConnectorDefinition {
            id,
            initial_context,
            defined_version,
            connector_on,
            ..Default::default()
        })
    }

    /// Connects two ends of a level. A connection to the assembly's own port is a hierarchical one.
    pub fn connect(&mut self, ids: &Ids, level: &Level, mut ends: [End; 2], connection_type: &str) -> Key {
        ends.sort_by_key(|&end| !level.is_on_frame(end));
        let is_hierarchical = level.is_on_frame(ends[0]);
        let [connecting, connected] = ends.map(|end| match end {
            End::Port(Port { owner, definition, occurrence: None }) if !level.is_on_frame(end) => {
                let occurrence = InterfaceConnectorOccurrence {
                    id: self
                        .model
                        .object(self.model.product_of(definition))
                        .and_then(|connector| connector.read_text(Attr::ID))
                        .unwrap_or_default(),
                    name: self.model.label(definition),
                    description: None,
                    occurrence_of: Ref::new(definition),
                    connector_on: Ref::new(owner),
                };
                self.transaction.add(occurrence).into()
            }
            end => Ref::new(end.object()),
        });
        let (id, connection_type) = (ids.next(CONNECTIONS, "C"), connection_type.into());
        let connection = Object::from(InterfaceConnection {
            id,
            description: None,
            connection_type,
            connecting,
            connected,
        });
        self.transaction.add_object(match is_hierarchical {
            true => connection.converted(ObjectType::HierarchicalInterfaceConnection),
            false => connection,
        })
    }

    /// Adds an interface specification with a version and a view.
    pub fn specification(
        &mut self,
        id: &str,
        name: &str,
    ) -> (Ref<InterfaceSpecification>, Ref<InterfaceSpecificationDefinition>) {
        let of_product = self.transaction.add(InterfaceSpecification {
            id: id.into(),
            name: optional(name),
            description: None,
        });
        let defined_version = self.transaction.add(InterfaceSpecificationVersion {
            id: FIRST_VERSION.into(),
            description: None,
            of_product,
        });
        let (id, initial_context) = (VIEW_ID.into(), self.view_context());
        (
            of_product,
            self.transaction.add(InterfaceSpecificationDefinition {
                id,
                initial_context,
                defined_version,
                ..Default::default()
            }),
        )
    }

    /// Says that connectors, occurrences or views follow a specification, unless that is said already.
    pub fn attach(
        &mut self,
        ids: &Ids,
        interface: Ref<InterfaceSpecificationDefinition>,
        components: &[Key],
    ) {
        let specification = self.model.product_of(interface);
        let is_new = |&&component: &&Key| {
            specifications_of(self.model, component).iter().all(|&(_, other)| other != specification)
        };
        let id = ids.next(&[ObjectType::InterfaceDefinitionFor], "F");
        for (index, &component) in components.iter().filter(is_new).enumerate() {
            self.transaction.add(InterfaceDefinitionFor {
                id: if index == 0 { id.clone() } else { format!("{id}.{index}") },
                name: "follows".into(),
                description: None,
                interface,
                interface_component: Ref::new(component),
            });
        }
    }
}
