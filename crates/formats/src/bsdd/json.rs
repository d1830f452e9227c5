//! Reading a dictionary.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value as Json;

use super::Identity;
use super::fields::{Fields, Ledger, text_of};
use crate::words::{namesake, naming_some};
use crate::{Attribute, Catalogue, Class, Error, Parent, Property, System, Value, text};

const ALLOWED_VALUES: &[&str] = &["AllowedValues", "PossibleValues"];

pub(crate) fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Catalogue, Error> {
    if !super::is_dictionary(bytes) {
        return Err(
            "This JSON is not a bSDD dictionary. If it is a model, open it as a document instead.".into()
        );
    }
    let (text, guessed) = text::decode(bytes, encoding)?;
    let root = serde_json::from_str(&text).map_err(|cause| format!("The JSON cannot be read: {cause}."))?;
    let mut catalogue = catalogue(&root)?;
    catalogue.recognised.push("A bSDD dictionary.".into());
    catalogue.notes.extend(guessed.map(text::guess_note));
    Ok(catalogue)
}

pub(super) fn catalogue(root: &Json) -> Result<Catalogue, Error> {
    let ledger = Ledger::default();
    let dictionary = ledger.open("the dictionary", root);
    let system = system(dictionary);
    let properties = dictionary.objects("properties", &["Properties"]);
    let mut reader = Reader {
        properties: properties
            .iter()
            .map(|&property| (property.text(&["Code"]).to_lowercase(), property))
            .collect(),
        ..Reader::default()
    };
    let mut entries = dictionary.objects("classes", &["Classes", "Classifications"]);
    entries.extend(dictionary.objects("classes", &["Materials"]));
    let classes = entries.into_iter().zip(1..).map(|(entry, number)| reader.class(entry, number, &system.id));
    let mut classes = classes.collect::<Result<Vec<_>, _>>()?;

    let codes: FxHashSet<String> = classes.iter().map(|class| class.code.to_lowercase()).collect();
    let is_missing = |parent: &mut Parent| !codes.contains(&parent.code.to_lowercase());
    let missing = classes.iter_mut().flat_map(|class| class.parents.extract_if(.., is_missing));
    let missing: BTreeSet<String> = missing.map(|parent| parent.code).collect();
    let unused = properties.iter().map(|property| property.text(&["Code"]));
    let unused: BTreeSet<String> =
        unused.filter(|code| !reader.used.contains(&code.to_lowercase())).collect();
    let remarks = [
        ("Links left out, to parents that the dictionary lacks", missing),
        ("Properties left out, because no class has them", unused),
        ("Properties that classes have and the dictionary does not define", reader.undefined),
        ("Properties with an exclusive limit, which is kept as an inclusive one", reader.exclusive),
        ("Properties with several units, of which the first is kept", reader.many_units),
        ("Properties with both a list of values and limits, of which the list is kept", reader.overruled),
    ];
    let mut notes = ledger.left_out();
    notes.extend(remarks.iter().filter_map(|(lead, names)| naming_some(lead, &Vec::from_iter(names))));
    notes.extend(classes.is_empty().then(|| "The dictionary has no classes.".into()));
    let title = system.id.clone();
    let systems = if title.is_empty() { Vec::new() } else { vec![system] };
    Ok(Catalogue { title, systems, classes, notes, ..Catalogue::default() })
}

fn system(dictionary: Fields<'_>) -> System {
    dictionary.get(&["ModelVersion"]);
    let identity = Identity {
        organization: dictionary.text(&["OrganizationCode", "OrganizationCodeOwner"]),
        code: dictionary.text(&["DictionaryCode", "DomainCode", "Code"]),
        version: dictionary.text(&["DictionaryVersion", "DomainVersion", "Version"]),
        language: dictionary.text(&["LanguageIsoCode", "DefaultLanguageCode"]),
    };
    let id = dictionary.text(&["DictionaryName", "DomainName", "Name", "DictionaryCode", "DomainCode"]);
    System { id, description: identity.describe() }
}

#[derive(Default)]
struct Reader<'a> {
    /// By code in lower case.
    properties: FxHashMap<String, Fields<'a>>,
    used: FxHashSet<String>,
    /// How many classes have had each code, in lower case.
    codes: FxHashMap<String, usize>,
    undefined: BTreeSet<String>,
    exclusive: BTreeSet<String>,
    many_units: BTreeSet<String>,
    overruled: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn class(&mut self, entry: Fields<'a>, number: usize, system: &str) -> Result<Class, Error> {
        let code = entry.text(&["Code"]);
        if code.is_empty() {
            return Err(format!("Class {number} of the dictionary has no Code.").into());
        }
        let place = format!("Class {code}");
        let parent = entry.text(&["ParentClassCode", "ParentClassificationCode"]);
        let mut attributes: Vec<Attribute> = Vec::new();
        let mut counts = FxHashMap::default();
        for usage in entry.objects("class properties", &["ClassProperties", "ClassificationProperties"]) {
            let attribute = self.attribute(usage).map_err(|cause| format!("{place}: {cause}."))?;
            // A class may have one property in two property sets.
            let code = match occurrence(&attribute.code, &mut counts) {
                1 => attribute.code,
                number => format!("{}-{number}", attribute.code),
            };
            attributes.push(Attribute { code, ..attribute });
        }
        Ok(Class {
            system: system.into(),
            code: match occurrence(&code, &mut self.codes) {
                1 => code,
                number => namesake(&code, number),
            },
            name: entry.text(&["Name"]),
            definition: entry.text(&["Definition", "Description"]),
            parents: (!parent.is_empty()).then_some(Parent { code: parent, place }).into_iter().collect(),
            attributes,
        })
    }

    /// What a class says of a property, and where it says nothing, what the property says of itself.
    fn attribute(&mut self, usage: Fields<'a>) -> Result<Attribute, String> {
        let reference =
            usage.text(&["PropertyCode", "PropertyUri", "PropertyNamespaceUri", "ExternalPropertyUri"]);
        if reference.is_empty() {
            return Err("a property has neither PropertyCode nor PropertyUri".into());
        }
        let property = self.properties.get(&reference.to_lowercase()).copied();
        self.used.insert(reference.to_lowercase());
        let code = match super::is_address(&reference) {
            true => reference.trim_end_matches('/').rsplit(['/', '#']).next().unwrap_or(&reference),
            false => &reference,
        };
        if property.is_none() && code == reference {
            self.undefined.insert(code.into());
        }
        let sources: Vec<Fields<'a>> = [usage].into_iter().chain(property).collect();
        let mut units = sources.iter().map(|source| source.items(&["Unit", "Units"]));
        let units = units.find(|units| !units.is_empty()).unwrap_or_default();
        if units.len() > 1 {
            self.many_units.insert(code.into());
        }
        let unit = units.first().map(text_of).unwrap_or_default();
        let defining = property.unwrap_or(usage);
        let name = defining.text(&["Name"]);
        Ok(Attribute {
            code: code.into(),
            name: if name.is_empty() { code.into() } else { name },
            definition: usage.text(&["Description"]),
            allowed: self.allowed(code, &sources, !unit.is_empty())?,
            unit,
            property: Property {
                definition: property
                    .map(|property| property.text(&["Definition", "Description"]))
                    .unwrap_or_default(),
                code: reference,
            },
        })
    }

    fn allowed(&mut self, code: &str, sources: &[Fields<'a>], has_unit: bool) -> Result<Vec<Value>, String> {
        let least = self.limit(code, sources, "MinInclusive", "MinExclusive")?;
        let greatest = self.limit(code, sources, "MaxInclusive", "MaxExclusive")?;
        let range = (least.is_some() || greatest.is_some()).then_some(Value::Between(least, greatest));
        let mut lists = sources.iter().map(|source| source.objects("allowed values", ALLOWED_VALUES));
        let Some(list) = lists.find(|list| !list.is_empty()) else { return Ok(range.into_iter().collect()) };
        if range.is_some() {
            self.overruled.insert(code.into());
        }
        let is_numeric =
            |source: &Fields<'_>| matches!(&*source.text(&["DataType"]).to_lowercase(), "real" | "integer");
        let is_numeric = has_unit || sources.iter().any(is_numeric);
        let value = |choice: &Fields<'_>| {
            let text = choice.text(&["Value", "Code"]);
            number(&text).filter(|_| is_numeric).map_or(Value::Text(text), Value::Number)
        };
        Ok(list.iter().map(value).collect())
    }

    fn limit(
        &mut self,
        code: &str,
        sources: &[Fields<'a>],
        inclusive: &str,
        exclusive: &str,
    ) -> Result<Option<f64>, String> {
        let mut fields = sources.iter().flat_map(|source| [(source, inclusive), (source, exclusive)]);
        let Some((limit, name)) = fields.find_map(|(source, name)| Some((source.get(&[name])?, name))) else {
            return Ok(None);
        };
        if name == exclusive {
            self.exclusive.insert(code.into());
        }
        number(&text_of(limit))
            .map(Some)
            .ok_or_else(|| format!("{name} of {code} is {limit}, which is no number"))
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Counts a code in any letter case, and gives how often it has come.
fn occurrence(code: &str, counts: &mut FxHashMap<String, usize>) -> usize {
    let count = counts.entry(code.to_lowercase()).or_default();
    *count += 1;
    *count
}
