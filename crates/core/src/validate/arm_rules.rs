//! The formal rules of the ARM, run by the EXPRESS engine over the objects that have any.

use armim_express::{Check, CheckOptions, Report};
use armim_part21::Kind;

use crate::Model;
use crate::arm::ObjectType;
use crate::builtin::arm;
use crate::projection::Projection;

const OBJECTS_PER_SLICE: usize = 300;

pub(super) struct ArmRules {
    projection: Projection,
    /// `None` while the projection is being made.
    check: Option<Check>,
}

impl ArmRules {
    /// `None` if no object has a rule.
    pub(super) fn of(model: &Model) -> Option<ArmRules> {
        let types =
            ObjectType::ALL.iter().copied().filter(|&of_type| model.count(of_type) > 0 && has_rules(of_type));
        let mut roots = types.flat_map(|of_type| model.keys(of_type)).peekable();
        roots.peek()?;
        Some(ArmRules { projection: Projection::new("ARMIM_ARM", roots), check: None })
    }

    /// Returns the share that is done, or `None` once all is.
    pub(super) fn step(&mut self, model: &Model) -> Option<f64> {
        if let Some(check) = &mut self.check {
            return check.step(arm(), self.projection.file());
        }
        if !self.projection.advance(model, arm(), OBJECTS_PER_SLICE) {
            self.check = Some(Check::new(arm(), self.projection.file(), CheckOptions::default()));
        }
        Some(0.0)
    }

    /// The findings, each on the main instance of its object.
    pub(super) fn finish(&mut self) -> Report {
        let mut report =
            self.check.as_mut().map(|check| check.finish(self.projection.file())).unwrap_or_default();
        // Objects fit their entities by construction, apart from the holes that `Other_instance`s leave.
        report.findings.retain(|finding| finding.kind != Kind::Structure);
        for finding in &mut report.findings {
            finding.instance = finding.instance.and_then(|id| self.projection.key(id)?.instance());
            (finding.line, finding.column) = (None, None);
        }
        report
    }

    pub(super) fn dismantle(self) -> impl Iterator<Item = ()> {
        self.check.into_iter().flat_map(Check::dismantle).chain(self.projection.dismantle())
    }
}

fn has_rules(object_type: ObjectType) -> bool {
    let lineage = arm().entity(object_type.name()).map(|entity| &arm()[entity].lineage);
    lineage.into_iter().flatten().any(|&entity| !arm()[entity].where_rules.is_empty())
}
