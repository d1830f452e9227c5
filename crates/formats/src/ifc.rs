//! The classifications in an IFC file.

use std::collections::BTreeMap;

use armim_part21::{Encoding, File, Id, ReadOptions, Value};
use rustc_hash::FxHashMap;

use crate::table::codes;
use crate::words::{namesake, naming_some};
use crate::{Catalogue, Class, Error, Parent, System, text};

const SYSTEM: &str = "IFCCLASSIFICATION";
const REFERENCE: &str = "IFCCLASSIFICATIONREFERENCE";
// IFC2X3 has a tree only among these.
const ITEM: &str = "IFCCLASSIFICATIONITEM";
const ITEM_LINK: &str = "IFCCLASSIFICATIONITEMRELATIONSHIP";
const FACET: &str = "IFCCLASSIFICATIONNOTATIONFACET";

/// Whether a file is IFC with classes in it.
pub fn is_classification(file: &File) -> bool {
    [REFERENCE, ITEM].iter().any(|name| instances(file, name).next().is_some())
}

/// A class, and what it says that it is part of: a system or another class.
struct Entry {
    class: Class,
    source: Option<Id>,
}

pub(crate) fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Catalogue, Error> {
    let encoding = encoding.map(str::parse::<Encoding>).transpose().map_err(|finding| finding.message)?;
    let file = File::read(bytes.into(), ReadOptions::default().encoding(encoding))
        .map_err(|finding| finding.message)?;
    if !is_classification(&file) {
        return Err("This IFC file has no classification. Open it as a document instead.".into());
    }
    let systems: BTreeMap<Id, System> =
        instances(&file, SYSTEM).map(|(id, values)| (id, system(&values))).collect();
    let entries = entries(&file, &systems);
    let mut classes = Vec::new();
    for (id, Entry { class, source }) in &entries {
        let parent = source.and_then(|source| entries.get(&source));
        let parents = parent.map(|parent| Parent { code: parent.class.code.clone(), place: id.to_string() });
        classes.push(Class { parents: parents.into_iter().collect(), ..class.clone() });
    }
    let systems: Vec<System> = systems.into_values().collect();
    let mut catalogue = Catalogue {
        title: systems.first().map(|system| system.id.clone()).unwrap_or_default(),
        recognised: vec!["An IFC classification.".into()],
        notes: notes(&file),
        ..Catalogue::default()
    };
    if let [_] = &systems[..]
        && classes.iter().all(|class| class.parents.is_empty())
        && let Some(parents) =
            codes::parents(&classes.iter().map(|class| class.code.as_str()).collect::<Vec<_>>())
    {
        catalogue.recognised.push("It links no classes, so the tree is taken from the codes.".into());
        for (child, parent) in
            parents.into_iter().enumerate().filter_map(|(child, parent)| Some((child, parent?)))
        {
            let code = classes[parent].code.clone();
            classes[child].parents.push(Parent { place: format!("Class {code}"), code });
        }
    }
    Ok(Catalogue { systems, classes, ..catalogue })
}

fn system(values: &[Value]) -> System {
    let id = [3, 0].into_iter().map(|index| text_at(values, index)).find(|text| !text.is_empty());
    let edition = Some(text_at(values, 1)).filter(|edition| !edition.is_empty());
    let facts = [
        text_at(values, 4),
        text_at(values, 0),
        edition.map(|text| format!("Edition {text}")).unwrap_or_default(),
        text_at(values, 5),
    ];
    let facts: Vec<_> = facts.into_iter().filter(|fact| !fact.is_empty()).collect();
    System { id: id.unwrap_or_else(|| "IFC classification".into()), description: facts.join("\n") }
}

/// The classes, each with its system and with a code that no other class of that system has.
fn entries(file: &File, systems: &BTreeMap<Id, System>) -> BTreeMap<Id, Entry> {
    let reference_at = |values: &[Value], index: usize| values.get(index).and_then(Value::as_reference);
    let entry = |code: String, values: &[Value], definition, source| {
        let name = text_at(values, 2);
        let code = if code.is_empty() { name.clone() } else { code };
        Entry {
            class: Class { code, name, definition, ..Class::default() },
            source: reference_at(values, source),
        }
    };
    let mut entries = BTreeMap::new();
    for (id, values) in instances(file, REFERENCE) {
        entries.insert(id, entry(text_at(&values, 1), &values, text_at(&values, 4), 3));
    }
    let facets: FxHashMap<Id, String> =
        instances(file, FACET).map(|(id, values)| (id, text_at(&values, 0))).collect();
    for (id, values) in instances(file, ITEM) {
        let code = reference_at(&values, 0).and_then(|facet| facets.get(&facet).cloned());
        entries.insert(id, entry(code.unwrap_or_default(), &values, String::new(), 1));
    }
    for (_, values) in instances(file, ITEM_LINK) {
        for child in values.get(1).and_then(Value::as_list).into_iter().flatten() {
            if let Some(entry) = child.as_reference().and_then(|child| entries.get_mut(&child)) {
                entry.source = reference_at(&values, 0);
            }
        }
    }
    let mut seen = FxHashMap::<(String, String), usize>::default();
    for id in entries.keys().copied().collect::<Vec<_>>() {
        // No classification is this deep, and a circle is reported when the links are made.
        let mut above = std::iter::successors(Some(id), |id| entries.get(id)?.source).take(100);
        let system = above.find_map(|id| systems.get(&id)).map(|system| system.id.clone());
        let Some(Entry { class, .. }) = entries.get_mut(&id) else { continue };
        class.system = system.unwrap_or_default();
        let count = seen.entry((class.system.clone(), class.code.to_lowercase())).or_default();
        *count += 1;
        if *count > 1 || class.code.is_empty() {
            class.code = namesake(&class.code, *count);
        }
    }
    entries
}

fn notes(file: &File) -> Vec<String> {
    let is_read = |name: &String| [SYSTEM, REFERENCE, ITEM, ITEM_LINK, FACET].contains(&name.as_str());
    let others = file.types().filter(|&of_type| !file.type_names(of_type).iter().any(is_read));
    let others: Vec<_> = others
        .map(|of_type| format!("{} {}", file.count_of(of_type), file.type_names(of_type).join("+")))
        .collect();
    let faults = file.findings().into_iter().filter(|finding| finding.is_error());
    let faults: Vec<_> = faults
        .map(|fault| {
            fault.line.map_or(fault.message.clone(), |line| format!("line {line} ({})", fault.message))
        })
        .collect();
    let has_locations = instances(file, REFERENCE).any(|(_, values)| !text_at(&values, 0).is_empty());
    let notes = [
        naming_some("Instances left out", &others),
        naming_some("The file is damaged, so classes may be missing", &faults),
        has_locations.then(|| "The classes' web addresses are left out.".into()),
        (file.encoding_is_guessed() && file.encoding() != Encoding::UTF_8)
            .then(|| text::guess_note(file.encoding())),
    ];
    notes.into_iter().flatten().collect()
}

fn instances<'a>(file: &'a File, name: &'a str) -> impl Iterator<Item = (Id, Vec<Value>)> + 'a {
    let types = file.types().filter(move |&of_type| file.type_names(of_type) == [name]);
    let ids = types.flat_map(|of_type| file.instances_of(of_type));
    ids.filter_map(move |id| Some((id, file.get(id)?.record(name)?.values.clone())))
}

fn text_at(values: &[Value], index: usize) -> String {
    values.get(index).and_then(Value::as_str).unwrap_or_default().trim().into()
}
