//! Finding ids that are used twice where they must be unique.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Diagnostic, Fix, Rule};
use crate::Model;
use crate::arm::{Attr, Datum, Key, Object, ObjectType};

/// Reports each object whose id an earlier one in the same scope has, and offers a free id. Empty ids are
/// another rule's business.
pub(crate) fn check_ids<Scope: Hash + Eq + Clone>(
    model: &Model,
    out: &mut Vec<Diagnostic>,
    rule: &Rule,
    types: &[ObjectType],
    scope: impl Fn(&Object) -> Scope,
    message: impl Fn(&Object, &str) -> String,
) {
    let keys = types.iter().flat_map(|&of_type| model.keys(of_type));
    let identified: Vec<_> = keys
        .filter_map(|key| {
            let object = model.object(key)?;
            Some((key, object, (scope(object), object.read_text(Attr::ID)?)))
        })
        .collect();
    let taken: FxHashSet<_> = identified.iter().map(|(.., scoped_id)| scoped_id).collect();
    let mut last_suffixes = FxHashMap::default();
    for (key, object, scoped_id @ (scope, id)) in &identified {
        let Some(suffix) = last_suffixes.get_mut(scoped_id) else {
            last_suffixes.insert(scoped_id, 1_usize);
            continue;
        };
        let free = loop {
            *suffix += 1;
            let candidate = (scope.clone(), format!("{id}-{suffix}"));
            if !taken.contains(&candidate) {
                break candidate.1;
            }
        };
        out.push(rule.broken_by(*key, message(object, id)).with_fix(renaming(*key, object, free)));
    }
}

fn renaming(key: Key, object: &Object, id: String) -> Option<Fix> {
    let (label, mut renamed) = (format!("Change the id to \"{id}\""), object.clone());
    renamed.write(Attr::ID, Datum::Text(id)).ok()?;
    Some(Fix::replacing(label, key, renamed))
}
