//! The clusters of objects that the examples share.

use std::collections::BTreeMap;

use crate::Transaction;
use crate::arm::*;

pub(super) struct Sketch {
    pub(super) transaction: Transaction,
    pub(super) context: Ref<ViewDefinitionContext>,
    numbers: BTreeMap<&'static str, usize>,
    status: Option<Ref<StateRole>>,
}

/// A part with its one view.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) part: Ref<Part>,
    pub(super) view: Ref<PartViewDefinition>,
}

/// A connector's definition, with its name.
#[derive(Clone, Copy)]
pub(super) struct Port(pub(super) Ref<InterfaceConnectorDefinition>, &'static str);

pub(super) fn some(text: &str) -> Option<String> {
    Some(text.into())
}

impl Sketch {
    pub(super) fn new() -> Sketch {
        let mut transaction = Transaction::new("Example");
        let (application_domain, life_cycle_stage) = ("mechanical design".into(), "design".into());
        let context = transaction.add(ViewDefinitionContext {
            application_domain,
            life_cycle_stage,
            description: None,
        });
        Sketch { transaction, context, numbers: BTreeMap::new(), status: None }
    }

    pub(super) fn add<T: Entity>(&mut self, entity: T) -> Ref<T> {
        self.transaction.add(entity)
    }

    /// `C1`, then `C2`, and so on.
    pub(super) fn id(&mut self, prefix: &'static str) -> String {
        format!("{prefix}{}", self.numbers.entry(prefix).and_modify(|last| *last += 1).or_insert(1))
    }

    pub(super) fn part(&mut self, id: &str, name: &str) -> Item {
        let part = self.add(Part { id: id.into(), name: some(name), description: None });
        let defined_version = self.add(PartVersion { id: "A".into(), description: None, of_product: part });
        let view = PartViewDefinition {
            id: "design".into(),
            initial_context: self.context,
            defined_version,
            ..Default::default()
        };
        Item { part, view: self.add(view) }
    }

    pub(super) fn usage(
        &mut self,
        assembly: Item,
        component: Item,
        position: &str,
    ) -> Ref<NextAssemblyUsage> {
        let (id, location_indicator) =
            (Some(self.id("U")), Some(position.to_string()).filter(|it| !it.is_empty()));
        let (relating_view, related_view) = (assembly.view.into(), component.view.into());
        self.add(NextAssemblyUsage {
            id,
            relating_view,
            related_view,
            location_indicator,
            ..Default::default()
        })
    }

    pub(super) fn port(&mut self, on: impl Into<Ref<ProductViewDefinition>>, name: &'static str) -> Port {
        let id = self.id("X");
        let of_product = self.add(InterfaceConnector { id, name: some(name), description: None });
        let defined_version =
            self.add(InterfaceConnectorVersion { id: "A".into(), description: None, of_product });
        let (id, initial_context, connector_on) = ("design".into(), self.context, on.into());
        Port(
            self.add(InterfaceConnectorDefinition {
                id,
                initial_context,
                defined_version,
                connector_on,
                ..Default::default()
            }),
            name,
        )
    }

    /// A port of one use of a part.
    pub(super) fn placed(
        &mut self,
        usage: Ref<NextAssemblyUsage>,
        Port(occurrence_of, name): Port,
    ) -> Ref<ConnectionItem> {
        let (id, name) = (self.id("P"), name.into());
        self.add(InterfaceConnectorOccurrence {
            id,
            name,
            description: None,
            occurrence_of,
            connector_on: usage.into(),
        })
        .into()
    }

    pub(super) fn connect(
        &mut self,
        connecting: Ref<ConnectionItem>,
        connected: Ref<ConnectionItem>,
        kind: &str,
    ) -> Ref<InterfaceConnection> {
        let id = self.id("C");
        self.add(InterfaceConnection {
            id,
            description: None,
            connection_type: kind.into(),
            connecting,
            connected,
        })
    }

    /// Leads an assembly's own port to a component's.
    pub(super) fn lead_in(&mut self, outer: Port, connected: Ref<ConnectionItem>, kind: &str) {
        let (id, connecting) = (self.id("C"), outer.0.into());
        self.add(HierarchicalInterfaceConnection {
            id,
            description: None,
            connection_type: kind.into(),
            connecting,
            connected,
        });
    }

    pub(super) fn specification(
        &mut self,
        id: &str,
        name: &str,
        followers: &[Port],
    ) -> Ref<InterfaceSpecification> {
        let of_product =
            self.add(InterfaceSpecification { id: id.into(), name: some(name), description: None });
        let defined_version =
            self.add(InterfaceSpecificationVersion { id: "A".into(), description: None, of_product });
        let (id, initial_context) = ("design".into(), self.context);
        let interface = self.add(InterfaceSpecificationDefinition {
            id,
            initial_context,
            defined_version,
            ..Default::default()
        });
        for follower in followers {
            let (id, interface_component) = (self.id("F"), follower.0.into());
            self.add(InterfaceDefinitionFor {
                id,
                name: "follows".into(),
                description: None,
                interface,
                interface_component,
            });
        }
        of_product
    }

    pub(super) fn reason(
        &mut self,
        name: &str,
        description: &str,
        item: impl Into<Ref<AnyObject>>,
    ) -> Ref<Justification> {
        let id = self.id("R");
        let justification = self.add(Justification {
            id,
            name: some(name),
            description: description.into(),
            context_description: None,
        });
        self.add(JustificationAssignment {
            justification,
            description: None,
            item: item.into(),
            role: "design rationale".into(),
        });
        justification
    }

    pub(super) fn support(
        &mut self,
        justification: Ref<Justification>,
        item: impl Into<Ref<AnyObject>>,
        role: &str,
    ) {
        self.add(JustificationSupportAssignment {
            justification,
            description: None,
            support_item: item.into(),
            role: role.into(),
        });
    }

    /// An assumption in some state, with the reason for making it.
    pub(super) fn assumption(
        &mut self,
        name: &str,
        state: &str,
        (source, why): (&str, &str),
    ) -> Ref<Assumption> {
        let id = self.id("A");
        let assumption = self.add(Assumption { id, name: some(name), description: None });
        let role = *self.status.get_or_insert_with(|| {
            self.transaction.add(StateRole { name: "status".into(), description: None })
        });
        let described_state = self.add(StateObserved { name: state.into(), description: None });
        self.add(AppliedStateAssignment { described_state, assigned_to: assumption.into(), role });
        self.reason(source, why, assumption);
        assumption
    }
}
