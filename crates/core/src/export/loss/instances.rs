//! The instances outside the modules that an export lacks, by what they are about.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Id, TypeId};
use rustc_hash::FxHashMap;

use super::{Loss, Losses, LostThings, Thing};
use crate::Protocol;
use crate::mim::{Cache, Layout, Source};
use crate::words::count;

/// Something that CAD files hold, and that takes many instances.
struct Topic {
    name: &'static str,
    /// The entities that users count, with their nouns. The first that fits an instance counts it.
    counted: &'static [(&'static str, &'static str)],
    /// Other entities that are about nothing else.
    marks: &'static [&'static str],
}

/// Geometry comes first, so that a face is its solid's even where a tolerance refers to it.
const GEOMETRY: usize = 0;

const TOPICS: &[Topic] = &[
    Topic {
        name: "geometry",
        counted: &[
            ("solid_model", "solid"),
            ("tessellated_solid", "tessellated solid"),
            ("shell_based_surface_model", "surface model"),
            ("geometrically_bounded_surface_shape_representation", "surface model"),
            ("tessellated_shell", "tessellated surface"),
            ("geometrically_bounded_wireframe_shape_representation", "wireframe"),
            ("edge_based_wireframe_model", "wireframe"),
            ("shell_based_wireframe_model", "wireframe"),
        ],
        marks: &[],
    },
    Topic {
        name: "placements of components",
        counted: &[("context_dependent_shape_representation", "placement of a component")],
        marks: &[],
    },
    Topic {
        name: "dimensions and tolerances",
        counted: &[
            ("dimensional_size", "dimension"),
            ("dimensional_location", "dimension"),
            ("geometric_tolerance", "tolerance"),
            ("datum", "datum"),
        ],
        marks: &[
            "datum_feature",
            "datum_system",
            "datum_target",
            "general_datum_reference",
            "tolerance_zone",
        ],
    },
    Topic {
        name: "drawn annotations",
        counted: &[
            ("annotation_plane", "annotation plane"),
            ("annotation_occurrence", "annotation"),
            ("camera_model", "saved view"),
        ],
        marks: &["draughting_callout", "draughting_model", "draughting_model_item_association"],
    },
    Topic {
        name: "colours and layers",
        counted: &[("styled_item", "style"), ("presentation_layer_assignment", "layer")],
        marks: &["colour", "mechanical_design_geometric_presentation_representation"],
    },
    Topic { name: "approvals", counted: &[("approval", "approval")], marks: &["approval_assignment"] },
    Topic {
        name: "security classifications",
        counted: &[("security_classification", "security classification")],
        marks: &[],
    },
    Topic {
        name: "people and organizations",
        counted: &[("person", "person"), ("organization", "organization")],
        marks: &["organization_assignment", "person_and_organization_assignment"],
    },
    Topic {
        name: "dates",
        counted: &[("date", "date")],
        marks: &["date_and_time_assignment", "date_assignment"],
    },
    Topic { name: "documents", counted: &[("document", "document")], marks: &["document_reference"] },
    Topic {
        name: "work and changes",
        counted: &[("versioned_action_request", "request"), ("action", "activity")],
        marks: &["action_assignment", "action_request_assignment"],
    },
    Topic {
        name: "configurations",
        counted: &[("configuration_item", "configuration item"), ("effectivity", "effectivity")],
        marks: &[],
    },
];

/// What is geometry unless another topic uses it.
const SHAPES: &[&str] = &[
    "geometric_representation_item",
    "product_definition_shape",
    "shape_aspect",
    "shape_representation",
    "topological_representation_item",
];

impl Losses {
    /// Adds the instances that are gone: type by type, since a shape has thousands, and topic by topic.
    pub(in crate::export) fn add_instances(&mut self, file: &File, gone: &[Id], protocol: Protocol) {
        let reason = match protocol {
            Protocol::Ap239Arm => format!("only the five modules' objects are converted to {protocol}"),
            _ => format!("{protocol} has no place for this, or for something that it depends on"),
        };
        for (name, number) in tally(file, gone) {
            let subject = format!("{number} instance{} of {name}", if number == 1 { "" } else { "s" });
            self.each.push(Loss { key: None, subject, reason: reason.clone() });
        }
        let cache = Cache::default();
        let source = Source::new(file, &cache);
        for (topic, ids) in by_topic(file, source, gone) {
            let summary = summary(source, topic, &ids);
            self.topics.push(LostThings {
                summary,
                reasons: vec![reason.clone()],
                entities: tally(file, &ids),
            });
        }
    }

    /// Adds the instances that lost a value.
    pub(in crate::export) fn add_trimmed(&mut self, file: &File, trimmed: &BTreeSet<Id>, protocol: Protocol) {
        for (id, of_type) in trimmed.iter().filter_map(|&id| Some((id, file.type_of(id)?))) {
            let entity = file.type_names(of_type).join(" + ");
            let loss = Loss {
                key: Some(id.into()),
                subject: format!("a reference of {entity} {id}"),
                reason: format!("{protocol} admits no such instance there"),
            };
            self.add(loss, Thing::instance(&entity, id.to_string()).part("some references"));
        }
    }
}

fn tally(file: &File, ids: &[Id]) -> BTreeMap<String, usize> {
    let mut counts = FxHashMap::<TypeId, usize>::default();
    for of_type in ids.iter().filter_map(|&id| file.type_of(id)) {
        *counts.entry(of_type).or_default() += 1;
    }
    counts.into_iter().map(|(of_type, number)| (file.type_names(of_type).join(" + "), number)).collect()
}

/// The instances under the index of their topic, or under the length of [`TOPICS`] if they have none.
fn by_topic(file: &File, source: Source<'_>, gone: &[Id]) -> BTreeMap<usize, Vec<Id>> {
    let own_topic = |layout: &Layout| {
        TOPICS.iter().position(|topic| {
            topic.counted.iter().map(|(entity, _)| entity).chain(topic.marks).any(|entity| layout.is(entity))
        })
    };
    let as_shape = |layout: &Layout| SHAPES.iter().any(|entity| layout.is(entity)).then_some(GEOMETRY);
    let mut topics: FxHashMap<Id, Option<usize>> = gone.iter().map(|&id| (id, None)).collect();
    for judge in [&own_topic as &dyn Fn(&Layout) -> Option<usize>, &as_shape] {
        let mut verdicts = FxHashMap::default();
        let mut seeds = Vec::new();
        for &id in gone.iter().filter(|id| topics[id].is_none()) {
            let verdict = verdicts.entry(file.type_of(id)).or_insert_with(|| judge(&*source.layout(id)?));
            seeds.extend(verdict.map(|topic| (topic, id)));
        }
        seeds.sort_unstable();
        spread(file, seeds, &mut topics);
    }
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &id in gone {
        groups.entry(topics[&id].unwrap_or(TOPICS.len())).or_default().push(id);
    }
    groups
}

/// Gives the topic of each seed to what it is made of, and then to what uses it.
fn spread(file: &File, mut seeds: Vec<(usize, Id)>, topics: &mut FxHashMap<Id, Option<usize>>) {
    let mut claim = |topic, id| {
        topics.get_mut(&id).filter(|held| held.is_none()).map(|held| *held = Some(topic)).is_some()
    };
    seeds.retain(|&(topic, id)| claim(topic, id));
    while !seeds.is_empty() {
        for &(topic, seed) in &seeds {
            let mut pending = vec![seed];
            while let Some(id) = pending.pop() {
                let parts = file.get(id).into_iter().flat_map(|instance| instance.references());
                pending.extend(parts.filter(|&part| claim(topic, part)));
            }
        }
        let users = seeds.iter().flat_map(|&(topic, seed)| file.used_by(seed).map(move |user| (topic, user)));
        seeds = users.filter(|&(topic, user)| claim(topic, user)).collect();
    }
}

fn summary(source: Source<'_>, index: usize, ids: &[Id]) -> String {
    let Some(topic) = TOPICS.get(index) else {
        return format!("other data: {}", count(ids.len(), "instance"));
    };
    let noun =
        |layout: &Layout| topic.counted.iter().find(|(entity, _)| layout.is(entity)).map(|&(_, noun)| noun);
    let nouns: Vec<_> = ids.iter().filter_map(|&id| noun(&*source.layout(id)?)).collect();
    let mut distinct: Vec<_> =
        topic.counted.iter().map(|&(_, noun)| noun).filter(|it| nouns.contains(it)).collect();
    distinct.dedup();
    let counts = distinct.iter().map(|noun| count(nouns.iter().filter(|&other| other == noun).count(), noun));
    let counts = counts.collect::<Vec<_>>().join(", ");
    if counts.is_empty() {
        return format!("details of {}", topic.name);
    }
    if topic.counted.len() == 1 {
        return counts;
    }
    let is_all = source.instances_where(|layout| noun(layout).is_some()).count() == nouns.len();
    format!("{} {}: {counts}", if is_all { "all" } else { "some" }, topic.name)
}
