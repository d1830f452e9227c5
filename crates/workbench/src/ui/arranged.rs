//! Filtered and sorted rows. As in a spreadsheet, they stay in place while they are edited.

use std::cell::RefCell;
use std::rc::Rc;

use armim_core::arm::Key;
use rustc_hash::FxHashSet;

use super::Ui;

/// How to choose rows, and to order them.
pub(super) struct Arrangement<'a> {
    /// Says all that the other two depend on.
    pub(super) name: String,
    pub(super) admits: &'a dyn Fn(Key) -> bool,
    pub(super) sort: &'a dyn Fn(&mut [Key]),
}

#[derive(Default)]
struct Arranged {
    /// What the rows were chosen from.
    keys: Rc<Vec<Key>>,
    /// The rows, among those that have gone since, so that undoing puts one back in its place.
    order: Vec<Key>,
    rows: Rc<Vec<Key>>,
}

impl Ui<'_> {
    /// The rows for some keys. Keys that come later go at the end; only a sweeping change arranges all anew.
    pub(super) fn arranged(&self, keys: Rc<Vec<Key>>, arrangement: &Arrangement<'_>) -> Rc<Vec<Key>> {
        let name = format!("{}@sweep {}", arrangement.name, self.session.sweeping_edition);
        let kept = self.kept(name, RefCell::<Arranged>::default);
        let mut arranged = kept.borrow_mut();
        if arranged.keys != keys {
            arranged.follow(keys, arrangement);
        }
        Rc::clone(&arranged.rows)
    }
}

impl Arranged {
    fn follow(&mut self, keys: Rc<Vec<Key>>, arrangement: &Arrangement<'_>) {
        let (mut gone, come) = differences(&self.keys, &keys);
        let mut admitted: Vec<Key> = come.into_iter().filter(|&key| (arrangement.admits)(key)).collect();
        (arrangement.sort)(&mut admitted);
        let (absent, _) = differences(&self.order, &self.rows);
        self.order.extend(admitted.iter().filter(|key| !absent.contains(key)));
        gone.extend(absent);
        admitted.iter().for_each(|key| _ = gone.remove(key));
        self.rows = Rc::new(self.order.iter().copied().filter(|key| !gone.contains(key)).collect());
        self.keys = keys;
    }
}

/// What only the old list has, and what only the new one has. Lists that differ in one place cost little.
fn differences(old: &[Key], new: &[Key]) -> (FxHashSet<Key>, Vec<Key>) {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let mut gone: FxHashSet<Key> = old[..old.len() - end].iter().copied().collect();
    let come = new[..new.len() - end].iter().copied().filter(|key| !gone.remove(key)).collect();
    (gone, come)
}
