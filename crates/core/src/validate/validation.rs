//! A whole validation, in slices.

use std::collections::VecDeque;
use std::sync::Arc;

use armim_express::{Check, CheckOptions, Schemas};
use armim_part21::File;
use armim_schemas::Level;

use super::arm_rules::ArmRules;
use super::{DeferredDrop, Diagnostic, Report, duplicate_findings, formal, order, owner, sort};
use crate::arm::ObjectType;
use crate::rules::Task;
use crate::{Document, Protocol, builtin, modules};

/// How many findings get their words and their place in one slice.
const FINDINGS_PER_SLICE: usize = 200;

/// Checks a document against its schemas and all rules, a slice at a time, so that its caller can show
/// progress and stop it. The document must not change meanwhile; after an edit, start a new one.
pub struct Validation {
    /// `None` for the built-in ones.
    schemas: Option<Arc<Schemas>>,
    /// Which built-in ones.
    level: Level,
    stages: VecDeque<Stage>,
    report: Report,
    /// How many of its diagnostics have their words and their place.
    worded: usize,
    early: Option<Vec<Diagnostic>>,
    /// What the last check leaves. Freeing it is slow, and a program that is ending need not.
    spent: DeferredDrop,
    /// The share of the work that the finished stages were.
    done: f64,
}

enum Stage {
    /// The findings of reading and lifting, and the planning of the other stages.
    Start {
        checks_objects: bool,
    },
    Informal(VecDeque<Task>),
    /// With the file as the schemas must see it, if that is not as it is.
    File(Box<Check>, Option<Box<File>>),
    Arm(Box<ArmRules>),
    Wording,
    /// All that needs no EXPRESS is done.
    Early,
}

impl Stage {
    /// About what share of the work it is.
    fn weight(&self) -> f64 {
        match self {
            Stage::Early => 0.0,
            Stage::Start { .. } | Stage::Wording => 0.01,
            Stage::Informal(_) => 0.02,
            Stage::File(..) => 0.85,
            Stage::Arm(_) => 0.1,
        }
    }

    fn dismantle(self) -> Box<dyn Iterator<Item = ()>> {
        match self {
            Stage::File(check, _) => Box::new(check.dismantle()),
            Stage::Arm(rules) => Box::new(rules.dismantle()),
            _ => Box::new(std::iter::empty()),
        }
    }
}

impl Validation {
    /// With no schemas, checks against the built-in ones and leaves other types unchecked. With some, checks
    /// against those alone; the informal rules then run only if the file has objects of the five modules.
    pub fn new(document: &Document, schemas: Option<Arc<Schemas>>) -> Validation {
        let is_present =
            |&of_type: &ObjectType| of_type.module().is_some() && document.model().count(of_type) > 0;
        let checks_objects = schemas.is_none() || ObjectType::ALL.iter().any(is_present);
        let stages = VecDeque::from([Stage::Start { checks_objects }]);
        let is_plcs = document.is_arm() && Protocol::Ap239Arm.is_declared_by(document.file());
        let level = if is_plcs { Level::Arm } else { Level::Mim };
        Validation {
            schemas,
            level,
            stages,
            report: Report::default(),
            worded: 0,
            early: None,
            spent: DeferredDrop::default(),
            done: 0.0,
        }
    }

    /// Works for a few milliseconds. Returns the share that is done, or `None` once all is.
    pub fn step(&mut self, document: &Document) -> Option<f64> {
        let mut stage = self.stages.pop_front()?;
        let weight = stage.weight();
        if let Some(share) = self.advance(&mut stage, document) {
            self.stages.push_front(stage);
            return Some(self.done + share * weight);
        }
        self.close(stage, document);
        self.done += weight;
        (!self.stages.is_empty()).then_some(self.done)
    }

    /// What [`quick`](super::quick) would find, as soon as that part is done, and only once.
    pub fn take_early(&mut self) -> Option<Vec<Diagnostic>> {
        self.early.take()
    }

    /// Takes what was found. Before the last step, that is only a part, and may lack lines and objects.
    pub fn finish(&mut self) -> Report {
        duplicate_findings::merge(&mut self.report.diagnostics);
        sort(&mut self.report.diagnostics);
        std::mem::take(&mut self.report)
    }

    /// Gives up the validation, for [`DeferredDrop`] to free in slices. Dropping that of a large document takes long.
    pub fn dismantle(self) -> impl Iterator<Item = ()> {
        let stages = self.stages.into_iter().flat_map(Stage::dismantle);
        self.spent.into_pieces().chain(stages).chain(self.report.diagnostics.into_iter().map(drop))
    }

    /// Does a slice of a stage. Returns the share of it that is done, or `None` once all is.
    fn advance(&mut self, stage: &mut Stage, document: &Document) -> Option<f64> {
        match stage {
            Stage::Start { checks_objects } => {
                self.start(document, *checks_objects);
                None
            }
            Stage::Informal(tasks) => {
                tasks.pop_front()?(document.model(), &mut self.report.diagnostics);
                Some(0.0)
            }
            Stage::File(check, file) => {
                check.step(self.schemas(), file.as_deref().unwrap_or(document.file()))
            }
            // The file's check makes room for this one first.
            Stage::Arm(_) if self.spent.free_slice() => Some(0.0),
            Stage::Arm(rules) => rules.step(document.model()),
            Stage::Early => {
                self.early = Some(self.report.diagnostics.clone());
                None
            }
            Stage::Wording => {
                let (done, total) = (&mut self.worded, self.report.diagnostics.len());
                let slice = &mut self.report.diagnostics[*done..total.min(*done + FINDINGS_PER_SLICE)];
                formal::explain(document, slice);
                owner::place(document, slice);
                *done += slice.len();
                (*done < total).then(|| *done as f64 / total as f64)
            }
        }
    }

    fn start(&mut self, document: &Document, checks_objects: bool) {
        self.report.diagnostics.extend(document.file().findings().into_iter().map(Diagnostic::from));
        if checks_objects {
            self.report.diagnostics.extend(document.mapping_findings().map(Diagnostic::from));
            self.stages.push_back(Stage::Informal(modules::informal_tasks(document.model()).collect()));
        }
        self.stages.extend([Stage::Wording, Stage::Early]);
        let mut options = CheckOptions::default();
        options.partial_schema = self.schemas.is_none().then_some(self.level.schema_name());
        options.long_name = Some(armim_schemas::long_name);
        let reordered = order::as_declared(document.file(), self.schemas());
        let check = Check::new(self.schemas(), reordered.as_ref().unwrap_or(document.file()), options);
        self.stages.push_back(Stage::File(Box::new(check), reordered.map(Box::new)));
        if self.schemas.is_none() {
            self.stages.extend(ArmRules::of(document.model()).map(|rules| Stage::Arm(Box::new(rules))));
        }
        self.stages.push_back(Stage::Wording);
    }

    /// Takes the results of a finished stage.
    fn close(&mut self, mut stage: Stage, document: &Document) {
        self.report.add(match &mut stage {
            Stage::File(check, _) => check.finish(document.file()),
            Stage::Arm(rules) => rules.finish(),
            _ => return,
        });
        self.spent.push(stage.dismantle());
    }

    fn schemas(&self) -> &Schemas {
        self.schemas
            .as_deref()
            .unwrap_or_else(|| if self.level == Level::Arm { builtin::arm() } else { builtin::mim() })
    }
}
