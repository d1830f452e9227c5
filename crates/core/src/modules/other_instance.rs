//! A stand-in for what the modules can point at but do not describe.

use armim_part21::{Id, Instance};
use rustc_hash::FxHashSet;

use super::{HeldBy, Module, entities};
use crate::Document;
use crate::arm::{Object, RepresentationContext, entity};
use crate::mim::{Cache, Dependency, Lower, Node, Source, Writer};
use crate::shapes::derived::is_annotation;
use crate::words::{Label, Labeller};

pub(super) static MODULE: Module = Module { held_by: HeldBy::AnySchema, ..Module::BASE };

entities! {
    OtherInstance = "Other_instance" as "instance" { label: Label::Custom(label) },
}

fn label(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let Object::OtherInstance(other) = object else { return None };
    Some(other.name.clone().unwrap_or_else(|| other.entity.to_lowercase()))
}

entity! {
    /// An instance outside the five modules that one of their assignments names, such as a classified
    /// shape aspect. It is not an entity of the standard, and cannot be created or changed as an object.
    OtherInstance {
        /// The instance's type, as in the file.
        entity: String,
        /// Its first text that is not empty.
        name: Option<String>,
    }
}

impl OtherInstance {
    pub(crate) fn of(node: &Node<'_>) -> OtherInstance {
        OtherInstance { entity: node.type_name(), name: node.first_text() }
    }
}

impl Lower for OtherInstance {
    /// The instance is in the file already, and the object says nothing more.
    fn lower(&self, _: Id, _: &mut Writer<'_>) {}
}

impl Document {
    /// The instances that no object stands on, such as shapes and approvals. This reads every object anew.
    pub fn instances_outside_model(&self) -> Vec<Id> {
        let (file, model, cache) = (self.file(), self.model(), Cache::default());
        let source = Source::new(file, &cache);
        let is_stand_in = |id: Id| model.get::<OtherInstance>(id).is_some();
        let mut pending: Vec<Id> =
            source.instances_where(|layout| layout.is("application_protocol_definition")).collect();
        for id in model.objects().filter_map(|(key, _)| key.instance()).filter(|&id| !is_stand_in(id)) {
            // Lifting a context looks at every representation in it, shapes too, and takes nothing from them.
            if model.get::<RepresentationContext>(id).is_some() {
                pending.push(id);
                continue;
            }
            let (_, recording) = source.recording(id, || super::lift(source, id));
            pending
                .extend(recording.dependencies.into_iter().filter_map(Dependency::read_instance).chain([id]));
        }
        let mut used = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if !is_stand_in(id) && used.insert(id) {
                pending.extend(file.get(id).iter().flat_map(Instance::references));
                // The role of an assignment only says which attribute the assignment stands for.
                let roles = source.users(id, |layout| layout.is("role_association"));
                pending.extend(
                    roles.filter(|&role| source.node(role).is_some_and(|role| is_annotation(&role, id))),
                );
            }
        }
        file.ids().filter(|id| !used.contains(id)).collect()
    }
}
