//! Freeing in slices what takes too long to free at once.

/// How many allocations one slice frees.
const PER_SLICE: usize = 1000;

/// What is no longer needed, kept to be freed between other work. Dropping it frees the rest at once.
#[derive(Default)]
pub struct DeferredDrop(Vec<Box<dyn Iterator<Item = ()>>>);

impl DeferredDrop {
    /// Takes an iterator that frees a piece at each step, such as that of
    /// [`Validation::dismantle`](super::Validation::dismantle).
    pub fn push(&mut self, pieces: impl Iterator<Item = ()> + 'static) {
        self.0.push(Box::new(pieces));
    }

    /// Frees one slice. Returns false if nothing was left to free.
    pub fn free_slice(&mut self) -> bool {
        let Some(pieces) = self.0.last_mut() else { return false };
        if pieces.nth(PER_SLICE).is_none() {
            self.0.pop();
        }
        true
    }

    pub(super) fn into_pieces(self) -> impl Iterator<Item = ()> {
        self.0.into_iter().flatten()
    }
}
