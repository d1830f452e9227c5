//! Ids for objects that users do not name themselves.

use armim_core::Model;
use armim_core::arm::{Attr, Key, ObjectType};
use rustc_hash::FxHashMap;

/// For each type and prefix, the highest number that an id has had. A deleted object's id is not given out again.
#[derive(Default)]
pub struct Ids(FxHashMap<(ObjectType, String), u64>);

impl Ids {
    /// The next of `C1`, `C2`, … for objects of these types. `C01` counts as `C1`.
    pub fn next(&self, types: &[ObjectType], prefix: &str) -> String {
        let highest = types.iter().filter_map(|&of_type| self.0.get(&(of_type, prefix.into()))).max();
        format!("{prefix}{}", highest.unwrap_or(&0) + 1)
    }

    /// Takes note of an object's id.
    pub(crate) fn note(&mut self, model: &Model, key: Key) {
        let Some((object, id)) =
            model.object(key).and_then(|object| Some((object, object.read_text(Attr::ID)?)))
        else {
            return;
        };
        let (prefix, digits) =
            id.split_at(id.find(|character: char| character.is_ascii_digit()).unwrap_or(0));
        if let Some(number) = digits.parse::<u64>().ok().filter(|&number| number < u64::MAX) {
            let highest = self.0.entry((object.object_type(), prefix.into())).or_default();
            *highest = number.max(*highest);
        }
    }
}
