//! What usages and contexts are called.

use crate::arm::{Entity, NextAssemblyUsage, Object, ViewDefinitionContext};
use crate::words::Labeller;

pub(super) fn usage(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let component = labeller.of(object, NextAssemblyUsage::related_view);
    let position = object.read_text(NextAssemblyUsage::location_indicator);
    Some(match position.or_else(|| object.read_text(NextAssemblyUsage::relation_type)) {
        Some(own) if own.contains(&component) => own,
        Some(own) => format!("{component} ({own})"),
        None => component,
    })
}

pub(super) fn context(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let context = ViewDefinitionContext::of(object)?;
    Some(format!("{}, {}", context.application_domain, context.life_cycle_stage))
}
