//! Removing instances without leaving a dangling reference or a useless helper.

use armim_part21::{Id, Instance, Value};

use super::Writer;

impl Writer<'_> {
    /// Removes an instance, and with it every instance that cannot do without it.
    pub(crate) fn remove(&mut self, id: Id) {
        let mut doomed = vec![id];
        while let Some(id) = doomed.pop() {
            if !self.journal.file().contains(id) {
                continue;
            }
            self.store(id, None);
            for user in self.source().users(id, |_| true).collect::<Vec<_>>() {
                match self.without_reference(user, id) {
                    Some(instance) => self.store(user, Some(instance)),
                    None => doomed.push(user),
                }
            }
        }
    }

    /// Removes the instances that only removed or changed ones used, unless they are worth keeping.
    pub(crate) fn sweep(&mut self, is_kept: impl Fn(Id) -> bool) {
        while let Some(id) = self.released.pop_first() {
            if !is_kept(id) && self.source().node(id).is_some_and(|node| node.is_unused()) {
                self.remove(id);
            }
        }
    }

    /// The user without its references to `target`; `None` if one of them is indispensable.
    fn without_reference(&self, user: Id, target: Id) -> Option<Instance> {
        let node = self.source().node(user)?;
        let mut instance = Instance::clone(node.instance());
        for record in &mut instance.records {
            for (index, value) in record.values.iter_mut().enumerate() {
                let length = |value: &Value| value.as_list().map_or(0, <[Value]>::len);
                // A list that is too short already counts only if it gets shorter.
                let least = node.layout.least_members(&record.name, index).min(length(value));
                if drop_reference(value, target) && length(value) >= least {
                    continue;
                }
                if !node.layout.is_optional(&record.name, index) {
                    return None;
                }
                *value = Value::Unset;
            }
        }
        Some(instance)
    }
}

/// Drops `target` from the aggregates in a value. Returns whether anything of the value is left.
fn drop_reference(value: &mut Value, target: Id) -> bool {
    match value {
        Value::Reference(id) => *id != target,
        Value::Typed(_, inner) => drop_reference(inner, target),
        Value::List(members) if !members.is_empty() => {
            members.retain_mut(|member| drop_reference(member, target));
            !members.is_empty()
        }
        _ => true,
    }
}
